//! The choice among the methods.

use super::choice::Plan;
use super::cost::SET_UP;
use super::methods::direct_search::DirectSearch;
use super::methods::interleaved::{Interleaved, fewest_rows};
use super::methods::of_algorithm::with_rules;
use super::methods::rules::Rules;
use super::methods::scope::{Choice, Found, Scope, cheaper};
use super::methods::subsets::{Subsets, subsets};
use super::methods::unique::Unique;
use super::methods::{binary, capacity, hidden, johnson, wu};
use super::monomials::Hidden;
use super::shape::first_where;
use crate::types::error::Obstacle;
use crate::types::limits::Limits;
use crate::types::method::{Algorithm, Method};

/// The hidden derivative is tried before a guarantee that costs this many times as much.
const ATTEMPT_FACTOR: u64 = 2;

impl Scope {
    /// For the word of a certified plan. Its further steps do not decode to capacity.
    pub fn after(plan: &Plan, limits: Limits) -> Self {
        Self {
            shape: plan.shape,
            obstacle: Some(Obstacle::Family),
            limits,
            has_plain_methods: true,
        }
    }

    /// The cheapest plan of the method, without a first attempt.
    pub fn cheapest(&self, method: Method, errors: usize) -> Result<Plan, Obstacle> {
        let agreement = self.shape.present.saturating_sub(errors);
        let goes_on_bits = self.shape.has_binary_key_equation()
            && matches!(method, Method::Auto | Method::Certified | Method::Wu);
        let choice = match method {
            _ if agreement <= self.shape.overlap() && goes_on_bits => {
                binary::cheapest(self, agreement)
            }
            _ if agreement <= self.shape.overlap() => Err(Obstacle::Bound),
            Method::Unique => self.admit(&Unique, agreement),
            Method::Johnson => johnson::cheapest(self, agreement),
            Method::Capacity => capacity::cheapest(self, agreement),
            Method::Wu => self.by_key_equation(agreement),
            Method::Subsets => self.admit(&Subsets, agreement),
            Method::Auto => self.guaranteed(agreement),
            Method::Certified => self.certified(agreement),
        }?;
        Ok(Plan::new(self.shape, choice.algorithm, agreement))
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

    /// The largest radius that these parameters reach, if they apply and are at most `most`.
    pub fn radius_of(&self, algorithm: Algorithm, most: usize) -> Option<usize> {
        let is_obstructed =
            self.obstacle.is_some() && matches!(algorithm, Algorithm::Capacity { order: 1.. });
        with_rules(algorithm, |rules| {
            let applies = !is_obstructed && rules.applies(&self.shape, most);
            applies.then(|| self.shape.present.checked_sub(rules.agreement(&self.shape)))?
        })
    }

    /// A guaranteed plan, with the hidden derivative as its first attempt if that is far cheaper.
    pub fn with_attempt(&self, plan: Plan) -> Plan {
        let is_dear = matches!(plan.method(), Method::Johnson | Method::Wu | Method::Subsets);
        if !is_dear || self.shape.binary.is_some() {
            return plan;
        }
        let found = hidden::cheapest_within(self, plan.agreement, 0, plan.work() / ATTEMPT_FACTOR);
        Plan { attempt: found.ok().and_then(|attempt| Hidden::of(attempt.algorithm)), ..plan }
    }

    fn guaranteed(&self, agreement: usize) -> Found {
        if let Ok(unique) = self.admit(&Unique, agreement) {
            return Ok(unique);
        }
        let general =
            || cheaper(capacity::cheapest(self, agreement), johnson::cheapest(self, agreement));
        if !self.is_plain() {
            return general();
        }
        // One error past half the distance, Johnson's lattice is never the smallest.
        let best = match self.by_key_equation(agreement) {
            Ok(choice) if DirectSearch.agreement(&self.shape) <= agreement => Ok(choice),
            found => cheaper(general(), found),
        };
        // Subsets reach every radius at some cost, so their obstacle says nothing.
        let Ok(by_subsets) = self.admit(&Subsets, agreement) else { return best };
        // Without a spare block, each subset of an ordinary word is on the list.
        if agreement == self.shape.overlap() + 1
            && subsets(&self.shape, agreement) > self.limits.list_size as u64
        {
            return best;
        }
        let is_cheaper = |choice: &Choice| {
            let is_direct = matches!(
                choice.algorithm,
                Algorithm::DirectSearch | Algorithm::BinaryDirectSearch { .. }
            );
            let set_up = if is_direct { 0 } else { SET_UP };
            choice.work.saturating_add(set_up) <= by_subsets.work
        };
        Ok(best.ok().filter(is_cheaper).unwrap_or(by_subsets))
    }

    /// Where both reach, an interleaved decode falls back on the guaranteed plan by itself.
    fn certified(&self, agreement: usize) -> Found {
        let by_rows = fewest_rows(&self.shape, agreement)
            .map(|rows| self.admit(&Interleaved { rows }, agreement));
        match (self.guaranteed(agreement), by_rows) {
            (Ok(choice), Some(by_rows)) => cheaper(Ok(choice), by_rows),
            (Ok(choice), None) | (Err(_), Some(Ok(choice))) => Ok(choice),
            (Err(_), Some(by_rows)) => cheaper(by_rows, hidden::cheapest(self, agreement)),
            (guaranteed, None) => cheaper(hidden::cheapest(self, agreement), guaranteed),
        }
    }

    fn by_key_equation(&self, agreement: usize) -> Found {
        if !self.shape.has_key_equation() {
            return Err(Obstacle::NotPlain);
        }
        let own = cheaper(self.admit(&DirectSearch, agreement), wu::cheapest(self, agreement));
        if !self.shape.has_binary_key_equation() {
            return own;
        }
        cheaper(binary::cheapest(self, agreement), own)
    }
}
