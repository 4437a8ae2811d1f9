//! A word of a BCH or Goppa code. Its codewords come from the binary key equation, or are those of its parent that are bits.

use crate::job::outcome::{Hit, check_list_size};
use crate::job::received::Received;
use crate::job::sieve::Sieve;
use crate::job::word_job::Job;
use crate::methods::wu::binary::for_each_codeword;
use crate::plan::binary_fit::Fit;
use crate::plan::choice::Plan;
use crate::plan::methods::binary::weight;
use crate::types::error::Error;
use crate::types::limits::Limits;
use crate::types::progress::{Reporter, Stage};
use alloc::vec::Vec;
use codes::internal::Subcode;
use codes::runtime::Code;
use fieldpoly::raw::{AsSlice, Poly, Slice, Vector};
use hashbrown::HashSet;

/// The list so far. Its hits hold data, since a word of the parent would need an encoding to give that.
pub struct BinaryList<'a> {
    subcode: &'a Subcode,
    /// With all its sets.
    word: &'a Received,
    plan: &'a Plan,
    limits: &'a Limits,
    /// Where each codeword on the list differs from the word's symbols.
    seen: HashSet<Vec<usize>>,
    pub hits: Vec<Hit>,
}

/// The words of the parent that are bits.
pub struct BitSieve<'a>(pub &'a Code);

impl<'a> BinaryList<'a> {
    pub fn new(
        subcode: &'a Subcode,
        word: &'a Received,
        plan: &'a Plan,
        limits: &'a Limits,
    ) -> Self {
        Self { subcode, word, plan, limits, seen: HashSet::new(), hits: Vec::new() }
    }

    /// Lists a codeword if it is new and within the radius.
    pub fn offer(&mut self, codeword: Slice<'_>) -> Result<(), Error> {
        let wrong = self.word.wrong_blocks(codeword);
        if wrong.len() <= self.plan.errors()
            && self.seen.insert(self.word.symbols().differences(codeword))
        {
            self.hits.push(Hit { message: Poly::new(self.subcode.message(codeword)), wrong });
        }
        check_list_size(self.hits.len(), self.plan, self.limits)
    }

    /// Offers the codewords that the binary key equation gives. The erased bits are filled with zeros, and then with ones.
    pub fn search(
        &mut self,
        job: &Job<'_>,
        fit: Option<Fit>,
        reporter: &mut Reporter<'_>,
    ) -> Result<(), Error> {
        let (ring, plan) = (job.ring, job.plan);
        let fillings = if job.word.irregular_blocks().len() > 0 { 2 } else { 1 };
        reporter.start(Stage::Interpolate)?;
        for bit in
            [ring.zero(), ring.one()].into_iter().take(fillings).filter(|_| job.has_enough_blocks())
        {
            let mut symbols = job.word.symbols().to_vector();
            job.word.irregular_blocks().for_each(|block| symbols.set(block, bit));
            let filled = Received::plain(1, symbols);
            let own = Job::new(job.tables, job.settings, &filled, plan, job.route);
            for_each_codeword(
                &own,
                weight(&plan.shape, plan.agreement),
                fit,
                reporter,
                &mut |wrong| {
                    let mut codeword = filled.symbols().to_vector();
                    wrong.into_iter().for_each(|block| {
                        ring.add_assign(codeword.part_mut(block..=block), ring.one())
                    });
                    self.offer(codeword.as_slice())
                },
            )?;
        }
        reporter.report(Stage::Check, 1, 1)
    }
}

impl BitSieve<'_> {
    /// That of a message of the parent, if it is bits.
    pub fn codeword_of(&self, hit: &Hit) -> Option<Vector> {
        Some(self.0.encoder().encode(hit.message.as_slice()))
            .filter(|word| self.0.holds(word.as_slice()))
    }
}

impl Sieve for BitSieve<'_> {
    fn passes_locator(&self, _: Slice<'_>) -> bool {
        true
    }

    fn passes(&self, hit: &Hit) -> bool {
        self.codeword_of(hit).is_some()
    }
}
