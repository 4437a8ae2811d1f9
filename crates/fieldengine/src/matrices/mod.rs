//! Polynomials whose coefficients are small square matrices, for approximant bases.
//!
//! The entries of one coefficient lie together, and vector lanes run across them. So a transform
//! broadcasts its twiddles and needs no shuffle, and a tiny one costs no more for each butterfly
//! than a large one. A pointwise product is a product of matrices, with one reduction for each entry.
//!
//! Two or three rows would leave most lanes idle, so `few_rows` runs them along each entry instead.

pub mod extension_leaf;
pub mod few_rows;
pub mod own_roots;
pub mod packed_leaf;
pub mod residue_rows;
pub mod several_primes;
pub mod word_leaf;
pub mod word_rings;
