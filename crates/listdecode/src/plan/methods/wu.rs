//! Wu's fit of a rational function to the errors, below the Johnson bound.

use super::johnson::Johnson;
use super::rules::Rules;
use super::scope::{Found, Scope};
use super::unique::Unique;
use crate::plan::cost::ExtraCost;
use crate::plan::facts::Facts;
use crate::plan::lattice::{Footprint, Lattice, Reduction};
use crate::plan::shape::{Shape, capped_ratio, first_where};
use crate::plan::steps::Finish;
use crate::types::method::{Algorithm, Method};

pub struct Wu {
    pub multiplicity: usize,
    pub y_degree: usize,
}

/// For a word that has a key equation.
pub fn cheapest(scope: &Scope, agreement: usize) -> Found {
    let (plain, rows) = (scope.shape.plain(), scope.limits.lattice_rows);
    scope.least_multiplicities(agreement, rows, |multiplicity| {
        with_least_y_degree(&plain, multiplicity, agreement, rows)
    })
}

/// The least y-degree up to `limit` with which this multiplicity makes the agreement enough.
fn with_least_y_degree(
    plain: &Shape,
    multiplicity: usize,
    agreement: usize,
    limit: usize,
) -> Option<Wu> {
    let suffices = |y_degree| Wu { multiplicity, y_degree }.agreement(plain) <= agreement;
    let errors = plain.candidates.saturating_sub(agreement);
    let weight = (errors + plain.dimension).saturating_sub(agreement + 1);
    let best = capped_ratio(errors, multiplicity, weight, limit).max(multiplicity + 1);
    (best <= limit && suffices(best))
        .then(|| Wu { multiplicity, y_degree: first_where(multiplicity + 1, best, suffices) })
}

impl Rules for Wu {
    fn algorithm(&self) -> Algorithm {
        Algorithm::Wu { multiplicity: self.multiplicity, y_degree: self.y_degree }
    }

    fn method(&self) -> Method {
        Method::Wu
    }

    fn applies(&self, shape: &Shape, most: usize) -> bool {
        shape.has_key_equation()
            && (1..self.y_degree).contains(&self.multiplicity)
            && self.y_degree <= most
    }

    /// Fitting the errors with multiplicity r is fitting the right blocks with u - r.
    fn too_few(&self, shape: &Shape) -> u128 {
        let Self { multiplicity, y_degree } = *self;
        Johnson { multiplicity: y_degree - multiplicity, y_degree }.too_few(shape)
    }

    fn list_bound(&self, _: &Shape, _: usize) -> u64 {
        self.y_degree as u64
    }

    /// Nothing is re-encoded, and every block has its conditions.
    fn lattice(&self, shape: &Shape) -> Lattice {
        let r = self.multiplicity as u128;
        let constraints = shape.candidates as u128 * r * (r + 1) / 2;
        let fit = Reduction::interpolants(self.y_degree + 1, constraints, shape.blocks as u128);
        Unique.lattice(shape).followed_by(fit, Footprint::Bivariate)
    }

    fn extra_cost(&self, shape: &Shape, _: usize) -> ExtraCost {
        ExtraCost::roots(shape.field, self.y_degree)
    }

    fn finish(&self, _: &Shape, _: &Facts) -> Finish {
        Finish::Wu { multiplicity: self.multiplicity, y_degree: self.y_degree }
    }
}
