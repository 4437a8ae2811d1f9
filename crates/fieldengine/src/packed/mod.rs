//! The arithmetic of the fields whose elements take several words.
//!
//! It works on plain slices of words, so it is compiled once for all sizes of element.

#[cfg(kind = "binary768")]
pub mod binary;
#[cfg(kind = "binary768")]
pub mod bit_polynomial;
pub mod extension;
#[cfg(kind = "prime4096")]
pub mod large_prime;
pub mod wide;
