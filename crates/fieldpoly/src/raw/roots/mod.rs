//! Roots in the field.
//!
//! A small field is searched, and so is a small space that holds the roots in a binary field.
//! Otherwise gcds with *separators* split the polynomial, until its factors can be solved that way.

mod affine;
mod bit_system;
mod search;
mod separators;
mod splitting;

use super::euclid::monic_scale;
use super::{dense, product};
use alloc::{vec, vec::Vec};
use fieldengine::ring::{AsSlice, Ring, Scalar, Slice};

/// The distinct roots of a trimmed, nonzero polynomial, in no particular order.
pub fn roots(ring: &Ring, polynomial: Slice<'_>) -> Vec<Scalar> {
    if polynomial.len() <= 1 {
        return Vec::new();
    }
    let monic = dense::scaled(ring, polynomial.to_vector(), &monic_scale(ring, polynomial));
    let monic = monic.as_slice();
    let degree = monic.len() - 1;
    if degree > 1
        && let Some(root) = sole_root(ring, monic)
    {
        return vec![root];
    }
    if degree <= search::max_degree(ring) {
        search::roots(ring, monic)
    } else {
        splitting::roots(ring, monic)
    }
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
