//! What each method's search for parameters works within.

use super::rules::Rules;
use crate::plan::shape::Shape;
use crate::types::error::{Obstacle, Resource};
use crate::types::limits::Limits;
use crate::types::method::Algorithm;

/// One kind of word, and what may be used on it.
#[derive(Clone, Copy)]
pub struct Scope {
    pub shape: Shape,
    /// What rules out capacity decoding of a positive order.
    pub obstacle: Option<Obstacle>,
    pub limits: Limits,
    /// Whether the automatic choice may take the algorithms that only plain codes have.
    pub has_plain_methods: bool,
}

/// Parameters that reach a radius within the limits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Choice {
    pub algorithm: Algorithm,
    pub work: u64,
}

pub type Found = Result<Choice, Obstacle>;

impl Scope {
    /// These parameters, if they suffice and are within the limits.
    pub fn admit(&self, rules: &dyn Rules, agreement: usize) -> Found {
        if rules.agreement(&self.shape) > agreement {
            return Err(Obstacle::Bound);
        }
        let cost = rules.cost(&self.shape, agreement);
        match cost.excess(&self.limits) {
            Some(resource) => Err(Obstacle::Limit(resource)),
            None => Ok(Choice { algorithm: rules.algorithm(), work: cost.work() }),
        }
    }

    /// Whether the automatic choice treats the word as one of a plain code.
    pub fn is_plain(&self) -> bool {
        self.has_plain_methods && (self.shape.width == 1 || self.shape.is_interleaved)
    }

    /// The cheapest of the parameters that suffice `with` a multiplicity up to `most`, below the Johnson
    /// bound. One slightly larger than the least can be cheaper, through a smaller y-degree.
    pub fn least_multiplicities<R: Rules>(
        &self,
        agreement: usize,
        most: usize,
        with: impl Fn(usize) -> Option<R>,
    ) -> Found {
        if !self.shape.plain().is_within_johnson_bound(agreement) {
            return Err(Obstacle::Bound);
        }
        self.cheapest_multiplicity(agreement, most, with)
    }

    /// The same within any bound.
    pub fn cheapest_multiplicity<R: Rules>(
        &self,
        agreement: usize,
        most: usize,
        with: impl Fn(usize) -> Option<R>,
    ) -> Found {
        let least = (1..=most).find(|&multiplicity| with(multiplicity).is_some());
        let nearby = least.into_iter().flat_map(|least| least..=least + least / 4 + 1);
        let found = nearby.filter_map(&with).map(|rules| self.admit(&rules, agreement));
        let work = |found: &Found| found.map_or(u64::MAX, |choice| choice.work.min(u64::MAX - 1));
        found.min_by_key(work).unwrap_or(Err(Obstacle::Limit(Resource::LatticeRows)))
    }
}

/// The choice of less work, and the first on a tie; or else the more telling obstacle.
pub fn cheaper(first: Found, second: Found) -> Found {
    match (first, second) {
        (Ok(first), Ok(second)) => Ok(if second.work < first.work { second } else { first }),
        (Ok(choice), Err(_)) | (Err(_), Ok(choice)) => Ok(choice),
        (Err(first), Err(second)) => Err(more_telling(first, second)),
    }
}

/// The first, unless it only says that a method does not reach or apply.
pub fn more_telling(first: Obstacle, second: Obstacle) -> Obstacle {
    let is_vague = matches!(first, Obstacle::Bound | Obstacle::Family);
    if is_vague && second != Obstacle::NotPlain { second } else { first }
}
