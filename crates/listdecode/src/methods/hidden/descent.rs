//! The polynomial solutions of `Q(x, f, f') = 0`, from the highest coefficient down. It serves the few
//! words whose equations have no resultant.
//!
//! For `f = c x^d + ..`, the highest terms of the left side add up to a polynomial in c, which must be
//! zero. Subtracting `c x^d` leaves an equation for the rest. If that polynomial is zero itself, the
//! coefficient is free: a small field's elements are then all tried, and in a large one the descent fails.

use super::equations::Trivariate;
use crate::types::error::Error;
use crate::types::limits::Limits;
use crate::types::progress::{Reporter, Stage};
use alloc::{vec, vec::Vec};
use fieldpoly::raw::euclid::gcd;
use fieldpoly::raw::roots::roots;
use fieldpoly::raw::{AsSlice, Poly, Ring, Scalar, Vector, dense};

/// The most elements that are tried for a free coefficient.
const MAX_FIELD_SIZE: usize = 1 << 10;
/// What a call on a short polynomial costs, in multiplications, and what finding its roots does.
const CALL: usize = 256;
const FIELD_ROOTS: u64 = 1 << 14;

/// The highest coefficients of some solutions, and the equations for the others.
struct Branch {
    descending: Vector,
    equations: Vec<Trivariate>,
    /// The values of the next coefficient that are left to try.
    values: Vec<Scalar>,
    /// The ways to choose its free coefficients.
    paths: u64,
}

/// Distinct polynomials of `dimension` coefficients that include all that solve every equation; `None`
/// if that takes more work or memory than the `budget`, or a coefficient is free.
pub fn solutions(
    ring: &Ring,
    equations: Vec<Trivariate>,
    dimension: usize,
    budget: &Limits,
    reporter: &mut Reporter<'_>,
) -> Result<Option<Vec<Vector>>, Error> {
    let step = FIELD_ROOTS + equations.iter().map(step_cost).sum::<u64>();
    let size = ring.format().small_size();
    let mut elements = Vec::new();
    let mut branch_on = |descending: Vector, equations: Vec<Trivariate>, mut paths: u64| {
        let condition = condition(ring, &equations, dimension - 1 - descending.len());
        if !condition.is_empty() {
            return Some(Branch {
                descending,
                equations,
                values: roots(ring, condition.as_slice()),
                paths,
            });
        }
        paths = paths.saturating_mul(size as u64);
        if size > MAX_FIELD_SIZE || paths.saturating_mul(step) > budget.work {
            return None;
        }
        if elements.is_empty() {
            elements = all_elements(ring, size);
        }
        Some(Branch { descending, equations, values: elements.clone(), paths })
    };

    let Some(first) = branch_on(Vector::EMPTY, equations, 1) else { return Ok(None) };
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
        if spent > budget.work || held * ring.stride() as u64 > budget.memory {
            return Ok(None);
        }
        reporter.report(Stage::Solve, spent, budget.work)?;

        descending.extend(&value);
        let degree = dimension - descending.len();
        if degree == 0 {
            found.push(descending.reversed());
            continue;
        }
        for q in &mut equations {
            subtract(ring, q, &value, degree);
        }
        let Some(next) = branch_on(descending, equations, paths) else { return Ok(None) };
        pending.push(next);
    }
    Ok(Some(found))
}

/// A polynomial whose roots include the coefficient of `x^degree` in each solution of at most that degree.
fn condition(ring: &Ring, equations: &[Trivariate], degree: usize) -> Vector {
    let mut common = Vector::EMPTY;
    for q in equations {
        // The derivative of a constant is zero, and adds no terms.
        let q = if degree == 0 { &q[..1] } else { &q[..] };
        common = gcd(ring, common.as_slice(), highest_terms(ring, q, degree).as_slice());
    }
    common
}

/// The roots of `c^size - c`.
fn all_elements(ring: &Ring, size: usize) -> Vec<Scalar> {
    let mut polynomial = dense::monomial(ring, size);
    polynomial.set(1, ring.minus_one());
    roots(ring, polynomial.as_slice())
}

/// The coefficient of the highest power of x that `Q(x, f, f')` can have, as a polynomial in c.
fn highest_terms(ring: &Ring, q: &[Vec<Poly>], degree: usize) -> Poly {
    let (mut highest, mut terms) = (0, Vector::EMPTY);
    for (j, in_y) in q.iter().enumerate() {
        let factor = ring.pow(&ring.integer(degree), j);
        for (i, entry) in in_y.iter().enumerate() {
            let Some(top) = entry.degree() else { continue };
            let len = entry.len() + (i + j) * degree - j;
            if len > highest {
                (highest, terms) = (len, Vector::EMPTY);
            }
            if len == highest {
                let term = ring.mul(&entry.get(top), &factor);
                dense::add_at(ring, &mut terms, i + j, term.as_slice());
            }
        }
    }
    Poly::new(terms)
}

/// Replaces Q by the equation for `f - value x^degree`: two Taylor shifts, by synthetic division.
fn subtract(ring: &Ring, q: &mut Trivariate, value: &Scalar, degree: usize) {
    let width = q.iter().map(Vec::len).max().unwrap_or(0);
    let add = |to: &mut Poly, from: &Poly, factor: &Scalar, places: usize| {
        if !from.is_zero() {
            let mut sum = core::mem::take(to).into_coefficients();
            let len = sum.len().max(places + from.len());
            ring.resize(&mut sum, len);
            ring.add_scaled(sum.part_mut(places..places + from.len()), from, factor);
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
    let (slope, height) = (ring.mul(value, &ring.integer(degree)), q.len());
    for j in division_steps(height) {
        let (lower, higher) = q.split_at_mut(j);
        for (to, from) in lower[j - 1].iter_mut().zip(&higher[0]) {
            add(to, from, &slope, degree - 1);
        }
    }
}

fn coefficients(equations: &[Trivariate]) -> u64 {
    equations.iter().flatten().flatten().map(|entry| entry.len() as u64).sum()
}

/// The coefficients that a Taylor shift adds to their lower neighbours, in its order.
fn division_steps(len: usize) -> Vec<usize> {
    (1..len).flat_map(|settled| (settled..len).rev()).collect()
}

/// The multiplications of one [`subtract`].
fn step_cost(q: &Trivariate) -> u64 {
    let entries = q.iter().flat_map(|in_y| in_y.iter().enumerate());
    entries.map(|(i, entry)| (entry.len() + CALL) as u64 * (i + q.len()) as u64).sum()
}
