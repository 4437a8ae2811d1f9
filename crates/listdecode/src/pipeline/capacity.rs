//! Decoding folded and multiplicity codes to capacity: the algorithm of the paper.
//!
//! A message f has k coefficients, and its codeword has n blocks of width s. The messages with at
//! least t right blocks are *close*, and all of them are wanted. Let T be the code's operator:
//! `f(gamma x)` for a folded code, and `f'` for a multiplicity code. Let m be the *order*.
//!
//! 1. **Interpolate**: find equations `R + sum Q_j T^j f = 0`, with j from 0 to m, that every close
//!    message satisfies. (Our R is the paper's Q̃, and not its received word.)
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
use codes::internal::{Expansions, Fractions, Operator};
use core::{iter, mem::take};
use fieldpoly::raw::division::Divisor;
use fieldpoly::raw::space::Space;
use fieldpoly::raw::{Poly, PolyEngine};
use polylattice::raw::congruence::{Congruences, ShortSolutions, Solution};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// Every congruence here involves all the `Q_j`.
const FIRST_MULTIPLIER: usize = 0;
/// A smaller space is cut almost as fast as it is probed.
const MIN_PROBED_DIMENSION: usize = 2;

/// The close messages.
///
/// An ordinary word is one [`Layer`]. Where blocks are sets of candidates, the first candidates are
/// one layer, the second ones another, and so on.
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
        return check(task, Vec::new(), Guarantee::Exact, reporter);
    };
    let survivors = prune(task, &space, pruning, reporter)?;
    let mut messages = Vec::with_capacity(survivors.points.len());
    for point in &survivors.points {
        messages.push(Poly::new(space.point(task.engine, point)));
    }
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
#[inline(never)]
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

    subtract_first_layer(engine, &mut layers);
    for (depth, layer) in layers.into_iter().enumerate() {
        // Division by G is by its reciprocal series, of which the lattice needs so many terms. The
        // code may have a short cut that needs fewer, if G covers all its blocks.
        let precision = lattice.precision(shape.blocks * shape.width);
        let is_whole = order > 0 && layer.blocks.len() == shape.blocks;
        let short_cut =
            if is_whole { task.code.fraction_precision(order, precision) } else { None };
        let modulus =
            moduli.cut_to_order(task, depth, &layer.blocks, order, short_cut.unwrap_or(precision));
        reporter.start(Stage::Interpolate)?;
        if short_cut.is_some() {
            push_by_short_cut(task, &mut lattice, &modulus, layer.interpolant, order);
        } else {
            let mut numerators = images(engine, task.code.operator(), layer.interpolant);
            lattice.push(&modulus, FIRST_MULTIPLIER, &mut numerators);
        }
    }
    reduce(lattice, reporter)
}

/// Each layer gives a congruence. Subtracting the first from the others takes R out of them.
fn subtract_first_layer<E: PolyEngine>(engine: &E, layers: &mut [Layer<E>]) {
    let [first, others @ ..] = layers else { return };
    for layer in others {
        layer.interpolant = take(&mut layer.interpolant).sub(engine, &first.interpolant);
    }
}

/// Adds `R + sum Q_j T^j A = 0 mod G`, with each `T^j A / G` from the code.
#[inline(never)]
fn push_by_short_cut<'a, E: PolyEngine>(
    task: &Task<'a, E>,
    lattice: &mut Congruences<'a, E>,
    modulus: &Divisor<E>,
    interpolant: Poly<E>,
    order: usize,
) {
    let terms = lattice.terms(modulus, FIRST_MULTIPLIER);
    let fractions = Fractions { numerator: &interpolant, modulus, order, terms };
    let Expansions { quotients, series } =
        task.code.fractions(&fractions).expect("the code gave a precision");
    // R needs the low terms of each `T^j A`, and those of A take far less memory.
    let (engine, operator) = (task.engine, task.code.operator());
    let low_terms = interpolant.truncated(lattice.remainder_len() + order);
    let numerators = move || images(engine, operator, low_terms.clone());
    lattice.push_expanded(modulus, Box::new(numerators), quotients, series);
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
/// An equation is a [`Solution`] of the lattice: its `remainder` is R, and its `multipliers` the `Q_j`.
/// The shortest one gives a space of dimension at most m, and the others cut it down. On an
/// ordinary word that leaves a single polynomial, and nothing to prune.
#[inline(never)]
pub fn solve<E: PolyEngine>(
    task: &Task<'_, E>,
    equations: ShortSolutions<'_, E>,
    until: Until,
    reporter: &mut Reporter<'_>,
) -> Result<Option<Space<E>>, Error> {
    let mut longer = equations.iter();
    let steps = longer.len() as u64 + 1;
    let shortest = longer.next().expect("Minkowski's bound gives a short equation");
    reporter.start(Stage::Solve)?;
    let Some(mut space) = enclosing_space(task, &shortest) else { return Ok(None) };
    let is_enough =
        |space: &Space<E>| until == Until::OnePointIsLeft && space.directions.is_empty();
    if is_enough(&space) {
        return Ok(Some(space));
    }

    // That used only k coefficients of the shortest equation, so it has its turn again.
    let mut rng = ChaCha8Rng::from_seed([0; 32]);
    for (equation, step) in iter::once(shortest).chain(longer).zip(1..) {
        reporter.report(Stage::Solve, step, steps)?;
        if until == Until::OnePointIsLeft && seems_idle(task, &equation, &space, &mut rng) {
            continue;
        }
        let Some(smaller) = solutions_within(task, &equation, space) else { return Ok(None) };
        space = smaller;
        if is_enough(&space) {
            break;
        }
    }
    Ok(Some(space))
}

/// `f, T f, T^2 f, ..`. A code without an operator is only ever asked for order 0.
fn images<E: PolyEngine>(
    engine: &E,
    operator: Option<Operator<E::Element>>,
    f: Poly<E>,
) -> Box<dyn Iterator<Item = Poly<E>> + '_> {
    match operator {
        Some(Operator::Dilation(gamma)) => Box::new(funcsolve::raw::dilations(engine, gamma, f)),
        Some(Operator::Derivative) => Box::new(diffsolve::raw::derivatives(engine, f)),
        None => Box::new(iter::once(f)),
    }
}

/// The paper's FuncSolveQ or SolveQ: a space of dimension at most m that holds all the solutions.
/// At order 0 there is no operator in the equation, and either solver would do.
#[inline(never)]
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
        Some(Operator::Derivative) | None => diffsolve::raw::Equation::new(remainder, multipliers)
            .enclosing_space(engine, dimension, usize::MAX),
    };
    solutions.expect("no limit was set")
}

/// Whether an equation would probably cut nothing from a large space, since a random member satisfies
/// it. That costs as much as one direction does, and a mistake only leaves more to prune.
fn seems_idle<E: PolyEngine>(
    task: &Task<'_, E>,
    equation: &Solution<E>,
    space: &Space<E>,
    rng: &mut ChaCha8Rng,
) -> bool {
    if space.directions.len() < MIN_PROBED_DIMENSION {
        return false;
    }
    let coordinates = Vec::from_iter(space.directions.iter().map(|_| task.engine.random(rng)));
    let member = Space { offset: space.point(task.engine, &coordinates), directions: Vec::new() };
    solutions_within(task, equation, member).is_some()
}

/// The members of `space` that satisfy an equation exactly.
#[inline(never)]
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
        Some(Operator::Derivative) | None => diffsolve::raw::Equation::new(remainder, multipliers)
            .solutions_within(task.engine, space),
    }
}
