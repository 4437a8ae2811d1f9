//! Rabin's test: a modulus of degree d is irreducible if and only if, modulo it, `u^(p^d) = u`, and
//! `u^(p^i) - u` is a unit for each proper divisor i of d.

use super::format::{Format, is_zero};
use super::scalars::Scalars;

/// For a `ring` of degree 2 or more, whose arithmetic must not rely on its being a field.
pub fn is_field(ring: &dyn Scalars) -> bool {
    let format: &Format = &ring.description().format;
    let u = format.element_of(format.prime().clone()).expect("the degree is at least 2");
    let mut conjugate = u.clone();
    for step in 1..format.degree() {
        conjugate = ring.pow(&conjugate, format.prime());
        let divides = format.degree().is_multiple_of(step);
        if divides && is_zero(&ring.inverse(&ring.sub_scaled(&conjugate, &u, &ring.unit()))) {
            return false;
        }
    }
    ring.pow(&conjugate, format.prime()) == u
}
