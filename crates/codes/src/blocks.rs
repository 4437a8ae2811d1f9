//! The blocks of a word, whether its symbols are typed elements or runs of bytes.

use crate::block_set::BlockSet;
use crate::error::Error;
use crate::settings::SYMBOLS_CEILING;
use alloc::{collections::BTreeMap, vec, vec::Vec};
use core::{cmp::Ordering, fmt};
use fieldengine::internal::Wiped;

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

/// The number of blocks, and those that are there, with their indices.
pub fn pairs_of<B>(blocks: impl IntoIterator<Item = Option<B>>) -> (usize, Vec<(usize, B)>) {
    let (mut count, mut pairs) = (0, Vec::new());
    for block in blocks {
        if let Some(block) = block {
            pairs.push((count, block));
        }
        count += 1;
    }
    (count, pairs)
}

/// Refuses an index that is not below the `blocks`, and so many symbols unless they are the `width`.
pub fn check_block([block, blocks]: [usize; 2], [found, width]: [usize; 2]) -> Result<(), Error> {
    if block >= blocks {
        Err(Error::NoSuchBlock { block, blocks })
    } else if found != width {
        Err(Error::BlockWidth { block, width, found })
    } else {
        Ok(())
    }
}

/// Blocks of one width. A symbol is `symbol_len` items, and every slice holds whole symbols.
#[derive(Clone, PartialEq, Eq)]
pub struct Blocks<T: Copy> {
    width: usize,
    symbol_len: usize,
    zero: T,
    /// Zero in the irregular blocks.
    items: Wiped<T>,
    /// The erased blocks, and the sets.
    irregular: BlockSet,
    /// Each has any number of candidates but one.
    sets: BTreeMap<usize, Vec<Vec<T>>>,
}

#[allow(missing_docs, reason = "each is what the word's method of that name does")]
impl<T: Copy + PartialEq> Blocks<T> {
    pub fn new(width: usize, symbol_len: usize, zero: T, items: Vec<T>) -> Result<Self, Error> {
        let items = Wiped::from(items);
        let symbols = items.len() / symbol_len;
        if width == 0 {
            return Err(Error::ZeroSetting { setting: "width" });
        }
        if !symbols.is_multiple_of(width) {
            return Err(Error::BlockWidth {
                block: symbols / width,
                width,
                found: symbols % width,
            });
        }
        Ok(Self {
            width,
            symbol_len,
            zero,
            items,
            irregular: BlockSet::default(),
            sets: BTreeMap::new(),
        })
    }

    /// A word of `count` blocks, all erased but for the `known` ones.
    pub fn from_pairs(
        count: usize,
        width: usize,
        symbol_len: usize,
        zero: T,
        known: &[(usize, &[T])],
    ) -> Result<Self, Error> {
        if count.saturating_mul(width) > SYMBOLS_CEILING {
            return Err(Error::TooLong { blocks: count, width, limit: SYMBOLS_CEILING });
        }
        let mut word = Self::new(width, symbol_len, zero, vec![zero; count * width * symbol_len])?;
        let mut is_known = vec![false; count];
        for &(block, items) in known {
            word.check_width(block, items)?;
            let place = word.items_mut(block)?;
            if is_known[block] && place != items {
                return Err(Error::ConflictingBlocks { block });
            }
            place.copy_from_slice(items);
            is_known[block] = true;
        }
        (0..count).filter(|&at| !is_known[at]).for_each(|at| word.irregular.insert(at));
        Ok(word)
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn count(&self) -> usize {
        self.items.len() / self.symbol_len / self.width
    }

    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn into_items(self) -> Vec<T> {
        self.items.into_vec()
    }

    pub fn block(&self, index: usize) -> Option<Block<'_, T>> {
        (index < self.count()).then(|| self.existing_block(index))
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = Block<'_, T>> {
        (0..self.count()).map(|index| self.existing_block(index))
    }

    /// The erased blocks and sets of candidates, with their indices, in order.
    pub fn irregular(&self) -> impl Iterator<Item = (usize, Option<&[Vec<T>]>)> {
        self.irregular.iter().map(|index| (index, self.sets.get(&index).map(Vec::as_slice)))
    }

    /// The number of erased blocks.
    pub fn erased(&self) -> usize {
        self.irregular.count() - self.sets.len()
    }

    /// The number of candidates in each set.
    pub fn set_sizes(&self) -> impl Iterator<Item = usize> {
        self.sets.values().map(Vec::len)
    }

    pub fn set_block(&mut self, index: usize, items: &[T]) -> Result<(), Error> {
        self.check_width(index, items)?;
        self.items_mut(index)?.copy_from_slice(items);
        self.irregular.remove(index);
        self.sets.remove(&index);
        Ok(())
    }

    pub fn erase(&mut self, index: usize) -> Result<(), Error> {
        self.set_irregular(index, None)
    }

    /// `compare` orders candidates as sequences of integers.
    pub fn set_candidates(
        &mut self,
        index: usize,
        mut candidates: Vec<Vec<T>>,
        compare: &dyn Fn(&[T], &[T]) -> Ordering,
    ) -> Result<(), Error> {
        for candidate in &candidates {
            self.check_width(index, candidate)?;
        }
        candidates.sort_unstable_by(|a, b| compare(a, b));
        candidates.dedup();
        match &candidates[..] {
            [only] => self.set_block(index, only),
            _ => self.set_irregular(index, Some(candidates)),
        }
    }

    /// The same blocks with symbols of another type, which `convert` gives for a run of them.
    pub fn convert<U: Copy>(
        &self,
        symbol_len: usize,
        zero: U,
        convert: fn(&[T]) -> Vec<U>,
    ) -> Blocks<U> {
        let mut sets = BTreeMap::new();
        for (&index, set) in &self.sets {
            sets.insert(index, set.iter().map(|one| convert(one)).collect());
        }
        Blocks {
            width: self.width,
            symbol_len,
            zero,
            items: convert(&self.items).into(),
            irregular: self.irregular.clone(),
            sets,
        }
    }

    fn existing_block(&self, index: usize) -> Block<'_, T> {
        let len = self.width * self.symbol_len;
        if !self.irregular.contains(index) {
            return Block::Symbols(&self.items[index * len..][..len]);
        }
        self.sets.get(&index).map_or(Block::Erased, |candidates| Block::Candidates(candidates))
    }

    fn set_irregular(
        &mut self,
        index: usize,
        candidates: Option<Vec<Vec<T>>>,
    ) -> Result<(), Error> {
        let zero = self.zero;
        self.items_mut(index)?.fill(zero);
        self.irregular.insert(index);
        match candidates {
            Some(set) => self.sets.insert(index, set),
            None => self.sets.remove(&index),
        };
        Ok(())
    }

    fn items_mut(&mut self, block: usize) -> Result<&mut [T], Error> {
        let blocks = self.count();
        if block >= blocks {
            return Err(Error::NoSuchBlock { block, blocks });
        }
        let len = self.width * self.symbol_len;
        Ok(&mut self.items[block * len..][..len])
    }

    fn check_width(&self, block: usize, items: &[T]) -> Result<(), Error> {
        let (width, found) = (self.width, items.len() / self.symbol_len);
        if found == width { Ok(()) } else { Err(Error::BlockWidth { block, width, found }) }
    }
}

/// That of a word. It shows no symbol, since those may be shares of a secret.
impl<T: Copy + PartialEq> fmt::Debug for Blocks<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Word")
            .field("blocks", &self.count())
            .field("width", &self.width)
            .field("erased", &self.erased())
            .field("sets", &self.sets.len())
            .finish_non_exhaustive()
    }
}
