//! Binary BCH and Goppa codes: the words of a Reed-Solomon code, their *parent*, whose symbols are all bits.
//!
//! A code's definition and encoder are its parent's. Only its messages are its own.

pub mod bch;
pub mod goppa;
pub mod subcode;
