//! Threads under the `parallel` feature, and plain loops without it.
//!
//! Each function takes an estimate of its work in word multiplications, and stays on the calling
//! thread when that is too small to repay a hand-over.

#[cfg(not(feature = "parallel"))]
mod serial;
mod tasks;
#[cfg(feature = "parallel")]
mod threaded;

#[cfg(all(feature = "std", not(feature = "parallel")))]
pub(crate) use serial::pool_size;
pub use tasks::{for_chunks, in_pool, join, map, threads};
#[cfg(feature = "parallel")]
pub(crate) use threaded::pool_size;
