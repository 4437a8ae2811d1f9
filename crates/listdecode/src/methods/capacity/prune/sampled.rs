//! The paper's Prune, with the weighted choice of Ashvinkumar, Habib and Srivastava.
//!
//! A trial cuts the space with one flat after another until a point is left. Among those that cut
//! it properly, it picks a flat with probability proportional to `eta` plus the dimension that would
//! be left. The codes are subspace designs, so by induction on the dimension r a trial ends at a
//! given close message with probability at least `eta / (r + eta)`. With sets of candidates that is
//! divided, for each dimension, by the size of the largest.

use super::exact::TESTS_PER_STEP;
use super::problem::{Points, Problem};
use crate::algebra::flat::Flat;
use crate::plan::shape::Slack;
use crate::types::error::Error;
use crate::types::progress::{Reporter, Stage};
use fieldpoly::fingerprint;
use fieldpoly::raw::{AsSlice, Vector};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha20Rng;

/// Twice the usual 64 bits, because whoever writes the word can try many seeds.
pub const FAILURE_BITS: u32 = 128;

pub struct Sampler<'a> {
    problem: &'a Problem<'a>,
    /// `eta`.
    slack: Slack,
    trials: u64,
    /// The largest dimension of a flat.
    widest: usize,
}

impl<'a> Sampler<'a> {
    pub fn new(problem: &'a Problem<'a>) -> Self {
        let (shape, agreement) = (&problem.plan.shape, problem.plan.agreement);
        // One over the chance of a trial, rounded up, which also bounds the list.
        let odds = shape.list_bound(agreement, problem.dimension).saturating_add(1);
        // Giving up on a flat costs a trial at most a quarter of its chance, and (4 / 3) ln 2 < 1.
        let trials = odds.saturating_mul(u64::from(FAILURE_BITS + odds.ilog2() + 1));
        let widest = problem.flats.iter().map(Flat::dimension).max().unwrap_or(0);
        Self { problem, slack: shape.slack(agreement, problem.dimension), trials, widest }
    }

    /// An estimate of the cost, in the steps of the exact search.
    pub fn steps(&self) -> u64 {
        let per_trial = 4 * self.problem.dimension as u64
            + self.problem.flats.len() as u64 / TESTS_PER_STEP / 2;
        self.trials.saturating_mul(per_trial)
    }

    /// The wanted points, all of them but with probability `2^-FAILURE_BITS`; or `None` if the
    /// trials meet more than `max_steps` flats.
    pub fn search(
        &self,
        max_steps: u64,
        reporter: &mut Reporter<'_>,
    ) -> Result<Option<Points>, Error> {
        let Problem { ring, plan, settings, flats, .. } = self.problem;
        // The trials depend on all that they look at, so no word can be made to suit them.
        let mut rng = ChaCha20Rng::from_seed(fingerprint::of(&(
            settings.seed,
            self.slack,
            plan.agreement,
            flats,
        )));
        let (mut found, mut steps) = (Points::new(), 0);
        let Some(may_miss) = flats.len().checked_sub(plan.agreement) else {
            return Ok(Some(found));
        };
        for trial in 0..self.trials {
            reporter.report(Stage::Prune, trial, self.trials)?;
            let point = self.trial(&mut rng, &mut steps);
            if steps > max_steps {
                return Ok(None);
            }
            let Some(point) = point.filter(|point| !found.contains(point)) else {
                continue;
            };
            let misses = flats.iter().filter(|flat| !flat.contains(ring, point.as_slice()));
            if misses.take(may_miss + 1).count() <= may_miss {
                self.problem.record(&mut found, point)?;
            }
        }
        Ok(Some(found))
    }

    pub fn trial(&self, rng: &mut impl Rng, steps: &mut u64) -> Option<Vector> {
        let mut current = Flat::whole(self.problem.ring, self.problem.dimension);
        while current.dimension() > 0 {
            current = self.cut(&current, rng, steps)?;
        }
        Some(current.point().to_vector())
    }

    /// One weighted choice, by rejection, so that its cost does not grow with the length.
    ///
    /// It gives up when too few flats cut `current` for a close message to be inside. If one is,
    /// a share `p = useful / others` or more of the flats that do not hold `current` cut it. A walk
    /// that loses 1 at a miss and gains `2 / p` at a cut then falls by `b / p` with probability
    /// below `2^-b`, which is made `1 / (4 r)`. The credit is that walk times `useful`.
    fn cut(&self, current: &Flat, rng: &mut impl Rng, steps: &mut u64) -> Option<Flat> {
        let Problem { ring, plan, flats, dimension, .. } = self.problem;
        let weight =
            |dimension: usize| self.slack.numerator + dimension as u64 * self.slack.denominator;
        let heaviest = weight(self.widest.min(current.dimension() - 1));
        let useful = (plan.agreement - plan.shape.overlap()) as u64;
        let others = (flats.len() - plan.shape.overlap()) as u64;
        let mut credit = others * u64::from((4 * dimension).next_power_of_two().ilog2());
        loop {
            *steps += 1;
            match current.meet(ring, flats.choose(rng)?) {
                None => credit = credit.checked_sub(useful)?,
                Some(meet) if meet.dimension() == current.dimension() => {}
                Some(meet) if rng.gen_range(0..heaviest) < weight(meet.dimension()) => {
                    return Some(meet);
                }
                Some(_) => credit = credit.saturating_add(2 * others),
            }
        }
    }
}
