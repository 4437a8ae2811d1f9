//! Vector kernels for binary fields: products of slices, and the additive transform.
//!
//! They need other instructions than the kernels for primes, so they have their own `isa`.

pub mod buckets;
mod butterflies;
mod cantor;
pub mod carryless;
pub mod compiled;
mod isa;
pub mod linear;
pub mod logarithms;
mod long_field;
pub mod products;
pub mod small_products;
pub mod small_slices;
#[cfg(target_arch = "x86_64")]
mod small_vectors;
pub mod subfield;
mod tower;
