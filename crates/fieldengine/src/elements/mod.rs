//! What describes a field, and its elements as bytes. Nothing here does arithmetic.

pub mod description;
pub mod error;
pub mod format;
pub mod limb;
