//! Running routes: a batch of words, the loop over one word's steps, and the reductions to other words.

pub mod batch;
mod binary;
mod cosets;
pub mod cyclic;
mod experience;
mod interleaved;
mod nearest;
pub mod request;
pub mod scores;
mod sets;
mod word;
