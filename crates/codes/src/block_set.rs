//! A set of blocks, with a bit for each. A word may lose most of its blocks, and is copied often.

use alloc::vec::Vec;
use core::iter;

const BITS: usize = u64::BITS as usize;

#[derive(Clone, Default, Eq)]
pub struct BlockSet(Vec<u64>);

impl BlockSet {
    pub fn contains(&self, block: usize) -> bool {
        self.0.get(block / BITS).is_some_and(|word| word >> (block % BITS) & 1 == 1)
    }

    pub fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// In ascending order.
    pub fn iter(&self) -> impl Iterator<Item = usize> {
        let (mut words, mut word, mut end) = (self.0.iter(), 0_u64, 0);
        iter::from_fn(move || {
            while word == 0 {
                (word, end) = (*words.next()?, end + BITS);
            }
            let block = end - BITS + word.trailing_zeros() as usize;
            word &= word - 1;
            Some(block)
        })
    }

    pub fn insert(&mut self, block: usize) {
        self.0.resize(self.0.len().max(block / BITS + 1), 0);
        self.0[block / BITS] |= 1 << (block % BITS);
    }

    pub fn remove(&mut self, block: usize) {
        if let Some(word) = self.0.get_mut(block / BITS) {
            *word &= !(1 << (block % BITS));
        }
    }
}

/// Either may end in zeros.
impl PartialEq for BlockSet {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}
