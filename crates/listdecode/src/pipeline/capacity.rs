//! Decoding folded and multiplicity codes to capacity: the algorithm of the paper.
//!
//! A message f has k coefficients, and its codeword has n blocks of width s. The messages with at
//! least t right blocks are *close*, and all of them are wanted. Let T be the code's operator:
//! `f(gamma x)` for a folded code, and `f'` for a multiplicity code. Let m be the *order*.
//!
//! 1. **Interpolate**: find equations `R + sum Q_j T^j f = 0`, with j from 0 to m, that every close
//!    message satisfies. The paper writes Q̃ for R.
//! 2. **Solve**: they are linear in f, and their solutions are an affine space of dimension at most m.
//! 3. **Prune**: find the few members of that space that agree with enough blocks.
//! 4. **Check**: encode each of those, and count its wrong blocks.

use super::check::check;
use super::lattice::{Layer, Moduli, reduce};
use crate::error::Error;
use crate::guarantee::Guarantee;
use crate::outcome::Outcome;
use crate::progress::{Reporter, Stage};
use crate::prune::search::prune;
use crate::prune::settings::Settings;
use crate::task::Task;
use alloc::{boxed::Box, vec, vec::Vec};
use codes::internal::Operator;
use core::iter;
use fieldpoly::raw::space::Space;
use fieldpoly::raw::{Poly, PolyEngine};
use polylattice::raw::congruence::{Congruences, ShortSolutions, Solution};

/// The close messages. A word without sets of candidates is a single layer: its interpolant.
pub fn decode<E: PolyEngine>(
    task: &Task<'_, E>,
    layers: Vec<Layer<E>>,
    moduli: &Moduli<E>,
    order: usize,
    pruning: &Settings,
    reporter: &mut Reporter<'_>,
) -> Result<Outcome<Poly<E>>, Error> {
    let equations = interpolate(task, layers, moduli, order, task.plan.agreement, reporter)?;
    let Some(space) = solve(task, equations, Until::OnePointIsLeft, reporter)? else {
        return check(task, [], Guarantee::Exact, reporter);
    };
    let survivors = prune(task, &space, pruning, reporter)?;
    let messages = survivors.points.iter().map(|point| Poly::new(space.point(task.engine, point)));
    check(task, messages, survivors.guarantee, reporter)
}

/// Equations that hold for every message with `agreement` right blocks, shortest first.
///
/// Let A be the polynomial whose codeword is the word, and G the product of the blocks' moduli, each
/// cut to width `s - m`. A right block gives `T^j f = T^j A` modulo its factor of G, for every j.
/// So if `R + sum Q_j T^j A = 0 mod G`, then each right block gives `R + sum Q_j T^j f` a factor of
/// degree `s - m`. If that sum also has degree below `t (s - m)`, it is zero.
///
/// The solutions of the congruence are a lattice, and those of low degree are its short vectors.
/// The planner chose m so that Minkowski's bound promises one.
pub fn interpolate<'a, E: PolyEngine>(
    task: &Task<'a, E>,
    mut layers: Vec<Layer<E>>,
    moduli: &Moduli<E>,
    order: usize,
    agreement: usize,
    reporter: &mut Reporter<'_>,
) -> Result<ShortSolutions<'a, E>, Error> {
    let (engine, shape) = (task.engine, &task.plan.shape);
    // Each `Q_j` is multiplied by a polynomial of degree up to k - 1, which is its weight.
    let weights = vec![shape.dimension - 1; order + 1];
    let mut lattice = Congruences::new(engine, weights, agreement * (shape.width - order) - 1);

    // Each further layer adds a congruence. Subtracting the first layer's takes R out of it.
    if let [first, others @ ..] = &mut layers[..] {
        for layer in others {
            layer.interpolant =
                core::mem::take(&mut layer.interpolant).sub(engine, &first.interpolant);
        }
    }
    for (depth, layer) in layers.into_iter().enumerate() {
        let precision = lattice.precision(shape.blocks * shape.width);
        let modulus = moduli.cut_to_order(task, depth, &layer.blocks, order, precision);
        reporter.start(Stage::Interpolate)?;
        lattice.push(&modulus, 0, &mut images(task, layer.interpolant));
    }
    reduce(lattice, reporter)
}

