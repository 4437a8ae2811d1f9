//! The instruction sets, behind one run-time selector.

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
pub mod avx2;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
pub mod avx512;
mod lanes;
pub mod portable;
mod selector;
mod vector;
mod word;

pub use lanes::{Lanes, MASK_52};
pub use selector::Backend;
pub(crate) use selector::with_target;
pub use vector::{Target, Vector};
pub use word::Word;
