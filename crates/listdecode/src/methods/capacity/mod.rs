//! Folded and multiplicity codes, towards capacity.

pub mod by_scores;
pub mod decode;
mod prune;
