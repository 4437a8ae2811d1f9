//! Decoding Reed-Solomon codes of high rate to the Johnson radius, after Wu.
//!
//! In the [key equation](crate::algebra::key_equation), the fraction `a / b` of a locator has low degrees, and
//! equals `-L2 / L1` at every error. So fit it to the errors, as Guruswami and Sudan fit a message to
//! the right blocks:
//!
//! 1. **Interpolate**: find a short `Q = sum q_j a^j b^(u - j)` that vanishes with multiplicity r at
//!    each point `(x, -L2 / L1)`.
//! 2. **Solve**: each `a / b` is a root of Q. Its series in x gives it back, by Euclid's algorithm.
//! 3. **Check**: find the message of each locator, and count its wrong blocks.

use crate::algebra::key_equation::KeyEquation;
use crate::algebra::multiplicities::{points_of, root_indices, short_rows};
use crate::job::outcome::{Hit, Outcome};
use crate::job::word_job::Job;
use crate::types::error::Error;
use crate::types::progress::{Reporter, Stage};
use alloc::{vec, vec::Vec};
use fieldpoly::raw::bivariate::root_candidates;
use fieldpoly::raw::euclid::{Remainder, remainders_around};
use fieldpoly::raw::taylor::Factorials;
use fieldpoly::raw::{AsSlice, Poly, Ring, Slice, Vector, dense};
use polylattice::raw::interpolant::{Column, Fractions, Poles, PowerSums, spare_terms};

pub fn decode(
    job: &Job<'_>,
    multiplicity: usize,
    y_degree: usize,
    reporter: &mut Reporter<'_>,
) -> Result<Outcome, Error> {
    let (ring, key) = (job.ring, KeyEquation::new(job));
    let mut fractions = vec![[Poly::one(ring), Poly::ZERO]];
    if let Some(room) = key.room() {
        let q = interpolate(ring, job.points(), &key, room, multiplicity, y_degree, reporter)?;
        reporter.start(Stage::Solve)?;
        fractions = solve(ring, q, room);
    }

    reporter.start(Stage::Check)?;
    let mut hits: Vec<Hit> = Vec::new();
    for ([a, b], done) in fractions.iter().zip(1..) {
        if let Some(hit) = key.message(&key.locator(a, b))
            && hits.iter().all(|other| other.message != hit.message)
        {
            hits.push(hit);
        }
        reporter.report(Stage::Check, done, fractions.len() as u64)?;
    }
    Ok(Outcome::exact(hits))
}

/// The `q_j` of the shortest Q, when a and b have at most the degrees in `room`.
fn interpolate(
    ring: &Ring,
    points: Slice<'_>,
    key: &KeyEquation<'_>,
    room: [usize; 2],
    r: usize,
    u: usize,
    reporter: &mut Reporter<'_>,
) -> Result<Vec<Poly>, Error> {
    let shift: Vec<_> = (0..=u).map(|j| (j * room[0] + (u - j) * room[1]) as i64).collect();
    let (ratios, factorials) = (key.ratios(), Factorials::new(ring, u + 1));
    let (mut columns, mut conditions) = (Vec::new(), 0);
    for (blocks, is_at_infinity) in [(&ratios.infinite, true), (&ratios.finite, false)] {
        if blocks.is_empty() {
            continue;
        }
        let blocks = root_indices(blocks, 1, points.len());
        let poles = Poles::of_order(points.gather(blocks.iter().copied()), 1);
        let values = ratios.values.as_slice().gather(blocks.iter().copied());
        let longest =
            r * blocks.len() + spare_terms(&shift, conditions + blocks.len() * r * (r + 1) / 2);
        let sums = PowerSums::new(ring, &points_of(ring, &poles), values.as_slice(), u, r, longest);
        for i in 0..r {
            reporter.start(Stage::Interpolate)?;
            let terms = longest.min((r - i) * blocks.len() + spare_terms(&shift, conditions));
            let mut entries = Poly::zeros(i);
            for j in i..=u {
                let binomial = factorials.binomial(ring, j, i);
                entries.push(sums.entry(ring, &binomial, j - i, r - i, terms));
            }
            // There `b / a` is zero, so the two change places.
            if is_at_infinity {
                entries.reverse();
            }
            let fractions = Fractions { terms, entries };
            columns.push(Column { poles: poles.raised(r - i), fractions });
            conditions += (r - i) * blocks.len();
        }
    }
    let short = short_rows(ring, columns, shift, r * key.errors - 1, reporter)?;
    Ok(short.iter(ring).next().expect("Minkowski's bound gives a short Q"))
}

/// Pairs `[a, b]` that include every root of Q in lowest terms with the degrees in `room`.
fn solve(ring: &Ring, mut q: Vec<Poly>, room: [usize; 2]) -> Vec<[Poly; 2]> {
    let terms = room[0] + room[1] + 1;
    let mut fractions = Vec::new();
    for series in root_candidates(ring, &q, terms) {
        fractions.push(fraction(ring, &series, room[0]));
    }
    // If b is zero at 0, it is `b / a` that has a series. Then x divides the last coefficient.
    if q[q.len() - 1].coefficient(ring, 0).is_zero() {
        q.reverse();
        for series in root_candidates(ring, &q, terms) {
            if series.is_zero_at(0) {
                let [b, a] = fraction(ring, &series, room[1]);
                fractions.push([a, b]);
            }
        }
    }
    fractions
}

/// Padé's approximant of a series, whose numerator has at most this degree.
fn fraction(ring: &Ring, series: &Vector, degree: usize) -> [Poly; 2] {
    let modulus = dense::monomial(ring, series.len());
    let [_, Remainder { value, cofactors: [_, denominator] }] =
        remainders_around(ring, modulus.as_slice(), series.trimmed(), degree + 1);
    [Poly::new(value), Poly::new(denominator)]
}
