//! Operations on slices in a field of up to 16 bits, with any modulus.

use super::logarithms::ByteTables;
use super::rows::RowKernels;

/// A GF(2)-linear map on 16 bits.
pub trait LinearMap: Send + Sync {
    /// `out[i] += map(words[i])`, where `words` is at least as long.
    fn add_images(&self, out: &mut [u16], words: &[u16]);
}

impl LinearMap for ByteTables {
    fn add_images(&self, out: &mut [u16], words: &[u16]) {
        out.iter_mut().zip(words).for_each(|(out, &word)| *out ^= self.image(word));
    }
}

/// The vector forms of an [`Engine`](crate::interface::engine::Engine)'s methods.
pub trait SmallKernels: RowKernels {
    fn mul_assign(&self, out: &mut [u16], other: &[u16]);
    fn dot(&self, a: &[u16], b: &[u16]) -> u16;
    fn scale(&self, out: &mut [u16], factor: u16);
    /// `out = own out + factor other`.
    fn combine(&self, out: &mut [u16], other: &[u16], own: u16, factor: u16);
    fn add_weighted_rows(&self, out: &mut [u16], weights: &[u16], rows: &[u16], stride: usize);
    /// The same for rows of bytes, in a field of up to 8 bits.
    fn add_byte_rows(&self, out: &mut [u16], weights: &[u16], rows: &[u8], stride: usize);
}
