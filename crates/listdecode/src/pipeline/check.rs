//! The last stage of every pipeline: nothing is listed until it is compared with the word.

use crate::error::Error;
use crate::guarantee::Guarantee;
use crate::outcome::{Hit, Outcome};
use crate::progress::{Reporter, Stage};
use crate::task::Task;
use alloc::vec::Vec;
use fieldengine::internal::Elements;
use fieldpoly::raw::{Poly, PolyEngine};

/// Keeps those of the distinct `candidates` that are within the radius.
#[inline(never)]
pub fn check<E: PolyEngine>(
    task: &Task<'_, E>,
    candidates: Vec<Poly<E>>,
    guarantee: Guarantee,
    reporter: &mut Reporter<'_>,
) -> Result<Outcome<Poly<E>>, Error> {
    reporter.start(Stage::Check)?;

    let (total, mut hits) = (candidates.len() as u64, Vec::new());
    for (candidate, done) in candidates.into_iter().zip(1..) {
        let hit = compare(task, candidate);
        if hit.wrong.len() <= task.plan.errors() {
            hits.push(hit);
        }
        reporter.report(Stage::Check, done, total)?;
    }
    Ok(Outcome { hits, guarantee })
}

/// [`check`] for the `roots` of an equation that every close message less the `offset` satisfies.
#[inline(never)]
pub fn check_roots<E: PolyEngine>(
    task: &Task<'_, E>,
    roots: Vec<Elements<E>>,
    offset: &Poly<E>,
    reporter: &mut Reporter<'_>,
) -> Result<Outcome<Poly<E>>, Error> {
    let mut candidates = Vec::with_capacity(roots.len());
    for root in roots {
        candidates.push(Poly::new(root).add_scaled(task.engine, offset, task.engine.one()));
    }
    check(task, candidates, Guarantee::Exact, reporter)
}

/// The whole list, if this message is so close to the word that no other can be in it.
#[inline(never)]
pub fn settle<E: PolyEngine>(task: &Task<'_, E>, message: Poly<E>) -> Option<Outcome<Poly<E>>> {
    let hit = compare(task, message);
    if !excludes_others(task, &hit) {
        return None;
    }
    let mut hits = Vec::new();
    if hit.wrong.len() <= task.plan.errors() {
        hits.push(hit);
    }
    Some(Outcome { hits, guarantee: Guarantee::Exact })
}

/// Whether the code's distance proves that no other message is within the radius.
pub fn excludes_others<E: PolyEngine>(task: &Task<'_, E>, hit: &Hit<Poly<E>>) -> bool {
    task.plan.shape.excludes_others(hit.wrong.len(), task.plan.errors())
}

/// The message with the first coefficients of `candidate`, and its wrong blocks.
#[inline(never)]
pub fn compare<E: PolyEngine>(task: &Task<'_, E>, candidate: Poly<E>) -> Hit<Poly<E>> {
    let dimension = task.plan.shape.dimension;
    let message =
        if candidate.len() > dimension { candidate.truncated(dimension) } else { candidate };
    Hit { wrong: task.word.wrong_blocks(&task.code.encode(&message)), message }
}
