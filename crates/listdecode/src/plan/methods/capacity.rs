//! Guruswami and Wang's linear equations, towards capacity.

use super::rules::Rules;
use super::scope::{Found, Scope};
use crate::plan::cost::ExtraCost;
use crate::plan::facts::Facts;
use crate::plan::lattice::{Lattice, Reduction};
use crate::plan::shape::Shape;
use crate::plan::steps::Finish;
use crate::types::error::Obstacle;
use crate::types::limits::Limits;
use crate::types::method::{Algorithm, Method};

pub struct Capacity {
    pub order: usize,
}

/// The least order that suffices is the cheapest.
pub fn cheapest(scope: &Scope, agreement: usize) -> Found {
    let orders = if scope.obstacle.is_some() {
        1
    } else {
        scope.shape.plain().width.min(Limits::ROWS_CEILING)
    };
    let mut all = (0..orders).map(|order| Capacity { order });
    match all.find(|rules| rules.agreement(&scope.shape) <= agreement) {
        Some(rules) => scope.admit(&rules, agreement),
        None => Err(scope.obstacle.unwrap_or(Obstacle::Bound)),
    }
}

impl Capacity {
    /// The degree that each right block contributes: its width, less the order.
    fn cut_width(&self, plain: &Shape) -> u128 {
        (plain.width - self.order) as u128
    }

    /// D.
    fn degree_bound(&self, plain: &Shape) -> u128 {
        let [candidates, degree, order] =
            [plain.candidates, plain.dimension - 1, self.order].map(|size| size as u128);
        (candidates * self.cut_width(plain) + (order + 1) * degree) / (order + 2)
    }
}

impl Rules for Capacity {
    fn algorithm(&self) -> Algorithm {
        Algorithm::Capacity { order: self.order }
    }

    fn method(&self) -> Method {
        Method::Capacity
    }

    fn applies(&self, shape: &Shape, most: usize) -> bool {
        self.order < shape.plain().width && self.order <= most
    }

    fn too_few(&self, shape: &Shape) -> u128 {
        let plain = &shape.plain();
        self.degree_bound(plain) / self.cut_width(plain)
    }

    fn list_bound(&self, shape: &Shape, agreement: usize) -> u64 {
        shape.plain().list_bound(agreement, self.order)
    }

    fn lattice(&self, shape: &Shape) -> Lattice {
        let plain = &shape.plain();
        let congruences =
            Reduction::congruences(plain, self.order + 1, 1, self.degree_bound(plain));
        let mut lattice = Lattice::new(shape, congruences);
        if self.order > 0 {
            // The work counts every symbol as a condition, but the message takes up its share of them.
            let symbols = lattice.symbols;
            lattice.time_share = [7 * symbols - 2 * plain.dimension as u128, 9 * symbols];
        }
        lattice
    }

    fn extra_cost(&self, _: &Shape, _: usize) -> ExtraCost {
        ExtraCost::NONE
    }

    fn finish(&self, _: &Shape, _: &Facts) -> Finish {
        if self.order == 0 { Finish::UniqueLattice } else { Finish::Capacity { order: self.order } }
    }
}
