//! The hidden derivative, past the Johnson bound. It may leave a word undecided.

use super::rules::Rules;
use super::scope::{Choice, Found, Scope};
use super::unique::Unique;
use crate::plan::cost::{ExtraCost, SET_UP};
use crate::plan::facts::Facts;
use crate::plan::lattice::{Footprint, Lattice, Reduction};
use crate::plan::monomials::Hidden;
use crate::plan::shape::{Shape, first_where};
use crate::plan::steps::Finish;
use crate::types::error::{Obstacle, Resource};
use crate::types::method::{Algorithm, Method};

/// A radius that this multiplicity does not reach counts as past the hidden derivative's bound.
const DISTANT_MULTIPLICITY: usize = 64;

/// The cheapest parameters at any price. A refusal tells a limit on the rows from the method's bound.
pub fn cheapest(scope: &Scope, agreement: usize) -> Found {
    let found = cheapest_within(scope, agreement, 0, u64::MAX);
    if found != Err(Obstacle::Bound) || !scope.is_plain() || !has_derivative(&scope.shape) {
        return found;
    }
    let (multiplicity, total_degree) = (DISTANT_MULTIPLICITY, Hidden::MAX_PARAMETER);
    for log in 0..=multiplicity.ilog2() {
        let distant = Hidden { multiplicity, z_degree: 1 << log, total_degree };
        if has_equations(&scope.shape.plain(), distant, agreement) {
            return Err(Obstacle::Limit(Resource::LatticeRows));
        }
    }
    found
}

/// The cheapest parameters whose multiplicity is `above` a value, within a `budget` of work.
pub fn cheapest_within(scope: &Scope, agreement: usize, above: usize, mut budget: u64) -> Found {
    let (shape, rows) = (&scope.shape, scope.limits.lattice_rows);
    let (plain, mut best) = (&shape.plain(), Err(Obstacle::Bound));
    if !scope.is_plain() || !has_derivative(shape) {
        return best;
    }
    for multiplicity in above.max(1) + 1.. {
        for z_degree in 1.. {
            let least = Hidden { multiplicity, z_degree, total_degree: multiplicity.max(z_degree) };
            if least.rows() > rows || least.cost(shape, agreement).work() > budget {
                if z_degree == 1 {
                    return best;
                }
                break;
            }
            let suffices =
                |total_degree| has_equations(plain, Hidden { total_degree, ..least }, agreement);
            if !suffices(rows) {
                continue;
            }
            let total_degree = first_where(least.total_degree, rows, suffices);
            let hidden = Hidden { total_degree, ..least };
            let cost = hidden.cost(shape, agreement);
            if let Some(resource) = cost.excess(&scope.limits) {
                if best == Err(Obstacle::Bound) {
                    best = Err(Obstacle::Limit(resource));
                }
            } else if cost.work() <= budget {
                best = Ok(Choice { algorithm: hidden.algorithm(), work: cost.work() });
                budget = cost.work() - 1;
            }
        }
    }
    best
}

/// The resultant of two equations of these degrees, modulo `x^precision`.
pub fn resultant_cost(
    shape: &Shape,
    z_degree: usize,
    y_degree: usize,
    precision: usize,
) -> ExtraCost {
    let (side, field) = (z_degree as u128, shape.field);
    let len = (4 * side * y_degree as u128 * precision as u128).max(1);
    let matrix = (side * side).saturating_mul(len);
    let work = matrix.saturating_mul(side * (side + 3 * u128::from(len.ilog2())) / 2);
    let memory = matrix.saturating_mul(field.element_bytes() + field.transformed_bytes(len));
    ExtraCost::products(work, memory)
}

/// Whether the word holds single values of a message that is not constant.
fn has_derivative(shape: &Shape) -> bool {
    shape.plain().width == 1 && shape.plain().dimension > 1
}

/// Whether there are two independent equations at this agreement.
fn has_equations(plain: &Shape, hidden: Hidden, agreement: usize) -> bool {
    hidden.unknowns(plain.dimension, agreement) >= plain.candidates as u128 * hidden.rank() + 2
}

impl Rules for Hidden {
    fn algorithm(&self) -> Algorithm {
        let Self { multiplicity, z_degree, total_degree } = *self;
        Algorithm::HiddenDerivative { multiplicity, z_degree, total_degree }
    }

    fn method(&self) -> Method {
        Method::Certified
    }

    fn applies(&self, shape: &Shape, _: usize) -> bool {
        has_derivative(shape) && self.is_in_range()
    }

    fn too_few(&self, shape: &Shape) -> u128 {
        let plain = &shape.plain();
        let suffices = |agreement| has_equations(plain, *self, agreement);
        first_where(1, shape.present + 1, suffices) as u128 - 1
    }

    fn list_bound(&self, shape: &Shape, agreement: usize) -> u64 {
        shape.packing_bound(agreement)
    }

    fn lattice(&self, shape: &Shape) -> Lattice {
        let plain = &shape.plain();
        let constraints = plain.candidates.saturating_sub(plain.dimension) as u128 * self.rank();
        // Each column also has the terms that the basis for the re-encoded points uses up.
        let columns = (self.multiplicity * (self.z_degree + 1)) as u128 * plain.layers as u128;
        let spare = columns * self.multiplicity as u128 * plain.dimension as u128;
        let equations = Reduction::interpolants(self.rows(), constraints, spare);
        Unique.lattice(shape).followed_by(equations, Footprint::Trivariate)
    }

    fn extra_cost(&self, shape: &Shape, _: usize) -> ExtraCost {
        let Self { z_degree, total_degree, .. } = *self;
        let plain = &shape.plain();
        let mut cost = resultant_cost(plain, z_degree, total_degree, 2 * plain.dimension);
        let roots = ExtraCost::roots(shape.field, z_degree.saturating_mul(total_degree));
        cost.work = cost.work.saturating_add(roots.work).saturating_add(2 * SET_UP);
        cost
    }

    fn finish(&self, _: &Shape, _: &Facts) -> Finish {
        Finish::HiddenDerivative(*self)
    }
}
