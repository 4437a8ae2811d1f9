//! Any code to the Johnson radius, after Guruswami and Sudan.

mod by_congruences;
mod by_points;
pub mod by_scores;
pub mod decode;
