//! The decoding algorithms. Each takes a job to its list: interpolate, solve, prune, check.
//!
//! Start at `capacity/decode.rs`, which is the paper's.

pub mod capacity;
pub mod hidden;
pub mod johnson;
pub mod subsets;
pub mod unique;
pub mod wu;
