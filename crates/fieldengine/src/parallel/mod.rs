//! Threads under the `parallel` feature, and plain loops without it.
//!
//! Each function takes an estimate of its work in word multiplications, and stays on the calling
//! thread when that is too small to repay a hand-over.

#[cfg_attr(feature = "parallel", path = "threaded.rs")]
#[cfg_attr(not(feature = "parallel"), path = "serial.rs")]
mod executor;
mod tasks;

#[cfg(feature = "std")]
pub(crate) use executor::pool_size;
pub use tasks::{for_chunks, in_pool, join, map, threads};
