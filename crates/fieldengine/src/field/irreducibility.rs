//! Rabin's test: a modulus of degree d is irreducible if and only if, modulo it, `u^(p^d) = u`, and
//! `u^(p^i) - u` is a unit for each proper divisor i of d.

use super::scalars::Scalars;
use crate::elements::format::Format;
use alloc::vec::Vec;

/// For a `ring` of degree 2 or more, whose arithmetic must not rely on its being a field. `is_unit`
/// may assume that it is a product of fields whose degrees divide its own.
pub fn is_field(ring: Scalars<'_>, is_unit: impl Fn(&[u8]) -> bool) -> bool {
    let format: &Format = &ring.description().format;
    let u = root_of_modulus(ring);
    let (mut conjugate, mut product) = (u.clone(), ring.unit());
    for step in 1..format.degree() {
        conjugate = ring.pow(&conjugate, format.prime());
        if format.degree().is_multiple_of(step) {
            product = ring.product(&product, &ring.sub_scaled(&conjugate, &u, &ring.unit()));
        }
    }
    ring.pow(&conjugate, format.prime()) == u && is_unit(&product)
}

fn root_of_modulus(ring: Scalars<'_>) -> Vec<u8> {
    let format = &ring.description().format;
    match &ring.description().basis {
        Some(basis) => basis.from_powers[format.element_bytes()..2 * format.element_bytes()].into(),
        None => format.element_of(format.prime().clone()).expect("the degree is at least 2"),
    }
}

/// For a small polynomial over GF(2), given by its bits. Trial division needs no engine.
pub fn has_binary_factor(modulus: u32) -> bool {
    let remainder = |divisor: u32| {
        let mut rest = modulus;
        while rest != 0 && rest.ilog2() >= divisor.ilog2() {
            rest ^= divisor << (rest.ilog2() - divisor.ilog2());
        }
        rest
    };
    (2..2 << (modulus.ilog2() / 2)).any(|divisor| remainder(divisor) == 0)
}
