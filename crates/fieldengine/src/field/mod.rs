//! A field as a value: the checks that it is one, and what is derived from it.

mod checks;
mod fingerprint;
pub mod finite_field;
mod generator;
mod irreducibility;
pub mod primality;
pub mod scalars;
