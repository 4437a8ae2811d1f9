#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(test)]
extern crate std;

mod batch;
mod decoder;
mod error;
mod limits;
mod list;
mod online;
mod pipeline;
mod plan;
mod progress;
mod prune;
mod shares;
mod storage;

pub use decoder::Decoder;
pub use error::{Error, Obstacle, Resource};
pub use limits::Limits;
pub use list::{Decoded, Guarantee, List};
pub use online::{OnlineDecoder, Receipt};
pub use plan::{Algorithm, Method, Plan, Planner, Radius, design_code};
pub use progress::{Progress, Stage};
pub use prune::Pruning;
pub use shares::decode_shares;

pub use codes::{
    Block, Channel, Code, CodeBuilder, DEFAULT_MAX_SYMBOLS, Damage, Derivatives,
    Error as CodeError, Family, StorageError, Word,
};
pub use fieldpoly::{AffineSpace, Gf2, Gf256, Gf65536, element_from_integer, element_to_integer};

/// Runs the examples in the repository's README and manual.
#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
#[doc = include_str!("../../../docs/choosing.md")]
#[doc = include_str!("../../../docs/limits.md")]
#[doc = include_str!("../../../docs/storage.md")]
struct Manual;
