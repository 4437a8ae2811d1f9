//! The algorithms, on an engine's own elements.
//!
//! A polynomial is a slice of coefficients, constant term first. These functions state their
//! preconditions and do not check them; the public wrappers do.

pub mod bivariate;
pub mod dense;
pub mod division;
pub mod equation;
pub mod euclid;
pub mod grid;
pub mod hermite;
mod orbit;
pub mod points;
pub mod product;
pub mod roots;
pub mod space;
pub mod taylor;
pub mod tree;
mod triangular;
pub mod vanishing;
