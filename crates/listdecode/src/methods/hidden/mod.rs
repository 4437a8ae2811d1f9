//! Reed-Solomon codes past the Johnson bound, by a hidden derivative.

pub mod decode;
mod descent;
mod equations;
