#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod equation;
mod error;
pub mod runtime;

// The seam to the other crates of this workspace. Hidden items may change in any release.
#[doc(hidden)]
pub mod raw;

pub use equation::Equation;
pub use error::Error;
pub use fieldpoly::AffineSpace;
