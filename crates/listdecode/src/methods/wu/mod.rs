//! Reed-Solomon, BCH and Goppa codes past half the distance, from the key equation.

pub mod binary;
pub mod direct_search;
pub mod fit;
mod fractions;
mod plane;
