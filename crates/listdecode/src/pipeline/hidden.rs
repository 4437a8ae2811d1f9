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

use super::check::check_roots;
use super::descent;
use super::hidden_lattice::{Equations, Trivariate, interpolate};
use super::lattice::Layer;
use crate::error::{Doubt, Error};
use crate::limits::Limits;
use crate::outcome::Outcome;
use crate::plan::choice::Plan;
use crate::plan::hidden::Hidden;
use crate::plan::planner::Planner;
use crate::plan::search::Search;
use crate::plan::steps::Steps;
use crate::progress::{Reporter, Stage};
use crate::task::Task;
use alloc::{vec, vec::Vec};
use fieldengine::internal::Elements;
use fieldpoly::raw::bivariate::{root_candidates, root_candidates_modulo};
use fieldpoly::raw::resultant::resultant;
use fieldpoly::raw::{Poly, PolyEngine};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// A combination of equations has a factor that they do not all have about once in 2 to this power.
const WEIGHT_BITS: usize = 32;
/// A resultant is in doubt once it starts with this many times the zeros that it usually has.
const CONTENT_MARGIN: usize = 8;
/// The descent may cost this many times the lattice.
const DESCENT_FACTOR: u64 = 32;

/// Polynomials that include every close message less the offset of the equations.
type Roots<E> = Vec<Elements<E>>;

/// The list, by these parameters or else by the next larger ones.
#[inline(never)]
pub fn decode<E: PolyEngine>(
    task: &Task<'_, E>,
    points: &[E::Element],
    layers: &[Layer<E>],
    hidden: Hidden,
    limits: &Limits,
    reporter: &mut Reporter<'_>,
) -> Result<Outcome<Poly<E>>, Error> {
    let plan = &task.plan;
    reporter.never_back(|reporter| {
        if let Some(outcome) = attempt(task, points, layers, hidden, limits, reporter)? {
            return Ok(outcome);
        }
        let larger =
            Search::after(plan, *limits).hidden(plan.agreement, hidden.multiplicity, u64::MAX);
        if let Some(larger) = larger.ok().and_then(|plan| Hidden::of(plan.algorithm))
            && let Some(outcome) = attempt(task, points, layers, larger, limits, reporter)?
        {
            return Ok(outcome);
        }
        Err(Planner::undecided(plan, *limits, Doubt::SharedFactor))
    })
}

/// The list, unless the equations with these parameters leave it undecided.
#[inline(never)]
pub fn attempt<E: PolyEngine>(
    task: &Task<'_, E>,
    points: &[E::Element],
    layers: &[Layer<E>],
    hidden: Hidden,
    limits: &Limits,
    reporter: &mut Reporter<'_>,
) -> Result<Option<Outcome<Poly<E>>>, Error> {
    // A word with fewer errors has an equation without z, which costs a small part of the others.
    let without_z = Hidden { z_degree: 0, ..hidden };
    let mut equations =
        reporter.preliminary(|reporter| interpolate(task, points, layers, without_z, reporter))?;
    if equations.count() == 0 {
        equations = interpolate(task, points, layers, hidden, reporter)?;
    }
    reporter.start(Stage::Solve)?;
    let Some(roots) = solve(task, &equations, hidden, limits, reporter)? else { return Ok(None) };
    check_roots(task, roots, &equations.offset, reporter).map(Some)
}

/// The roots of an equation without z, or else of a resultant, or else what the descent leaves.
#[inline(never)]
fn solve<E: PolyEngine>(
    task: &Task<'_, E>,
    equations: &Equations<E>,
    hidden: Hidden,
    limits: &Limits,
    reporter: &mut Reporter<'_>,
) -> Result<Option<Roots<E>>, Error> {
    let (engine, dimension) = (task.engine, task.plan.shape.dimension);
    let shortest = equations.combination(engine, vec![Poly::one(engine)]);
    if let [without_z] = &shortest[..] {
        return Ok(Some(root_candidates(engine, without_z, dimension)));
    }
    let lattice_work = Plan { algorithm: hidden.algorithm(), ..task.plan }.work();
    // A first attempt is not worth more than the guarantee behind it.
    let most = if task.plan.attempt.is_some() { task.plan.work() } else { limits.work };
    let budget = limits.max_work(lattice_work.saturating_mul(DESCENT_FACTOR).min(most));
    if equations.count() == 1 {
        return descent::solutions(engine, vec![shortest], dimension, &budget, reporter);
    }
    let pair =
        [shortest, equations.combination(engine, generic_weights(engine, equations.count()))];

    // If 0 is a point of the code, the resultant has about `x^(m M)` as a factor. One that starts with
    // far more zeros is probably zero, and the descent is cheaper than finding out.
    let zeros = CONTENT_MARGIN * hidden.multiplicity * hidden.z_degree;
    if let Some(roots) = eliminate(task, &pair, zeros, limits, reporter)? {
        return Ok(Some(roots));
    }
    if let Some(roots) = descent::solutions(engine, pair.to_vec(), dimension, &budget, reporter)? {
        return Ok(Some(roots));
    }
    eliminate(task, &pair, usize::MAX, limits, reporter)
}

/// Weights for all equations but the first. They are polynomials, as a small field has few constants.
#[inline(never)]
fn generic_weights<E: PolyEngine>(engine: &E, count: usize) -> Vec<Poly<E>> {
    let len = WEIGHT_BITS.div_ceil(engine.description().format.size().bits() as usize - 1);
    let mut rng = ChaCha8Rng::from_seed([0; 32]);
    let mut weights = vec![Poly::ZERO, Poly::one(engine)];
    for _ in 2..count {
        weights.push(Poly::new((0..len).map(|_| engine.random(&mut rng)).collect()));
    }
    weights
}

/// The roots of the resultant, unless it is zero, starts with so many `zeros`, or is beyond the limits.
///
/// A root of multiplicity v shows in its first `v k` coefficients in x, which are a small part of all.
/// So the precision doubles until every root is told apart.
#[inline(never)]
fn eliminate<E: PolyEngine>(
    task: &Task<'_, E>,
    [a, b]: &[Trivariate<E>; 2],
    zeros: usize,
    limits: &Limits,
    reporter: &mut Reporter<'_>,
) -> Result<Option<Roots<E>>, Error> {
    let (engine, shape) = (task.engine, &task.plan.shape);
    let x_len = |q: &Trivariate<E>| q.iter().flatten().map(|entry| entry.len()).max().unwrap_or(0);
    let whole = (b.len() - 1) * x_len(a) + (a.len() - 1) * x_len(b);
    let z_degree = a.len().max(b.len()) - 1;
    let y_degree = a.iter().chain(b).map(Vec::len).max().unwrap_or(1) - 1;

    let mut precision = whole.min(shape.dimension.next_power_of_two());
    loop {
        let cost = Steps::resultant(shape, z_degree, y_degree, precision);
        if cost.work > limits.work || cost.memory > limits.memory {
            return Ok(None);
        }
        reporter.report(Stage::Solve, precision as u64, whole as u64)?;
        let r = resultant(engine, a, b, precision);
        if r.is_empty() && precision >= whole.min(zeros) {
            return Ok(None);
        }
        if precision == whole {
            return Ok(Some(root_candidates(engine, &r, shape.dimension)));
        }
        if let Some(roots) = root_candidates_modulo(engine, &r, precision, shape.dimension) {
            return Ok(Some(roots));
        }
        precision = whole.min(2 * precision);
    }
}
