//! The arithmetic of the fields whose elements take several words.
//!
//! It works on plain slices of words, so it is compiled once for all sizes of element.

pub mod binary;
pub mod bit_polynomial;
pub mod extension;
pub mod interface;
pub mod large_prime;
pub mod wide;
