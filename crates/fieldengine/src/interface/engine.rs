//! Fields as a [ring](crate::ring) sees them.

use super::capabilities::{Dft, Extrapolation, PreparedRows};
use super::corrector::{BitCorrector, Corrector, CyclicCode};
use super::matrices::MatrixRing;
use crate::elements::description::Description;
use crate::thresholds::Tuning;
use crate::transform::spectra::{Spectra, Sums};
use crate::wiped::Wiped;
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use core::fmt::Debug;

/// The elements of an engine, as a polynomial or a plain vector.
pub type Elements<E> = Wiped<<E as Engine>::Element>;

/// A finite field with fast operations on slices.
///
/// In slice operations the inputs are at least as long as `out`.
pub trait Engine: Clone + Send + Sync + 'static {
    /// Equal elements have equal representations.
    type Element: Copy + Eq + Debug + Send + Sync + 'static;
    /// Zero.
    const ZERO: Self::Element;

    /// Which field this is.
    fn description(&self) -> &Description;
    /// The measured costs that choose between algorithms.
    fn tuning(&self) -> Tuning;

    /// Writes the elements with these valid bytes over as many `zeros`.
    fn read_bytes(&self, bytes: &[u8], zeros: &mut [Self::Element]);
    /// Writes the bytes of `elements`, which fill `out`.
    fn write_bytes(&self, elements: &[Self::Element], out: &mut [u8]);

    /// One.
    fn one(&self) -> Self::Element;
    /// `a + b`.
    fn add(&self, a: Self::Element, b: Self::Element) -> Self::Element;
    /// `a - b`.
    fn sub(&self, a: Self::Element, b: Self::Element) -> Self::Element;
    /// `a b`.
    fn mul(&self, a: Self::Element, b: Self::Element) -> Self::Element;
    /// `1 / a`, and zero for zero.
    fn inverse(&self, a: Self::Element) -> Self::Element;

    /// The elements with these valid bytes.
    fn import(&self, bytes: &[u8]) -> Elements<Self> {
        let mut elements = Wiped::filled(Self::ZERO, self.description().format.count(bytes));
        self.read_bytes(bytes, &mut elements);
        elements
    }

    /// The image of an integer.
    fn integer(&self, value: u64) -> Self::Element {
        let mut image = Self::ZERO;
        for bit in (0..u64::BITS - value.leading_zeros()).rev() {
            image = self.add(image, image);
            if value >> bit & 1 == 1 {
                image = self.add(image, self.one());
            }
        }
        image
    }

    /// `-a`.
    fn neg(&self, a: Self::Element) -> Self::Element {
        self.sub(Self::ZERO, a)
    }

    /// `out += other`.
    fn add_assign(&self, out: &mut [Self::Element], other: &[Self::Element]) {
        out.iter_mut().zip(other).for_each(|(x, &y)| *x = self.add(*x, y));
    }

    /// `out -= other`.
    fn sub_assign(&self, out: &mut [Self::Element], other: &[Self::Element]) {
        out.iter_mut().zip(other).for_each(|(x, &y)| *x = self.sub(*x, y));
    }

    /// `out[i] *= other[i]`.
    fn mul_assign(&self, out: &mut [Self::Element], other: &[Self::Element]) {
        out.iter_mut().zip(other).for_each(|(x, &y)| *x = self.mul(*x, y));
    }

    /// `out[i] = out[i] factors[i] + addends[i]`.
    fn mul_add(
        &self,
        out: &mut [Self::Element],
        factors: &[Self::Element],
        addends: &[Self::Element],
    ) {
        self.mul_assign(out, factors);
        self.add_assign(out, addends);
    }

    /// `out *= factor`.
    fn scale(&self, out: &mut [Self::Element], factor: Self::Element) {
        out.iter_mut().for_each(|x| *x = self.mul(*x, factor));
    }

    /// `out += factor other`.
    fn add_scaled(
        &self,
        out: &mut [Self::Element],
        other: &[Self::Element],
        factor: Self::Element,
    ) {
        out.iter_mut().zip(other).for_each(|(x, &y)| *x = self.add(*x, self.mul(y, factor)));
    }

    /// `out = a out + b other`.
    fn combine(
        &self,
        out: &mut [Self::Element],
        other: &[Self::Element],
        [a, b]: [Self::Element; 2],
    ) {
        self.scale(out, a);
        self.add_scaled(out, other, b);
    }

    /// `out[i] += sum over t of weights[t] rows[t stride + i]`.
    fn add_weighted_rows(
        &self,
        out: &mut [Self::Element],
        weights: &[Self::Element],
        rows: &[Self::Element],
        stride: usize,
    ) {
        for (term, &weight) in weights.iter().enumerate() {
            self.add_scaled(out, &rows[term * stride..], weight);
        }
    }

    /// A copy of a matrix that is used many times, if the engine has a faster form for it.
    fn pack_rows(&self, _rows: &[Self::Element], _width: usize) -> Option<Box<dyn PreparedRows>> {
        None
    }

    /// The inner product of two slices of one length.
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        a.iter().zip(b).fold(Self::ZERO, |sum, (&x, &y)| self.add(sum, self.mul(x, y)))
    }

    /// Transforms polynomials of at most `size` coefficients. The size is a power of two, and at
    /// least [`Tuning::min_transform`].
    fn transform(&self, size: usize, polynomials: &[&[Self::Element]]) -> Spectra;

    /// [`Self::transform`] for polynomials that are given as bytes.
    fn transform_bytes(&self, size: usize, polynomials: &[&[u8]]) -> Spectra {
        let elements = Vec::from_iter(polynomials.iter().map(|bytes| self.import(bytes)));
        self.transform(size, &Vec::from_iter(elements.iter().map(|terms| &**terms)))
    }

    /// How many times dearer transforms of this size are than [`Self::tuning`] says.
    fn transform_surcharge(&self, _size: usize) -> usize {
        1
    }

    /// The `sums` of products, for [`Self::read`]. They are taken modulo `x^size - 1`, but in a
    /// binary field, where they must have at most `size` coefficients.
    fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra;

    /// Copies coefficients of sum `index`, from degree `start` up, to `out`.
    fn read(&self, products: &Spectra, index: usize, start: usize, out: &mut [Self::Element]);

    /// Polynomials of matrices with so many rows and columns, if the engine has them.
    fn matrix_ring(&self, _side: usize) -> Option<Box<dyn MatrixRing + '_>> {
        None
    }

    /// Polynomials of matrices over the extension of this prime field in which `u^d` has the
    /// coordinates `overflow`, if it has them.
    fn extension_ring(
        &self,
        _overflow: Vec<Self::Element>,
        _element_cells: usize,
        _side: usize,
    ) -> Option<Box<dyn MatrixRing + '_>> {
        None
    }

    /// [`Ring::extrapolation`](crate::ring::Ring::extrapolation).
    fn extrapolation(
        &self,
        _sources: &[u8],
        _targets: &[u8],
        _budget: usize,
    ) -> Option<Box<dyn Extrapolation>> {
        None
    }

    /// [`Ring::corrector`](crate::ring::Ring::corrector).
    fn corrector(&self, _code: &CyclicCode<'_>) -> Option<Box<dyn Corrector>> {
        None
    }

    /// [`Ring::bit_corrector`](crate::ring::Ring::bit_corrector).
    fn bit_corrector(
        &self,
        _parent: &CyclicCode<'_>,
        _generator: &[bool],
    ) -> Option<Box<dyn BitCorrector>> {
        None
    }

    /// The field's own vector transform of this size, a power of two, if it has one.
    fn dft(&self, _size: usize) -> Option<Arc<dyn Dft<Self::Element>>> {
        None
    }
}
