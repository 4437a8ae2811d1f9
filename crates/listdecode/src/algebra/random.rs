//! Many random elements at once.

use alloc::vec::Vec;
use fieldengine::internal::Format;
use rand::RngCore;

/// The bytes of so many uniform elements. [`Format::random`] draws those of a binary field bit by
/// bit, and cannot change, since seeded channels depend on it.
pub fn uniform(format: &Format, count: usize, rng: &mut dyn RngCore) -> Vec<u8> {
    if !format.is_binary() {
        return format.random(count, rng);
    }
    let (mut bytes, len) = (format.zeros(count), format.element_bytes());
    rng.fill_bytes(&mut bytes);
    let top_mask = u8::MAX >> (8 * len - format.degree());
    bytes.chunks_exact_mut(len).for_each(|element| element[len - 1] &= top_mask);
    bytes
}
