//! A field behind one type, [`Ring`], so that every algorithm above this crate is compiled once.
//!
//! Elements lie end to end in plain memory, a *stride* apart, in the engine's own form. A [`Vector`]
//! owns such memory, a [`Slice`] borrows it, and a [`Scalar`] is one element. They can be copied,
//! compared and hashed without their ring, since zero is all zero bytes and equal elements have equal
//! memory. Arithmetic goes through the ring, whose `kernels` are all that is compiled for each engine.

mod arithmetic;
mod base_cases;
mod constructors;
mod kernels;
mod linear;
pub(crate) mod loops;
mod moves;
mod multiples;
mod on_engine;
mod packed_rows;
mod products;
mod recurrence;
mod scalar;
mod slice;
mod slice_mut;
mod tableau;
mod vector;
mod views;

pub use arithmetic::Ring;
pub use packed_rows::PackedRows;
pub use products::Transform;
pub use recurrence::Recurrence;
pub use scalar::Scalar;
pub use slice::{AsSlice, Slice};
pub use slice_mut::{AsSliceMut, SliceMut};
pub use tableau::Tableau;
pub use vector::Vector;
