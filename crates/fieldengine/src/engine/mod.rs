//! Engines: fields with fast operations on slices.
//!
//! Every algorithm is written once against [`Engine`], and compiled once for each type of engine.
//! So there are few types, one for each size of element, and each holds its field as data.

pub mod built_in;
pub mod capabilities;
pub mod class;
pub mod interface;
pub mod kind;
pub mod macros;
mod packed;
#[cfg(kind = "binary16")]
mod small_binary;
pub mod word;

pub use interface::{Elements, Engine};
pub use packed::PackedEngine;
#[cfg(kind = "binary16")]
pub use small_binary::SmallBinaryEngine;
pub use word::WordEngine;
