//! Unique decoding: the capacity pipeline's equation of order 0, `R + Q f = 0`, in which Q locates
//! the errors.

use super::capacity::interpolate;
use super::check::check;
use super::lattice::{Layer, Moduli};
use crate::error::Error;
use crate::guarantee::Guarantee;
use crate::method::Algorithm;
use crate::outcome::Outcome;
use crate::progress::{Reporter, Stage};
use crate::task::Task;
use alloc::vec::Vec;
use fieldpoly::raw::{Poly, PolyEngine};
use polylattice::raw::congruence::Solution;

pub fn decode<E: PolyEngine>(
    task: &Task<'_, E>,
    layers: Vec<Layer<E>>,
    moduli: &Moduli<E>,
    reporter: &mut Reporter<'_>,
) -> Result<Outcome<Poly<E>>, Error> {
    let candidate = candidate(task, layers, moduli, reporter)?;
    check(task, Vec::from_iter(candidate), Guarantee::Exact, reporter)
}

/// The message within the unique radius if there is one; otherwise nothing, or any polynomial.
#[inline(never)]
pub fn candidate<E: PolyEngine>(
    task: &Task<'_, E>,
    layers: Vec<Layer<E>>,
    moduli: &Moduli<E>,
    reporter: &mut Reporter<'_>,
) -> Result<Option<Poly<E>>, Error> {
    let (engine, shape) = (task.engine, &task.plan.shape);
    let agreement = shape.agreement(Algorithm::Unique);
    let shortest = interpolate(task, layers, moduli, 0, agreement, reporter)?.iter().next();
    let Some(Solution { remainder, multipliers }) = shortest else { return Ok(None) };
    reporter.start(Stage::Solve)?;
    let locator = &multipliers[0];
    if remainder.len() >= locator.len() + shape.dimension {
        return Ok(None);
    }
    Ok(Some(remainder.quotient(engine, locator).neg(engine)))
}
