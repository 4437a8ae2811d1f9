//! Unique decoding by a lattice: the linear equation of order 0, `R + Q f = 0`, in which Q locates
//! the errors.

use crate::algebra::linear_equations::interpolate;
use crate::job::check::check;
use crate::job::outcome::Outcome;
use crate::job::word_job::{Job, Layer};
use crate::plan::methods::rules::Rules;
use crate::plan::methods::unique::Unique;
use crate::types::error::Error;
use crate::types::guarantee::Guarantee;
use crate::types::progress::{Reporter, Stage};
use alloc::vec::Vec;
use fieldpoly::raw::Poly;
use polylattice::raw::congruence::Solution;

/// The list, for a radius that unique decoding reaches.
pub fn decode(job: &mut Job<'_>, reporter: &mut Reporter<'_>) -> Result<Outcome, Error> {
    let layers = job.take_layers();
    let candidate = candidate(job, layers, reporter)?;
    check(job, Vec::from_iter(candidate), Guarantee::Exact, reporter)
}

/// The message within the unique radius if there is one; otherwise nothing, or any polynomial.
pub fn candidate(
    job: &Job<'_>,
    layers: Vec<Layer>,
    reporter: &mut Reporter<'_>,
) -> Result<Option<Poly>, Error> {
    let (ring, shape) = (job.ring, &job.plan.shape);
    let shortest = interpolate(job, layers, 0, Unique.agreement(shape), reporter)?.iter().next();
    let Some(Solution { remainder, multipliers }) = shortest else { return Ok(None) };
    reporter.start(Stage::Solve)?;
    let locator = &multipliers[0];
    if remainder.len() >= locator.len() + shape.dimension {
        return Ok(None);
    }
    Ok(Some(remainder.quotient(ring, locator).neg(ring)))
}
