//! As many blocks at once as a vector has bytes. A *row* is a vector with one byte of each block.

mod additive;
mod group;
mod key_equation;
mod matrix;
mod roots;
mod tables;
mod transpose;

pub use group::LaneGroup;
pub use tables::LaneTables;
