//! The outcome of planning.

use super::bounds::Shape;
use super::cost;
use super::hidden::Hidden;
use super::steps::Steps;
use super::time;
use crate::error::Resource;
use crate::limits::Limits;
use crate::method::{Algorithm, Method};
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
        match self.algorithm {
            Algorithm::Unique => Method::Unique,
            Algorithm::Johnson { .. } => Method::Johnson,
            Algorithm::Capacity { .. } => Method::Capacity,
            Algorithm::DirectSearch | Algorithm::Wu { .. } => Method::Wu,
            Algorithm::Subsets => Method::Subsets,
            Algorithm::Interleaved { .. } | Algorithm::HiddenDerivative { .. } => Method::Certified,
        }
    }

    /// The method with its parameters.
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// A far cheaper certified plan that runs first, if there is one. It decides ordinary words, and
    /// this plan is the guarantee for the others.
    pub fn first_attempt(&self) -> Option<Self> {
        Some(Self { algorithm: self.attempt?.algorithm(), attempt: None, ..*self })
    }

    /// No word has a longer list; `u64::MAX` if the bound is larger.
    pub fn list_bound(&self) -> u64 {
        match self.algorithm {
            Algorithm::Unique => 1,
            Algorithm::Johnson { y_degree, .. } | Algorithm::Wu { y_degree, .. } => y_degree as u64,
            Algorithm::DirectSearch => self.shape.line_bound(self.agreement),
            Algorithm::Capacity { order } => self.shape.plain().list_bound(self.agreement, order),
            Algorithm::Interleaved { .. }
            | Algorithm::HiddenDerivative { .. }
            | Algorithm::Subsets => self.shape.packing_bound(self.agreement),
        }
    }

    /// An estimate of the field multiplications for an ordinary word, were there no
    /// [first attempt](Self::first_attempt). Releases may refine it.
    pub fn work(&self) -> u64 {
        cost::Lattice::of(&self.shape, self.algorithm).work().saturating_add(self.steps().work)
    }

    /// A bound on the bytes that a decode allocates besides its list, on any points and on up to eight
    /// threads. A large decode takes at least a third of it. Releases may refine it.
    pub fn memory(&self) -> u64 {
        let lattice = cost::Lattice::of(&self.shape, self.algorithm).memory(self.shape.field);
        let own = lattice.saturating_add(self.steps().memory);
        self.first_attempt().map_or(own, |attempt| own.max(attempt.memory()))
    }

    /// An estimate of the time for an ordinary word with as many errors as the radius, on one thread of
    /// a server CPU with this one's vector kernels. With AVX-512 IFMA, and from 10 ms, it is right within
    /// four times. Releases may refine it.
    ///
    /// Where a certified method decides ordinary words, as a [first attempt](Self::first_attempt) or
    /// on an interleaved code, a word that it cannot decide may take far longer.
    pub fn time(&self) -> Duration {
        let usual = self.by_equations().or(self.first_attempt()).unwrap_or(*self);
        time::estimate(&usual.shape, usual.algorithm, &usual.steps())
    }

    /// Whether unique decoding reaches the radius.
    pub(crate) fn is_unique(&self) -> bool {
        self.shape.agreement(Algorithm::Unique) <= self.agreement
    }

    /// The mixtures of rows that an interleaved decode starts with: one more than the radius needs,
    /// or a single one if a plain decoder is the cheaper.
    pub(crate) fn usual_mixtures(&self) -> usize {
        match self.shape.rows_for(self.agreement) {
            Some(rows) if self.method() == Method::Certified || self.by_equations().is_some() => {
                rows + 1
            }
            _ => 1,
        }
    }

    /// The certified plan for so many rows of an interleaved word.
    pub(crate) fn with_rows(&self, rows: usize) -> Self {
        Self { algorithm: Algorithm::Interleaved { rows }, attempt: None, ..*self }
    }

    /// Such a plan for this radius, if it takes less of everything than this guarantee, and so fits
    /// any limits that this does.
    fn by_equations(&self) -> Option<Self> {
        let rows = self.shape.rows_for(self.agreement).filter(|&rows| rows >= 2)?;
        let plan = self.with_rows(rows);
        let lattice_rows = |plan: &Self| cost::Lattice::of(&plan.shape, plan.algorithm).rows;
        let is_less = plan.work() < self.work()
            && plan.memory() <= self.memory()
            && lattice_rows(&plan) <= lattice_rows(self);
        is_less.then_some(plan)
    }

    /// The first of the limits that it exceeds.
    pub(crate) fn excess(&self, limits: &Limits) -> Option<Resource> {
        let (lattice, steps) = (cost::Lattice::of(&self.shape, self.algorithm), self.steps());
        if lattice.rows > limits.lattice_rows as u128 {
            Some(Resource::LatticeRows)
        } else if lattice.work().saturating_add(steps.work) > limits.work {
            Some(Resource::Work)
        } else if lattice.memory(self.shape.field).saturating_add(steps.memory) > limits.memory {
            Some(Resource::Memory)
        } else {
            None
        }
    }

    fn steps(&self) -> Steps {
        Steps::of(&self.shape, self.algorithm, self.agreement)
    }
}
