//! The algorithms, on the elements of a ring. They state their preconditions and do not check them.

pub mod approximant;
mod balanced;
mod cancellation;
pub mod congruence;
mod expansion;
mod halves;
pub mod interpolant;
mod iterative;
pub mod kernel;
mod lifting;
pub(crate) mod matrix;
pub(crate) mod reduction;
mod relations;
pub(crate) mod shift;
