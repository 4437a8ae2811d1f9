//! Loops over a few registers, written out.
//!
//! A kernel is one function, with thousands of operations inlined into it. If each were a loop,
//! unrolling them one by one would take most of this crate's build time.

/// Runs `$body` for each `$index` below `$count`, a constant of at most 4.
#[cfg(not(debug_assertions))]
macro_rules! unrolled {
    ($index:ident < $count:expr => $body:expr) => {{
        const { assert!($count <= 4) };
        unrolled!(0 1 2 3; $index < $count => $body);
    }};
    ($($value:literal)*; $index:ident < $count:expr => $body:expr) => {$(
        if const { $value < $count } {
            let $index: usize = $value;
            $body;
        }
    )*};
}

/// An unoptimised build keeps the loop, since each copy of the body would have its own stack slots.
#[cfg(debug_assertions)]
macro_rules! unrolled {
    ($index:ident < $count:expr => $body:expr) => {
        for $index in 0..$count {
            $body;
        }
    };
}

pub(crate) use unrolled;
