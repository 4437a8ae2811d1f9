//! Every family as an ideal code: block i is a polynomial's residue modulo some `E_i`.

mod folded;
mod ideal;
pub mod interface;
pub mod interleaved;
mod multiplicity;
pub mod of_family;
mod reed_solomon;
