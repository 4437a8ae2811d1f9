//! Fields of characteristic 2, for which arkworks has no back end.
//!
//! An element is a polynomial over GF(2) modulo an irreducible one, held as an integer whose bit
//! `i` is the coefficient of `x^i`. Each type supplies a few operations, and macros stamp arkworks'
//! many traits out from those.

mod bits;
mod declared;
mod element;
mod field;
mod modulus;
mod operators;
mod prime;
mod serialize;
mod standard;
mod tables;

pub use bits::Bits;
pub use declared::BinaryField;
pub use standard::{Gf2, Gf256, Gf65536};
