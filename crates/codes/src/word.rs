//! Codewords and received words.

use crate::Error;
use alloc::{collections::BTreeMap, vec::Vec};
use ark_ff::Field;
use fieldpoly::internal::compare_as_integers;

/// Blocks of one width, each of which is known, erased, or one of a set of candidates.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word<F: Field> {
    width: usize,
    /// Zero in the irregular blocks.
    symbols: Vec<F>,
    /// `None` for an erased block; otherwise any number of candidates but one.
    irregular: BTreeMap<usize, Option<Vec<Vec<F>>>>,
}

/// What a word says about one block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Block<'a, F> {
    /// Its symbols.
    Symbols(&'a [F]),
    /// Nothing. An erased block is neither right nor wrong.
    Erased,
    /// That it is one of these, which are distinct and in ascending order as integers.
    Candidates(&'a [Vec<F>]),
}

impl<F: Field> Word<F> {
    /// The word with these symbols, block after block.
    ///
    /// # Errors
    /// [`Error::ZeroSetting`] for width 0, or [`Error::BlockWidth`] if the last block is short.
    pub fn new(width: usize, symbols: Vec<F>) -> Result<Self, Error> {
        match symbols.len().checked_rem(width) {
            None => Err(Error::ZeroSetting { setting: "width" }),
            Some(0) => Ok(Self { width, symbols, irregular: BTreeMap::new() }),
            Some(found) => Err(Error::BlockWidth { block: symbols.len() / width, width, found }),
        }
    }

    /// The symbols in a block.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of blocks.
    pub fn blocks(&self) -> usize {
        self.symbols.len() / self.width
    }

    /// All symbols, block after block, with zeros for erased blocks and sets of candidates.
    pub fn symbols(&self) -> &[F] {
        &self.symbols
    }

    /// [`Self::symbols`], without a copy.
    pub fn into_symbols(self) -> Vec<F> {
        self.symbols
    }

    /// The block with this index, if there is one.
    pub fn block(&self, index: usize) -> Option<Block<'_, F>> {
        (index < self.blocks()).then(|| self.existing_block(index))
    }

    /// The blocks, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Block<'_, F>> {
        (0..self.blocks()).map(|index| self.existing_block(index))
    }

    /// The erased blocks and sets of candidates, with their indices, in order.
    #[doc(hidden)]
    pub fn irregular_blocks(&self) -> impl Iterator<Item = (usize, Option<&[Vec<F>]>)> + Clone {
        self.irregular.iter().map(|(&index, candidates)| (index, candidates.as_deref()))
    }

    /// Replaces a block by these symbols.
    ///
    /// # Errors
    /// [`Error::NoSuchBlock`] or [`Error::BlockWidth`].
    pub fn set_block(&mut self, index: usize, symbols: &[F]) -> Result<(), Error> {
        self.check_width(index, symbols)?;
        self.symbols_mut(index)?.copy_from_slice(symbols);
        self.irregular.remove(&index);
        Ok(())
    }

    /// Erases a block, and forgets what it held. Erasing it again changes nothing.
    ///
    /// # Errors
    /// [`Error::NoSuchBlock`].
    pub fn erase(&mut self, index: usize) -> Result<(), Error> {
        self.symbols_mut(index)?.fill(F::ZERO);
        self.irregular.insert(index, None);
        Ok(())
    }

    /// Replaces a block by a set of candidates, for list recovery. Repeats count once. A set of
    /// one is a plain block, and an empty set is wrong for every message.
    ///
    /// # Errors
    /// [`Error::NoSuchBlock`] or [`Error::BlockWidth`].
    pub fn set_candidates(
        &mut self,
        index: usize,
        mut candidates: Vec<Vec<F>>,
    ) -> Result<(), Error> {
        candidates.iter().try_for_each(|candidate| self.check_width(index, candidate))?;
        candidates.sort_unstable_by(|a, b| compare_as_integers(a, b));
        candidates.dedup();
        if let [only] = &candidates[..] {
            return self.set_block(index, only);
        }
        self.symbols_mut(index)?.fill(F::ZERO);
        self.irregular.insert(index, Some(candidates));
        Ok(())
    }

    fn existing_block(&self, index: usize) -> Block<'_, F> {
        match self.irregular.get(&index) {
            None => Block::Symbols(&self.symbols[index * self.width..][..self.width]),
            Some(None) => Block::Erased,
            Some(Some(candidates)) => Block::Candidates(candidates),
        }
    }

    fn symbols_mut(&mut self, block: usize) -> Result<&mut [F], Error> {
        let blocks = self.blocks();
        self.symbols
            .chunks_exact_mut(self.width)
            .nth(block)
            .ok_or(Error::NoSuchBlock { block, blocks })
    }

    fn check_width(&self, block: usize, symbols: &[F]) -> Result<(), Error> {
        let (width, found) = (self.width, symbols.len());
        if found == width { Ok(()) } else { Err(Error::BlockWidth { block, width, found }) }
    }
}
