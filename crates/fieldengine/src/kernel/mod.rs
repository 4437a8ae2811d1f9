//! Vector kernels.
//!
//! Three layers keep one algorithm for all CPUs: a [`backend`] supplies integer vectors, a
//! [`modulus`] turns them into residues, and the remaining modules are loops over those residues.
//! They are inlined into [`compiled`]. [`floats`], [`wide_halves`] and [`differences`] take only the
//! back end, and compile their own loops.

pub mod backend;
pub mod compiled;
pub mod differences;
pub mod few_rows_leaf;
#[cfg_attr(not(all(target_arch = "x86_64", target_feature = "sse2")), allow(unused))]
pub mod floats;
#[cfg_attr(not(all(target_arch = "x86_64", target_feature = "sse2")), allow(unused))]
mod groups;
pub mod interface;
pub mod inverse;
pub mod leaf;
pub mod limbs;
pub mod matrices;
pub mod modulus;
pub mod multiword;
pub mod ntt;
pub mod pointwise;
pub mod product_sums;
pub mod residues;
pub mod scalar_residues;
mod slices;
pub mod twiddles;
pub mod wide;
#[cfg_attr(not(all(target_arch = "x86_64", target_feature = "sse2")), allow(unused))]
pub mod wide_halves;
