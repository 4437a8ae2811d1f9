//! Decoding Reed-Solomon codes past the Johnson bound, by a hidden derivative (Brakensiek, Chen,
//! Putterman, Zhang and Zheng; at first order, Dao, Kominers and Thaler).
//!
//! 1. **Interpolate**: find the short `Q(x, y, z)` that vanish to order m on every curve through a
//!    point of the word, with z as its slope. Each close message has `Q(x, f, f') = 0`.
//! 2. **Eliminate**: the resultant in z of two of them is an `R(x, y)` with `R(x, f) = 0`.
//! 3. **Solve**: if R is not zero, its roots include every close message. That is the certificate.
//! 4. **Check**: encode each root, and count its wrong blocks.
//!
//! If the equations share a factor, R is zero. `descent.rs` then solves them as differential equations.

use super::descent;
use super::equations::{Equations, Trivariate, interpolate};
use crate::job::check::check_roots;
use crate::job::outcome::Outcome;
use crate::job::word_job::Job;
use crate::plan::methods::hidden::{cheapest_within, resultant_cost};
use crate::plan::methods::rules::Rules;
use crate::plan::methods::scope::Scope;
use crate::plan::monomials::Hidden;
use crate::plan::planner::Planner;
use crate::types::error::{Doubt, Error};
use crate::types::progress::{Reporter, Stage};
use alloc::{vec, vec::Vec};
use fieldpoly::raw::bivariate::{root_candidates, root_candidates_modulo};
use fieldpoly::raw::resultant::resultant;
use fieldpoly::raw::{Poly, Ring, Vector};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// A combination of equations has a factor that they do not all have about once in 2 to this power.
const WEIGHT_BITS: usize = 32;
/// A resultant is in doubt once it starts with this many times the zeros that it usually has.
const CONTENT_MARGIN: usize = 8;
/// The descent may cost this many times the lattice.
const DESCENT_FACTOR: u64 = 32;

/// Polynomials that include every close message less the offset of the equations.
type Roots = Vec<Vector>;

/// The list, by these parameters or else by the next larger ones.
pub fn decode(
    job: &Job<'_>,
    hidden: Hidden,
    reporter: &mut Reporter<'_>,
) -> Result<Outcome, Error> {
    if let Some(outcome) = attempt(job, hidden, reporter)? {
        return Ok(outcome);
    }
    let (plan, limits) = (job.plan, job.settings.limits);
    let scope = Scope::after(plan, limits);
    if let Ok(choice) = cheapest_within(&scope, plan.agreement, hidden.multiplicity, u64::MAX)
        && let Some(larger) = Hidden::of(choice.algorithm)
        && let Some(outcome) = attempt(job, larger, reporter)?
    {
        return Ok(outcome);
    }
    Err(Planner::undecided(plan, limits, Doubt::SharedFactor))
}

/// The list, unless the equations with these parameters leave it undecided.
pub fn attempt(
    job: &Job<'_>,
    hidden: Hidden,
    reporter: &mut Reporter<'_>,
) -> Result<Option<Outcome>, Error> {
    // A word with fewer errors has an equation without z, which costs a small part of the others.
    let without_z = Hidden { z_degree: 0, ..hidden };
    let mut equations = reporter.preliminary(|reporter| interpolate(job, without_z, reporter))?;
    if equations.count() == 0 {
        equations = interpolate(job, hidden, reporter)?;
    }
    reporter.start(Stage::Solve)?;
    let Some(roots) = solve(job, &equations, hidden, reporter)? else { return Ok(None) };
    check_roots(job, roots, &equations.offset, reporter).map(Some)
}

/// The roots of an equation without z, or else of a resultant, or else what the descent leaves.
fn solve(
    job: &Job<'_>,
    equations: &Equations,
    hidden: Hidden,
    reporter: &mut Reporter<'_>,
) -> Result<Option<Roots>, Error> {
    let (ring, dimension) = (job.ring, job.plan.shape.dimension);
    let shortest = equations.combination(ring, vec![Poly::one(ring)]);
    if let [without_z] = &shortest[..] {
        return Ok(Some(root_candidates(ring, without_z, dimension)));
    }
    let limits = job.settings.limits;
    let lattice_work = hidden.cost(&job.plan.shape, job.plan.agreement).work();
    // A first attempt is not worth more than the guarantee behind it.
    let most = if job.plan.attempt.is_some() { job.plan.work() } else { limits.work };
    let budget = limits.max_work(lattice_work.saturating_mul(DESCENT_FACTOR).min(most));
    if equations.count() == 1 {
        return descent::solutions(ring, vec![shortest], dimension, &budget, reporter);
    }
    let pair = [shortest, equations.combination(ring, generic_weights(ring, equations.count()))];

    // If 0 is a point of the code, the resultant has about `x^(m M)` as a factor. One that starts with
    // far more zeros is probably zero, and the descent is cheaper than finding out.
    let zeros = CONTENT_MARGIN * hidden.multiplicity * hidden.z_degree;
    if let Some(roots) = eliminate(job, &pair, zeros, reporter)? {
        return Ok(Some(roots));
    }
    if let Some(roots) = descent::solutions(ring, pair.to_vec(), dimension, &budget, reporter)? {
        return Ok(Some(roots));
    }
    eliminate(job, &pair, usize::MAX, reporter)
}

/// Weights for all equations but the first. They are polynomials, as a small field has few constants.
fn generic_weights(ring: &Ring, count: usize) -> Vec<Poly> {
    let len = WEIGHT_BITS.div_ceil(ring.format().size().bits() as usize - 1);
    let mut rng = ChaCha8Rng::from_seed([0; 32]);
    let mut weights = vec![Poly::ZERO, Poly::one(ring)];
    for _ in 2..count {
        weights.push(Poly::new((0..len).map(|_| ring.random(&mut rng)).collect()));
    }
    weights
}

/// The roots of the resultant, unless it is zero, starts with so many `zeros`, or is beyond the limits.
///
/// A root of multiplicity v shows in its first `v k` coefficients in x, which are a small part of all.
/// So the precision doubles until every root is told apart.
fn eliminate(
    job: &Job<'_>,
    [a, b]: &[Trivariate; 2],
    zeros: usize,
    reporter: &mut Reporter<'_>,
) -> Result<Option<Roots>, Error> {
    let (ring, shape, limits) = (job.ring, &job.plan.shape, &job.settings.limits);
    let x_len = |q: &Trivariate| q.iter().flatten().map(|entry| entry.len()).max().unwrap_or(0);
    let whole = (b.len() - 1) * x_len(a) + (a.len() - 1) * x_len(b);
    let z_degree = a.len().max(b.len()) - 1;
    let y_degree = a.iter().chain(b).map(Vec::len).max().unwrap_or(1) - 1;

    let mut precision = whole.min(shape.dimension.next_power_of_two());
    loop {
        let cost = resultant_cost(shape, z_degree, y_degree, precision);
        if cost.work > limits.work || cost.memory > limits.memory {
            return Ok(None);
        }
        reporter.report(Stage::Solve, precision as u64, whole as u64)?;
        let r = resultant(ring, a, b, precision);
        if r.is_empty() && precision >= whole.min(zeros) {
            return Ok(None);
        }
        if precision == whole {
            return Ok(Some(root_candidates(ring, &r, shape.dimension)));
        }
        if let Some(roots) = root_candidates_modulo(ring, &r, precision, shape.dimension) {
            return Ok(Some(roots));
        }
        precision = whole.min(2 * precision);
    }
}
