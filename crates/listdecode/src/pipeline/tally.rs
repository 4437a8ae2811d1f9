//! Finding the values that repeat, which ends each direct search.

use alloc::vec::Vec;
use core::hash::{BuildHasher, Hash};
use hashbrown::DefaultHashBuilder;

/// A table with so many slots for each value has few collisions.
const SLOTS_PER_VALUE: usize = 4;

/// A hash table for many short lists, which is never cleared.
#[derive(Default)]
pub struct Tally {
    hasher: DefaultHashBuilder,
    slots: Vec<Slot>,
    /// The values in all the lists before this one.
    earlier: u64,
}

#[derive(Clone, Copy, Default)]
struct Slot {
    /// Where its value first occurs, counting from 1 over all lists. That of an earlier list is free.
    first: u64,
    count: usize,
}

impl Tally {
    /// The values that occur at least so many `times`, which is positive.
    #[inline(never)]
    pub fn frequent<T: Copy + Eq + Hash>(&mut self, values: &[T], times: usize) -> Vec<T> {
        let mut frequent = Vec::new();
        if values.len() < times {
            return frequent;
        }
        if self.slots.len() < SLOTS_PER_VALUE * values.len() {
            self.slots
                .resize((SLOTS_PER_VALUE * values.len()).next_power_of_two(), Slot::default());
        }
        let (mask, earlier) = (self.slots.len() - 1, self.earlier);
        for (&value, first) in values.iter().zip(earlier + 1..) {
            let mut index = self.hasher.hash_one(value) as usize & mask;
            let count = loop {
                let slot = &mut self.slots[index];
                if slot.first <= earlier {
                    *slot = Slot { first, count: 1 };
                    break 1;
                }
                if values[(slot.first - earlier - 1) as usize] == value {
                    slot.count += 1;
                    break slot.count;
                }
                index = (index + 1) & mask;
            };
            if count == times {
                frequent.push(value);
            }
        }
        self.earlier += values.len() as u64;
        frequent
    }
}
