//! Every family as an ideal code: block i is a polynomial's residue modulo some `E_i`.

pub mod compiled;
pub mod cyclic;
mod folded;
mod ideal;
pub mod interface;
mod interleaved;
mod multiplicity;
mod reed_solomon;
mod selection;
