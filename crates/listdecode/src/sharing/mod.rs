//! Shamir's secret sharing with liars among the parties, for both faces.
//!
//! A share is a vector, and its *column* j is the value of polynomial j at the party's point. The
//! secret is the share at a further point. Start at `verdict.rs`, and then `rule.rs`.

mod bound;
pub mod collector;
pub mod deal;
mod elements;
pub mod finding;
pub mod form;
mod listing;
mod nearest;
pub mod online;
pub mod open;
pub mod recovered;
pub mod roster;
mod rule;
pub mod schedule;
pub mod scheme;
pub mod transfer;
pub mod verdict;
