//! The shortest linear recurrence of a sequence.
//!
//! For n terms, let `S = sum s_i x^(n - 1 - i)`. A polynomial P is a recurrence exactly when `P S` modulo
//! `x^n` has a lower degree than P. So the shortest is the first cofactor of S, in Euclid's algorithm
//! on `x^n` and S, that is longer than its remainder.

use super::division::quotient;
use super::euclid::{monic_scale, remainders_around};
use super::{dense, product};
use crate::thresholds::plain_gcd_len;
use fieldengine::ring::{AsSlice, Recurrence, Ring, Slice, Vector};

/// The monic P of least degree with `sum P_j s_(i + j) = 0` wherever the terms reach. If there are
/// several, it is the one that also holds with zeros after the terms, up to twice its degree.
pub fn shortest(ring: &Ring, terms: Slice<'_>) -> Vector {
    let limit = 2 * plain_gcd_len(ring.tuning().schoolbook);
    // A long sequence with a short recurrence takes linear time too, and giving up wastes little.
    let room = if terms.len() <= limit { terms.len() } else { limit / 8 };
    let polynomial =
        by_berlekamp_massey(ring, terms, room).unwrap_or_else(|| by_euclid(ring, terms));
    let scale = monic_scale(ring, polynomial.as_slice());
    dense::scaled(ring, polynomial, &scale)
}

/// A multiple of it, if its degree is within the `room`.
pub fn by_berlekamp_massey(ring: &Ring, terms: Slice<'_>, room: usize) -> Option<Vector> {
    let mut recurrence = Recurrence::new(ring, ring.one().as_slice(), room);
    let mut fits = recurrence.extend(ring, terms);
    let fixing_len = 2 * (recurrence.polynomial().len() - 1);
    if fits && fixing_len > terms.len() {
        fits = recurrence.extend(ring, dense::padded(ring, terms, 0, fixing_len).as_slice());
    }
    fits.then(|| recurrence.polynomial().to_vector())
}

/// A multiple of it, in time M(n) log n.
pub fn by_euclid(ring: &Ring, terms: Slice<'_>) -> Vector {
    let (power, series) = (dense::monomial(ring, terms.len()), dense::trim(terms.reversed()));
    let [before, last] =
        remainders_around(ring, power.as_slice(), series.as_slice(), terms.len().div_ceil(2));
    let ([_, earlier], [_, cofactor]) = (before.cofactors, last.cofactors);
    if last.value.len() < cofactor.len() {
        return cofactor;
    }
    let quotient = quotient(ring, before.value.as_slice(), last.value.as_slice());
    dense::sub(ring, earlier, product::mul(ring, quotient, cofactor).as_slice())
}
