//! Operations on slices that take linear time. The inputs are at least as long as `out`. A `factor` or
//! an `origin` is one element: a scalar, or a slice of one.

use super::arithmetic::Ring;
use super::scalar::Scalar;
use super::slice::{AsSlice, Slice};
use super::slice_mut::AsSliceMut;
use super::vector::Vector;
use crate::heartbeat::paced;

impl Ring {
    /// `out += other`.
    #[inline]
    pub fn add_assign(&self, mut out: impl AsSliceMut, other: impl AsSlice) {
        let out = out.as_slice_mut().memory;
        self.kernels().add_assign(out, beside(out.len(), &other));
    }

    /// `out -= other`.
    #[inline]
    pub fn sub_assign(&self, mut out: impl AsSliceMut, other: impl AsSlice) {
        let out = out.as_slice_mut().memory;
        self.kernels().sub_assign(out, beside(out.len(), &other));
    }

    /// `out[i] *= other[i]`.
    #[inline]
    pub fn mul_assign(&self, mut out: impl AsSliceMut, other: impl AsSlice) {
        let out = out.as_slice_mut().memory;
        self.kernels().mul_assign(out, beside(out.len(), &other));
    }

    /// `out[i] = out[i] factors[i] + addends[i]`.
    #[inline]
    pub fn mul_add(&self, mut out: impl AsSliceMut, factors: impl AsSlice, addends: impl AsSlice) {
        let out = out.as_slice_mut().memory;
        self.kernels().mul_add(out, beside(out.len(), &factors), beside(out.len(), &addends));
    }

    /// `out *= factor`.
    #[inline]
    pub fn scale(&self, mut out: impl AsSliceMut, factor: impl AsSlice) {
        self.kernels().scale(out.as_slice_mut().memory, factor.as_slice().memory);
    }

    /// `out += factor other`.
    #[inline]
    pub fn add_scaled(&self, mut out: impl AsSliceMut, other: impl AsSlice, factor: impl AsSlice) {
        let out = out.as_slice_mut().memory;
        self.kernels().add_scaled(out, beside(out.len(), &other), factor.as_slice().memory);
    }

    /// `out = a out + b other`.
    #[inline]
    pub fn combine(&self, mut out: impl AsSliceMut, other: impl AsSlice, [a, b]: [&Scalar; 2]) {
        let out = out.as_slice_mut().memory;
        self.kernels().combine(out, beside(out.len(), &other), [a.memory(), b.memory()]);
    }

    /// `out[i] = values[i] - origin`.
    #[inline]
    pub fn offsets_from(
        &self,
        mut out: impl AsSliceMut,
        values: impl AsSlice,
        origin: impl AsSlice,
    ) {
        let out = out.as_slice_mut().memory;
        self.kernels().offsets_from(out, beside(out.len(), &values), origin.as_slice().memory);
    }

    /// `out[i] += sum over t of weights[t] rows[t step + i]`.
    #[inline]
    pub fn add_weighted_rows(
        &self,
        mut out: impl AsSliceMut,
        weights: impl AsSlice,
        rows: impl AsSlice,
        step: usize,
    ) {
        let (out, weights) = (out.as_slice_mut(), weights.as_slice());
        if let Some(last) = weights.len.checked_sub(1) {
            let rows = rows.as_slice().part(..last * step + out.len).memory;
            self.kernels().add_weighted_rows(out.memory, weights.memory, rows, step);
        }
    }

    /// The inner product of two slices of one length.
    #[inline]
    pub fn dot(&self, a: impl AsSlice, b: impl AsSlice) -> Scalar {
        self.scalar(|kernels, out| kernels.dot_rows(out, a.as_slice().memory, b.as_slice().memory))
    }

    /// Writes the inner product of `vector` with each row of a table, whose rows are as long.
    #[inline]
    pub fn dot_rows(&self, mut out: impl AsSliceMut, rows: Slice<'_>, vector: Slice<'_>) {
        let out = out.as_slice_mut();
        self.kernels().dot_rows(
            out.memory,
            rows.part(..out.len * vector.len).memory,
            vector.memory,
        );
    }

    /// Replaces each term by its sum with those before it.
    #[inline]
    pub fn running_sums(&self, mut terms: impl AsSliceMut) {
        self.kernels().running_sums(terms.as_slice_mut().memory);
    }

    /// Replaces each factor by its product with those before it.
    #[inline]
    pub fn running_products(&self, mut factors: impl AsSliceMut) {
        self.kernels().running_products(factors.as_slice_mut().memory);
    }

    /// Inverts every nonzero element, with one inversion in all.
    pub fn invert_all(&self, elements: &mut Vector) {
        let zeros = elements.as_slice().zeros();
        paced(&zeros).for_each(|&index| elements.set(index, self.one()));
        self.kernels().invert_all(elements.as_slice_mut().memory);
        paced(&zeros).for_each(|&index| elements.set(index, self.zero()));
    }
}

/// The memory of as many elements of `input` as take `len` bytes.
#[inline]
fn beside(len: usize, input: &impl AsSlice) -> &[u8] {
    &input.as_slice().memory[..len]
}
