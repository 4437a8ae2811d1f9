//! The scores of a word, without its candidates.

use alloc::{vec, vec::Vec};

/// The positive scores of each block, descending. The blocks' largest add up to less than `u64::MAX`.
#[derive(Clone, Debug)]
pub struct ScoreTable {
    scores: Vec<u64>,
    /// Where those of each block start, and where the last end.
    starts: Vec<usize>,
}

impl ScoreTable {
    pub fn new() -> Self {
        Self { scores: Vec::new(), starts: vec![0] }
    }

    pub fn push_block(&mut self, scores: impl Iterator<Item = u64>) {
        self.scores.extend(scores);
        self.starts.push(self.scores.len());
    }

    pub fn block(&self, index: usize) -> &[u64] {
        &self.scores[self.starts[index]..self.starts[index + 1]]
    }

    pub fn blocks(&self) -> impl Iterator<Item = &[u64]> {
        self.starts.array_windows().map(|&[start, end]| &self.scores[start..end])
    }

    /// The largest score of each block that has any.
    pub fn peaks(&self) -> impl Iterator<Item = u64> {
        self.blocks().filter_map(|scores| scores.first().copied())
    }
}
