#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod affine_space;
mod arithmetic;
mod binary;
mod engine;
mod erased;
mod error;
mod field_equation;
mod gcd;
mod integer;
mod kernel;
mod points;
mod product_tree;
mod roots;

// The seam to the other crates of this workspace, with `internal` below.
#[doc(hidden)]
pub mod fingerprint;
#[doc(hidden)]
pub mod parallel;
#[doc(hidden)]
pub mod raw;
mod thresholds;

pub use affine_space::AffineSpace;
pub use arithmetic::{
    derivative, dilate, div_rem, hasse_derivative, inverse_series, mul, mul_middle, mul_truncated,
    taylor_shift,
};
pub use binary::{Gf2, Gf256, Gf65536};
pub use error::Error;
pub use gcd::{Bezout, Fraction, extended_gcd, gcd, rational_reconstruction};
pub use integer::{element_from_integer, element_to_integer, field_size};
pub use kernel::backend::Backend;
pub use points::{HermitePoints, Points};
pub use product_tree::ProductTree;
pub use roots::{bivariate_roots, roots};

use integer::compare_as_integers;

/// What the other crates of this workspace build on. Hidden items may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::affine_space::export_space;
    pub use crate::engine::{
        Elements, Engine, GenericEngine, Represents, Spectra, Sums, WideEngine, WordEngine,
        is_prime_field_within,
    };
    pub use crate::erased::Erased;
    pub use crate::field_equation::{FieldEquation, Sought};
    pub use crate::integer::{characteristic, compare_as_integers, order_below};
    pub use crate::thresholds::Tuning;
}
