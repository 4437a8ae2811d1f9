//! Leaving out of a list, as it is found, the messages that its reader has no use for.

use super::outcome::Hit;
use fieldpoly::raw::Slice;

/// A test for a word that stands in for another, and whose list chance alone can make far longer
/// than that one's. It may let any message pass, but never stops one that is wanted.
pub trait Sieve {
    /// A first test, before the message is known. The `locator` has a root at each wrong block.
    fn passes_locator(&self, locator: Slice<'_>) -> bool;

    fn passes(&self, hit: &Hit) -> bool;
}
