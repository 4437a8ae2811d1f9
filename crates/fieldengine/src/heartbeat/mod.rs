//! Regular calls from the depths of a computation to a listener, who may stop it.
//!
//! The kernels [`spend`] their work on a counter of the thread, and a *beat* comes whenever enough
//! has been spent. A listener's "stop" unwinds to [`listen`], without a panic message. So the
//! algorithms in between read as plain formulas, with no observer to pass and no result to check.
//! Unwinding leaves nothing half done: a shared table is stored only once it is whole.
//!
//! Without `std` there are no beats. Where this crate is built to abort on a panic, a
//! "stop" only ends the beats.

#[cfg(feature = "std")]
mod scoped;

use crate::thresholds::{ITEM_WORK, LONGEST_RUN};

#[cfg(feature = "std")]
pub use scoped::{Listener, listen, spend, unheard};
#[cfg(feature = "parallel")]
pub(crate) use scoped::{set_aside, with_listener};

/// Counts so many word multiplications, roughly.
#[cfg(not(feature = "std"))]
#[inline(always)]
pub fn spend(_work: usize) {}

/// The same items, with beats between them. It is for a long pass that calls no kernel.
#[inline(always)]
pub fn paced<I: IntoIterator>(items: I) -> impl Iterator<Item = I::Item> {
    items.into_iter().enumerate().map(|(index, item)| {
        if (index + 1).is_multiple_of(LONGEST_RUN) {
            spend(LONGEST_RUN * ITEM_WORK);
        }
        item
    })
}
