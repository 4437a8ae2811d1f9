//! Which ring serves a prime of one word, and its extensions.

use super::extension_leaf::ExtensionLeaf;
use super::few_rows::FewRows;
use super::own_roots::{OwnRoots, PrimeField};
use super::several_primes::SeveralPrimes;
use super::word_leaf::WordLeaf;
use crate::interface::layout::{Cell, MatrixLayout};
use crate::interface::matrices::MatrixRing;
use crate::kernel::backend::LaneWord;
use crate::thresholds::{FEW_ROWS, NATIVE_TWO_ADICITY};
use crate::transform::multi_prime::MultiPrime;
use alloc::{boxed::Box, vec::Vec};
use bytemuck::{cast_slice, cast_slice_mut};

pub struct WordRings<'a, W>(pub PrimeField<'a, W>);

impl<'a, W: LaneWord> WordRings<'a, W> {
    const WORD_CELLS: usize = size_of::<W>() / size_of::<Cell>();

    /// The transform `primes` serve a field without roots of unity.
    pub fn of_prime(
        self,
        side: usize,
        primes: impl FnOnce() -> &'a MultiPrime,
    ) -> Box<dyn MatrixRing + 'a> {
        if self.has_roots() && side <= FEW_ROWS {
            return Box::new(FewRows::new(self.0, side));
        }
        let (slices, alignment) = (self.0.slices, self.0.transformer.row_alignment());
        let layout =
            |alignment| MatrixLayout::new(side, alignment, 1, Self::WORD_CELLS, Self::WORD_CELLS);
        if self.has_roots() {
            let leaves = Box::new(WordLeaf::new(slices, layout(alignment)));
            return Box::new(OwnRoots::new(self.0, layout(alignment), leaves, Vec::new()));
        }
        // The leaves and the transform primes may have different vectors.
        let primes = SeveralPrimes::primes_for(primes(), side);
        let layout = layout(alignment.max(primes.transformers()[0].row_alignment()));
        let leaves = Box::new(WordLeaf::new(slices, layout));
        let subtract =
            |out: &mut [Cell], other: &[Cell]| slices.sub(cast_slice_mut(out), cast_slice(other));
        Box::new(SeveralPrimes::new(primes, layout, leaves, Box::new(subtract)))
    }

    /// For the extension in which `u^degree` has the coordinates `overflow`.
    pub fn of_extension(
        self,
        overflow: Vec<W>,
        element_cells: usize,
        side: usize,
    ) -> Option<Box<dyn MatrixRing + 'a>> {
        if !self.has_roots() {
            return None;
        }
        let alignment = self.0.transformer.row_alignment();
        let layout =
            MatrixLayout::new(side, alignment, overflow.len(), Self::WORD_CELLS, element_cells);
        let leaves = Box::new(ExtensionLeaf::new(self.0, layout, overflow.clone()));
        Some(Box::new(OwnRoots::new(self.0, layout, leaves, overflow)))
    }

    fn has_roots(&self) -> bool {
        self.0.scalar.two_adicity() >= NATIVE_TWO_ADICITY
    }
}
