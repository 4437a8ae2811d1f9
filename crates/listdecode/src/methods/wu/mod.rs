//! Reed-Solomon codes past half the distance, from the key equation.

pub mod direct_search;
pub mod fit;
