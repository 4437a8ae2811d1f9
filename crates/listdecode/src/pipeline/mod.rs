//! The pipelines, on an engine's own elements: interpolate, solve, prune, check.
//!
//! Each stage is a function from its inputs to its result. Start at `capacity.rs`.

mod batch;
mod capacity;
mod check;
pub mod compiled;
mod descent;
mod differences;
mod direct_search;
mod dispatch;
mod hidden;
mod hidden_lattice;
mod interleaved;
mod interpolants;
mod johnson;
mod johnson_congruences;
mod johnson_points;
mod key_equation;
mod lattice;
mod recurrence;
mod short;
mod shortcuts;
mod subsets;
mod syndromes;
mod tally;
mod unique;
mod wu;
