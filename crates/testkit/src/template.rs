//! One generic test, stamped out for a field of each kind. The caller depends on `fieldpoly`.

/// Runs each named function, generic over the field, in the fields of `for_each_field!`.
#[macro_export]
macro_rules! test_in_each_engine {
    ($($test:ident),+ $(,)?) => {$(
        $crate::for_each_field!($crate::test_in_fields! { $test: });
    )+};
}

/// The same in those of `for_each_fast_field!`, for a long test of code that a shorter one runs in
/// every engine.
#[macro_export]
macro_rules! test_in_fast_engines {
    ($($test:ident),+ $(,)?) => {$(
        $crate::for_each_fast_field!($crate::test_in_fields! { $test: });
    )+};
}

/// Calls a macro with its own arguments, followed by `name = Field,` for fields that cover every engine.
#[macro_export]
macro_rules! for_each_field {
    ($($callback:ident)::+ ! { $($arguments:tt)* }) => {
        $crate::for_each_fast_field! { $($callback)::+! {
            $($arguments)*
            bls_base = $crate::BlsBase,
            p769 = $crate::P769,
            p127_squared = $crate::P127Squared,
        } }
    };
}

/// The same for the common engines, a tiny prime, a prime without roots of unity and characteristic 2.
#[macro_export]
macro_rules! for_each_fast_field {
    ($($callback:ident)::+ ! { $($arguments:tt)* }) => {
        $($callback)::+! {
            $($arguments)*
            baby_bear = $crate::BabyBear,
            goldilocks = $crate::Goldilocks,
            bls = $crate::Bls,
            goldilocks2 = $crate::Goldilocks2,
            f13 = $crate::F13,
            mersenne31 = $crate::Mersenne31,
            gf65536 = fieldpoly::Gf65536,
        }
    };
}

/// A module with one test for each field.
#[macro_export]
macro_rules! test_in_fields {
    ($test:ident: $($name:ident = $field:ty,)+) => {
        mod $test {$(
            #[test]
            fn $name() {
                super::$test::<$field>();
            }
        )+}
    };
}
