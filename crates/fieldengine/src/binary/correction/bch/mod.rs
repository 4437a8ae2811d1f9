//! Unique decoding of binary BCH codes on packed bits, for fields of up to 16 bits.
//!
//! A block is divided by the generator, 64 bits at a time, and a remainder of zero ends its decode. Otherwise the
//! remainder has the block's syndromes. Berlekamp-Massey gives the locator, whose roots are the wrong bits.

pub mod corrector;
mod divider;
mod locator;
mod roots;
