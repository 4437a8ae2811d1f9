//! A word whose plan erases its large sets of candidates. They have their say afterwards.

use crate::job::outcome::{Hit, Outcome};
use crate::job::received::Received;
use crate::job::sieve::Sieve;
use alloc::vec::Vec;
use codes::internal::Encoder;
use fieldpoly::raw::{AsSlice, Poly, Slice};

/// The word with all its sets, and the radius.
pub struct WholeWord<'a> {
    pub code: &'a dyn Encoder,
    pub word: &'a Received,
    pub errors: usize,
}

impl WholeWord<'_> {
    /// Its list, from that of the word with some sets erased.
    pub fn select(&self, mut outcome: Outcome) -> Outcome {
        outcome.hits.retain_mut(|hit| {
            hit.wrong = self.wrong_blocks(&hit.message);
            hit.wrong.len() <= self.errors
        });
        outcome
    }

    fn wrong_blocks(&self, message: &Poly) -> Vec<usize> {
        self.word.wrong_blocks(self.code.encode(message.as_slice()).as_slice())
    }
}

impl Sieve for WholeWord<'_> {
    fn passes_locator(&self, _: Slice<'_>) -> bool {
        true
    }

    fn passes(&self, hit: &Hit) -> bool {
        self.wrong_blocks(&hit.message).len() <= self.errors
    }
}
