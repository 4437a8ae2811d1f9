//! Decoding Reed-Solomon codes of high rate to the Johnson radius, after Wu.
//!
//! In the [key equation](super::key_equation), the fraction `a / b` of a locator has low degrees, and
//! equals `-L2 / L1` at every error. So fit it to the errors, as Guruswami and Sudan fit a message to
//! the right blocks:
//!
//! 1. **Interpolate**: find a short `Q = sum q_j a^j b^(u - j)` that vanishes with multiplicity r at
//!    each point `(x, -L2 / L1)`.
//! 2. **Solve**: each `a / b` is a root of Q. Its series in x gives it back, by Euclid's algorithm.
//! 3. **Check**: find the message of each locator, and count its wrong blocks.

use super::interpolants::{points_of, raised, root_indices, short_rows};
use super::key_equation::KeyEquation;
use crate::error::Error;
use crate::guarantee::Guarantee;
use crate::outcome::{Hit, Outcome};
use crate::progress::{Reporter, Stage};
use crate::task::Task;
use alloc::{vec, vec::Vec};
use fieldpoly::raw::bivariate::root_candidates;
use fieldpoly::raw::dense::{self, trimmed};
use fieldpoly::raw::euclid::{Remainder, remainders_around};
use fieldpoly::raw::taylor::Factorials;
use fieldpoly::raw::{Poly, PolyEngine};
use polylattice::raw::interpolant::{Column, Fractions, Pole, PowerSums, spare_terms};

/// The list, for a code on these `points`.
#[inline(never)]
pub fn decode<E: PolyEngine>(
    task: &Task<'_, E>,
    points: &[E::Element],
    key: &KeyEquation<'_, E>,
    multiplicity: usize,
    y_degree: usize,
    reporter: &mut Reporter<'_>,
) -> Result<Outcome<Poly<E>>, Error> {
    let engine = task.engine;
    let mut fractions = vec![[Poly::one(engine), Poly::ZERO]];
    if let Some(room) = key.room() {
        let q = interpolate(engine, points, key, room, multiplicity, y_degree, reporter)?;
        reporter.start(Stage::Solve)?;
        fractions = solve(engine, q, room);
    }

    reporter.start(Stage::Check)?;
    let mut hits: Vec<Hit<Poly<E>>> = Vec::new();
    for ([a, b], done) in fractions.iter().zip(1..) {
        if let Some(hit) = key.message(a, b)
            && hits.iter().all(|other| other.message[..] != hit.message[..])
        {
            hits.push(hit);
        }
        reporter.report(Stage::Check, done, fractions.len() as u64)?;
    }
    Ok(Outcome { hits, guarantee: Guarantee::Exact })
}

/// The `q_j` of the shortest Q, when a and b have at most the degrees in `room`.
#[inline(never)]
fn interpolate<E: PolyEngine>(
    engine: &E,
    points: &[E::Element],
    key: &KeyEquation<'_, E>,
    room: [usize; 2],
    r: usize,
    u: usize,
    reporter: &mut Reporter<'_>,
) -> Result<Vec<Poly<E>>, Error> {
    let shift: Vec<_> = (0..=u).map(|j| (j * room[0] + (u - j) * room[1]) as i64).collect();
    let (ratios, factorials) = (key.ratios(), Factorials::new(engine, u + 1));
    let (mut columns, mut conditions) = (Vec::new(), 0);
    for (blocks, is_at_infinity) in [(&ratios.infinite, true), (&ratios.finite, false)] {
        if blocks.is_empty() {
            continue;
        }
        let (mut poles, mut values) = (Vec::new(), Vec::new());
        for block in root_indices(blocks, 1, points.len()) {
            poles.push(Pole { point: points[block], order: 1 });
            values.push(ratios.values[block]);
        }
        let longest =
            r * poles.len() + spare_terms(&shift, conditions + poles.len() * r * (r + 1) / 2);
        let sums = PowerSums::new(engine, &points_of(engine, &poles), &values, u, r, longest);
        for i in 0..r {
            reporter.start(Stage::Interpolate)?;
            let terms = longest.min((r - i) * poles.len() + spare_terms(&shift, conditions));
            let mut entries = Poly::zeros(i);
            for j in i..=u {
                let binomial = factorials.binomial(engine, j, i);
                entries.push(sums.entry(engine, binomial, j - i, r - i, terms));
            }
            // There `b / a` is zero, so the two change places.
            if is_at_infinity {
                entries.reverse();
            }
            let fractions = Fractions { terms, entries };
            columns.push(Column { poles: raised(&poles, r - i), fractions });
            conditions += (r - i) * poles.len();
        }
    }
    let short = short_rows(engine, columns, shift, r * key.errors - 1, reporter)?;
    Ok(short.iter(engine).next().expect("Minkowski's bound gives a short Q"))
}

/// Pairs `[a, b]` that include every root of Q in lowest terms with the degrees in `room`.
#[inline(never)]
fn solve<E: PolyEngine>(engine: &E, mut q: Vec<Poly<E>>, room: [usize; 2]) -> Vec<[Poly<E>; 2]> {
    let terms = room[0] + room[1] + 1;
    let mut fractions = Vec::new();
    for series in root_candidates(engine, &q, terms) {
        fractions.push(fraction(engine, &series, room[0]));
    }
    // If b is zero at 0, it is `b / a` that has a series. Then x divides the last coefficient.
    if q[q.len() - 1].coefficient(0) == E::ZERO {
        q.reverse();
        for series in root_candidates(engine, &q, terms) {
            if series[0] == E::ZERO {
                let [b, a] = fraction(engine, &series, room[1]);
                fractions.push([a, b]);
            }
        }
    }
    fractions
}

/// Padé's approximant of a series, whose numerator has at most this degree.
fn fraction<E: PolyEngine>(engine: &E, series: &[E::Element], degree: usize) -> [Poly<E>; 2] {
    let modulus = dense::shifted_up::<E>(&[engine.one()], series.len());
    let [_, Remainder { value, cofactors: [_, denominator] }] =
        remainders_around(engine, &modulus, trimmed::<E>(series), degree + 1);
    [Poly::new(value), Poly::new(denominator)]
}
