//! The generator of a prime field, from which its roots of unity are taken.
//!
//! The default points of codes depend on it, so the rule must never change.

use super::primality::{divides, jacobi};
use alloc::{vec, vec::Vec};
use num_bigint::BigUint;

/// Factors of `p - 1` from here up are ignored, since they cannot be found in general.
const FACTOR_LIMIT: u32 = 1 << 16;
/// For a longer prime, only the factor 2 counts. A prime can be made so that its least integers are
/// all cubes, and a power for each of them would take half a minute at 4096 bits.
const FACTORED_BITS: u64 = 1024;

/// The least integer that is no l-th power modulo an odd prime p, for any small prime l that divides
/// `p - 1`. For nearly all p that is the least primitive root, which arkworks' fields declare.
pub fn default_generator(prime: &BigUint) -> BigUint {
    if prime.bits() > FACTORED_BITS {
        return least_non_square(prime);
    }
    let order = prime - 1u8;
    let factors = small_odd_factors(order.clone());
    let cofactor = order / product(&factors);
    let mut candidate = BigUint::from(2u8);
    while !is_non_square(&candidate, prime)
        || !has_orders(&candidate.modpow(&cofactor, prime), &factors, prime)
    {
        candidate += 1u8;
    }
    candidate
}

fn least_non_square(prime: &BigUint) -> BigUint {
    let mut candidate = BigUint::from(2u8);
    while !is_non_square(&candidate, prime) {
        candidate += 1u8;
    }
    candidate
}

pub fn is_non_square(integer: &BigUint, prime: &BigUint) -> bool {
    jacobi(integer, prime) == -1
}

/// Whether the order of `element`, which divides the product of the prime `factors`, is all of it.
fn has_orders(element: &BigUint, factors: &[u32], prime: &BigUint) -> bool {
    if factors.len() <= 1 {
        return factors.is_empty() || element.bits() > 1;
    }
    let (low, high) = factors.split_at(factors.len() / 2);
    has_orders(&element.modpow(&product(high), prime), low, prime)
        && has_orders(&element.modpow(&product(low), prime), high, prime)
}

fn small_odd_factors(mut rest: BigUint) -> Vec<u32> {
    rest >>= rest.trailing_zeros().unwrap_or(0);
    let mut factors = Vec::new();
    // One factor at most is above the square root, and it is what the others leave.
    let root = u32::try_from(&rest).map_or(FACTOR_LIMIT, |rest| rest.isqrt() + 1);
    for divisor in odd_primes_below(root.min(FACTOR_LIMIT)) {
        while divides(divisor, &rest) {
            rest /= divisor;
            factors.push(divisor);
        }
    }
    factors.extend(u32::try_from(&rest).ok().filter(|last| (3..FACTOR_LIMIT).contains(last)));
    factors.dedup();
    factors
}

/// The sieve of Eratosthenes, in which entry i stands for `2 i + 1`.
fn odd_primes_below(limit: u32) -> Vec<u32> {
    let (mut is_composite, mut primes) = (vec![false; limit as usize / 2], Vec::new());
    for odd in (3..limit).step_by(2) {
        if !is_composite[odd as usize / 2] {
            primes.push(odd);
            let multiples = is_composite.iter_mut().skip((odd * odd / 2) as usize);
            multiples.step_by(odd as usize).for_each(|entry| *entry = true);
        }
    }
    primes
}

fn product(factors: &[u32]) -> BigUint {
    factors.iter().product()
}
