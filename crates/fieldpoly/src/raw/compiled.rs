//! Where generic code becomes machine code, once for each engine.

use super::grid::{self, Factor};
use super::middle::middle;
use super::poly_engine::PolyEngine;
use super::triangular::{self, Solutions, Triangular};
use alloc::vec::Vec;
use core::ops::Range;
use fieldengine::internal::Elements;

/// Implements a trait for every engine with the same methods. For the built-in engines they are
/// not generic, so they are compiled in the crate that says this, and in no other.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_for_each_engine {
    (impl $name:ident $methods:tt) => {
        $crate::internal::fieldengine::for_each_engine!($crate::impl_for_each_engine! {
            $name $methods
        });
        impl<F: $crate::internal::ark_ff::Field> $name for $crate::internal::TypedEngine<F> $methods
    };
    ($name:ident $methods:tt $($class:ident: $engine:ty,)*) => {
        $(impl $name for $engine $methods)*
    };
}

impl_for_each_engine! {
    impl PolyEngine {
        fn middle_product(
            &self,
            a: &[Self::Element],
            b: &[Self::Element],
            window: Range<usize>,
        ) -> Elements<Self> {
            middle(self, a, b, window)
        }

        fn matrix_product(
            &self,
            left: &mut Factor<'_, Self>,
            right: &mut Factor<'_, Self>,
            window: Range<usize>,
        ) -> Vec<Elements<Self>> {
            grid::product(self, left, right, window)
        }

        fn solve_triangular(&self, system: Triangular<Self>, limit: usize) -> Solutions<Self> {
            triangular::solve(self, system, limit)
        }
    }
}
