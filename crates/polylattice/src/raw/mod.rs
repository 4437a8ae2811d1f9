//! The algorithms, on an engine's own elements. They state their preconditions and do not check them.

pub mod approximant;
pub mod congruence;
mod expansion;
pub mod interpolant;
mod iterative;
pub(crate) mod matrix;
pub(crate) mod reduction;
pub(crate) mod shift;
