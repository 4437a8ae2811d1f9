//! Decoding folded and multiplicity codes to capacity: the algorithm of the paper.
//!
//! A message f has k coefficients, and its codeword has n blocks of width s. The messages with at
//! least t right blocks are *close*, and all of them are wanted. Let T be the code's operator:
//! `f(gamma x)` for a folded code, and `f'` for a multiplicity code. Let m be the *order*.
//!
//! 1. [**Interpolate**](interpolate): find equations `R + sum Q_j T^j f = 0`, with j from 0 to m, that every close
//!    message satisfies. (Our R is the paper's Q̃, and not its received word.)
//! 2. **Solve**: they are linear in f, and their solutions are an affine space of dimension at most m.
//! 3. **Prune**: find the few members of that space that agree with enough blocks.
//! 4. **Check**: encode each of those, and count its wrong blocks.

use super::prune::search::prune;
use crate::algebra::linear_equations::interpolate;
use crate::job::check::check;
use crate::job::outcome::Outcome;
use crate::job::word_job::Job;
use crate::types::error::Error;
use crate::types::guarantee::Guarantee;
use crate::types::method::Algorithm;
use crate::types::progress::{Reporter, Stage};
use alloc::vec::Vec;
use codes::internal::Operator;
use core::iter;
use fieldpoly::raw::space::Space;
use fieldpoly::raw::{AsSlice, Poly, Vector};
use polylattice::raw::congruence::{ShortSolutions, Solution};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// A smaller space is cut almost as fast as it is probed.
const MIN_PROBED_DIMENSION: usize = 2;

/// The close messages.
pub fn decode(
    job: &mut Job<'_>,
    order: usize,
    reporter: &mut Reporter<'_>,
) -> Result<Outcome, Error> {
    let layers = job.take_layers();
    let equations = interpolate(job, layers, order, job.plan.agreement, reporter)?;
    let (messages, guarantee) = solve_and_prune(job, equations, reporter)?;
    check(job, messages, guarantee, reporter)
}

/// Polynomials that include each solution with enough right blocks.
pub(super) fn solve_and_prune(
    job: &Job<'_>,
    equations: ShortSolutions<'_>,
    reporter: &mut Reporter<'_>,
) -> Result<(Vec<Poly>, Guarantee), Error> {
    let Some(space) = solve(job, equations, Until::OnePointIsLeft, reporter)? else {
        return Ok((Vec::new(), Guarantee::Exact));
    };
    let survivors = prune(job, &space, reporter)?;
    let message = |point: &Vector| Poly::new(space.point(job.ring, point.as_slice()));
    Ok((survivors.points.iter().map(message).collect(), survivors.guarantee))
}

/// The solutions of every short equation, for a plan of the capacity method.
pub fn candidate_space(job: &mut Job<'_>) -> Result<Option<Space>, Error> {
    if !job.has_enough_blocks() {
        return Ok(None);
    }
    let order = if let Algorithm::Capacity { order } = job.plan.algorithm { order } else { 0 };
    let layers = job.take_layers();
    Reporter::silent(|reporter| {
        let equations = interpolate(job, layers, order, job.plan.agreement, reporter)?;
        solve(job, equations, Until::AllAreUsed, reporter)
    })
}

/// How many of the equations [`solve`] uses.
#[derive(PartialEq)]
enum Until {
    /// Checking one candidate against the word is cheaper than against more equations.
    OnePointIsLeft,
    /// For a caller who wants the space itself.
    AllAreUsed,
}

/// An affine space that holds every close message; `None` if there is no such message.
///
/// An equation is a [`Solution`] of the lattice: its `remainder` is R, and its `multipliers` the `Q_j`.
/// The shortest one gives a space of dimension at most m, and the others cut it down. On an
/// ordinary word that leaves a single polynomial, and nothing to prune.
fn solve(
    job: &Job<'_>,
    equations: ShortSolutions<'_>,
    until: Until,
    reporter: &mut Reporter<'_>,
) -> Result<Option<Space>, Error> {
    let mut longer = equations.iter();
    let steps = longer.len() as u64 + 1;
    let shortest = longer.next().expect("Minkowski's bound gives a short equation");
    reporter.start(Stage::Solve)?;
    let Some(mut space) = enclosing_space(job, &shortest) else { return Ok(None) };
    let is_enough = |space: &Space| until == Until::OnePointIsLeft && space.directions.is_empty();
    if is_enough(&space) {
        return Ok(Some(space));
    }

    // That used only k coefficients of the shortest equation, so it has its turn again.
    let mut rng = ChaCha8Rng::from_seed([0; 32]);
    for (equation, step) in iter::once(shortest).chain(longer).zip(1..) {
        reporter.report(Stage::Solve, step, steps)?;
        if until == Until::OnePointIsLeft && seems_idle(job, &equation, &space, &mut rng) {
            continue;
        }
        let Some(smaller) = solutions_within(job, &equation, space) else { return Ok(None) };
        space = smaller;
        if is_enough(&space) {
            break;
        }
    }
    Ok(Some(space))
}

/// The paper's FuncSolveQ or SolveQ: a space of dimension at most m that holds all the solutions.
/// At order 0 there is no operator in the equation, and either solver would do.
fn enclosing_space(job: &Job<'_>, equation: &Solution) -> Option<Space> {
    let (ring, dimension) = (job.ring, job.plan.shape.dimension);
    let Solution { remainder, multipliers } = equation;
    let solutions = match job.code.operator() {
        Some(Operator::Dilation(gamma)) => funcsolve::raw::Terms::new(
            gamma.clone(),
            remainder,
            multipliers,
        )
        .series_solutions(ring, dimension, usize::MAX),
        Some(Operator::Derivative) | None => diffsolve::raw::Terms::new(remainder, multipliers)
            .enclosing_space(ring, dimension, usize::MAX),
    };
    solutions.expect("no limit was set")
}

/// Whether an equation would probably cut nothing from a large space, since a random member satisfies
/// it. That costs as much as one direction does, and a mistake only leaves more to prune.
fn seems_idle(job: &Job<'_>, equation: &Solution, space: &Space, rng: &mut ChaCha8Rng) -> bool {
    if space.directions.len() < MIN_PROBED_DIMENSION {
        return false;
    }
    let coordinates = Vector::from_iter(space.directions.iter().map(|_| job.ring.random(rng)));
    let member =
        Space { offset: space.point(job.ring, coordinates.as_slice()), directions: Vec::new() };
    solutions_within(job, equation, member).is_some()
}

/// The members of `space` that satisfy an equation exactly.
fn solutions_within(job: &Job<'_>, equation: &Solution, space: Space) -> Option<Space> {
    let Solution { remainder, multipliers } = equation;
    match job.code.operator() {
        Some(Operator::Dilation(gamma)) => {
            funcsolve::raw::Terms::new(gamma.clone(), remainder, multipliers)
                .solutions_within(job.ring, space)
        }
        Some(Operator::Derivative) | None => {
            diffsolve::raw::Terms::new(remainder, multipliers).solutions_within(job.ring, space)
        }
    }
}
