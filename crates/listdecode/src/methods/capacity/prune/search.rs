//! From a space of messages to its flats, and the choice between the two searches.

use super::exact;
use super::problem::{Points, Problem};
use super::sampled::{FAILURE_BITS, Sampler};
use crate::algebra::flat::Flat;
use crate::job::word_job::Job;
use crate::types::error::{Error, Resource};
use crate::types::guarantee::Guarantee;
use crate::types::progress::{Reporter, Stage};
use crate::types::settings::{Pruning, Settings};
use alloc::{vec, vec::Vec};
use fieldpoly::raw::space::Space;
use fieldpoly::raw::{AsSlice, AsSliceMut, Vector, order};

/// The automatic choice allows the exact search this many steps for each flat, and this many anyway.
const STEPS_PER_FLAT: u64 = 16;
const FREE_STEPS: u64 = 1 << 15;
/// Where pruning has no bound of its own it gets, being scalar work, only a part of the limit on work.
const WORK_SHARE: u64 = 256;

/// Members of a space that include all the close ones.
pub struct Survivors {
    /// Their coordinates along the space's directions, ascending.
    pub points: Vec<Vector>,
    /// Why no close one is missing.
    pub guarantee: Guarantee,
}

impl Survivors {
    /// The order of a hash table differs from run to run, and what follows must not.
    fn new(points: Points, guarantee: Guarantee) -> Self {
        let mut points = Vec::from_iter(points);
        order::sort_by(&mut points, |a, b| a.as_slice().cmp(&b.as_slice()));
        Self { points, guarantee }
    }
}

/// The paper's Prune.
pub fn prune(
    job: &Job<'_>,
    space: &Space,
    reporter: &mut Reporter<'_>,
) -> Result<Survivors, Error> {
    reporter.start(Stage::Prune)?;
    let dimension = space.directions.len();
    if dimension == 0 {
        return Ok(Survivors { points: vec![Vector::EMPTY], guarantee: Guarantee::Exact });
    }
    let Job { ring, plan, settings, .. } = job;
    search(&Problem { ring, plan, settings, dimension, flats: flats(job, space) }, reporter)
}

pub(super) fn search(
    problem: &Problem<'_>,
    reporter: &mut Reporter<'_>,
) -> Result<Survivors, Error> {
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
fn flats(job: &Job<'_>, space: &Space) -> Vec<Flat> {
    let (ring, width, dimension) = (job.ring, job.plan.shape.width, space.directions.len());
    let offset = job.code.encode(space.offset.as_slice());
    // Each symbol of a candidate is one equation on the coordinates, with the directions' symbols
    // as its normal.
    let mut normals = ring.zeros(offset.len() * dimension);
    for (axis, direction) in space.directions.iter().enumerate() {
        normals
            .part_mut(axis..)
            .spread(job.code.encode(direction.as_slice()).as_slice(), dimension);
    }

    let (whole, mut values, mut flats) =
        (Flat::whole(ring, dimension), ring.zeros(width), Vec::new());
    for (block, candidates) in job.word.present() {
        for candidate in candidates.chunks(width) {
            values.as_slice_mut().copy_from(candidate);
            ring.sub_assign(&mut values, offset.run(block, width));
            let flat = whole.cut(ring, normals.run(block, width * dimension), values.as_slice());
            // A copy does not keep the room of the directions that are gone.
            flats.extend(flat.as_ref().cloned());
        }
    }
    flats
}
