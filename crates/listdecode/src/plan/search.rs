//! The search for the cheapest parameters of each method.

use super::bounds::{Shape, first_where};
use super::choice::Plan;
use super::hidden::Hidden;
use super::steps::SET_UP;
use crate::error::{Obstacle, Resource};
use crate::limits::Limits;
use crate::method::{Algorithm, Method};

/// The hidden derivative is tried before a guarantee that costs this many times as much.
const ATTEMPT_FACTOR: u64 = 2;
/// A radius that this multiplicity does not reach counts as past the hidden derivative's bound.
const DISTANT_MULTIPLICITY: usize = 64;

type Found = Result<Plan, Obstacle>;

/// One kind of word, and what may be used on it.
#[derive(Clone, Copy)]
pub(crate) struct Search {
    pub shape: Shape,
    /// What rules out capacity decoding of a positive order.
    pub obstacle: Option<Obstacle>,
    pub limits: Limits,
    /// Whether the automatic choice may take the algorithms that only plain codes have.
    pub has_plain_routes: bool,
}

impl Search {
    /// For the word of a certified plan. No family that is certified is decoded to capacity.
    pub fn after(plan: &Plan, limits: Limits) -> Self {
        Self { shape: plan.shape, obstacle: Some(Obstacle::Family), limits, has_plain_routes: true }
    }

    /// The cheapest plan of the method, without a first attempt.
    pub fn cheapest(&self, method: Method, errors: usize) -> Found {
        let agreement = self.shape.present.saturating_sub(errors);
        if agreement <= self.shape.overlap() {
            return Err(Obstacle::Bound);
        }
        match method {
            Method::Unique => self.admit(Algorithm::Unique, agreement),
            Method::Johnson => self.johnson(agreement),
            Method::Capacity => self.capacity(agreement),
            Method::Wu => self.key_equation(agreement),
            Method::Subsets => self.admit(Algorithm::Subsets, agreement),
            Method::Auto => self.guaranteed(agreement),
            Method::Certified => self.certified(agreement),
        }
    }

    /// The largest radius whose cheapest plan is `acceptable`.
    pub fn largest_where(
        &self,
        method: Method,
        acceptable: &dyn Fn(Plan) -> bool,
    ) -> Option<usize> {
        let fails = |errors| !self.cheapest(method, errors).is_ok_and(acceptable);
        first_where(0, self.shape.present, fails).checked_sub(1)
    }

    /// The largest radius that the method accepts.
    pub fn largest(&self, method: Method) -> Option<usize> {
        self.largest_where(method, &|_| true)
    }

    /// A guaranteed plan, with the hidden derivative as its first attempt if that is far cheaper.
    pub fn with_attempt(&self, plan: Plan) -> Plan {
        if !matches!(plan.method(), Method::Johnson | Method::Wu | Method::Subsets) {
            return plan;
        }
        let attempt = self.hidden(plan.agreement, 0, plan.work() / ATTEMPT_FACTOR).ok();
        Plan { attempt: attempt.and_then(|attempt| Hidden::of(attempt.algorithm)), ..plan }
    }

    /// The cheapest hidden derivative whose multiplicity is `above` a value, within a `budget` of work.
    pub fn hidden(&self, agreement: usize, above: usize, budget: u64) -> Found {
        if !self.is_plain() || !self.shape.has_derivative() {
            return Err(Obstacle::Bound);
        }
        let (plain, rows) = (self.shape.plain(), self.limits.lattice_rows);
        let (mut best, mut budget) = (Err(Obstacle::Bound), budget);
        for multiplicity in above.max(1) + 1.. {
            for z_degree in 1.. {
                let least =
                    Hidden { multiplicity, z_degree, total_degree: multiplicity.max(z_degree) };
                if least.rows() > rows || self.plan(least.algorithm(), agreement).work() > budget {
                    if z_degree == 1 {
                        return best;
                    }
                    break;
                }
                let suffices =
                    |total_degree| plain.has_equations(Hidden { total_degree, ..least }, agreement);
                if !suffices(rows) {
                    continue;
                }
                let total_degree = first_where(least.total_degree, rows, suffices);
                let plan = self.plan(Hidden { total_degree, ..least }.algorithm(), agreement);
                match plan.excess(&self.limits) {
                    None if plan.work() <= budget => (best, budget) = (Ok(plan), plan.work() - 1),
                    Some(resource) if best == Err(Obstacle::Bound) => {
                        best = Err(Obstacle::Limit(resource));
                    }
                    _ => {}
                }
            }
        }
        best
    }

    /// The plan with these parameters, if they suffice and are within the limits.
    pub fn admit(&self, algorithm: Algorithm, agreement: usize) -> Found {
        if self.shape.agreement(algorithm) > agreement {
            return Err(Obstacle::Bound);
        }
        let plan = self.plan(algorithm, agreement);
        match plan.excess(&self.limits) {
            Some(resource) => Err(Obstacle::Limit(resource)),
            None => Ok(plan),
        }
    }

    /// Whether the automatic choice treats the word as one of a plain code.
    pub fn is_plain(&self) -> bool {
        self.has_plain_routes && (self.shape.width == 1 || self.shape.is_interleaved)
    }

    fn plan(&self, algorithm: Algorithm, agreement: usize) -> Plan {
        Plan { shape: self.shape, algorithm, agreement, attempt: None }
    }

