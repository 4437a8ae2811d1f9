//! The last stage of every method: nothing is listed until it is compared with the word.

use super::outcome::{Hit, Outcome};
use super::word_job::Job;
use crate::types::error::Error;
use crate::types::guarantee::Guarantee;
use crate::types::progress::{Reporter, Stage};
use alloc::vec::Vec;
use fieldpoly::raw::{AsSlice, Poly, Vector};

/// Keeps those of the distinct `candidates` that are within the radius.
pub fn check(
    job: &Job<'_>,
    candidates: Vec<Poly>,
    guarantee: Guarantee,
    reporter: &mut Reporter<'_>,
) -> Result<Outcome, Error> {
    reporter.start(Stage::Check)?;

    let (total, mut hits) = (candidates.len() as u64, Vec::new());
    for (candidate, done) in candidates.into_iter().zip(1..) {
        let hit = compare(job, candidate);
        if is_close(job, &hit) {
            hits.push(hit);
        }
        reporter.report(Stage::Check, done, total)?;
    }
    Ok(Outcome { hits, guarantee })
}

/// [`check`] for the `roots` of an equation that every close message less the `offset` satisfies.
pub fn check_roots(
    job: &Job<'_>,
    roots: Vec<Vector>,
    offset: &Poly,
    reporter: &mut Reporter<'_>,
) -> Result<Outcome, Error> {
    let candidates = roots.into_iter().map(|root| Poly::new(root).add(job.ring, offset));
    check(job, candidates.collect(), Guarantee::Exact, reporter)
}

/// The whole list, if this message is so close to the word that no other can be in it.
pub fn settle(job: &Job<'_>, hit: Hit) -> Option<Outcome> {
    excludes_others(job, &hit).then(|| Outcome::exact(is_close(job, &hit).then_some(hit)))
}

/// Whether a message is within the radius.
pub fn is_close(job: &Job<'_>, hit: &Hit) -> bool {
    hit.wrong.len() <= job.plan.errors()
}

/// Whether the code's distance proves that no other message is within the radius.
pub fn excludes_others(job: &Job<'_>, hit: &Hit) -> bool {
    job.plan.shape.excludes_others(hit.wrong.len(), job.plan.errors())
}

/// The message with the first coefficients of `candidate`, and its wrong blocks.
pub fn compare(job: &Job<'_>, candidate: Poly) -> Hit {
    let dimension = job.plan.shape.dimension;
    let message =
        if candidate.len() > dimension { candidate.truncated(dimension) } else { candidate };
    let codeword = job.code.encode(message.as_slice());
    Hit { wrong: job.word.wrong_blocks(codeword.as_slice()), message }
}
