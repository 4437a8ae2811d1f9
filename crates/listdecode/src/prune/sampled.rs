//! The paper's Prune, with the weighted choice of Ashvinkumar, Habib and Srivastava.
//!
//! A trial cuts the space with one flat after another until a point is left. Among those that cut
//! it properly, it picks a flat with probability proportional to `eta` plus the dimension that would
//! be left. The codes are subspace designs, so by induction on the dimension r a trial ends at a
//! given close message with probability at least `eta / (r + eta)`. With sets of candidates that is
//! divided, for each dimension, by the size of the largest.

use super::exact::TESTS_PER_STEP;
use super::flat::Flat;
use super::{Points, Problem};
use crate::progress::Reporter;
use crate::{Error, Stage};
use fieldpoly::fingerprint;
use fieldpoly::internal::{Elements, Engine};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha20Rng;

/// Twice the usual 64 bits, because whoever writes the word can try many seeds.
pub const FAILURE_BITS: u32 = 128;

pub struct Sampler<'a, E: Engine> {
    problem: &'a Problem<'a, E>,
    /// `eta`, as a numerator and a denominator.
    slack: (u64, u64),
    trials: u64,
}

impl<'a, E: Engine> Sampler<'a, E> {
    pub fn new(problem: &'a Problem<'a, E>) -> Self {
        let (shape, agreement) = (&problem.plan.shape, problem.plan.agreement);
        // One over the chance of a trial, rounded up, which also bounds the list.
        let odds = shape.list_bound(agreement, problem.dimension).saturating_add(1);
        // Giving up on a flat costs a trial at most a quarter of its chance, and (4 / 3) ln 2 < 1.
        let trials = odds.saturating_mul(u64::from(FAILURE_BITS + odds.ilog2() + 1));
        Self { problem, slack: shape.slack(agreement, problem.dimension), trials }
    }

    /// An estimate of the cost, in the steps of the exact search.
    pub fn steps(&self) -> u64 {
        let per_trial = 4 * self.problem.dimension as u64
            + self.problem.flats.len() as u64 / TESTS_PER_STEP / 2;
        self.trials.saturating_mul(per_trial)
    }

    /// The wanted points, all of them but with probability `2^-FAILURE_BITS`.
    pub fn search(&self, reporter: &mut Reporter<'_>) -> Result<Points<E>, Error> {
        let Problem { engine, plan, settings, flats, .. } = self.problem;
        // The trials depend on all that they look at, so no word can be made to suit them.
        let mut rng = ChaCha20Rng::from_seed(fingerprint::of(&(
            settings.seed,
            self.slack,
            plan.agreement,
            flats,
        )));
        let mut found = Points::<E>::new();
        let Some(may_miss) = flats.len().checked_sub(plan.agreement) else { return Ok(found) };
        for trial in 0..self.trials {
            reporter.report(Stage::Prune, trial, self.trials)?;
            let Some(point) = self.trial(&mut rng).filter(|point| !found.contains(point)) else {
                continue;
            };
            if flats.iter().filter(|flat| !flat.contains(engine, &point)).nth(may_miss).is_none() {
                self.problem.record(&mut found, point)?;
            }
        }
        Ok(found)
    }

    pub fn trial(&self, rng: &mut impl Rng) -> Option<Elements<E>> {
        let mut current = Flat::whole(self.problem.dimension);
        while current.dimension() > 0 {
            current = self.cut(&current, rng)?;
        }
        Some(current.point())
    }

    /// One weighted choice, by rejection, so that its cost does not grow with the length.
    fn cut(&self, current: &Flat<E>, rng: &mut impl Rng) -> Option<Flat<E>> {
        let Problem { engine, plan, flats, dimension, .. } = self.problem;
        let weight = |dimension: usize| self.slack.0 + dimension as u64 * self.slack.1;
        let heaviest = weight(current.dimension() - 1);
        // If a close message is still inside, this many flats hold it and cut properly.
        let useful = (plan.agreement - plan.shape.overlap()) as u64;
        let expected_draws = (u128::from(heaviest) * flats.len() as u128)
            .div_ceil(u128::from(weight(0)) * u128::from(useful));
        // These draws all fail with probability below 1 / (4 r).
        let draws = expected_draws * u128::from((4 * dimension).ilog2() + 1);
        (0..draws).find_map(|_| {
            let (flat, threshold) = (flats.choose(rng)?, rng.gen_range(0..heaviest));
            let meet =
                (threshold < weight(flat.dimension())).then(|| current.meet(engine, flat))??;
            (meet.dimension() < current.dimension() && threshold < weight(meet.dimension()))
                .then_some(meet)
        })
    }
}
