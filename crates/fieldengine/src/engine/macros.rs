//! Code for each type of engine that this build has.

/// Evaluates `$body` with `$engine` naming the type of engine of a class.
#[doc(hidden)]
#[macro_export]
macro_rules! with_class {
    ($class:expr, $engine:ident => $body:expr) => {
        $crate::with_class!($class, _class if true, $engine => $body, else unreachable!())
    };
    // The condition is a constant, so that the classes which fail it are not even compiled.
    ($class:expr, $each:ident if $condition:expr, $engine:ident => $body:expr, else $other:expr) => {
        $crate::for_each_engine!($crate::match_class! {
            $class, $each, $condition, $engine, $body, $other;
        })
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! match_class {
    ($class:expr, $each:ident, $condition:expr, $engine:ident, $body:expr, $other:expr;
     $($variant:ident: $type:ty,)*) => {
        match Option::from($class) {
            $(Some($crate::internal::Class::$variant) if const {
                let $each = $crate::internal::Class::$variant;
                $condition
            } => {
                type $engine = $type;
                $body
            })*
            _ => $other,
        }
    };
}

/// Evaluates `$body` with `$engine` bound to a reference to the engine of a `FiniteField` that the
/// caller gave at run time. The body is compiled for every class.
#[doc(hidden)]
#[macro_export]
macro_rules! with_any_engine {
    ($field:expr, $engine:ident => $body:expr) => {{
        let field: &$crate::FiniteField = $field;
        $crate::with_class!(field.class(), Chosen => {
            let $engine = field.engine::<Chosen>();
            $body
        })
    }};
}

/// Calls a macro with its own arguments, followed by `Variant: Type,` for each class that is compiled.
#[doc(hidden)]
#[macro_export]
macro_rules! for_each_engine {
    ($($callback:ident)::+ ! { $($arguments:tt)* }) => {
        $crate::internal::filters::small_binary! {
            [$($callback)::+] [$($arguments)*]
            SmallBinary: $crate::internal::SmallBinaryEngine,
            word32 Word32: $crate::internal::WordEngine<u32>,
            word64 Word64: $crate::internal::WordEngine<u64>,
            packed2 Packed2: $crate::internal::PackedEngine<2>,
            packed4 Packed4: $crate::internal::PackedEngine<4>,
            packed12 Packed12: $crate::internal::PackedEngine<12>,
            packed128 Packed128: $crate::internal::PackedEngine<128>,
            finish
        }
    };
}

/// Moves the first engine of the list to the arguments, and calls the next one's filter.
#[doc(hidden)]
#[macro_export]
macro_rules! keep_engine {
    ($callback:tt [$($kept:tt)*] $class:ident: $engine:ty, $next:ident $($rest:tt)*) => {
        $crate::internal::filters::$next! { $callback [$($kept)* $class: $engine,] $($rest)* }
    };
}

/// Drops it instead.
#[doc(hidden)]
#[macro_export]
macro_rules! skip_engine {
    ($callback:tt $kept:tt $class:ident: $engine:ty, $next:ident $($rest:tt)*) => {
        $crate::internal::filters::$next! { $callback $kept $($rest)* }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! call_with_engines {
    ([$($callback:tt)*] [$($arguments:tt)*]) => {
        $($callback)*! { $($arguments)* }
    };
}

/// For each class, the macro that keeps it or the one that skips it. A `cfg` inside an exported
/// macro would be that of the caller's crate.
pub mod filters {
    macro_rules! filters {
        ($($filter:ident = $class:literal,)*) => {$(
            #[cfg(class = $class)]
            pub use crate::keep_engine as $filter;
            #[cfg(not(class = $class))]
            pub use crate::skip_engine as $filter;
        )*};
    }

    filters! {
        small_binary = "small_binary",
        word32 = "word32",
        word64 = "word64",
        packed2 = "packed2",
        packed4 = "packed4",
        packed12 = "packed12",
        packed128 = "packed128",
    }
    pub use crate::call_with_engines as finish;
}
