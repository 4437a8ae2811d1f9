//! Roots `y = f(x)` of a polynomial `Q(x, y)`, given by its coefficients in y.
//!
//! A simple root of `Q(0, y)` lifts by Newton's iteration. At a multiple one, the roots modulo a
//! power of x are found by halving the precision (Alekhnovich; Neiger, Rosenkilde and Schost).

use super::dense::{self, high, low, trim, valuation};
use super::division::divide_series;
use super::poly::Poly;
use super::poly_engine::PolyEngine;
use super::product::{self, truncated};
use super::roots::roots;
use super::schoolbook::product_len;
use alloc::{vec, vec::Vec};
use core::ops::Deref;
use fieldengine::internal::Elements;

/// Polynomials of `dimension` coefficients that include every root of at most that length of a
/// nonzero `Q`, and the start of every root that is a power series. There are at most as many as its
/// degree in y.
#[inline(never)]
pub fn root_candidates<E: PolyEngine>(
    engine: &E,
    q: &[Poly<E>],
    dimension: usize,
) -> Vec<Elements<E>> {
    // No value of Q at such a polynomial has this many coefficients.
    let terms = q.iter().enumerate().filter(|(_, coefficient)| !coefficient.is_empty());
    let precision = terms
        .map(|(power, coefficient)| {
            power.saturating_mul(dimension - 1).saturating_add(coefficient.len())
        })
        .max()
        .unwrap_or(0);
    let mut prefixes = root_prefixes(engine, q, precision, dimension, true);
    for prefix in &mut prefixes {
        dense::resize::<E>(prefix, dimension);
    }
    prefixes
}

/// [`root_candidates`] for a Q that is known only modulo `x^precision`; `None` if that is too little
/// to tell its roots apart.
pub fn root_candidates_modulo<E: PolyEngine>(
    engine: &E,
    q: &[Poly<E>],
    precision: usize,
    dimension: usize,
) -> Option<Vec<Elements<E>>> {
    let prefixes = root_prefixes(engine, q, precision, dimension, false);
    prefixes.iter().all(|prefix| prefix.len() == dimension).then_some(prefixes)
}

/// `Q(x, f) mod x^precision`, trimmed.
pub fn substitute<E: PolyEngine>(
    engine: &E,
    q: &[impl Deref<Target = [E::Element]>],
    f: &[E::Element],
    precision: usize,
) -> Elements<E> {
    q.iter().rev().fold(Vec::new(), |value, coefficient| {
        let mut value =
            truncated(engine, &value, f, precision.min(product_len(value.len(), f.len())));
        dense::add_at(engine, &mut value, 0, low(coefficient, precision));
        trim::<E>(value)
    })
}

/// Prefixes such that every root of `Q` modulo `x^precision` starts with one. A prefix stops at
/// `wanted` terms. `is_exact` says that only true roots matter and `Q` is not truncated.
#[inline(never)]
fn root_prefixes<E: PolyEngine>(
    engine: &E,
    q: &[Poly<E>],
    precision: usize,
    wanted: usize,
    is_exact: bool,
) -> Vec<Elements<E>> {
    let content =
        q.iter().filter_map(|coefficient| valuation::<E>(low(coefficient, precision))).min();
    let Some(content) = content.filter(|_| wanted > 0) else { return vec![Vec::new()] };
    let q: Vec<_> =
        q.iter().map(|coefficient| high(low(coefficient, precision), content).to_vec()).collect();
    let precision = precision - content;
    let at_zero = trim::<E>(
        q.iter().map(|coefficient| coefficient.first().copied().unwrap_or(E::ZERO)).collect(),
    );
    let slope = dense::derivative(engine, &at_zero);
    let simple_terms = if is_exact { wanted } else { wanted.min(precision) };
    let mut prefixes = Vec::new();
    for root in roots(engine, &at_zero) {
        if engine.evaluate(&slope, root) == E::ZERO {
            prefixes.extend(lift_multiple(engine, &q, root, precision, wanted));
        } else {
            prefixes.push(lift_simple(engine, &q, root, simple_terms));
        }
    }
    prefixes
}

/// The prefixes that start with a multiple root of `Q(0, y)`.
#[inline(never)]
fn lift_multiple<E: PolyEngine>(
    engine: &E,
    q: &[Elements<E>],
    root: E::Element,
    precision: usize,
    wanted: usize,
) -> Vec<Elements<E>> {
    if precision == 1 {
        return vec![vec![root]];
    }
    let mut prefixes = Vec::new();
    for prefix in lift_multiple(engine, q, root, precision.div_ceil(2), wanted) {
        if prefix.len() == wanted {
            prefixes.push(prefix);
            continue;
        }
        let shifted = Poly::each(continue_from(engine, q, &prefix, precision));
        let tails = root_prefixes(engine, &shifted, precision, wanted - prefix.len(), false);
        for tail in tails {
            prefixes.push([&prefix[..], &tail].concat());
        }
    }
    prefixes
}

/// `Q(x, prefix + x^t y) mod x^precision`, for a prefix of t terms.
#[inline(never)]
fn continue_from<E: PolyEngine>(
    engine: &E,
    q: &[Elements<E>],
    prefix: &[E::Element],
    precision: usize,
) -> Vec<Elements<E>> {
    let mut q: Vec<_> =
        q.iter().map(|coefficient| trim::<E>(low(coefficient, precision).to_vec())).collect();
    let surviving = q.len().min(precision.div_ceil(prefix.len()));
    for power in 0..surviving {
        // One round of synthetic division settles this power's coefficient.
        let needed = precision - power * prefix.len();
        for index in (power + 1..q.len()).rev() {
            let carry = product::truncated(
                engine,
                &q[index],
                prefix,
                needed.min(product_len(q[index].len(), prefix.len())),
            );
            dense::add_at(engine, &mut q[index - 1], 0, &carry);
        }
        q[power] = dense::shifted_up::<E>(low(&q[power], needed), power * prefix.len());
    }
    q.truncate(surviving);
    q
}

/// The first `terms` of the one power-series root that starts with a simple root of `Q(0, y)`.
#[inline(never)]
fn lift_simple<E: PolyEngine>(
    engine: &E,
    q: &[Elements<E>],
    root: E::Element,
    terms: usize,
) -> Elements<E> {
    if terms == 1 {
        return vec![root];
    }
    let known = terms.div_ceil(2);
    let mut series = lift_simple(engine, q, root, known);
    let times_power = |power: usize| {
        dense::scaled(
            engine,
            low(&q[power], terms - known).to_vec(),
            engine.neg(engine.integer(power as u64)),
        )
    };
    let minus_derivative: Vec<_> = (1..q.len()).map(times_power).collect();
    let slope = substitute(engine, &minus_derivative, &series, terms - known);
    let value = substitute(engine, q, &series, terms);
    series.extend(divide_series(engine, high(&value, known), &slope, terms - known));
    series
}
