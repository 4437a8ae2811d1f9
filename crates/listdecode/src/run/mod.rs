//! Running routes: a batch of words, the loop over one word's steps, and the reductions to other words.

pub mod batch;
mod cosets;
mod experience;
mod interleaved;
mod nearest;
mod sets;
mod word;
