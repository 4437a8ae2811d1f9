//! What the words of a batch show about later ones, which often share their wrong blocks.

use crate::job::check::{compare, excludes_others, is_close};
use crate::job::outcome::{Hit, Outcome};
use crate::job::word_job::Job;
use crate::plan::steps::{Shortcut, Step};
use alloc::{boxed::Box, vec::Vec};
use codes::internal::Encoder;

#[derive(Default)]
pub struct Experience {
    /// The blocks that the last word lacked, if it had no error in the others.
    erasures: Option<Vec<usize>>,
    trusted: Option<TrustedBlocks>,
    /// The words in a row that needed a whole decode.
    misses: usize,
}

/// Just enough blocks to fix a message, all right in an earlier word.
struct TrustedBlocks {
    blocks: Vec<usize>,
    /// The code of only those.
    code: Box<dyn Encoder>,
}

impl Experience {
    pub fn has_same_erasures(&self, job: &Job<'_>) -> bool {
        let is_same =
            |erasures: &Vec<usize>| job.word.irregular_blocks().eq(erasures.iter().copied());
        self.erasures.as_ref().is_some_and(is_same)
    }

    /// The message through blocks that were right before, if it is close.
    pub fn guess(&self, job: &Job<'_>) -> Option<Hit> {
        self.trusted.as_ref()?.guess(job)
    }

    /// Takes note of a word's list, and of the `step` that found it.
    pub fn learn(&mut self, job: &Job<'_>, outcome: &Outcome, step: Step) {
        let tries = |wanted| job.route.tries().any(|shortcut| shortcut == wanted);
        let has_no_errors = outcome.hits.iter().any(|hit| hit.wrong.is_empty());
        self.erasures = (has_no_errors && tries(Shortcut::SameErasures))
            .then(|| job.word.irregular_blocks().collect());
        if step == Step::Try(Shortcut::EarlierWords) {
            self.misses = 0;
        } else if self.erasures.is_none() && tries(Shortcut::EarlierWords) {
            self.misses += 1;
            // Ever rarer attempts keep a batch of unrelated words as fast as single decodes.
            let is_due = self.misses.is_power_of_two();
            self.trusted = if is_due { TrustedBlocks::of(job, outcome) } else { None };
        }
    }
}

impl TrustedBlocks {
    /// The message through these blocks, if it is close. An empty list is left to a whole decode,
    /// which may give it another guarantee.
    fn guess(&self, job: &Job<'_>) -> Option<Hit> {
        let hit = compare(job, self.code.interpolate(job.word.select(&self.blocks)));
        is_close(job, &hit).then_some(hit)
    }

    fn of(job: &Job<'_>, outcome: &Outcome) -> Option<Self> {
        let hit = outcome.hits.first().filter(|hit| excludes_others(job, hit))?;
        let present = job.word.present().map(|(block, _)| block);
        let right = present.filter(|block| hit.wrong.binary_search(block).is_err());
        let blocks: Vec<usize> = right.take(job.plan.shape.overlap() + 1).collect();
        Some(Self { code: job.code.restrict(&blocks), blocks })
    }
}
