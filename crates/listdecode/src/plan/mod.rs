//! Choosing a method and its parameters, before any work is done.

pub mod bounds;
pub mod choice;
mod cost;
pub mod design;
pub mod hidden;
pub mod planner;
pub mod profile;
pub mod search;
pub mod steps;
#[cfg(test)]
mod tests;
mod time;
