//! The one way by which listdecode's crates reach arkworks. Its items are not public; its features
//! are, through those crates.
//!
//! | features | arkworks |
//! |---|---|
//! | `arkworks-06`, alone or with the other | 0.6 |
//! | `arkworks-05` | 0.5 |
//! | neither | what Cargo resolved, which must be one version for all three crates |

#![no_std]

#[cfg(not(any(feature = "arkworks-05", feature = "arkworks-06")))]
mod resolved;

#[cfg(all(feature = "arkworks-05", not(feature = "arkworks-06")))]
use arkworks_05 as chosen;
#[cfg(feature = "arkworks-06")]
use arkworks_06 as chosen;
#[cfg(not(any(feature = "arkworks-05", feature = "arkworks-06")))]
use resolved as chosen;

// Dependencies that only some features read.
#[cfg(feature = "arkworks-05")]
use arkworks_05 as _;
use {ark_ff as _, ark_poly as _, ark_serialize as _};

#[doc(hidden)]
pub use chosen::{ff, poly, serialize};

/// Keeps its items on arkworks 0.6, and drops them on 0.5.
#[cfg(chose_06)]
#[doc(hidden)]
#[macro_export]
macro_rules! since_06 {
    ($($items:tt)*) => { $($items)* };
}

/// Keeps its items on arkworks 0.6, and drops them on 0.5.
#[cfg(not(chose_06))]
#[doc(hidden)]
#[macro_export]
macro_rules! since_06 {
    ($($items:tt)*) => {};
}
