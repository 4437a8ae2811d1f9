//! A word whose plan erases its large sets of candidates. They have their say afterwards.

use crate::job::outcome::{Hit, Outcome};
use crate::job::received::Received;
use crate::job::sieve::Sieve;
use alloc::vec::Vec;
use codes::internal::Encoder;
use core::cell::RefCell;
use fieldpoly::raw::{AsSlice, Poly, Slice};
use hashbrown::HashMap;

/// The word with all its sets, and the radius.
pub struct WholeWord<'a> {
    code: &'a dyn Encoder,
    word: &'a Received,
    errors: usize,
    /// The wrong blocks of each message that passed the sieve, so that none is encoded again.
    passed: RefCell<HashMap<Poly, Vec<usize>>>,
}

impl<'a> WholeWord<'a> {
    pub fn new(code: &'a dyn Encoder, word: &'a Received, errors: usize) -> Self {
        Self { code, word, errors, passed: RefCell::default() }
    }

    /// Its list, from that of the word with some sets erased.
    pub fn select(&self, mut outcome: Outcome) -> Outcome {
        let mut passed = self.passed.take();
        outcome.hits.retain_mut(|hit| {
            let known = passed.remove(&hit.message);
            hit.wrong = known.unwrap_or_else(|| self.wrong_blocks(&hit.message));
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
        let wrong = self.wrong_blocks(&hit.message);
        let is_close = wrong.len() <= self.errors;
        if is_close {
            self.passed.borrow_mut().insert(hit.message.clone(), wrong);
        }
        is_close
    }
}
