//! Planning for a word whose candidates have scores.
//!
//! Each candidate gets an *order* that grows with its score. Interpolation finds an equation of weighted degree at most D, in
//! which a message has a zero of that order at each candidate that it matches. So a plan is complete if every choice of
//! candidates with the total has orders that add up to more than D.

pub mod choice;
mod knapsack;
pub mod orders;
pub mod planner;
pub mod table;
