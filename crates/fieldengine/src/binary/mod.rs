//! Vector kernels for binary fields: products of slices, and the additive transform.
//!
//! They need other instructions than the kernels for primes, so they have their own `isa`.

#![cfg_attr(
    not(all(target_arch = "x86_64", target_feature = "sse2")),
    allow(unused, reason = "some kernels need vectors")
)]

pub mod buckets;
mod butterflies;
mod byte_tower;
mod cantor;
pub mod carryless;
pub mod compiled;
pub mod correction;
pub mod erasures;
mod isa;
pub mod linear;
pub mod logarithms;
mod long_field;
pub mod products;
mod row_vectors;
pub mod rows;
pub mod small_products;
pub mod small_slices;
mod small_vectors;
pub mod subfield;
mod tower;
