//! What the methods share.

pub mod binary_key_equation;
pub mod congruences;
pub mod correction;
pub mod differences;
pub mod flat;
pub mod key_equation;
pub mod linear_equations;
pub mod locator;
pub mod multiplicities;
pub mod pole_conditions;
pub mod random;
pub mod syndromes;
pub mod tally;
