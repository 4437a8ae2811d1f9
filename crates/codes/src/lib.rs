#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod arguments;
mod binary;
mod bits;
mod block_set;
mod blocks;
mod builder;
mod channel;
mod code;
mod cosets;
mod cyclic;
mod data;
mod definition;
mod dual_basis;
mod encoder;
mod error;
mod family;
mod layout;
mod overlap;
mod recovery;
pub mod runtime;
mod selection;
mod settings;
mod standard;
mod word;

// Shared with the decoders, whose plans and lists are stored the same way.
#[doc(hidden)]
pub mod storage;

pub use arguments::{AsBlock, IntoElements};
pub use blocks::Block;
pub use builder::CodeBuilder;
pub use channel::{Channel, Damage};
pub use code::Code;
pub use error::Error;
pub use family::{Derivatives, Family};
pub use settings::DEFAULT_MAX_SYMBOLS;
pub use standard::name::{QrLevel, Standard};
pub use storage::error::StorageError;
pub use word::Word;

/// What the decoders build on. Hidden items may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::binary::subcode::Subcode;
    pub use crate::bits::{check_bits, pack};
    pub use crate::blocks::{Blocks, check_block};
    pub use crate::cosets::Cosets;
    pub use crate::definition::Definition;
    pub use crate::encoder::interface::{Encoder, Expansions, Images, Operator, Quotients};
    pub use crate::error::typed_advice;
    pub use crate::recovery::{Misfit, Recovery, other_blocks};
    pub use crate::settings::Settings;
    pub use crate::standard::qr::QrBlocks;
}