    fn guaranteed(&self, agreement: usize) -> Found {
        if let Ok(plan) = self.admit(Algorithm::Unique, agreement) {
            return Ok(plan);
        }
        let general = || cheaper(self.capacity(agreement), self.johnson(agreement));
        if !self.is_plain() {
            return general();
        }
        // One error past half the distance, Johnson's lattice is never the smallest.
        let best = match self.key_equation(agreement) {
            Ok(plan) if self.shape.agreement(Algorithm::DirectSearch) <= agreement => Ok(plan),
            found => cheaper(general(), found),
        };
        // Subsets reach every radius at some cost, so their obstacle says nothing.
        let Ok(subsets) = self.admit(Algorithm::Subsets, agreement) else { return best };
        // Without a spare block, each subset of an ordinary word is on the list.
        if agreement == self.shape.overlap() + 1
            && self.shape.subsets(agreement) > self.limits.list_size as u64
        {
            return best;
        }
        let set_up =
            |plan: &Plan| if plan.algorithm == Algorithm::DirectSearch { 0 } else { SET_UP };
        let is_cheaper = |plan: &Plan| plan.work().saturating_add(set_up(plan)) <= subsets.work();
        Ok(best.ok().filter(is_cheaper).unwrap_or(subsets))
    }

    /// Where both reach, the interleaved pipeline falls back on the guaranteed one by itself.
    fn certified(&self, agreement: usize) -> Found {
        let guaranteed = self.guaranteed(agreement);
        let by_rows = self.shape.rows_for(agreement);
        let by_rows = by_rows.map(|rows| self.admit(Algorithm::Interleaved { rows }, agreement));
        match (guaranteed, by_rows) {
            (Ok(plan), Some(by_rows)) => cheaper(Ok(plan), by_rows),
            (Ok(plan), None) | (Err(_), Some(Ok(plan))) => Ok(plan),
            (Err(_), Some(by_rows)) => cheaper(by_rows, self.hidden_alone(agreement)),
            (guaranteed, None) => cheaper(self.hidden_alone(agreement), guaranteed),
        }
    }

    /// [`Self::hidden`], which also tells a limit on the rows from its bound.
    fn hidden_alone(&self, agreement: usize) -> Found {
        let found = self.hidden(agreement, 0, u64::MAX);
        if found != Err(Obstacle::Bound) || !self.is_plain() || !self.shape.has_derivative() {
            return found;
        }
        let (multiplicity, total_degree) = (DISTANT_MULTIPLICITY, Hidden::MAX_PARAMETER);
        let mut distant = (0..=multiplicity.ilog2()).map(|log| Hidden {
            multiplicity,
            z_degree: 1 << log,
            total_degree,
        });
        if distant.any(|hidden| self.shape.plain().has_equations(hidden, agreement)) {
            return Err(Obstacle::Limit(Resource::LatticeRows));
        }
        found
    }

    /// The least order that suffices is the cheapest.
    fn capacity(&self, agreement: usize) -> Found {
        let orders =
            if self.obstacle.is_some() { 1 } else { self.shape.width.min(Limits::ROWS_CEILING) };
        let mut algorithms = (0..orders).map(|order| Algorithm::Capacity { order });
        let algorithm = algorithms.find(|&algorithm| self.shape.agreement(algorithm) <= agreement);
        self.admit(algorithm.ok_or(self.obstacle.unwrap_or(Obstacle::Bound))?, agreement)
    }

    fn johnson(&self, agreement: usize) -> Found {
        let (plain, rows) = (self.shape.plain(), self.limits.lattice_rows);
        self.least_multiplicities(agreement, rows / 2, &|multiplicity| {
            let y_degree = plain.least_y_degree(multiplicity, agreement, rows)?;
            Some(Algorithm::Johnson { multiplicity, y_degree })
        })
    }

    fn key_equation(&self, agreement: usize) -> Found {
        if !self.shape.has_key_equation() {
            return Err(Obstacle::NotPlain);
        }
        let (plain, rows) = (self.shape.plain(), self.limits.lattice_rows);
        let direct = self.admit(Algorithm::DirectSearch, agreement);
        let wu = self.least_multiplicities(agreement, rows, &|multiplicity| {
            let y_degree = plain.least_wu_degree(multiplicity, agreement, rows)?;
            Some(Algorithm::Wu { multiplicity, y_degree })
        });
        cheaper(direct, wu)
    }

    /// The cheapest of the algorithms that suffice `with` a multiplicity up to `most`, below the Johnson
    /// bound. One slightly larger than the least can be cheaper, through a smaller y-degree.
    fn least_multiplicities(
        &self,
        agreement: usize,
        most: usize,
        with: &dyn Fn(usize) -> Option<Algorithm>,
    ) -> Found {
        if !self.shape.plain().is_within_johnson_bound(agreement) {
            return Err(Obstacle::Bound);
        }
        let least = (1..=most).find(|&multiplicity| with(multiplicity).is_some());
        let nearby = least.into_iter().flat_map(|least| least..=least + least / 4 + 1);
        let found = nearby.filter_map(with).map(|algorithm| self.admit(algorithm, agreement));
        let best = found
            .min_by_key(|outcome| outcome.map_or(u64::MAX, |plan| plan.work().min(u64::MAX - 1)));
        best.unwrap_or(Err(Obstacle::Limit(Resource::LatticeRows)))
    }
}

/// The plan of less work, and the first on a tie; or else the more telling obstacle.
fn cheaper(first: Found, second: Found) -> Found {
    match (first, second) {
        (Ok(first), Ok(second)) => Ok(if second.work() < first.work() { second } else { first }),
        (Ok(plan), _) | (_, Ok(plan)) => Ok(plan),
        (Err(obstacle), Err(Obstacle::NotPlain))
        | (Err(Obstacle::Bound | Obstacle::Family), Err(obstacle))
        | (Err(obstacle), _) => Err(obstacle),
    }
}
