//! The polynomial solutions of `Q(x, f, f') = 0`, from the highest coefficient down. It serves the few
//! words whose equations have no resultant.
//!
//! For `f = c x^d + ..`, the highest terms of the left side add up to a polynomial in c, which must be
//! zero. Subtracting `c x^d` leaves an equation for the rest. If that polynomial is zero itself, the
//! coefficient is free: a small field's elements are then all tried, and in a large one the descent fails.

use super::hidden_lattice::Trivariate;
use crate::error::Error;
use crate::limits::Limits;
use crate::progress::{Reporter, Stage};
use alloc::{vec, vec::Vec};
use fieldengine::internal::Elements;
use fieldpoly::raw::euclid::gcd;
use fieldpoly::raw::roots::roots;
use fieldpoly::raw::{Poly, PolyEngine, dense};

/// The most elements that are tried for a free coefficient.
const MAX_FIELD_SIZE: usize = 1 << 10;
/// What a call on a short polynomial costs, in multiplications, and what finding its roots does.
const CALL: usize = 256;
const FIELD_ROOTS: u64 = 1 << 14;

/// The highest coefficients of some solutions, and the equations for the others.
struct Branch<E: PolyEngine> {
    descending: Elements<E>,
    equations: Vec<Trivariate<E>>,
    /// The values of the next coefficient that are left to try.
    values: Elements<E>,
    /// The ways to choose its free coefficients.
    paths: u64,
}

/// Distinct polynomials of `dimension` coefficients that include all that solve every equation; `None`
/// if that takes more work or memory than the `budget`, or a coefficient is free.
#[inline(never)]
pub fn solutions<E: PolyEngine>(
    engine: &E,
    equations: Vec<Trivariate<E>>,
    dimension: usize,
    budget: &Limits,
    reporter: &mut Reporter<'_>,
) -> Result<Option<Vec<Elements<E>>>, Error> {
    let step = FIELD_ROOTS + equations.iter().map(step_cost).sum::<u64>();
    let size = engine.description().format.small_size();
    let mut elements = Vec::new();
    let mut branch_on = |descending: Elements<E>, equations: Vec<Trivariate<E>>, mut paths: u64| {
        let condition = condition(engine, &equations, dimension - 1 - descending.len());
        if !condition.is_empty() {
            return Some(Branch {
                descending,
                equations,
                values: roots(engine, &condition),
                paths,
            });
        }
        paths = paths.saturating_mul(size as u64);
        if size > MAX_FIELD_SIZE || paths.saturating_mul(step) > budget.work {
            return None;
        }
        if elements.is_empty() {
            elements = all_elements(engine, size);
        }
        Some(Branch { descending, equations, values: elements.clone(), paths })
    };

    let Some(first) = branch_on(Vec::new(), equations, 1) else { return Ok(None) };
    let (mut pending, mut found, mut spent) = (vec![first], Vec::new(), 0);
    while let Some(mut branch) = pending.pop() {
        let Some(value) = branch.values.pop() else { continue };
        let (mut descending, mut equations) = (branch.descending.clone(), branch.equations.clone());
        let paths = branch.paths;
        if !branch.values.is_empty() {
            pending.push(branch);
        }
        spent += step;
        let held = (pending.len() as u64 + 2) * coefficients(&equations)
            + found.len() as u64 * dimension as u64;
        if spent > budget.work || held * size_of::<E::Element>() as u64 > budget.memory {
            return Ok(None);
        }
        reporter.report(Stage::Solve, spent, budget.work)?;

        descending.push(value);
        let degree = dimension - descending.len();
        if degree == 0 {
            found.push(dense::reversed(&descending));
            continue;
        }
        for q in &mut equations {
            subtract(engine, q, value, degree);
        }
        let Some(next) = branch_on(descending, equations, paths) else { return Ok(None) };
        pending.push(next);
    }
    Ok(Some(found))
}

/// A polynomial whose roots include the coefficient of `x^degree` in each solution of at most that degree.
fn condition<E: PolyEngine>(engine: &E, equations: &[Trivariate<E>], degree: usize) -> Elements<E> {
    let mut common = Vec::new();
    for q in equations {
        // The derivative of a constant is zero, and adds no terms.
        let q = if degree == 0 { &q[..1] } else { &q[..] };
        common = gcd(engine, &common, &highest_terms(engine, q, degree));
    }
    common
}

/// The roots of `c^size - c`.
fn all_elements<E: PolyEngine>(engine: &E, size: usize) -> Elements<E> {
    let mut polynomial = dense::shifted_up::<E>(&[engine.one()], size);
    polynomial[1] = engine.neg(engine.one());
    roots(engine, &polynomial)
}

/// The coefficient of the highest power of x that `Q(x, f, f')` can have, as a polynomial in c.
#[inline(never)]
fn highest_terms<E: PolyEngine>(engine: &E, q: &[Vec<Poly<E>>], degree: usize) -> Poly<E> {
    let (mut highest, mut terms) = (0, Vec::new());
    for (j, in_y) in q.iter().enumerate() {
        let factor = engine.pow(engine.integer(degree as u64), j);
        for (i, entry) in in_y.iter().enumerate() {
            let Some(&leading) = entry.last() else { continue };
            let len = entry.len() + (i + j) * degree - j;
            if len > highest {
                (highest, terms) = (len, Vec::new());
            }
            if len == highest {
                dense::add_at(engine, &mut terms, i + j, &[engine.mul(leading, factor)]);
            }
        }
    }
    Poly::new(terms)
}

/// Replaces Q by the equation for `f - value x^degree`: two Taylor shifts, by synthetic division.
#[inline(never)]
fn subtract<E: PolyEngine>(engine: &E, q: &mut Trivariate<E>, value: E::Element, degree: usize) {
    let width = q.iter().map(Vec::len).max().unwrap_or(0);
    let add = |to: &mut Poly<E>, from: &Poly<E>, factor, places: usize| {
        if !from.is_zero() {
            let mut sum = core::mem::take(to).into_coefficients();
            sum.resize(sum.len().max(places + from.len()), E::ZERO);
            engine.add_scaled(&mut sum[places..][..from.len()], from, factor);
            *to = Poly::new(sum);
        }
    };
    for in_y in q.iter_mut() {
        in_y.resize(width, Poly::ZERO);
        for i in division_steps(width) {
            let (lower, higher) = in_y.split_at_mut(i);
            add(&mut lower[i - 1], &higher[0], value, degree);
        }
    }
    let (slope, height) = (engine.mul(value, engine.integer(degree as u64)), q.len());
    for j in division_steps(height) {
        let (lower, higher) = q.split_at_mut(j);
        for (to, from) in lower[j - 1].iter_mut().zip(&higher[0]) {
            add(to, from, slope, degree - 1);
        }
    }
}

fn coefficients<E: PolyEngine>(equations: &[Trivariate<E>]) -> u64 {
    equations.iter().flatten().flatten().map(|entry| entry.len() as u64).sum()
}

/// The coefficients that a Taylor shift adds to their lower neighbours, in its order.
fn division_steps(len: usize) -> Vec<usize> {
    (1..len).flat_map(|settled| (settled..len).rev()).collect()
}

/// The multiplications of one [`subtract`].
fn step_cost<E: PolyEngine>(q: &Trivariate<E>) -> u64 {
    let entries = q.iter().flat_map(|in_y| in_y.iter().enumerate());
    entries.map(|(i, entry)| (entry.len() + CALL) as u64 * (i + q.len()) as u64).sum()
}
