//! The instruction sets for binary fields.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod byte_orders;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
pub mod gfni;
mod interface;
#[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
#[allow(unsafe_code)]
pub mod neon;
pub mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
pub mod shuffles;

pub use interface::{ByteLanes, ByteMaps, ByteProducts, Isa, MAX_BYTES, TransformField};
