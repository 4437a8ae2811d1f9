//! Costs in ascending order, sorted only as far as they are read.

use alloc::vec::Vec;

/// So many more are sorted at the least.
const MIN_RUN: usize = 48;

/// A cost's bits above its index. The bits of floats that are not negative are in their order.
pub struct Ranking {
    keys: Vec<u64>,
    sorted: usize,
}

impl Ranking {
    /// Each cost is not negative, and has an index below 2^32.
    pub fn new(costs: impl Iterator<Item = (usize, f32)>) -> Self {
        let key =
            |(index, cost): (usize, f32)| u64::from(cost.abs().to_bits()) << 32 | index as u64;
        Self { keys: costs.map(key).collect(), sorted: 0 }
    }

    /// The index and the cost of this rank, if there are so many.
    #[inline]
    pub fn get(&mut self, rank: usize) -> Option<(usize, f64)> {
        if rank >= self.sorted {
            self.sort(rank + 1);
        }
        let key = *self.keys.get(rank)?;
        Some((key as u32 as usize, f32::from_bits((key >> 32) as u32).into()))
    }

    /// Sorts at least so many.
    pub fn sort(&mut self, count: usize) {
        let rest = &mut self.keys[self.sorted..];
        let more = count.saturating_sub(self.sorted).max(self.sorted).max(MIN_RUN).min(rest.len());
        if more < rest.len() {
            rest.select_nth_unstable(more);
        }
        rest[..more].sort_unstable();
        self.sorted += more;
    }
}
