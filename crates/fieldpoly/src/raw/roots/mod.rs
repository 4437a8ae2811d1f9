//! Roots in the field, by Cantor and Zassenhaus's splitting.

use super::dense::{self, trim};
use super::division::{Divisor, quotient};
use super::euclid::{gcd, monic_scale};
use super::product;
use crate::thresholds::SCALAR_MODULUS;
use alloc::{vec, vec::Vec};
use fieldengine::ring::{AsSlice, Ring, Scalar, Slice, Vector};
use num_bigint::BigUint;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// The distinct roots of a trimmed, nonzero polynomial, in no particular order.
pub fn roots(ring: &Ring, polynomial: Slice<'_>) -> Vec<Scalar> {
    if polynomial.len() <= 1 {
        return Vec::new();
    }
    let monic = dense::scaled(ring, polynomial.to_vector(), &monic_scale(ring, polynomial));
    let monic = monic.as_slice();
    if let Some(root) = sole_root(ring, monic) {
        return vec![root];
    }
    let size = ring.format().size();
    let frobenius = pow_modulo(ring, ring.zero(), &size, monic);
    let vanishing = dense::sub(ring, frobenius, dense::monomial(ring, 1).as_slice());
    let mut pending = vec![gcd(ring, monic, vanishing.as_slice())];
    // The seed affects only the time taken. It follows the input, so no input suits a fixed one.
    let mut rng = ChaCha8Rng::from_seed(crate::fingerprint::of(&monic));
    let mut roots = Vec::new();
    while let Some(factor) = pending.pop() {
        let factor = factor.as_slice();
        if factor.len() <= 2 {
            roots.extend((factor.len() == 2).then(|| ring.neg(&factor.get(0))));
            continue;
        }
        let half = splitter(ring, &size, &ring.random(&mut rng), factor);
        let part = gcd(ring, factor, half.as_slice());
        pending.extend([quotient(ring, factor, part.as_slice()), part]);
    }
    roots
}

/// The root of a power of a linear polynomial: the usual case when roots are lifted.
fn sole_root(ring: &Ring, monic: Slice<'_>) -> Option<Scalar> {
    let degree = monic.len() - 1;
    let opposite = ring.mul(&monic.get(degree - 1), &ring.inverse(&ring.integer(degree)));
    let is_power = ring.pow(&opposite, degree) == monic.get(0)
        && product::pow(ring, dense::linear(ring, &opposite).as_slice(), degree).as_slice()
            == monic;
    is_power.then(|| ring.neg(&opposite))
}

/// A polynomial that vanishes at about half of the field, chosen by `seed`, modulo `modulus`.
fn splitter(ring: &Ring, size: &BigUint, seed: &Scalar, modulus: Slice<'_>) -> Vector {
    if ring.characteristic() != 2 {
        let character = pow_modulo(ring, seed, &(size >> 1), modulus);
        return dense::sub(ring, character, ring.one().as_slice());
    }
    let divisor = Divisor::new(ring, modulus.to_vector(), modulus.len());
    let mut conjugate = dense::shifted_up(ring, seed.as_slice(), 1);
    let mut trace = conjugate.clone();
    for _ in 2..size.bits() {
        conjugate = divisor.mul(ring, conjugate.as_slice(), conjugate.as_slice());
        dense::add_at(ring, &mut trace, 0, conjugate.as_slice());
    }
    trim(trace)
}

/// A power of `x + constant` modulo a monic polynomial of degree 2 or more.
fn pow_modulo(ring: &Ring, constant: &Scalar, exponent: &BigUint, modulus: Slice<'_>) -> Vector {
    if modulus.len() <= SCALAR_MODULUS {
        return trim(ring.power_modulo(constant, exponent, modulus));
    }
    let divisor = Divisor::new(ring, modulus.to_vector(), modulus.len());
    let (base, mut power) = (dense::linear(ring, constant), dense::monomial(ring, 0));
    for bit in (0..exponent.bits()).rev() {
        let square = product::mul(ring, &power, &power);
        power = if exponent.bit(bit) {
            divisor.mul(ring, square.as_slice(), base.as_slice())
        } else {
            divisor.remainder(ring, square.as_slice())
        };
    }
    power
}
