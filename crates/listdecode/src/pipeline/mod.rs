//! The pipelines, on an engine's own elements: interpolate, solve, prune, check.
//!
//! Each stage is a function from its inputs to its result. Start at `capacity.rs`.

mod batch;
mod capacity;
mod check;
pub mod compiled;
mod dispatch;
mod interleaved;
mod johnson;
mod johnson_congruences;
mod johnson_points;
mod lattice;
mod recurrence;
mod short;
mod syndromes;
mod unique;
