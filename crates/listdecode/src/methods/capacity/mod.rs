//! Folded and multiplicity codes, towards capacity.

pub mod decode;
mod prune;
