//! From arkworks' types to the engines, and back.

pub mod bytes;
pub mod convert;
mod describe;
mod prime;
pub mod select;
pub mod typed_engine;
