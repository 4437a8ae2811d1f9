//! From a space of messages to its flats, and the choice between the two searches.

use super::exact;
use super::flat::Flat;
use super::problem::{Points, Problem};
use super::sampled::{FAILURE_BITS, Sampler};
use super::settings::{Pruning, Settings};
use crate::error::{Error, Resource};
use crate::guarantee::Guarantee;
use crate::progress::{Reporter, Stage};
use crate::task::Task;
use alloc::{vec, vec::Vec};
use fieldengine::internal::{Elements, Engine};
use fieldpoly::raw::PolyEngine;
use fieldpoly::raw::dense;
use fieldpoly::raw::order;
use fieldpoly::raw::space::Space;

/// The automatic choice allows the exact search this many steps for each flat, and this many anyway.
const STEPS_PER_FLAT: u64 = 16;
const FREE_STEPS: u64 = 1 << 15;
/// Where pruning has no bound of its own it gets, being scalar work, only a part of the limit on work.
const WORK_SHARE: u64 = 256;

/// Members of a space that include all the close ones.
pub(crate) struct Survivors<E: Engine> {
    /// Their coordinates along the space's directions, ascending.
    pub points: Vec<Elements<E>>,
    /// Why no close one is missing.
    pub guarantee: Guarantee,
}

impl<E: Engine> Survivors<E> {
    /// The order of a hash table differs from run to run, and what follows must not.
    fn new(points: Points<E>, guarantee: Guarantee) -> Self {
        let mut points = Vec::from_iter(points);
        order::sort_by(&mut points, Ord::cmp);
        Self { points, guarantee }
    }
}

/// The paper's Prune.
pub(crate) fn prune<E: PolyEngine>(
    task: &Task<'_, E>,
    space: &Space<E>,
    settings: &Settings,
    reporter: &mut Reporter<'_>,
) -> Result<Survivors<E>, Error> {
    reporter.start(Stage::Prune)?;
    let dimension = space.directions.len();
    if dimension == 0 {
        return Ok(Survivors { points: vec![Vec::new()], guarantee: Guarantee::Exact });
    }
    let flats = flats(task, space);
    search(&Problem { engine: task.engine, plan: &task.plan, settings, dimension, flats }, reporter)
}

#[inline(never)]
pub(super) fn search<E: Engine>(
    problem: &Problem<'_, E>,
    reporter: &mut Reporter<'_>,
) -> Result<Survivors<E>, Error> {
    let Settings { pruning, limits, .. } = *problem.settings;
    // A step meets two flats, which takes a few inversions and a small elimination.
    let mut max_steps = limits.work / WORK_SHARE / (256 + (problem.dimension as u64).pow(3));
    // Without sets of candidates the plan bounds the trials, so an accepted radius always decodes.
    if pruning != Pruning::Exact && problem.plan.shape.layers == 1 {
        max_steps = u64::MAX;
    }
    let sampler = Sampler::new(problem);
    let may_sample = pruning != Pruning::Exact && sampler.steps() <= max_steps;

    if pruning != Pruning::Sampled {
        let near_linear = STEPS_PER_FLAT * problem.flats.len() as u64 + FREE_STEPS;
        let budget = if may_sample { near_linear.max(sampler.steps() / 2) } else { max_steps };
        if let Some(points) = exact::search(problem, budget, reporter)? {
            return Ok(Survivors::new(points, Guarantee::Exact));
        }
    }
    if may_sample && let Some(points) = sampler.search(max_steps, reporter)? {
        let guarantee = Guarantee::Sampled { failure_bits: FAILURE_BITS };
        return Ok(Survivors::new(points, guarantee));
    }
    Err(Error::LimitExceeded { resource: Resource::Work, limit: limits.work })
}

/// The flat of each candidate of each block, unless it is empty.
#[inline(never)]
fn flats<E: PolyEngine>(task: &Task<'_, E>, space: &Space<E>) -> Vec<Flat<E>> {
    let (engine, width, dimension) = (task.engine, task.plan.shape.width, space.directions.len());
    let offset = task.code.encode(&space.offset);
    let directions: Vec<_> =
        space.directions.iter().map(|direction| task.code.encode(direction)).collect();

    // Each symbol of a candidate is one equation on the coordinates.
    let (whole, mut normal) = (Flat::whole(engine, dimension), dense::zeros::<E>(dimension));
    let mut flat_of = |block: usize, candidate: &[E::Element]| {
        let mut flat = whole.clone();
        for (position, &symbol) in (block * width..).zip(candidate) {
            for (coefficient, direction) in normal.iter_mut().zip(&directions) {
                *coefficient = direction[position];
            }
            flat.impose(engine, &normal, engine.sub(symbol, offset[position]))?;
        }
        // A copy does not keep the room of the directions that are gone.
        Some(flat.clone())
    };
    let mut flats = Vec::new();
    for (block, candidates) in task.word.present() {
        for candidate in candidates.chunks(width) {
            flats.extend(flat_of(block, candidate));
        }
    }
    flats
}
