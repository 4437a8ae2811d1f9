//! Euclid's algorithm by halves: the first quotients depend only on the leading coefficients.
//! All polynomials here are trimmed.

use super::dense::{self, high};
use super::division::div_rem;
use super::grid::{Factor, WHOLE};
use super::poly_engine::PolyEngine;
use super::product::mul;
use crate::thresholds::PLAIN_EUCLID;
use alloc::{vec, vec::Vec};
use fieldengine::internal::Elements;

/// A remainder in Euclid's algorithm on `(a, b)`: `value = cofactors[0] a + cofactors[1] b`.
pub struct Remainder<E: PolyEngine> {
    /// The remainder.
    pub value: Elements<E>,
    /// The multiples of the two inputs.
    pub cofactors: [Elements<E>; 2],
}

/// The monic gcd, or zero.
#[inline(never)]
pub fn gcd<E: PolyEngine>(engine: &E, a: &[E::Element], b: &[E::Element]) -> Elements<E> {
    if a.len().min(b.len()) > PLAIN_EUCLID {
        return extended_gcd(engine, a, b).value;
    }
    let (mut a, mut b) = (a.to_vec(), b.to_vec());
    while !b.is_empty() {
        (b, a) = (div_rem(engine, &a, &b).1, b);
    }
    let scale = monic_scale(engine, &a);
    dense::scaled(engine, a, scale)
}

/// The monic gcd, or zero, with the cofactors of least degree.
#[inline(never)]
pub fn extended_gcd<E: PolyEngine>(engine: &E, a: &[E::Element], b: &[E::Element]) -> Remainder<E> {
    if a.len() < b.len() {
        let Remainder { value, cofactors: [of_b, of_a] } = extended_gcd(engine, b, a);
        return Remainder { value, cofactors: [of_a, of_b] };
    }
    let [gcd, _] = remainders_around(engine, a, b, 0);
    let scale = monic_scale(engine, &gcd.value);
    Remainder {
        value: dense::scaled(engine, gcd.value, scale),
        cofactors: gcd.cofactors.map(|cofactor| dense::scaled(engine, cofactor, scale)),
    }
}

/// The inverse of a reduced `residue`, if it is coprime to `modulus`.
pub fn inverse_modulo<E: PolyEngine>(
    engine: &E,
    residue: &[E::Element],
    modulus: &[E::Element],
) -> Option<Elements<E>> {
    let Remainder { value, cofactors: [_, inverse] } = extended_gcd(engine, modulus, residue);
    (value.len() == 1).then_some(inverse)
}

/// The last remainder of at least this `degree`, and the next. `a` is at least as long as `b`.
pub fn remainders_around<E: PolyEngine>(
    engine: &E,
    a: &[E::Element],
    b: &[E::Element],
    degree: usize,
) -> [Remainder<E>; 2] {
    let steps = steps_within(engine, a, b, a.len().saturating_sub(degree + 1));
    let [first, second] = apply(engine, &steps, a, b);
    let [s, t, u, v] = steps;
    [Remainder { value: first, cofactors: [s, t] }, Remainder { value: second, cofactors: [u, v] }]
}

/// The factor that makes a polynomial monic; zero for zero.
pub fn monic_scale<E: PolyEngine>(engine: &E, polynomial: &[E::Element]) -> E::Element {
    polynomial.last().map_or(E::ZERO, |&leading| dense::inverse(engine, leading))
}

/// A 2 by 2 matrix, row by row.
type Steps<E> = [Elements<E>; 4];

/// The first division steps on `(a, b)` whose quotients' degrees add up to at most `budget`.
#[inline(never)]
fn steps_within<E: PolyEngine>(
    engine: &E,
    a: &[E::Element],
    b: &[E::Element],
    budget: usize,
) -> Steps<E> {
    let unneeded = a.len().saturating_sub(2 * budget + 1);
    let (a, b) = (high(a, unneeded), high(b, unneeded));
    let can_divide =
        |divisor: &[E::Element]| !divisor.is_empty() && a.len() - divisor.len() <= budget;
    let (mut steps, [mut dividend, mut divisor]) = if budget > PLAIN_EUCLID && can_divide(b) {
        let steps = steps_within(engine, a, b, budget / 2);
        let remainders = apply(engine, &steps, a, b);
        (steps, remainders)
    } else {
        ([vec![engine.one()], Vec::new(), Vec::new(), vec![engine.one()]], [a.to_vec(), b.to_vec()])
    };
    while can_divide(&divisor) {
        let (quotient, remainder) = div_rem(engine, &dividend, &divisor);
        let [s, t, u, v] = steps;
        let next = |old, new: &[E::Element]| dense::sub(engine, old, &mul(engine, &quotient, new));
        let (next_u, next_v) = (next(s, &u), next(t, &v));
        (steps, dividend, divisor) = ([u, v, next_u, next_v], divisor, remainder);
        if budget > PLAIN_EUCLID {
            let rest =
                steps_within(engine, &dividend, &divisor, budget - (a.len() - dividend.len()));
            return multiply(engine, &rest, Factor::of(2, 2, &steps));
        }
    }
    steps
}

#[inline(never)]
fn apply<E: PolyEngine>(
    engine: &E,
    steps: &Steps<E>,
    a: &[E::Element],
    b: &[E::Element],
) -> [Elements<E>; 2] {
    multiply(engine, steps, Factor::new(2, 1, [a, b]))
}

fn multiply<E: PolyEngine, const N: usize>(
    engine: &E,
    steps: &Steps<E>,
    mut right: Factor<'_, E>,
) -> [Elements<E>; N] {
    let mut entries = engine.matrix_product(&mut Factor::of(2, 2, steps), &mut right, WHOLE);
    core::array::from_fn(|index| core::mem::take(&mut entries[index]))
}
