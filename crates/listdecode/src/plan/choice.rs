//! The outcome of planning.

use super::cost::Cost;
use super::methods::interleaved::fewest_rows;
use super::methods::of_algorithm::with_rules;
use super::methods::rules::Rules;
use super::methods::unique::Unique;
use super::monomials::Hidden;
use super::shape::Shape;
use crate::types::method::{Algorithm, Method};
use core::time::Duration;

/// What a decode will do, and what it will cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Plan {
    pub(crate) shape: Shape,
    pub(crate) algorithm: Algorithm,
    pub(crate) agreement: usize,
    pub(crate) attempt: Option<Hidden>,
}

impl Plan {
    /// The radius: the most wrong blocks of a listed message.
    pub fn errors(&self) -> usize {
        self.shape.present - self.agreement
    }

    /// The fewest right blocks of a listed message.
    pub fn agreement(&self) -> usize {
        self.agreement
    }

    /// The method, which is never [`Method::Auto`]. Only [`Method::Certified`] may be undecided.
    pub fn method(&self) -> Method {
        with_rules(self.algorithm, |rules| rules.method())
    }

    /// The method with its parameters.
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// A far cheaper certified plan that runs first, if there is one. It decides ordinary words, and
    /// this plan is the guarantee for the others.
    pub fn first_attempt(&self) -> Option<Self> {
        Some(Self::new(self.shape, self.attempt?.algorithm(), self.agreement))
    }

    /// No word has a longer list; `u64::MAX` if the bound is larger.
    pub fn list_bound(&self) -> u64 {
        with_rules(self.algorithm, |rules| rules.list_bound(&self.shape, self.agreement))
    }

    /// An estimate of the field multiplications for an ordinary word, were there no
    /// [first attempt](Self::first_attempt). Releases may refine it.
    pub fn work(&self) -> u64 {
        self.cost().work()
    }

    /// A bound on the bytes that a decode allocates besides its list, on any points and on up to eight
    /// threads. A large decode takes at least a third of it. Releases may refine it.
    pub fn memory(&self) -> u64 {
        let own = self.cost().memory();
        self.first_attempt().map_or(own, |attempt| own.max(attempt.memory()))
    }

    /// An estimate of the time for an ordinary word with as many errors as the radius, on one thread of
    /// a server CPU with this one's vector kernels. With AVX-512 IFMA, and from 10 ms, it is right within
    /// four times. Releases may refine it.
    ///
    /// Where a certified method decides ordinary words, as a [first attempt](Self::first_attempt) or
    /// on an interleaved code, a word that it cannot decide may take far longer.
    pub fn time(&self) -> Duration {
        self.by_equations().or(self.first_attempt()).unwrap_or(*self).cost().time()
    }

    /// A plan without a first attempt.
    pub(crate) fn new(shape: Shape, algorithm: Algorithm, agreement: usize) -> Self {
        Self { shape, algorithm, agreement, attempt: None }
    }

    /// What its own algorithm costs.
    pub(crate) fn cost(&self) -> Cost {
        with_rules(self.algorithm, |rules| rules.cost(&self.shape, self.agreement))
    }

    /// Whether unique decoding reaches the radius.
    pub(crate) fn is_unique(&self) -> bool {
        Unique.agreement(&self.shape) <= self.agreement
    }

    /// The mixtures of rows that an interleaved decode starts with: one more than the radius needs,
    /// or a single one if a plain decoder is the cheaper.
    pub(crate) fn usual_mixtures(&self) -> usize {
        match fewest_rows(&self.shape, self.agreement) {
            Some(rows) if self.method() == Method::Certified || self.by_equations().is_some() => {
                rows + 1
            }
            _ => 1,
        }
    }

    /// The certified plan for so many rows of an interleaved word.
    pub(crate) fn with_rows(&self, rows: usize) -> Self {
        Self::new(self.shape, Algorithm::Interleaved { rows }, self.agreement)
    }

    /// Such a plan for this radius, if it takes less of everything than this guarantee, and so fits
    /// any limits that this does.
    fn by_equations(&self) -> Option<Self> {
        let rows = fewest_rows(&self.shape, self.agreement).filter(|&rows| rows >= 2)?;
        let plan = self.with_rows(rows);
        let is_less = plan.work() < self.work()
            && plan.memory() <= self.memory()
            && plan.cost().rows() <= self.cost().rows();
        is_less.then_some(plan)
    }
}
