//! Ending a decode early, when a message is so close that the code's distance excludes all others.

use super::check::{excludes_others, settle};
use super::lattice::{Layer, Moduli};
use super::short::ShortCode;
use super::syndromes::{self, Modulus};
use super::unique;
use crate::error::Error;
use crate::guarantee::Guarantee;
use crate::method::Algorithm;
use crate::outcome::Outcome;
use crate::progress::Reporter;
use crate::task::Task;
use alloc::vec::Vec;
use fieldpoly::raw::{Poly, PolyEngine};

/// A short code needs more than its matrices only past the unique radius, and only for many errors.
#[inline(never)]
pub fn by_matrices<E: PolyEngine>(
    task: &Task<'_, E>,
    short: &ShortCode<E>,
) -> Option<Outcome<Poly<E>>> {
    let hit = short.nearest(task);
    let is_complete =
        hit.as_ref().is_some_and(|hit| excludes_others(task, hit)) || task.plan.is_unique();
    is_complete.then(|| Outcome { hits: Vec::from_iter(hit), guarantee: Guarantee::Exact })
}

/// For any other word of one layer: no errors, a few, or as many as can end a decode. Each step is
/// taken only if the one before leaves it something to find.
#[inline(never)]
pub fn by_interpolant<E: PolyEngine>(
    task: &Task<'_, E>,
    layer: &Layer<E>,
    modulus: &Modulus<E>,
    moduli: &Moduli<E>,
    reporter: &mut Reporter<'_>,
) -> Result<Option<Outcome<Poly<E>>>, Error> {
    let (plan, shape) = (&task.plan, &task.plan.shape);
    if layer.interpolant.len() <= shape.dimension
        && let Some(outcome) = settle(task, layer.interpolant.clone())
    {
        return Ok(Some(outcome));
    }

    // A message with more wrong blocks would not exclude the others.
    let conclusive = plan.errors().min(plan.agreement - shape.overlap() - 1);
    let affordable = syndromes::affordable_errors(task, conclusive * shape.width);
    if let Some(errors) = affordable
        && let Some(outcome) = syndromes::attempt(task, modulus, &layer.interpolant, errors)
    {
        return Ok(Some(outcome));
    }

    let is_decodable = shape.agreement(Algorithm::Unique) <= layer.blocks.len();
    if affordable == Some(conclusive * shape.width) || !is_decodable || !gains_by_unique(task) {
        return Ok(None);
    }
    by_unique(task, Vec::from([layer.clone()]), moduli, reporter)
}

/// For a word of one layer on which unique decoding is possible: the list, if the message that it
/// finds excludes all others.
pub fn by_unique<E: PolyEngine>(
    task: &Task<'_, E>,
    layers: Vec<Layer<E>>,
    moduli: &Moduli<E>,
    reporter: &mut Reporter<'_>,
) -> Result<Option<Outcome<Poly<E>>>, Error> {
    let candidate =
        reporter.preliminary(|reporter| unique::candidate(task, layers, moduli, reporter))?;
    Ok(candidate.and_then(|candidate| settle(task, candidate)))
}

/// Whether the pipeline costs far more than unique decoding on a word that has few errors. The others
/// pay only for the errors that are there.
fn gains_by_unique<E: PolyEngine>(task: &Task<'_, E>) -> bool {
    matches!(
        task.plan.algorithm,
        Algorithm::Johnson { y_degree: 2.., .. }
            | Algorithm::HiddenDerivative { .. }
            | Algorithm::Subsets
    )
}
