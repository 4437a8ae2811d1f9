//! Interpolant bases: the rows of polynomials that meet linear conditions at given points.
//!
//! A [`Column`] holds a proper fraction `S_i` for each row i, over one denominator whose roots are
//! known. An interpolant is a row `p` for which `sum p_i S_i` has no pole, in every column. Start at
//! `solver.rs`; `local.rs` makes columns from conditions that are given point by point, and
//! `power_sums.rs` has the entries for multiplicities in two variables.

mod column;
mod fractions;
mod leaf;
mod local;
mod poles;
mod power_sums;
mod solver;

pub use column::{Column, multiply, spare_terms};
pub use fractions::Fractions;
pub use local::{Local, columns, independent};
pub use poles::Poles;
pub use power_sums::PowerSums;
pub use solver::{Interpolants, solve};
