//! The primality test of Baillie, Pomerance, Selfridge and Wagstaff.
//!
//! It is exact below 2^64, and no composite is known to pass it. Unlike Miller and Rabin's test
//! with fixed bases, nobody knows how to build one either.

use super::odd_modulus::{OddModulus, Residue};
use num_bigint::BigUint;

/// Divisors below this are tried first.
const TRIAL_LIMIT: u32 = 64;

/// Whether `n` passes the test.
pub fn is_prime(n: &BigUint) -> bool {
    if let Some(divisor) = (2..TRIAL_LIMIT).find(|&divisor| divides(divisor, n)) {
        return *n == divisor.into();
    }
    n.bits() > 1 && is_strong_probable_prime(n) && is_strong_lucas_probable_prime(n)
}

pub fn divides(divisor: u32, integer: &BigUint) -> bool {
    let step = |rest: u64, digit: u32| (rest << 32 | u64::from(digit)) % u64::from(divisor);
    integer.iter_u32_digits().rev().fold(0, step) == 0
}

/// The Jacobi symbol of `a` over an odd `n`: for a prime, 1 at the squares and -1 at the rest.
pub fn jacobi(a: &BigUint, n: &BigUint) -> i8 {
    let (mut a, mut n, mut sign) = (a % n, n.clone(), 1);
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        // 2 is no square modulo 3 or 5 mod 8, and reciprocity turns the sign for two of 3 mod 4.
        if twos % 2 == 1 && n.bit(1) != n.bit(2) {
            sign = -sign;
        }
        if a.bit(1) && n.bit(1) {
            sign = -sign;
        }
        (a, n) = (&n % &a, a);
    }
    if n.bits() == 1 { sign } else { 0 }
}

/// Miller and Rabin's test to the base 2.
fn is_strong_probable_prime(n: &BigUint) -> bool {
    let minus_one = n - 1u8;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let mut power = BigUint::from(2u8).modpow(&(&minus_one >> twos), n);
    if power.bits() == 1 {
        return true;
    }
    for _ in 0..twos {
        if power == minus_one {
            return true;
        }
        power = &power * &power % n;
    }
    false
}

/// The strong test on the Lucas sequences with P = 1 and Selfridge's Q = (1 - D) / 4.
fn is_strong_lucas_probable_prime(n: &BigUint) -> bool {
    let Some(q) = selfridge_parameter(n) else { return false };
    let order = n + 1u8;
    let twos = order.trailing_zeros().unwrap_or(0);
    let odd = order >> twos;
    let ring = OddModulus::new(n);
    let [q, one, two] = [q, 1u8.into(), 2u8.into()].map(|value| ring.residue(value));
    // V_(2k) = V_k^2 - 2 Q^k and V_(2k + 1) = V_k V_(k + 1) - Q^k.
    let double =
        |v: &Residue, q_power: &Residue| ring.sub(ring.sub(ring.mul(v, v), q_power), q_power);
    let (mut v, mut next, mut q_power) = (two.clone(), one.clone(), one);
    for bit in (0..odd.bits()).rev() {
        let between = ring.sub(ring.mul(&v, &next), &q_power);
        (v, next, q_power) = if odd.bit(bit) {
            let next_power = ring.mul(&q_power, &q);
            (between, double(&next, &next_power), ring.mul(&q_power, &next_power))
        } else {
            (double(&v, &q_power), between, ring.mul(&q_power, &q_power))
        };
    }
    // D U_k = 2 V_(k + 1) - V_k, and D is a unit.
    if ring.mul(&next, &two) == v {
        return true;
    }
    for _ in 0..twos {
        if v.is_zero() {
            return true;
        }
        v = double(&v, &q_power);
        q_power = ring.mul(&q_power, &q_power);
    }
    false
}

/// Q modulo n for the first D of 5, -7, 9, -11, .. that is no square; `None` if n shows a factor.
fn selfridge_parameter(n: &BigUint) -> Option<BigUint> {
    // Over a square, no D would ever be found.
    if n.sqrt().pow(2) == *n {
        return None;
    }
    let mut magnitude = 5u64;
    loop {
        let residue = BigUint::from(magnitude) % n;
        let is_positive = magnitude % 4 == 1;
        let discriminant = if is_positive { residue.clone() } else { n - &residue };
        match jacobi(&discriminant, n) {
            -1 if is_positive => return Some(n - BigUint::from(magnitude / 4) % n),
            -1 => return Some(BigUint::from(magnitude / 4 + 1) % n),
            0 if residue != BigUint::ZERO => return None,
            _ => magnitude += 2,
        }
    }
}
