//! The instruction sets for binary fields.

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
pub mod gfni;
mod interface;
#[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
#[allow(unsafe_code)]
pub mod neon;
pub mod portable;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
pub mod shuffles;

pub use interface::{ByteMaps, ByteProducts, Isa, MAX_BYTES, TransformField};
