//! Finding the errors from the [syndromes], by Berlekamp and Massey's algorithm.
//!
//! With r erased symbols, d wrong ones show in the first 2d + r syndromes. Finding them takes time
//! `d (d + r)`, whatever the length. A route keeps that below what a lattice would cost.

use super::correction::correct;
use super::syndromes::{self, erasure_locator, margin, redundancy};
use crate::job::check::is_close;
use crate::job::outcome::Hit;
use crate::job::word_job::Job;
use crate::plan::steps::Source;
use crate::types::error::Error;
use crate::types::progress::{Reporter, Stage};
use fieldengine::ring::Recurrence;
use fieldpoly::raw::AsSlice;

/// The syndromes of a series between two looks at the recurrence.
const STRIDE: usize = 16;

/// The message within the radius that has at most so many wrong symbols, if there is one. Otherwise
/// it is nothing, or another message within the radius.
pub fn nearest(
    job: &Job<'_>,
    errors: usize,
    reporter: &mut Reporter<'_>,
) -> Result<Option<Hit>, Error> {
    let (ring, erased, margin) = (job.ring, job.plan.shape.unknown_symbols(), margin(job.ring));
    let count = redundancy(job).min(erased + 2 * errors + margin);
    let mut recurrence = Recurrence::new(ring, erasure_locator(job).as_slice(), errors);

    // Errors can be made to hide from the first syndromes, so only one early locator is checked.
    let (mut seen, mut may_check_early) = (erased, true);
    loop {
        // A series comes whole from one division, while matrices give each syndrome by itself.
        let (end, needed) = match job.route.source {
            Source::Series => (count.min(seen + STRIDE), count),
            Source::Matrices => {
                let mut looks = [errors / 8, errors / 2].into_iter();
                let look = looks.find(|&look| look >= 2 * margin && erased + look > seen);
                let end = look.map_or(count, |look| erased + look);
                (end, end)
            }
        };
        let syndromes = syndromes::first(job, needed);
        if !recurrence.extend(ring, syndromes.low(end)) {
            return Ok(None);
        }
        seen = end;

        if seen == count || may_check_early && recurrence.is_confirmed(margin) {
            may_check_early = false;
            let hit = correct(job, recurrence.polynomial(), syndromes.as_slice());
            let hit = hit.filter(|hit| is_close(job, hit));
            if hit.is_some() || seen == count {
                return Ok(hit);
            }
        }
        reporter.report(Stage::Interpolate, seen as u64, count as u64)?;
    }
}
