//! Codes and words over a field that is given at run time.
//!
//! Each type is the namesake of one at the crate's root, whose page has the details. In place of
//! typed elements it takes and gives slices of [`Limb`]s.

mod builder;
mod channel;
pub(crate) mod code;
pub(crate) mod word;

pub use crate::arguments::AsLimbs;
pub use builder::CodeBuilder;
pub use channel::Channel;
pub use code::Code;
pub use fieldengine::{BigUint, FieldError, FiniteField, Limb};
pub use fieldpoly::runtime::field_of;
pub use word::Word;
