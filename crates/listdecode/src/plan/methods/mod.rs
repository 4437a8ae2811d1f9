//! One file for each algorithm: where it applies, how far it reaches, how long its list can be, what
//! it costs, which step runs it, and its cheapest parameters for a radius.

pub mod binary;
pub mod capacity;
pub mod direct_search;
pub mod hidden;
pub mod interleaved;
pub mod johnson;
pub mod of_algorithm;
pub mod rules;
pub mod scope;
pub mod subsets;
pub mod unique;
pub mod wu;
