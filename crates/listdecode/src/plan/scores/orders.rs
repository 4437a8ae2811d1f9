//! From scores to orders.

use super::table::ScoreTable;
use alloc::{vec, vec::Vec};

/// A score's order is its share of `quarters / 4`, as its share of the `reference`, up to a `cap`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scale {
    pub reference: u64,
    pub quarters: usize,
    /// Whether it is rounded to the nearest, and not down.
    pub is_rounded: bool,
    pub cap: usize,
}

/// The orders of a word's candidates, in sum.
pub struct OrderCounts {
    /// For each order, the candidates that have it, and the blocks whose best does.
    pub candidates: Vec<u64>,
    pub peaks: Vec<u64>,
    /// The most candidates of positive order in one block.
    pub layers: usize,
}

impl Scale {
    /// The least score of each order from 1 up to the cap, or to the last that any score can have.
    pub fn steps(self) -> Steps {
        let least = |order: usize| {
            let quarters = 4 * order as u128 - 2 * u128::from(self.is_rounded);
            u64::try_from((quarters * u128::from(self.reference)).div_ceil(self.quarters as u128))
                .ok()
        };
        Steps((1..=self.cap).map_while(least).collect())
    }
}

/// Those of a [`Scale`].
pub struct Steps(Vec<u64>);

impl Steps {
    pub fn order(&self, score: u64) -> usize {
        self.0.partition_point(|&least| least <= score)
    }

    pub fn count(&self, table: &ScoreTable) -> OrderCounts {
        let len = self.0.len() + 1;
        let mut counts = OrderCounts { candidates: vec![0; len], peaks: vec![0; len], layers: 0 };
        for scores in table.blocks() {
            let orders =
                scores.iter().map(|&score| self.order(score)).take_while(|&order| order > 0);
            for (layer, order) in orders.enumerate() {
                counts.candidates[order] += 1;
                counts.peaks[order] += u64::from(layer == 0);
                counts.layers = counts.layers.max(layer + 1);
            }
        }
        counts
    }
}

impl OrderCounts {
    /// The largest order.
    pub fn top(&self) -> usize {
        self.candidates.iter().rposition(|&count| count > 0).unwrap_or(0)
    }

    /// The sum over all candidates of something that depends on the order.
    pub fn sum(&self, each: impl Fn(u128) -> u128) -> u128 {
        self.candidates.iter().zip(0..).map(|(&count, order)| u128::from(count) * each(order)).sum()
    }

    /// The same over the best candidates of so many blocks, those of the largest orders.
    pub fn sum_of_peaks(&self, mut blocks: u64, each: impl Fn(u128) -> u128) -> u128 {
        let mut sum = 0;
        for (order, &count) in self.peaks.iter().enumerate().rev() {
            sum += u128::from(count.min(blocks)) * each(order as u128);
            blocks = blocks.saturating_sub(count);
        }
        sum
    }
}
