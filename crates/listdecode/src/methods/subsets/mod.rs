//! Any code at any radius, by search over subsets of its blocks.

pub mod differences;
pub mod interpolation;
