//! Finding the values that repeat, which ends each direct search.

use alloc::vec::Vec;
use core::hash::{BuildHasher, Hash};
use fieldpoly::raw::Slice;
use hashbrown::DefaultHashBuilder;

/// A table with so many slots for each value has few collisions.
const SLOTS_PER_VALUE: usize = 4;
/// Short lists get more, since each collision is a branch that is hard to predict.
const MIN_SLOTS: usize = 512;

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
    /// For each value that occurs at least so many `times`, which is positive, an index at which it does.
    pub fn frequent(&mut self, values: Slice<'_>, times: usize) -> Vec<usize> {
        let (memory, count) = (values.memory(), values.len());
        if count < times {
            return Vec::new();
        }
        // An integer is hashed and compared faster than its bytes.
        match memory.len() / count {
            1 => self.among(count, times, |index| memory[index]),
            2 => self.among(count, times, |index| u16::from_ne_bytes(memory.as_chunks().0[index])),
            4 => self.among(count, times, |index| u32::from_ne_bytes(memory.as_chunks().0[index])),
            8 => self.among(count, times, |index| u64::from_ne_bytes(memory.as_chunks().0[index])),
            16 => {
                self.among(count, times, |index| u128::from_ne_bytes(memory.as_chunks().0[index]))
            }
            32 => self.among(count, times, |index| &memory.as_chunks::<32>().0[index]),
            stride => self.among(count, times, |index| &memory[index * stride..][..stride]),
        }
    }

    fn among<Key: Eq + Hash>(
        &mut self,
        len: usize,
        times: usize,
        key: impl Fn(usize) -> Key,
    ) -> Vec<usize> {
        let mut frequent = Vec::new();
        if self.slots.len() < SLOTS_PER_VALUE * len {
            let slots = (SLOTS_PER_VALUE * len).next_power_of_two().max(MIN_SLOTS);
            self.slots.resize(slots, Slot::default());
        }
        let (mask, earlier) = (self.slots.len() - 1, self.earlier);
        for (place, first) in (0..len).zip(earlier + 1..) {
            let value = key(place);
            let mut index = self.hasher.hash_one(&value) as usize & mask;
            let count = loop {
                let slot = &mut self.slots[index];
                if slot.first <= earlier {
                    *slot = Slot { first, count: 1 };
                    break 1;
                }
                if key((slot.first - earlier - 1) as usize) == value {
                    slot.count += 1;
                    break slot.count;
                }
                index = (index + 1) & mask;
            };
            if count == times {
                frequent.push(place);
            }
        }
        self.earlier += len as u64;
        frequent
    }
}
