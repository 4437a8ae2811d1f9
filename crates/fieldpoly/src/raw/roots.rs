//! Roots in the field, by Cantor and Zassenhaus's splitting.

use super::dense::{self, trim};
use super::division::{Divisor, quotient};
use super::euclid::{gcd, monic_scale};
use super::poly_engine::PolyEngine;
use super::product;
use crate::thresholds::SCALAR_MODULUS;
use alloc::{vec, vec::Vec};
use fieldengine::internal::Elements;
use num_bigint::BigUint;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// The distinct roots of a trimmed, nonzero polynomial, in no particular order.
#[inline(never)]
pub fn roots<E: PolyEngine>(engine: &E, polynomial: &[E::Element]) -> Elements<E> {
    if polynomial.len() <= 1 {
        return Vec::new();
    }
    let monic = dense::scaled(engine, polynomial.to_vec(), monic_scale(engine, polynomial));
    if let Some(root) = sole_root(engine, &monic) {
        return vec![root];
    }
    let (size, x) = (engine.description().format.size(), [E::ZERO, engine.one()]);
    let frobenius = pow_modulo(engine, E::ZERO, &size, &monic);
    let mut pending = vec![gcd(engine, &monic, &dense::sub(engine, frobenius, &x))];
    // The seed affects only the time taken. It follows the input, so no input suits a fixed one.
    let mut rng = ChaCha8Rng::from_seed(crate::fingerprint::of(&monic));
    let mut roots = Vec::new();
    while let Some(factor) = pending.pop() {
        if factor.len() <= 2 {
            roots.extend((factor.len() == 2).then(|| engine.neg(factor[0])));
            continue;
        }
        let part = gcd(engine, &factor, &splitter(engine, &size, engine.random(&mut rng), &factor));
        pending.extend([quotient(engine, &factor, &part), part]);
    }
    roots
}

/// The root of a power of a linear polynomial: the usual case when roots are lifted.
fn sole_root<E: PolyEngine>(engine: &E, monic: &[E::Element]) -> Option<E::Element> {
    let degree = monic.len() - 1;
    let opposite =
        engine.mul(monic[degree - 1], dense::inverse(engine, engine.integer(degree as u64)));
    let is_power = engine.pow(opposite, degree) == monic[0]
        && product::pow(engine, &[opposite, engine.one()], degree) == monic;
    is_power.then(|| engine.neg(opposite))
}

/// A polynomial that vanishes at about half of the field, chosen by `seed`, modulo `modulus`.
#[inline(never)]
fn splitter<E: PolyEngine>(
    engine: &E,
    size: &BigUint,
    seed: E::Element,
    modulus: &[E::Element],
) -> Elements<E> {
    if engine.characteristic() != 2 {
        let character = pow_modulo(engine, seed, &(size >> 1), modulus);
        return dense::sub(engine, character, &[engine.one()]);
    }
    let divisor = Divisor::new(engine, modulus.to_vec(), modulus.len());
    let mut conjugate = vec![E::ZERO, seed];
    let mut trace = conjugate.clone();
    for _ in 2..size.bits() {
        conjugate = divisor.mul(engine, &conjugate, &conjugate);
        dense::add_at(engine, &mut trace, 0, &conjugate);
    }
    trim::<E>(trace)
}

/// A power of `x + constant` modulo a monic polynomial of degree 2 or more.
#[inline(never)]
fn pow_modulo<E: PolyEngine>(
    engine: &E,
    constant: E::Element,
    exponent: &BigUint,
    modulus: &[E::Element],
) -> Elements<E> {
    if modulus.len() <= SCALAR_MODULUS {
        return pow_modulo_short(engine, constant, exponent, modulus);
    }
    let divisor = Divisor::new(engine, modulus.to_vec(), modulus.len());
    let mut power = vec![engine.one()];
    for bit in (0..exponent.bits()).rev() {
        let square = product::mul(engine, &power, &power);
        power = if exponent.bit(bit) {
            divisor.mul(engine, &square, &[constant, engine.one()])
        } else {
            divisor.remainder(engine, &square)
        };
    }
    power
}

/// [`pow_modulo`] on scalars and in place, since a short modulus would spend its time in calls.
#[inline(never)]
fn pow_modulo_short<E: PolyEngine>(
    engine: &E,
    constant: E::Element,
    exponent: &BigUint,
    modulus: &[E::Element],
) -> Elements<E> {
    let degree = modulus.len() - 1;
    let add_product = |sum: &mut E::Element, a, b| *sum = engine.add(*sum, engine.mul(a, b));
    let mut power = dense::resized::<E>(vec![engine.one()], degree);
    let mut square = dense::zeros::<E>(2 * degree);
    for bit in (0..exponent.bits()).rev() {
        square.fill(E::ZERO);
        for (i, &coefficient) in power.iter().enumerate() {
            add_product(&mut square[2 * i], coefficient, coefficient);
            let double = engine.add(coefficient, coefficient);
            for j in i + 1..degree {
                add_product(&mut square[i + j], double, power[j]);
            }
        }
        if exponent.bit(bit) {
            square.rotate_right(1);
            for index in 1..2 * degree {
                let lower = square[index];
                add_product(&mut square[index - 1], lower, constant);
            }
        }
        for start in (0..degree - usize::from(!exponent.bit(bit))).rev() {
            let factor = engine.neg(square[start + degree]);
            for (sum, &coefficient) in square[start..].iter_mut().zip(&modulus[..degree]) {
                add_product(sum, factor, coefficient);
            }
        }
        power.copy_from_slice(&square[..degree]);
    }
    trim::<E>(power)
}
