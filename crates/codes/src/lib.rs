#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod builder;
mod channel;
mod code;
mod encoder;
mod error;
mod layout;
mod overlap;
mod word;

// Shared with the decoders, whose plans and lists are stored the same way.
#[doc(hidden)]
pub mod storage;

pub use builder::{CodeBuilder, DEFAULT_MAX_SYMBOLS};
pub use channel::{Channel, Damage};
pub use code::{Code, Derivatives, Family};
pub use error::Error;
pub use storage::StorageError;
pub use word::{Block, Word};

/// What the decoders build on. Hidden items may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::encoder::Encoder;
}
