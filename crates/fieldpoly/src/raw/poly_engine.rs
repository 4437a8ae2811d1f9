//! The long routines that every crate above this one uses.

use super::grid::Factor;
use super::triangular::{Solutions, Triangular};
use alloc::vec::Vec;
use core::ops::Range;
use fieldengine::internal::{Elements, Engine};

/// An engine with its products of polynomials.
///
/// A generic function is compiled again in every crate that calls it. These are methods so that,
/// for the built-in engines, they are compiled in this crate alone.
pub trait PolyEngine: Engine {
    /// Exactly the coefficients of `a b` whose degrees are in `window`.
    fn middle_product(
        &self,
        a: &[Self::Element],
        b: &[Self::Element],
        window: Range<usize>,
    ) -> Elements<Self>;

    /// The entries of `left right`, row by row: their coefficients in `window`, trimmed.
    fn matrix_product(
        &self,
        left: &mut Factor<'_, Self>,
        right: &mut Factor<'_, Self>,
        window: Range<usize>,
    ) -> Vec<Elements<Self>>;

    /// The solutions of a system, holding at most `limit` coefficients of them.
    fn solve_triangular(&self, system: Triangular<Self>, limit: usize) -> Solutions<Self>;
}
