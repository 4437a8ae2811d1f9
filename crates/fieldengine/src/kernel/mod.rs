//! Vector kernels.
//!
//! Three layers keep one algorithm for all CPUs: a [`backend`] supplies integer vectors, a
//! [`modulus`] turns them into residues, and the remaining modules are loops over those residues.
//! Everything is inlined into [`compiled`], which is the only place that instantiates them.

pub mod backend;
pub mod compiled;
pub mod limbs;
pub mod modulus;
pub mod ntt;
pub mod pointwise;
pub mod residues;
mod slices;
pub mod wide;
