//! Running routes: a batch of words, the loop over one word's steps, and the reductions to other words.

pub mod batch;
mod binary;
mod cosets;
mod cyclic;
mod experience;
mod interleaved;
mod nearest;
pub mod request;
mod sets;
mod word;
