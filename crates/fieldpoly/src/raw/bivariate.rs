//! Roots `y = f(x)` of a polynomial `Q(x, y)`, given by its coefficients in y.
//!
//! A simple root of `Q(0, y)` lifts by Newton's iteration. At a multiple one, the roots modulo a
//! power of x are found by halving the precision (Alekhnovich; Neiger, Rosenkilde and Schost).

use super::dense;
use super::division::divide_series;
use super::poly::Poly;
use super::product::truncated;
use super::roots::roots;
use super::schoolbook::product_len;
use alloc::{vec, vec::Vec};
use fieldengine::ring::{AsSlice, Ring, Scalar, Slice, Vector};

/// Polynomials of `dimension` coefficients that include every root of at most that length of a
/// nonzero `Q`, and the start of every root that is a power series. There are at most as many as its
/// degree in y.
pub fn root_candidates(ring: &Ring, q: &[Poly], dimension: usize) -> Vec<Vector> {
    // No value of Q at such a polynomial has this many coefficients.
    let terms = q.iter().enumerate().filter(|(_, coefficient)| !coefficient.is_empty());
    let precision = terms
        .map(|(power, coefficient)| {
            power.saturating_mul(dimension - 1).saturating_add(coefficient.len())
        })
        .max()
        .unwrap_or(0);
    let mut prefixes = root_prefixes(ring, q, precision, dimension, true);
    for prefix in &mut prefixes {
        ring.resize(prefix, dimension);
    }
    prefixes
}

/// [`root_candidates`] for a Q that is known only modulo `x^precision`; `None` if that is too little
/// to tell its roots apart.
pub fn root_candidates_modulo(
    ring: &Ring,
    q: &[Poly],
    precision: usize,
    dimension: usize,
) -> Option<Vec<Vector>> {
    let prefixes = root_prefixes(ring, q, precision, dimension, false);
    prefixes.iter().all(|prefix| prefix.len() == dimension).then_some(prefixes)
}

/// `Q(x, f) mod x^precision`, trimmed.
pub fn substitute(ring: &Ring, q: &[Poly], f: Slice<'_>, precision: usize) -> Vector {
    let mut value = Vector::EMPTY;
    for coefficient in q.iter().rev() {
        value = truncated(ring, &value, f, precision.min(product_len(value.len(), f.len())));
        dense::add_at(ring, &mut value, 0, coefficient.low(precision));
        value.trim();
    }
    value
}

/// Prefixes such that every root of `Q` modulo `x^precision` starts with one. A prefix stops at
/// `wanted` terms. `is_exact` says that only true roots matter and `Q` is not truncated.
fn root_prefixes(
    ring: &Ring,
    q: &[Poly],
    precision: usize,
    wanted: usize,
    is_exact: bool,
) -> Vec<Vector> {
    let content = q.iter().filter_map(|coefficient| coefficient.low(precision).valuation()).min();
    let Some(content) = content.filter(|_| wanted > 0) else { return vec![Vector::EMPTY] };
    let divided = |coefficient: &Poly| Poly::from_slice(coefficient.low(precision).high(content));
    let (q, precision) = (Vec::from_iter(q.iter().map(divided)), precision - content);
    let mut at_zero = ring.zeros(q.len());
    for (power, coefficient) in q.iter().enumerate() {
        at_zero.part_mut(power..).copy_from(coefficient.low(1));
    }
    let slope = dense::derivative(ring, at_zero.trimmed());
    let simple_terms = if is_exact { wanted } else { wanted.min(precision) };
    let mut prefixes = Vec::new();
    for root in roots(ring, at_zero.trimmed()) {
        if ring.value_at(slope.as_slice(), &root).is_zero() {
            prefixes.extend(lift_multiple(ring, &q, &root, precision, wanted));
        } else {
            prefixes.push(lift_simple(ring, &q, &root, simple_terms));
        }
    }
    prefixes
}

/// The prefixes that start with a multiple root of `Q(0, y)`.
fn lift_multiple(
    ring: &Ring,
    q: &[Poly],
    root: &Scalar,
    precision: usize,
    wanted: usize,
) -> Vec<Vector> {
    if precision == 1 {
        return vec![root.as_slice().to_vector()];
    }
    let mut prefixes = Vec::new();
    for prefix in lift_multiple(ring, q, root, precision.div_ceil(2), wanted) {
        if prefix.len() == wanted {
            prefixes.push(prefix);
            continue;
        }
        let shifted = Poly::each(continue_from(ring, q, prefix.as_slice(), precision));
        let tails = root_prefixes(ring, &shifted, precision, wanted - prefix.len(), false);
        for tail in tails {
            prefixes.push(Vector::concat(&[&prefix, &tail]));
        }
    }
    prefixes
}

/// `Q(x, prefix + x^t y) mod x^precision`, for a prefix of t terms.
fn continue_from(ring: &Ring, q: &[Poly], prefix: Slice<'_>, precision: usize) -> Vec<Vector> {
    let mut q: Vec<_> =
        q.iter().map(|coefficient| coefficient.low(precision).trimmed().to_vector()).collect();
    let surviving = q.len().min(precision.div_ceil(prefix.len()));
    for power in 0..surviving {
        // One round of synthetic division settles this power's coefficient.
        let needed = precision - power * prefix.len();
        for index in (power + 1..q.len()).rev() {
            let carry = truncated(
                ring,
                &q[index],
                prefix,
                needed.min(product_len(q[index].len(), prefix.len())),
            );
            dense::add_at(ring, &mut q[index - 1], 0, carry.as_slice());
        }
        q[power] = dense::shifted_up(ring, q[power].low(needed), power * prefix.len());
    }
    q.truncate(surviving);
    q
}

/// The first `terms` of the one power-series root that starts with a simple root of `Q(0, y)`.
fn lift_simple(ring: &Ring, q: &[Poly], root: &Scalar, terms: usize) -> Vector {
    if terms == 1 {
        return root.as_slice().to_vector();
    }
    let known = terms.div_ceil(2);
    let mut series = lift_simple(ring, q, root, known);
    let times_power = |power: usize| {
        q[power].truncated(terms - known).scale(ring, &ring.neg(&ring.integer(power)))
    };
    let minus_derivative: Vec<_> = (1..q.len()).map(times_power).collect();
    let slope = substitute(ring, &minus_derivative, series.as_slice(), terms - known);
    let value = substitute(ring, q, series.as_slice(), terms);
    series.extend(divide_series(ring, value.high(known), slope.as_slice(), terms - known));
    series
}
