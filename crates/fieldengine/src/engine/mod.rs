//! Engines: fields with fast operations on slices.
//!
//! The [ring](crate::ring)'s inner loops are compiled once for each type of engine. So there are few
//! types, one for each size of element, and each holds its field as data.

pub mod built_in;
pub mod class;
pub mod kind;
mod packed;
#[cfg(kind = "binary16")]
mod small_binary;
mod word;
