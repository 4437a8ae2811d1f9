//! A field as a value: what describes it, the checks on that, and its elements as bytes.

mod checks;
pub mod description;
pub mod error;
mod fingerprint;
pub mod finite_field;
pub mod format;
mod generator;
mod irreducibility;
pub mod limb;
pub mod primality;
pub mod scalars;
