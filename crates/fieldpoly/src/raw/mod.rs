//! The algorithms, on the elements of a [`Ring`].
//!
//! [`Poly`] is the polynomial that the other crates compute with. Beneath it, a polynomial is a
//! slice of coefficients, constant term first. These functions state their preconditions and do
//! not check them; the public wrappers do.

pub mod bivariate;
pub mod butterflies;
mod chirp;
pub mod dense;
pub mod division;
pub mod erasures;
pub mod euclid;
mod fourier;
pub mod grid;
pub mod hermite;
mod lookup;
mod orbit;
pub mod order;
pub mod points;
mod poly;
pub mod product;
pub mod recurrence;
mod reducer;
pub mod resultant;
pub mod roots;
pub mod schoolbook;
mod slots;
pub mod space;
pub mod taylor;
pub mod tree;
pub mod triangular;
pub mod vandermonde;
pub mod vanishing;
mod window;

pub use fieldengine::ring::{AsSlice, AsSliceMut, Ring, Scalar, Slice, SliceMut, Vector};
pub use orbit::TransformDomain;
pub use poly::Poly;
