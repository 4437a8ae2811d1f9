//! A field as a value: the checks that it is one, and what is derived from it.

mod checks;
mod fingerprint;
pub mod finite_field;
mod generator;
mod irreducibility;
mod names;
mod odd_modulus;
pub mod primality;
#[cfg(feature = "std")]
mod recent;
mod recipe;
pub mod scalars;
mod state;
