//! Products by transforms, and the capabilities that only some fields have.

use super::arithmetic::Ring;
use super::slice::Slice;
use super::slice_mut::AsSliceMut;
use super::vector::Vector;
use crate::interface::capabilities::Dft;
use crate::interface::corrector::{BitCorrector, Corrector, CyclicCode};
use crate::interface::layout::Cell;
use crate::interface::matrices::MatrixRing;
use crate::transform::spectra::{Spectra, Sums};
use alloc::{boxed::Box, vec::Vec};

/// A field's own transform, on vectors of the size that it was asked for.
pub struct Transform(Box<dyn Dft<u8>>);

impl Ring {
    /// Whether products are taken modulo `x^size - 1`. If not, they must have at most `size`
    /// coefficients: a binary field has no roots of unity of even order.
    #[inline]
    pub fn products_wrap(&self) -> bool {
        self.characteristic() != 2
    }

    /// Transforms polynomials of at most `size` coefficients. The size is a power of two, and at
    /// least [`Tuning::min_transform`].
    #[inline]
    pub fn transform(&self, size: usize, polynomials: &[Slice<'_>]) -> Spectra {
        self.kernels().transform(size, polynomials)
    }

    /// How many times dearer transforms of this size are than [`Self::tuning`] says.
    #[inline]
    pub fn transform_surcharge(&self, size: usize) -> usize {
        self.kernels().transform_surcharge(size)
    }

    /// The `sums` of products, for [`Self::read`].
    #[inline]
    pub fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra {
        self.kernels().convolve(left, right, sums)
    }

    /// Copies coefficients of sum `index`, from degree `start` up, to `out`.
    #[inline]
    pub fn read(&self, products: &Spectra, index: usize, start: usize, mut out: impl AsSliceMut) {
        self.kernels().read(products, index, start, out.as_slice_mut().memory);
    }

    /// The field's own vector transform of this size, a power of two, if it has one.
    pub fn dft(&self, size: usize) -> Option<Transform> {
        self.kernels().dft(size).map(Transform)
    }

    /// Polynomials of matrices with so many rows and columns, if the engine has them.
    pub fn matrix_ring(&self, side: usize) -> Option<Box<dyn MatrixRing + '_>> {
        self.kernels().matrix_ring(side)
    }

    /// The engine's own encoder and unique decoder for a cyclic code, if it has one.
    pub fn corrector(&self, code: &CyclicCode<'_>) -> Option<Box<dyn Corrector>> {
        self.kernels().corrector(code)
    }

    /// The same for the BCH code with this `generator`, constant term first, if its `parent` has a corrector.
    pub fn bit_corrector(
        &self,
        parent: &CyclicCode<'_>,
        generator: &[bool],
    ) -> Option<Box<dyn BitCorrector>> {
        self.kernels().bit_corrector(parent, generator)
    }
}

impl Transform {
    /// Replaces coefficients by the values at all roots of unity, in an order of the engine's own
    /// that permutes the bits of the exponent.
    pub fn forward(&self, coefficients: &mut Vector) {
        self.0.forward(coefficients.as_slice_mut().memory);
    }

    /// Undoes [`Self::forward`] but for a factor of the length.
    pub fn inverse(&self, values: &mut Vector) {
        self.0.inverse(values.as_slice_mut().memory);
    }
}

/// An engine that has these holds each element in whole cells.
impl dyn MatrixRing + '_ {
    /// [`MatrixRing::load`] from slices of its ring.
    pub fn load_slices(&self, degree: usize, rows: &[Slice<'_>], series: &mut [Cell]) {
        let rows = Vec::from_iter(rows.iter().map(|row| bytemuck::cast_slice(row.memory)));
        self.load(degree, &rows, series);
    }

    /// [`MatrixRing::store`] to vectors of its ring.
    pub fn store_vectors(&mut self, degree: usize, node: &mut [Cell], entries: &mut [Vector]) {
        let memories = entries.iter_mut().map(|entry| entry.as_slice_mut().memory);
        self.store(degree, node, &mut Vec::from_iter(memories.map(bytemuck::cast_slice_mut)));
    }
}
