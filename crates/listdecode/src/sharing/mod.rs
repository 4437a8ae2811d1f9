//! Shamir's secret sharing with liars among the parties, for both faces.
//!
//! A share is a vector, and its *column* j is the value of polynomial j at the party's point. The
//! secret is the share at a further point. Start at `verdict.rs`, which has the rule.

pub mod collector;
pub mod deal;
pub mod form;
pub mod lagrange;
mod nearest;
pub mod online;
pub mod recovered;
pub mod roster;
pub mod schedule;
pub mod scheme;
pub mod verdict;
