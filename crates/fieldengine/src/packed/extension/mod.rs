//! Extensions of odd prime fields, on the engine of the prime field.
//!
//! An element is its d coordinates along the powers of u. Slices are turned into *planes*, one for
//! each coordinate, so that the prime field's own vector kernels and transforms do the work.

mod arithmetic;
mod planes;

pub use planes::Extension;
