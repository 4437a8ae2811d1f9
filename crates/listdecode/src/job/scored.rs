//! A word whose candidates have scores, in its ring's own elements.

use super::received::Received;
use crate::plan::scores::table::ScoreTable;
use alloc::vec::Vec;
use fieldpoly::raw::{Ring, Slice, Vector};

/// Only the candidates of positive score.
pub struct ScoredCandidates {
    pub width: usize,
    /// End to end, in the order of their scores.
    pub symbols: Vector,
    pub table: ScoreTable,
}

impl ScoredCandidates {
    /// The candidates of each block, end to end, and their scores.
    fn blocks(&self) -> impl Iterator<Item = (Slice<'_>, &[u64])> {
        self.table.blocks().scan(0, |end, scores| {
            let start = core::mem::replace(end, *end + scores.len() * self.width);
            Some((self.symbols.part(start..*end), scores))
        })
    }

    /// The word of the candidates whose score is `wanted`, the best first. A block that has none is erased.
    pub fn word(&self, ring: &Ring, wanted: &dyn Fn(u64) -> bool) -> Received {
        let kept = self.blocks().map(|(symbols, scores)| {
            symbols.low(self.width * scores.partition_point(|&score| wanted(score)))
        });
        Received::of_sets(ring, self.width, &Vec::from_iter(kept))
    }

    /// The total of a codeword, and the blocks that have candidates but none of its own.
    pub fn compare(&self, codeword: Slice<'_>) -> (u64, Vec<usize>) {
        let (mut total, mut wrong) = (0, Vec::new());
        for (block, (symbols, scores)) in
            self.blocks().enumerate().filter(|(_, (_, scores))| !scores.is_empty())
        {
            let own = codeword.run(block, self.width).memory();
            match symbols.chunks(self.width).position(|candidate| candidate.memory() == own) {
                Some(layer) => total += scores[layer],
                None => wrong.push(block),
            }
        }
        (total, wrong)
    }
}
