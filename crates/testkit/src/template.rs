//! One generic test, stamped out for a field of each kind.

/// Runs each named function, generic over the field, in fields that cover the common engines, a tiny
/// prime, a prime without roots of unity and characteristic 2. The caller depends on `fieldpoly`.
#[macro_export]
macro_rules! test_in_each_engine {
    ($($test:ident),+ $(,)?) => {$(
        mod $test {
            $crate::test_in_each_engine!(@fields $test:
                baby_bear = $crate::BabyBear,
                goldilocks = $crate::Goldilocks,
                bls = $crate::Bls,
                goldilocks2 = $crate::Goldilocks2,
                f13 = $crate::F13,
                mersenne31 = $crate::Mersenne31,
                gf65536 = fieldpoly::Gf65536
            );
        }
    )+};
    (@fields $test:ident: $($name:ident = $field:ty),+) => {$(
        #[test]
        fn $name() {
            super::$test::<$field>();
        }
    )+};
}
