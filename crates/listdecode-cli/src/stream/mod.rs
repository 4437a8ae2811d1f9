//! The parts of `stream`: its code, its input in pieces, and what it says of the blocks.

pub(crate) mod code;
pub(crate) mod files;
pub(crate) mod guess;
pub(crate) mod pieces;
pub(crate) mod pump;
pub(crate) mod ratios;
pub(crate) mod repair;
pub(crate) mod report;
pub(crate) mod tally;
