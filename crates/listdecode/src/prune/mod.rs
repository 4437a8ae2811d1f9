//! Pruning: from an affine space of candidates to the few that are close to the word.
//!
//! In coordinates along the space's directions, each candidate of each block cuts out a *flat*:
//! the members whose block it is. A close message is a point that lies in enough flats. The flats
//! of one block are disjoint, so a point's flats and its right blocks are as many.

mod exact;
mod flat;
mod sampled;
#[cfg(test)]
mod tests;

use crate::pipeline::Job;
use crate::progress::Reporter;
use crate::{Error, Guarantee, Limits, Plan, Resource};
use alloc::{collections::BTreeSet, vec, vec::Vec};
use fieldpoly::internal::{Elements, Engine};
use fieldpoly::raw::space::Space;
use flat::Flat;
use sampled::Sampler;

/// How capacity decoding finds the close messages in its space of candidates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pruning {
    /// [`Self::Exact`] within a near-linear budget, and then [`Self::Sampled`].
    #[default]
    Auto,
    /// A deterministic search. It is linear on ordinary words, but a crafted one can make it slow.
    Exact,
    /// Random trials, near-linear on every word, that miss a message with probability below 2^-128.
    Sampled,
}

/// The automatic choice allows the exact search this many steps for each flat, and this many anyway.
const STEPS_PER_FLAT: u64 = 16;
const FREE_STEPS: u64 = 1 << 15;
/// Pruning is scalar work, so it gets only a part of the limit on work.
const WORK_SHARE: u64 = 256;

#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub pruning: Pruning,
    pub seed: [u8; 32],
    pub limits: Limits,
}

/// Points in the coordinates of a space.
type Points<E> = BTreeSet<Elements<E>>;

/// The points that lie in at least `plan.agreement` of the flats are wanted.
struct Problem<'a, E: Engine> {
    engine: &'a E,
    plan: &'a Plan,
    settings: &'a Settings,
    /// The dimension of the space, which is positive.
    dimension: usize,
    /// Those that are not empty.
    flats: Vec<Flat<E>>,
}

/// The coordinates of members of `space` that include all the close ones.
pub(crate) fn close_points<E: Engine>(
    job: &Job<'_, E>,
    space: &Space<E>,
    reporter: &mut Reporter<'_>,
) -> Result<(Points<E>, Guarantee), Error> {
    if space.directions.is_empty() {
        return Ok(([Vec::new()].into(), Guarantee::Exact));
    }
    let (dimension, flats) = (space.directions.len(), flats(job, space));
    Problem { engine: job.engine, plan: &job.plan, settings: &job.pruning, dimension, flats }
        .solve(reporter)
}

impl<E: Engine> Problem<'_, E> {
    fn solve(&self, reporter: &mut Reporter<'_>) -> Result<(Points<E>, Guarantee), Error> {
        let (sampler, work) = (Sampler::new(self), self.settings.limits.work);
        // A step meets two flats, which takes a few inversions and a small elimination.
        let max_steps = work / WORK_SHARE / (256 + (self.dimension as u64).pow(3));
        let can_sample = sampler.steps() <= max_steps;
        let exact_steps = match self.settings.pruning {
            Pruning::Sampled => None,
            Pruning::Auto if can_sample => Some(
                (STEPS_PER_FLAT * self.flats.len() as u64 + FREE_STEPS).max(sampler.steps() / 2),
            ),
            Pruning::Auto | Pruning::Exact => Some(max_steps),
        };
        if let Some(points) =
            exact_steps.map(|steps| exact::search(self, steps, reporter)).transpose()?.flatten()
        {
            return Ok((points, Guarantee::Exact));
        }
        let may_sample = can_sample && self.settings.pruning != Pruning::Exact;
        let points = if may_sample { sampler.search(max_steps, reporter)? } else { None };
        let points =
            points.ok_or(Error::LimitExceeded { resource: Resource::Work, limit: work })?;
        Ok((points, Guarantee::Sampled { failure_bits: sampled::FAILURE_BITS }))
    }

    fn record(&self, found: &mut Points<E>, point: Elements<E>) -> Result<(), Error> {
        found.insert(point);
        self.settings.check_list_size::<E>(found.len(), self.plan)
    }
}

impl Settings {
    pub fn check_list_size<E: Engine>(&self, messages: usize, plan: &Plan) -> Result<(), Error> {
        let bytes = 2 * plan.shape.dimension as u64 * size_of::<E::Element>() as u64
            + 8 * plan.errors() as u64;
        if messages > self.limits.list_size {
            Err(Error::LimitExceeded {
                resource: Resource::ListSize,
                limit: self.limits.list_size as u64,
            })
        } else if bytes.saturating_mul(messages as u64) > self.limits.memory {
            Err(Error::LimitExceeded { resource: Resource::Memory, limit: self.limits.memory })
        } else {
            Ok(())
        }
    }
}

/// Each symbol of a candidate is one equation on the coordinates.
fn flats<E: Engine>(job: &Job<'_, E>, space: &Space<E>) -> Vec<Flat<E>> {
    let (engine, width, dimension) = (job.engine, job.plan.shape.width, space.directions.len());
    let offset = job.encoder.encode(engine, &space.offset);
    let directions: Vec<_> =
        space.directions.iter().map(|direction| job.encoder.encode(engine, direction)).collect();
    let mut equation = vec![E::ZERO; dimension + 1];
    let candidates = job.received.present().flat_map(|(block, candidates)| {
        candidates.chunks(width).map(move |candidate| (block, candidate))
    });
    let flat = |(block, candidate): (usize, &[E::Element])| {
        let mut flat = Flat::whole(dimension);
        for (position, &symbol) in (block * width..).zip(candidate) {
            equation
                .iter_mut()
                .zip(&directions)
                .for_each(|(coefficient, direction)| *coefficient = direction[position]);
            equation[dimension] = engine.sub(symbol, offset[position]);
            flat.impose(engine, &mut equation)?;
        }
        Some(flat)
    };
    candidates.filter_map(flat).collect()
}
