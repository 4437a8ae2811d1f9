//! Guruswami and Sudan's algorithm, below the Johnson bound.

use super::rules::Rules;
use super::scope::{Found, Scope};
use crate::plan::cost::ExtraCost;
use crate::plan::facts::{Facts, Layout};
use crate::plan::lattice::{Footprint, Lattice, Reduction};
use crate::plan::shape::{Shape, capped_ratio, first_where};
use crate::plan::steps::{Finish, Interpolation};
use crate::types::method::{Algorithm, Method};

/// From so many layers of candidates, points are faster than congruences even at multiplicity 1.
const MANY_LAYERS: usize = 6;

#[derive(Clone, Copy)]
pub struct Johnson {
    pub multiplicity: usize,
    pub y_degree: usize,
}

pub fn cheapest(scope: &Scope, agreement: usize) -> Found {
    let (plain, rows) = (scope.shape.plain(), scope.limits.lattice_rows);
    scope.least_multiplicities(agreement, rows / 2, |multiplicity| {
        with_least_y_degree(&plain, multiplicity, agreement, rows)
    })
}

/// The least y-degree up to `limit` with which this multiplicity makes the agreement enough.
fn with_least_y_degree(
    plain: &Shape,
    multiplicity: usize,
    agreement: usize,
    limit: usize,
) -> Option<Johnson> {
    let suffices = |y_degree| Johnson { multiplicity, y_degree }.agreement(plain) <= agreement;
    // The condition is quadratic in the y-degree, with the most room here.
    let best = capped_ratio(agreement * plain.width, multiplicity, plain.dimension - 1, limit);
    let best = best.max(multiplicity);
    (best <= limit && suffices(best))
        .then(|| Johnson { multiplicity, y_degree: first_where(multiplicity, best, suffices) })
}

impl Johnson {
    /// D, for a shape that does not go by rows.
    pub fn degree_bound(&self, plain: &Shape) -> u128 {
        let [candidates, width, degree, r, u] =
            [plain.candidates, plain.width, plain.dimension - 1, self.multiplicity, self.y_degree]
                .map(|size| size as u128);
        (candidates * width * r * (r + 1) + degree * u * (u + 1)) / (2 * (u + 1))
    }

    /// For blocks of one symbol, of which re-encoding takes as many as the dimension.
    fn by_points(&self, plain: &Shape, degree_bound: u128) -> Reduction {
        let (r, rows) = (self.multiplicity as u128, self.y_degree as u128 + 1);
        let constraints =
            plain.candidates.saturating_sub(plain.dimension) as u128 * r * (r + 1) / 2;
        // A row's columns count as one series. Their spare terms come to about one more each.
        Reduction {
            rows,
            constraints,
            series: rows + plain.layers as u128 * r,
            len: constraints + degree_bound.max(plain.blocks as u128),
            has_layers: false,
        }
    }

    /// Each congruence but the first costs a row and the conditions of a quotient, which an interpolant
    /// basis saves. In return it multiplies by the moduli at every level, which is cheap only on a coset
    /// that the field's own transform evaluates on.
    fn interpolation(&self, shape: &Shape, layout: Layout) -> Interpolation {
        let is_whole_coset = layout == Layout::WholeCoset && shape.present == shape.blocks;
        let points_are_faster = self.multiplicity > 2
            || shape.layers >= MANY_LAYERS
            || self.multiplicity == 2 && (shape.layers > 1 || is_whole_coset);
        if points_are_faster && layout != Layout::NoPoints {
            Interpolation::Points
        } else {
            Interpolation::Congruences
        }
    }
}

impl Rules for Johnson {
    fn algorithm(&self) -> Algorithm {
        Algorithm::Johnson { multiplicity: self.multiplicity, y_degree: self.y_degree }
    }

    fn method(&self) -> Method {
        Method::Johnson
    }

    fn applies(&self, _: &Shape, most: usize) -> bool {
        (1..=self.y_degree).contains(&self.multiplicity) && self.y_degree <= most
    }

    fn too_few(&self, shape: &Shape) -> u128 {
        let plain = &shape.plain();
        self.degree_bound(plain) / (plain.width as u128 * self.multiplicity as u128)
    }

    fn list_bound(&self, _: &Shape, _: usize) -> u64 {
        self.y_degree as u64
    }

    fn lattice(&self, shape: &Shape) -> Lattice {
        let plain = &shape.plain();
        let bound = self.degree_bound(plain);
        let congruences = Reduction::congruences(plain, self.y_degree, self.multiplicity, bound);
        let mut lattice = Lattice::new(shape, congruences);
        // A plan does not know the family, and a wider block may be one whose roots are unknown.
        if self.multiplicity > 1 && plain.width == 1 {
            lattice.interpolants = Some(self.by_points(plain, bound));
        }
        if self.y_degree > 1 {
            lattice.footprint = Footprint::Bivariate;
        }
        lattice
    }

    fn extra_cost(&self, shape: &Shape, _: usize) -> ExtraCost {
        if self.y_degree > 1 {
            ExtraCost::roots(shape.field, self.y_degree)
        } else {
            ExtraCost::NONE
        }
    }

    fn finish(&self, shape: &Shape, facts: &Facts) -> Finish {
        let Self { multiplicity, y_degree } = *self;
        if y_degree == 1 {
            return Finish::UniqueLattice;
        }
        Finish::Johnson { multiplicity, y_degree, by: self.interpolation(shape, facts.layout) }
    }
}
