#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod affine_space;
mod arithmetic;
mod binary;
mod bridge;
mod error;
mod gcd;
mod integer;
mod linear_terms;
mod points;
mod product_tree;
mod recurrence;
mod roots;
pub mod runtime;
mod thresholds;

// The seam to the other crates of this workspace, with `internal` below.
#[doc(hidden)]
pub mod fingerprint;
#[doc(hidden)]
pub mod raw;

pub use affine_space::AffineSpace;
pub use arithmetic::{
    derivative, dilate, div_rem, hasse_derivative, inverse_series, mul, mul_middle, mul_truncated,
    taylor_shift,
};
pub use binary::{BinaryField, Bits, Gf2, Gf256, Gf65536};
pub use error::Error;
pub use fieldengine::Backend;
pub use gcd::{Bezout, Fraction, extended_gcd, gcd, rational_reconstruction};
pub use integer::{element_from_integer, element_to_integer, field_size};
pub use points::{HermitePoints, Points};
pub use product_tree::ProductTree;
pub use recurrence::berlekamp_massey;
pub use roots::{bivariate_roots, roots};

/// What the other crates of this workspace build on. Hidden items may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::bridge::bytes::{from_bytes, polynomial_from_bytes, to_bytes};
    pub use crate::bridge::convert::{
        export_all, export_polynomial, import_all, import_one, import_polynomial, typed_ring,
    };
    pub use crate::bridge::select::{field_on, typed_field};
    pub use crate::integer::compare_as_integers;
    pub use crate::linear_terms::{LinearTerms, Sought};
    pub use arkworks::ff as ark_ff;
    pub use fieldengine;
}
