//! The decoders, through the public API. `cargo xtask verify` adds more fields and random codes.

mod batch;
mod beyond;
mod beyond_plans;
mod cancelling;
mod capacity;
mod collector;
mod cosets;
mod cyclic;
mod design;
mod edges;
mod few_errors;
mod interleaved;
mod interleaved_limits;
mod johnson;
mod limits;
mod nearest;
mod no_field;
mod online;
mod planner;
mod points;
mod progress;
mod recovery;
mod reencoding;
mod refusals;
mod results;
mod routes;
mod runtime;
mod sets;
mod shares;
mod sharing;
mod sharing_rules;
mod sharing_ways;
mod strays;
mod support;
#[cfg(feature = "parallel")]
mod threads;
