#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod bases;
mod checks;
mod error;
mod interpolation;
mod matrix;
pub mod runtime;

// The seam to the other crates of this workspace. Hidden items may change in any release.
#[doc(hidden)]
pub mod raw;

pub use bases::{approximant_basis, minkowski_bound, popov_form, shortest_vector, weak_popov_form};
pub use error::Error;
pub use interpolation::{Condition, interpolant_basis};
pub use matrix::{Pivot, PolyMatrix};
