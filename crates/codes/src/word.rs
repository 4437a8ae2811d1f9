//! Codewords and received words over an arkworks field.

use crate::arguments::{AsBlock, Seal};
use crate::blocks::{Block, Blocks, pairs_of};
use crate::channel::{Channel, Damage};
use crate::error::Error;
use crate::runtime::word as runtime;
use alloc::vec::Vec;
use arkworks::ff::Field;
use core::fmt;
use fieldpoly::internal::{compare_as_integers, from_bytes, to_bytes, typed_field};

/// Blocks of one width, each of which is known, erased, or one of a set of candidates.
/// `Debug` shows no symbol.
#[derive(Clone, PartialEq, Eq)]
pub struct Word<F: Field>(pub(crate) Blocks<F>);

impl<F: Field> Word<F> {
    /// The word with these symbols, block after block.
    ///
    /// # Errors
    /// [`Error::ZeroSetting`] for width 0, or [`Error::BlockWidth`] if the last block is short.
    pub fn new(width: usize, symbols: Vec<F>) -> Result<Self, Error> {
        Blocks::new(width, 1, F::ZERO, symbols).map(Self)
    }

    /// The word with these blocks, where `None` is an erased one.
    ///
    /// ```
    /// # use {codes::Word, ark_bls12_381::Fr};
    /// let (a, b) = (Fr::from(1), Fr::from(2));
    /// assert_eq!(Word::from_options(1, [Some(a), None, Some(b)])?, Word::from_pairs(3, 1, [(2, b), (0, a)])?);
    /// assert_eq!(Word::from_options(2, [None, Some([a, b])])?, Word::from_pairs(2, 2, [(1, vec![a, b])])?);
    /// # Ok::<(), codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Self::from_pairs`].
    pub fn from_options(
        width: usize,
        blocks: impl IntoIterator<Item = Option<impl AsBlock<F>>>,
    ) -> Result<Self, Error> {
        let (count, pairs) = pairs_of(blocks);
        Self::from_pairs(count, width, pairs)
    }

    /// The word of so many `blocks`, given as (index, block) in any order. The others are erased.
    ///
    /// # Errors
    /// [`Error::ZeroSetting`] for width 0, [`Error::TooLong`] past 2^28 symbols,
    /// [`Error::NoSuchBlock`], [`Error::BlockWidth`], or [`Error::ConflictingBlocks`].
    pub fn from_pairs(
        blocks: usize,
        width: usize,
        pairs: impl IntoIterator<Item = (usize, impl AsBlock<F>)>,
    ) -> Result<Self, Error> {
        let pairs = Vec::from_iter(pairs);
        let known: Vec<_> =
            pairs.iter().map(|(index, block)| (*index, block.as_block(Seal))).collect();
        Blocks::from_pairs(blocks, width, 1, F::ZERO, &known).map(Self)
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

impl<F: Field> fmt::Debug for Word<F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl Channel {
    /// Damages a word, in linear time; each call draws fresh positions. Erased blocks and sets of
    /// candidates are left alone.
    ///
    /// # Errors
    /// [`Error::TooMuchDamage`].
    pub fn corrupt<F: Field>(&mut self, word: &mut Word<F>) -> Result<Damage, Error> {
        self.damage(&mut word.0, typed_field::<F>().format(), from_bytes)
    }
}
