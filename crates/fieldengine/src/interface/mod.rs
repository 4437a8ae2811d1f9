//! The traits between an engine's parts, and between it and the ring.

pub mod capabilities;
pub mod corrector;
pub mod engine;
pub mod layout;
pub mod matrices;
pub mod packed;
