//! Pruning: from an affine space of candidates to the few that are close to the word.
//!
//! In coordinates along the space's directions, each candidate of each block cuts out a *flat*:
//! the members whose block it is. A close message is a point that lies in enough flats. The flats
//! of one block are disjoint, so a point's flats and its right blocks are as many.

mod exact;
mod problem;
mod sampled;
pub mod search;
#[cfg(test)]
mod test_cases;
#[cfg(test)]
mod tests;
