//! The outcome of planning by scores.

use super::orders::Scale;
use crate::types::method::Algorithm;
use core::time::Duration;

/// What a decode by scores will do, and what it will cost. It depends on the word's scores.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ScoredPlan {
    pub(crate) total: u64,
    /// `None` if no message can have the total, whatever the candidates are.
    pub(crate) equation: Option<ScoredEquation>,
}

/// The equation that every message with the total satisfies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ScoredEquation {
    pub scale: Scale,
    pub kind: EquationKind,
    /// Such a message's orders add up to more than this, and some equation has at most this weighted degree.
    pub degree: usize,
    pub conditions: u64,
    pub work: u64,
    pub memory: u64,
    pub time: Duration,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EquationKind {
    /// An order is a multiplicity.
    Bivariate { multiplicity: usize, y_degree: usize },
    /// An order is the width to which a block's modulus is cut.
    Linear { order: usize },
}

impl ScoredPlan {
    /// The least total of a listed message.
    pub fn total(&self) -> u64 {
        self.total
    }

    /// [`Algorithm::Johnson`] for Koetter and Vardy's algorithm, with the largest multiplicity, or [`Algorithm::Capacity`].
    /// It is `None` if the blocks' best scores add up to less than the total, so that the list is empty.
    pub fn algorithm(&self) -> Option<Algorithm> {
        self.equation.map(|equation| match equation.kind {
            EquationKind::Bivariate { multiplicity, y_degree } => {
                Algorithm::Johnson { multiplicity, y_degree }
            }
            EquationKind::Linear { order } => Algorithm::Capacity { order },
        })
    }

    /// An estimate of the field multiplications, as [`Plan::work`](crate::Plan::work) is.
    pub fn work(&self) -> u64 {
        self.equation.map_or(0, |equation| equation.work)
    }

    /// An estimate of the bytes that a decode allocates besides its word and its list.
    pub fn memory(&self) -> u64 {
        self.equation.map_or(0, |equation| equation.memory)
    }

    /// An estimate of the time on one thread, as [`Plan::time`](crate::Plan::time) is.
    pub fn time(&self) -> Duration {
        self.equation.map_or(Duration::ZERO, |equation| equation.time)
    }

    /// The linear conditions on the equation. It is for the benchmarks.
    #[doc(hidden)]
    pub fn conditions(&self) -> u64 {
        self.equation.map_or(0, |equation| equation.conditions)
    }
}
