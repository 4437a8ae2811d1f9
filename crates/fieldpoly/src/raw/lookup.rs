//! Finding elements in a list.

use core::hash::BuildHasher;
use fieldengine::heartbeat::paced;
use fieldengine::ring::Slice;
use hashbrown::hash_table::Entry;
use hashbrown::{DefaultHashBuilder, HashTable};

/// The index of each element of a list of distinct ones.
pub struct Lookup<'a> {
    list: Slice<'a>,
    indices: HashTable<usize>,
    hasher: DefaultHashBuilder,
}

impl<'a> Lookup<'a> {
    /// Fails with the indices of two equal elements.
    pub fn new(list: Slice<'a>) -> Result<Self, [usize; 2]> {
        let hasher = DefaultHashBuilder::default();
        let mut indices = HashTable::with_capacity(list.len());
        let hash_at = |&index: &usize| hasher.hash_one(list.run(index, 1));
        for index in paced(0..list.len()) {
            let is_same = |&other: &usize| list.run(other, 1) == list.run(index, 1);
            match indices.entry(hash_at(&index), is_same, hash_at) {
                Entry::Occupied(earlier) => return Err([*earlier.get(), index]),
                Entry::Vacant(place) => place.insert(index),
            };
        }
        Ok(Self { list, indices, hasher })
    }

    /// The index of an `element`, which is forgotten from then on.
    pub fn take(&mut self, element: Slice<'_>) -> Option<usize> {
        let is_same = |&index: &usize| self.list.run(index, 1) == element;
        Some(self.indices.find_entry(self.hasher.hash_one(element), is_same).ok()?.remove().0)
    }
}
