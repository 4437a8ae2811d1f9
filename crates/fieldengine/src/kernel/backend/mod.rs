//! The instruction sets, behind one run-time selector.
//!
//! A soft-float target, such as a kernel's, may not touch vector registers whatever its CPU has. It
//! lacks `sse2` or `neon`, and gets the portable code.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
pub mod avx2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
pub mod avx512;
mod floats;
mod lanes;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[allow(unsafe_code)]
pub mod neon;
pub mod portable;
mod selector;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod shuffle;
mod unrolled;
mod vector;
mod word;

pub use floats::{FloatVector, Floats};
pub use lanes::{Lanes, MASK_52};
pub use selector::Backend;
pub(crate) use selector::{with_float_target, with_target};
pub(crate) use unrolled::unrolled;
pub use vector::{SimdVector, Target};
pub use word::{LaneWord, wide};
