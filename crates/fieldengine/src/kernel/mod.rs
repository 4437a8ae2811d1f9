//! Vector kernels.
//!
//! Three layers keep one algorithm for all CPUs: a [`backend`] supplies integer vectors, a
//! [`modulus`] turns them into residues, and the remaining modules are loops over those residues.
//! Everything is inlined into [`compiled`], which is the only place that instantiates them.

pub mod backend;
pub mod compiled;
pub mod differences;
pub mod few_rows_leaf;
pub mod interface;
pub mod leaf;
pub mod limbs;
pub mod matrices;
pub mod modulus;
pub mod multiword;
pub mod ntt;
pub mod pointwise;
pub mod residues;
pub mod scalar_residues;
mod slices;
pub mod twiddles;
pub mod wide;
