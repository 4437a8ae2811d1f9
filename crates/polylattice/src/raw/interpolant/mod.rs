//! Interpolant bases: the rows of polynomials that meet linear conditions at given points.
//!
//! A [`Column`] holds a proper fraction `S_i` for each row i, over one denominator whose roots are
//! known. An interpolant is a row `p` for which `sum p_i S_i` has no pole, in every column. Start at
//! `solver.rs`; `local.rs` makes columns from conditions that are given point by point.

mod column;
mod fractions;
mod leaf;
mod local;
mod poles;
mod solver;

pub use column::{Column, spare_terms};
pub use fractions::Fractions;
pub use local::{Local, columns, independent};
pub use poles::{Pole, denominator};
pub use solver::{Interpolants, solve};
