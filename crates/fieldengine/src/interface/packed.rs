//! What a field supplies to the packed engine.

use super::capabilities::{Dft, PreparedRows};
use super::matrices::MatrixRing;
use crate::thresholds::Tuning;
use crate::transform::spectra::{Spectra, Sums};
use crate::wiped::Wiped;
use alloc::{boxed::Box, sync::Arc};

/// The most words in an element.
pub const MAX_WORDS: usize = 128;
/// The largest degree of a binary field.
pub const MAX_BINARY_DEGREE: usize = 768;

/// The operations of [`Engine`](super::engine::Engine) on elements that lie end to end, each in
/// [`Self::stride`] words. The words that an element does not need are zero.
pub trait Arithmetic: Send + Sync {
    fn stride(&self) -> usize;
    fn tuning(&self) -> Tuning;

    /// Fills `zeros` with the elements that have these bytes.
    fn import(&self, bytes: &[u8], zeros: &mut [u64]);
    fn export(&self, elements: &[u64], out: &mut [u8]);
    fn write_one(&self, zero: &mut [u64]);

    fn add_assign(&self, out: &mut [u64], other: &[u64]);
    fn sub_assign(&self, out: &mut [u64], other: &[u64]);
    /// `out *= other`, for single elements.
    fn mul_one(&self, out: &mut [u64], other: &[u64]);
    /// Gives zero for an element that has no inverse.
    fn invert_one(&self, element: &mut [u64]);

    fn mul_assign(&self, out: &mut [u64], other: &[u64]) {
        let stride = self.stride();
        for (out, other) in out.chunks_exact_mut(stride).zip(other.chunks_exact(stride)) {
            self.mul_one(out, other);
        }
    }

    fn mul_add(&self, out: &mut [u64], factors: &[u64], addends: &[u64]) {
        self.mul_assign(out, factors);
        self.add_assign(out, addends);
    }

    /// Sets `zero` to the inner product of two slices of one length.
    fn dot(&self, zero: &mut [u64], a: &[u64], b: &[u64]) {
        let mut products = Wiped::from(a);
        self.mul_assign(&mut products, b);
        while products.len() > zero.len() {
            let kept = (products.len() / zero.len()).div_ceil(2) * zero.len();
            let (low, high) = products.split_at_mut(kept);
            self.add_assign(&mut low[..high.len()], high);
            products.truncate(kept);
        }
        zero[..products.len()].copy_from_slice(&products);
    }

    fn scale(&self, out: &mut [u64], factor: &[u64]) {
        for out in out.chunks_exact_mut(self.stride()) {
            self.mul_one(out, factor);
        }
    }

    fn add_scaled(&self, out: &mut [u64], other: &[u64], factor: &[u64]) {
        let stride = self.stride();
        let product = &mut [0; MAX_WORDS][..stride];
        for (out, other) in out.chunks_exact_mut(stride).zip(other.chunks_exact(stride)) {
            product.copy_from_slice(other);
            self.mul_one(product, factor);
            self.add_assign(out, product);
        }
    }

    fn combine(&self, out: &mut [u64], other: &[u64], own_factor: &[u64], other_factor: &[u64]) {
        self.scale(out, own_factor);
        self.add_scaled(out, other, other_factor);
    }

    /// The rows start `row_stride` elements apart.
    fn add_weighted_rows(&self, out: &mut [u64], weights: &[u64], rows: &[u64], row_stride: usize) {
        for (term, weight) in weights.chunks_exact(self.stride()).enumerate() {
            self.add_scaled(out, &rows[term * row_stride * self.stride()..], weight);
        }
    }

    fn transform(&self, size: usize, polynomials: &[&[u64]]) -> Spectra;
    fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra;
    fn read(&self, products: &Spectra, index: usize, start: usize, out: &mut [u64]);

    fn matrix_ring(&self, _side: usize) -> Option<Box<dyn MatrixRing + '_>> {
        None
    }

    fn pack_rows(self: Arc<Self>, _rows: &[u64], _width: usize) -> Option<Box<dyn PreparedRows>> {
        None
    }

    fn dft(&self, _size: usize) -> Option<Box<dyn Dft<u64>>> {
        None
    }
}
