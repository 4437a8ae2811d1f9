#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(any(test, feature = "std"))]
extern crate std;

mod callback;
mod decoder;
mod design;
mod error;
mod guarantee;
mod limits;
mod list;
mod method;
mod online;
mod outcome;
mod pipeline;
mod plan;
mod progress;
mod prune;
mod random;
mod received;
pub mod runtime;
mod shares;
mod sharing;
mod storage;
mod task;

pub use decoder::Decoder;
pub use design::design_code;
pub use error::{Doubt, Error, Obstacle, Resource};
pub use guarantee::Guarantee;
pub use limits::Limits;
pub use list::{Decoded, List};
pub use method::{Algorithm, Method, Radius};
pub use online::OnlineDecoder;
pub use plan::choice::Plan;
pub use plan::planner::Planner;
pub use progress::{Progress, Stage};
pub use prune::settings::Pruning;
pub use runtime::online::Receipt;
pub use shares::decode_shares;
pub use sharing::error::SharingError;
pub use sharing::recovered::Recovered;
pub use sharing::typed::{Collector, Sharing, SharingBuilder};
pub use sharing::value::ShareValue;

pub use codes::{
    AsBlock, Block, Channel, Code, CodeBuilder, DEFAULT_MAX_SYMBOLS, Damage, Derivatives,
    Error as CodeError, Family, IntoElements, StorageError, Word,
};
pub use fieldpoly::{
    AffineSpace, BinaryField, Bits, Gf2, Gf256, Gf65536, element_from_integer, element_to_integer,
};

/// The version of `rand` whose generators [`Sharing::deal`] takes, which is also that of arkworks.
pub use rand;

/// Runs the examples in the repository's README and manual.
#[cfg(doctest)]
#[doc = include_str!("../../../README.md")]
#[doc = include_str!("../../../docs/choosing.md")]
#[doc = include_str!("../../../docs/fields.md")]
#[doc = include_str!("../../../docs/limits.md")]
#[doc = include_str!("../../../docs/standards.md")]
#[doc = include_str!("../../../docs/shares.md")]
#[doc = include_str!("../../../docs/storage.md")]
struct Manual;
