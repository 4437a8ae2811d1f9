//! The fractions of low degrees that take given values at enough points.
//!
//! 1. **Interpolate**: find a short `Q = sum q_j a^j b^(u - j)` that vanishes with multiplicity r at each point.
//! 2. **Solve**: each `a / b` is a root of Q. Its series in x gives it back, by Euclid's algorithm.

use crate::algebra::key_equation::Ratios;
use crate::algebra::multiplicities::{points_of, root_indices, short_rows};
use crate::types::error::Error;
use crate::types::progress::{Reporter, Stage};
use alloc::vec::Vec;
use fieldpoly::raw::bivariate::root_candidates;
use fieldpoly::raw::euclid::{Remainder, remainders_around};
use fieldpoly::raw::taylor::Factorials;
use fieldpoly::raw::{AsSlice, Poly, Ring, Slice, Vector, dense};
use polylattice::raw::interpolant::{Column, Fractions, Poles, PowerSums, spare_terms};

/// The fractions that are wanted.
pub struct Fitting<'a> {
    pub points: Slice<'a>,
    pub ratios: &'a Ratios,
    /// The most that `deg a` and `deg b` may be.
    pub room: [usize; 2],
    /// The fewest points at which `a / b` is the ratio.
    pub matches: usize,
}

impl Fitting<'_> {
    /// Pairs `[a, b]` that include them all in lowest terms, for parameters that suffice.
    pub fn fractions(
        &self,
        ring: &Ring,
        multiplicity: usize,
        y_degree: usize,
        reporter: &mut Reporter<'_>,
    ) -> Result<Vec<[Poly; 2]>, Error> {
        let q = interpolate(ring, self, multiplicity, y_degree, reporter)?;
        reporter.start(Stage::Solve)?;
        Ok(solve(ring, q, self.room))
    }
}

/// The `q_j` of the shortest Q.
fn interpolate(
    ring: &Ring,
    &Fitting { points, ratios, room, matches }: &Fitting<'_>,
    r: usize,
    u: usize,
    reporter: &mut Reporter<'_>,
) -> Result<Vec<Poly>, Error> {
    let shift: Vec<_> = (0..=u).map(|j| (j * room[0] + (u - j) * room[1]) as i64).collect();
    let factorials = Factorials::new(ring, u + 1);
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
    let short = short_rows(ring, columns, shift, r * matches - 1, reporter)?;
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
