//! Filtering one row's list by the other rows, as it is found.
//!
//! Chance can give a row very many messages at the full radius. The right blocks of such a message are
//! a right set only if every row is a codeword on them. Its locator is then a recurrence of every
//! row's syndromes, which takes one product of short vectors to refute.

use crate::algebra::syndromes;
use crate::job::outcome::Hit;
use crate::job::received::Received;
use crate::job::sieve::Sieve;
use crate::job::word_job::Job;
use alloc::vec::Vec;
use core::cell::{Cell, OnceCell};
use fieldpoly::raw::{AsSlice, Slice, Vector, vanishing};

/// So many questions get a yes at once. Most lists are no longer, and need no sieve.
const FREE_PASSES: usize = 8;

/// What a sieve asks of the whole word.
pub trait WholeWidth {
    /// Whether these blocks hold a right set.
    fn holds_right_set(&self, blocks: Vec<usize>) -> bool;

    /// A few mixtures of the rows on these blocks, in which no word can make its errors cancel.
    fn witnesses(&self, blocks: &[usize]) -> Vec<Vector>;
}

pub struct RowSieve<'a> {
    word: &'a dyn WholeWidth,
    /// A job for the row, whose places are these `blocks` of the word.
    row: &'a Job<'a>,
    blocks: &'a [usize],
    /// That of the word's own rows, which is no less than this one's.
    dimension: usize,
    /// Those of each witness.
    syndromes: OnceCell<Vec<Vector>>,
    questions: Cell<usize>,
}

impl<'a> RowSieve<'a> {
    pub fn new(
        word: &'a dyn WholeWidth,
        row: &'a Job<'a>,
        blocks: &'a [usize],
        dimension: usize,
    ) -> Self {
        Self { word, row, blocks, dimension, syndromes: OnceCell::new(), questions: Cell::new(0) }
    }

    fn is_free_pass(&self) -> bool {
        self.questions.update(|asked| asked.saturating_add(1));
        self.questions.get() <= FREE_PASSES
    }

    /// A shorter locator leaves room for other errors in the other rows, and so is never refuted.
    fn is_refuted(&self, locator: Slice<'_>) -> bool {
        let (ring, count) = (self.row.ring, self.blocks.len() - self.dimension);
        if locator.len() != self.row.plan.errors() + 1 || locator.len() > count {
            return false;
        }
        let all = self.syndromes.get_or_init(|| self.syndromes_of_witnesses(count));
        all.iter().any(|syndromes| !ring.dot(locator, syndromes.low(locator.len())).is_zero())
    }

    fn syndromes_of_witnesses(&self, count: usize) -> Vec<Vector> {
        let Job { tables, settings, plan, route, .. } = *self.row;
        let mut all = Vec::new();
        for witness in self.word.witnesses(self.blocks) {
            let word = Received::plain(1, witness);
            let job = Job::new(tables, settings, &word, plan, route);
            all.push(syndromes::first(&job, count).clone());
        }
        all
    }
}

impl Sieve for RowSieve<'_> {
    fn passes_locator(&self, locator: Slice<'_>) -> bool {
        self.is_free_pass() || !self.is_refuted(locator)
    }

    fn passes(&self, hit: &Hit) -> bool {
        if self.is_free_pass() {
            return true;
        }
        let roots = self.row.points().gather(hit.wrong.iter().copied());
        if self.is_refuted(vanishing::with_roots(self.row.ring, roots.as_slice()).as_slice()) {
            return false;
        }
        let right = right_places(hit, self.blocks.len());
        self.word.holds_right_set(right.into_iter().map(|place| self.blocks[place]).collect())
    }
}

/// Those of so many `places` at which a row's message is right.
pub fn right_places(hit: &Hit, places: usize) -> Vec<usize> {
    (0..places).filter(|place| hit.wrong.binary_search(place).is_err()).collect()
}
