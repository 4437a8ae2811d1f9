//! Codewords and received words.

use crate::arguments::{AsLimbs, Seal};
use crate::blocks::{Block, Blocks, pairs_of};
use crate::error::Error;
use alloc::vec::Vec;
use core::fmt;
use fieldengine::{FiniteField, Limb};

/// [`crate::Word`] over a field that is given at run time. It holds its symbols as bytes.
#[derive(Clone, PartialEq, Eq)]
pub struct Word {
    pub(crate) field: FiniteField,
    pub(crate) blocks: Blocks<u8>,
}

impl Word {
    /// The word with these symbols, block after block.
    ///
    /// # Errors
    /// [`Error::Field`], [`Error::ZeroSetting`] for width 0, or [`Error::BlockWidth`] if the last
    /// block is short.
    pub fn new<L: Limb>(field: &FiniteField, width: usize, symbols: &[L]) -> Result<Self, Error> {
        Self::of_bytes(
            field,
            width,
            field.format().read(symbols).map_err(Error::Field)?.into_owned(),
        )
    }

    /// The word with these blocks, where `None` is an erased one.
    ///
    /// # Errors
    /// As for [`Self::from_pairs`].
    pub fn from_options<L: Limb>(
        field: &FiniteField,
        width: usize,
        blocks: impl IntoIterator<Item = Option<impl AsLimbs<L>>>,
    ) -> Result<Self, Error> {
        let (count, pairs) = pairs_of(blocks);
        Self::from_pairs(field, count, width, pairs)
    }

    /// The word of so many `blocks`, given as (index, block) in any order. The others are erased.
    ///
    /// # Errors
    /// [`Error::Field`], or those of [`crate::Word::from_pairs`].
    pub fn from_pairs<L: Limb>(
        field: &FiniteField,
        blocks: usize,
        width: usize,
        pairs: impl IntoIterator<Item = (usize, impl AsLimbs<L>)>,
    ) -> Result<Self, Error> {
        let (format, pairs) = (field.format(), Vec::from_iter(pairs));
        let mut bytes = Vec::with_capacity(pairs.len());
        for (index, block) in &pairs {
            bytes.push((*index, format.read(block.as_limbs(Seal)).map_err(Error::Field)?));
        }
        let known: Vec<_> = bytes.iter().map(|(index, block)| (*index, &block[..])).collect();
        let blocks = Blocks::from_pairs(blocks, width, format.element_bytes(), 0, &known)?;
        Ok(Self { field: field.clone(), blocks })
    }

    /// The field.
    pub fn field(&self) -> &FiniteField {
        &self.field
    }

    /// The symbols in a block.
    pub fn width(&self) -> usize {
        self.blocks.width()
    }

    /// The number of blocks.
    pub fn blocks(&self) -> usize {
        self.blocks.count()
    }

    /// All symbols, block after block, with zeros for erased blocks and sets of candidates.
    pub fn symbols<L: Limb>(&self) -> Vec<L> {
        self.field.format().write(self.blocks.items())
    }

    /// The bytes of the block with this index, if there is one.
    pub fn byte_block(&self, index: usize) -> Option<Block<'_, u8>> {
        self.blocks.block(index)
    }

    /// The bytes of the blocks, in order.
    pub fn byte_blocks(&self) -> impl ExactSizeIterator<Item = Block<'_, u8>> {
        self.blocks.iter()
    }

    /// Replaces a block by these symbols.
    ///
    /// # Errors
    /// [`Error::Field`], [`Error::NoSuchBlock`] or [`Error::BlockWidth`].
    pub fn set_block<L: Limb>(&mut self, index: usize, symbols: &[L]) -> Result<(), Error> {
        self.blocks.set_block(index, &self.field.format().read(symbols).map_err(Error::Field)?)
    }

    /// Erases a block, and forgets what it held.
    ///
    /// # Errors
    /// [`Error::NoSuchBlock`].
    pub fn erase(&mut self, index: usize) -> Result<(), Error> {
        self.blocks.erase(index)
    }

    /// Replaces a block by a set of candidates, as [`crate::Word::set_candidates`] does.
    ///
    /// # Errors
    /// [`Error::Field`], [`Error::NoSuchBlock`] or [`Error::BlockWidth`].
    pub fn set_candidates<L: Limb>(
        &mut self,
        index: usize,
        candidates: &[impl AsRef<[L]>],
    ) -> Result<(), Error> {
        let (format, mut set) = (self.field.format(), Vec::with_capacity(candidates.len()));
        for candidate in candidates {
            set.push(format.read(candidate.as_ref()).map_err(Error::Field)?.into_owned());
        }
        self.blocks.set_candidates(index, set, &|a, b| format.compare(a, b))
    }

    /// What it holds.
    #[doc(hidden)]
    pub fn as_blocks(&self) -> &Blocks<u8> {
        &self.blocks
    }

    /// [`Self::new`] for bytes that are known to be elements.
    #[doc(hidden)]
    pub fn of_bytes(field: &FiniteField, width: usize, bytes: Vec<u8>) -> Result<Self, Error> {
        let blocks = Blocks::new(width, field.format().element_bytes(), 0, bytes)?;
        Ok(Self { field: field.clone(), blocks })
    }
}

impl fmt::Debug for Word {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.blocks.fmt(formatter)
    }
}
