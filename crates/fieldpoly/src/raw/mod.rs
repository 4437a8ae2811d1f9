//! The algorithms, on an engine's own elements.
//!
//! [`Poly`] is the polynomial that the other crates compute with. Beneath it, a polynomial is a
//! slice of coefficients, constant term first. These functions state their preconditions and do
//! not check them; the public wrappers do.

pub mod bivariate;
mod compiled;
pub mod dense;
pub mod division;
pub mod euclid;
pub mod grid;
pub mod hermite;
mod middle;
mod orbit;
pub mod order;
pub mod points;
mod poly;
mod poly_engine;
pub mod product;
pub mod resultant;
pub mod roots;
pub mod schoolbook;
pub mod space;
pub mod tasks;
pub mod taylor;
pub mod tree;
pub mod triangular;
pub mod vandermonde;
pub mod vanishing;

pub use poly::Poly;
pub use poly_engine::PolyEngine;
