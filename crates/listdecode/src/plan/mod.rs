//! Choosing a method and its parameters, before any work is done.

pub mod bounds;
pub mod choice;
mod cost;
pub mod design;
pub mod planner;
pub mod profile;
#[cfg(test)]
mod tests;
