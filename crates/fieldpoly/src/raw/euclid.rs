//! Euclid's algorithm by halves: the first quotients depend only on the leading coefficients.
//! All polynomials here are trimmed.

use super::dense;
use super::division::div_rem;
use super::grid::{self, Factor, WHOLE};
use super::product::mul;
use crate::thresholds::{PLAIN_EUCLID, plain_gcd_len};
use fieldengine::ring::{AsSlice, Ring, Scalar, Slice, Vector};

/// A remainder in Euclid's algorithm on `(a, b)`: `value = cofactors[0] a + cofactors[1] b`.
pub struct Remainder {
    /// The remainder.
    pub value: Vector,
    /// The multiples of the two inputs.
    pub cofactors: [Vector; 2],
}

/// The monic gcd, or zero.
pub fn gcd(ring: &Ring, a: Slice<'_>, b: Slice<'_>) -> Vector {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if short.len() > plain_gcd_len(ring.tuning().schoolbook) {
        return extended_gcd(ring, long, short).value;
    }
    let multiple = match short.len() {
        0 => long.to_vector(),
        1 => dense::monomial(ring, 0),
        len if long.len() <= 2 * len => plain_gcd(ring, long, short),
        _ => plain_gcd(ring, short, div_rem(ring, long, short).1.as_slice()),
    };
    let scale = monic_scale(ring, multiple.as_slice());
    dense::scaled(ring, multiple, &scale)
}

/// A multiple of the gcd, for an `a` that is no shorter than `b`. It cancels one leading term at a time,
/// in place and with no inversion.
fn plain_gcd(ring: &Ring, a: Slice<'_>, b: Slice<'_>) -> Vector {
    // With zeros below each polynomial, its product with a power of x is a slice.
    let start = a.len();
    let mut runs = ring.zeros(4 * start);
    let (mut dividend, mut divisor) = runs.part_mut(..).split_at(2 * start);
    dividend.part_mut(start..).copy_from(a);
    divisor.part_mut(start..).copy_from(b);
    let (mut dividend_end, mut divisor_end) = (start + a.len(), start + b.len());
    while divisor_end > start + 1 {
        let leading = divisor.as_slice().get(divisor_end - 1);
        while dividend_end >= divisor_end {
            let opposite = ring.neg(&dividend.as_slice().get(dividend_end - 1));
            let shifted = divisor.as_slice().high(start + divisor_end - dividend_end);
            ring.combine(
                dividend.part_mut(start..dividend_end - 1),
                shifted,
                [&leading, &opposite],
            );
            dividend_end =
                start + dividend.as_slice().part(start..dividend_end - 1).trimmed().len();
        }
        (dividend, dividend_end, divisor, divisor_end) =
            (divisor, divisor_end, dividend, dividend_end);
    }
    let (last, end) =
        if divisor_end > start { (divisor, divisor_end) } else { (dividend, dividend_end) };
    last.as_slice().part(start..end).to_vector()
}

/// The monic gcd, or zero, with the cofactors of least degree.
pub fn extended_gcd(ring: &Ring, a: Slice<'_>, b: Slice<'_>) -> Remainder {
    if a.len() < b.len() {
        let Remainder { value, cofactors: [of_b, of_a] } = extended_gcd(ring, b, a);
        return Remainder { value, cofactors: [of_a, of_b] };
    }
    let [gcd, _] = remainders_around(ring, a, b, 0);
    let scale = monic_scale(ring, gcd.value.as_slice());
    Remainder {
        value: dense::scaled(ring, gcd.value, &scale),
        cofactors: gcd.cofactors.map(|cofactor| dense::scaled(ring, cofactor, &scale)),
    }
}

/// The inverse of a reduced `residue`, if it is coprime to `modulus`.
pub fn inverse_modulo(ring: &Ring, residue: Slice<'_>, modulus: Slice<'_>) -> Option<Vector> {
    let Remainder { value, cofactors: [_, inverse] } = extended_gcd(ring, modulus, residue);
    (value.len() == 1).then_some(inverse)
}

/// The last remainder of at least this `degree`, and the next. `a` is at least as long as `b`.
pub fn remainders_around(ring: &Ring, a: Slice<'_>, b: Slice<'_>, degree: usize) -> [Remainder; 2] {
    let steps = steps_within(ring, a, b, a.len().saturating_sub(degree + 1));
    let [first, second] = apply(ring, &steps, a, b);
    let [s, t, u, v] = steps;
    [Remainder { value: first, cofactors: [s, t] }, Remainder { value: second, cofactors: [u, v] }]
}

/// The factor that makes a polynomial monic; zero for zero.
pub fn monic_scale(ring: &Ring, polynomial: Slice<'_>) -> Scalar {
    match polynomial.len() {
        0 => ring.zero().clone(),
        len => ring.inverse(&polynomial.get(len - 1)),
    }
}

/// A 2 by 2 matrix, row by row.
type Divisions = [Vector; 4];

/// The first division steps on `(a, b)` whose quotients' degrees add up to at most `budget`.
fn steps_within(ring: &Ring, a: Slice<'_>, b: Slice<'_>, budget: usize) -> Divisions {
    let unneeded = a.len().saturating_sub(2 * budget + 1);
    let (a, b) = (a.high(unneeded), b.high(unneeded));
    let can_divide = |divisor: Slice<'_>| !divisor.is_empty() && a.len() - divisor.len() <= budget;
    let (mut steps, [mut dividend, mut divisor]) = if budget > PLAIN_EUCLID && can_divide(b) {
        let steps = steps_within(ring, a, b, budget / 2);
        let remainders = apply(ring, &steps, a, b);
        (steps, remainders)
    } else {
        let one = || dense::monomial(ring, 0);
        ([one(), Vector::EMPTY, Vector::EMPTY, one()], [a.to_vector(), b.to_vector()])
    };
    while can_divide(divisor.as_slice()) {
        let (quotient, remainder) = div_rem(ring, dividend.as_slice(), divisor.as_slice());
        let [s, t, u, v] = steps;
        let next = |old, new: &Vector| dense::sub(ring, old, mul(ring, &quotient, new).as_slice());
        let (next_u, next_v) = (next(s, &u), next(t, &v));
        (steps, dividend, divisor) = ([u, v, next_u, next_v], divisor, remainder);
        if budget > PLAIN_EUCLID {
            let rest = steps_within(
                ring,
                dividend.as_slice(),
                divisor.as_slice(),
                budget - (a.len() - dividend.len()),
            );
            return multiply(ring, &rest, Factor::of(2, 2, &steps));
        }
    }
    steps
}

fn apply(ring: &Ring, steps: &Divisions, a: Slice<'_>, b: Slice<'_>) -> [Vector; 2] {
    multiply(ring, steps, Factor::column(&[a, b]))
}

fn multiply<const N: usize>(ring: &Ring, steps: &Divisions, mut right: Factor<'_>) -> [Vector; N] {
    let mut entries = grid::product(ring, &mut Factor::of(2, 2, steps), &mut right, WHOLE);
    core::array::from_fn(|index| core::mem::take(&mut entries[index]))
}
