//! Fields that are given at run time, against arithmetic on big integers.

mod arithmetic;
mod binary;
mod checks;
mod detection;
mod elements;
mod naive;
mod stopping;
mod table;

use fieldengine::BigUint;

/// `2^bits - less`.
fn below(bits: u32, less: u32) -> BigUint {
    (BigUint::from(1u8) << bits) - less
}

/// The polynomial over GF(2) with these exponents.
fn with_bits(exponents: &[u32]) -> BigUint {
    exponents.iter().map(|&exponent| BigUint::from(1u8) << exponent).sum()
}
