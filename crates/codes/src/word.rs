//! Codewords and received words over an arkworks field.

use crate::blocks::{Block, Blocks};
use crate::error::Error;
use crate::runtime::word as runtime;
use alloc::vec::Vec;
use ark_ff::Field;
use fieldpoly::internal::{compare_as_integers, from_bytes, to_bytes, typed_field};

/// Blocks of one width, each of which is known, erased, or one of a set of candidates.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word<F: Field>(pub(crate) Blocks<F>);

impl<F: Field> Word<F> {
    /// The word with these symbols, block after block.
    ///
    /// # Errors
    /// [`Error::ZeroSetting`] for width 0, or [`Error::BlockWidth`] if the last block is short.
    pub fn new(width: usize, symbols: Vec<F>) -> Result<Self, Error> {
        Blocks::new(width, 1, F::ZERO, symbols).map(Self)
    }

    /// The symbols in a block.
    pub fn width(&self) -> usize {
        self.0.width()
    }

    /// The number of blocks.
    pub fn blocks(&self) -> usize {
        self.0.count()
    }

    /// All symbols, block after block, with zeros for erased blocks and sets of candidates.
    pub fn symbols(&self) -> &[F] {
        self.0.items()
    }

    /// [`Self::symbols`], without a copy.
    pub fn into_symbols(self) -> Vec<F> {
        self.0.into_items()
    }

    /// The block with this index, if there is one.
    pub fn block(&self, index: usize) -> Option<Block<'_, F>> {
        self.0.block(index)
    }

    /// The blocks, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Block<'_, F>> {
        self.0.iter()
    }

    /// Replaces a block by these symbols.
    ///
    /// # Errors
    /// [`Error::NoSuchBlock`] or [`Error::BlockWidth`].
    pub fn set_block(&mut self, index: usize, symbols: &[F]) -> Result<(), Error> {
        self.0.set_block(index, symbols)
    }

    /// Erases a block, and forgets what it held. Erasing it again changes nothing.
    ///
    /// # Errors
    /// [`Error::NoSuchBlock`].
    pub fn erase(&mut self, index: usize) -> Result<(), Error> {
        self.0.erase(index)
    }

    /// Replaces a block by a set of candidates, for list recovery. Repeats count once. A set of
    /// one is a plain block, and an empty set is wrong for every message.
    ///
    /// # Errors
    /// [`Error::NoSuchBlock`] or [`Error::BlockWidth`].
    pub fn set_candidates(&mut self, index: usize, candidates: Vec<Vec<F>>) -> Result<(), Error> {
        self.0.set_candidates(index, candidates, &compare_as_integers)
    }

    /// What it holds.
    #[doc(hidden)]
    pub fn as_blocks(&self) -> &Blocks<F> {
        &self.0
    }

    /// The same word as bytes.
    #[doc(hidden)]
    pub fn to_runtime(&self) -> runtime::Word {
        let field = typed_field::<F>().clone();
        runtime::Word { blocks: self.0.convert(field.format().element_bytes(), 0, to_bytes), field }
    }

    pub(crate) fn from_runtime(word: &runtime::Word) -> Self {
        Self(word.blocks.convert(1, F::ZERO, from_bytes))
    }
}
