//! The instruction sets for binary fields.

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
pub mod gfni;
mod interface;
pub mod portable;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
pub mod shuffles;

#[cfg(target_arch = "x86_64")]
pub use interface::ByteMaps;
pub use interface::{Isa, MAX_BYTES, TransformField};