/// How many of the equations [`solve`] uses.
#[derive(PartialEq)]
pub enum Until {
    /// Checking one candidate against the word is cheaper than against more equations.
    OnePointIsLeft,
    /// For a caller who wants the space itself.
    AllAreUsed,
}

/// An affine space that holds every close message; `None` if there is no such message.
///
/// The shortest equation gives a space of dimension at most m, and the others cut it down. On an
/// ordinary word that leaves a single polynomial, and nothing to prune.
pub fn solve<E: PolyEngine>(
    task: &Task<'_, E>,
    equations: ShortSolutions<'_, E>,
    until: Until,
    reporter: &mut Reporter<'_>,
) -> Result<Option<Space<E>>, Error> {
    let mut unused = equations.iter();
    let total = unused.len() as u64;
    let shortest = unused.next().expect("Minkowski's bound gives a short equation");
    reporter.start(Stage::Solve)?;
    let Some(mut space) = enclosing_space(task, &shortest) else { return Ok(None) };

    // That used only k coefficients of the shortest equation, so it has its turn again.
    let mut unused = iter::once(shortest).chain(unused);
    for done in 1..=total {
        if until == Until::OnePointIsLeft && space.directions.is_empty() {
            break;
        }
        reporter.report(Stage::Solve, done, total + 1)?;
        let Some(equation) = unused.next() else { break };
        let Some(smaller) = solutions_within(task, &equation, space) else { return Ok(None) };
        space = smaller;
    }
    Ok(Some(space))
}

/// `f, T f, T^2 f, ..`. A code without an operator is only ever asked for order 0.
fn images<'a, E: PolyEngine>(
    task: &Task<'a, E>,
    f: Poly<E>,
) -> Box<dyn Iterator<Item = Poly<E>> + 'a> {
    match task.code.operator() {
        Some(Operator::Dilation(gamma)) => {
            Box::new(funcsolve::raw::dilations(task.engine, gamma, f))
        }
        Some(Operator::Derivative) => Box::new(diffsolve::raw::derivatives(task.engine, f)),
        None => Box::new(iter::once(f)),
    }
}

/// The paper's FuncSolveQ or SolveQ: a space of dimension at most m that holds all the solutions.
fn enclosing_space<E: PolyEngine>(task: &Task<'_, E>, equation: &Solution<E>) -> Option<Space<E>> {
    let (engine, dimension) = (task.engine, task.plan.shape.dimension);
    let Solution { remainder, multipliers } = equation;
    let solutions = match task.code.operator() {
        Some(Operator::Dilation(gamma)) => funcsolve::raw::Equation::new(
            gamma,
            remainder,
            multipliers,
        )
        .series_solutions(engine, dimension, usize::MAX),
        _ => diffsolve::raw::Equation::new(remainder, multipliers).enclosing_space(
            engine,
            dimension,
            usize::MAX,
        ),
    };
    solutions.expect("no limit was set")
}

/// The members of `space` that satisfy an equation exactly.
fn solutions_within<E: PolyEngine>(
    task: &Task<'_, E>,
    equation: &Solution<E>,
    space: Space<E>,
) -> Option<Space<E>> {
    let Solution { remainder, multipliers } = equation;
    match task.code.operator() {
        Some(Operator::Dilation(gamma)) => {
            funcsolve::raw::Equation::new(gamma, remainder, multipliers)
                .solutions_within(task.engine, space)
        }
        _ => diffsolve::raw::Equation::new(remainder, multipliers)
            .solutions_within(task.engine, space),
    }
}
