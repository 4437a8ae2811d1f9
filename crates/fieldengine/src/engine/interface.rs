//! Fields as the algorithms see them.

use super::capabilities::{Dft, MatrixPolynomials};
use crate::field::description::Description;
use crate::heartbeat::spend;
use crate::matrices::ring::MatrixRing;
use crate::thresholds::{LONGEST_RUN, Tuning};
use crate::transform::spectra::{Spectra, Sums};
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use core::{fmt::Debug, hash::Hash};
use rand::RngCore;

/// The elements of an engine, as a polynomial or a plain vector.
pub type Elements<E> = Vec<<E as Engine>::Element>;

/// A finite field with fast operations on slices.
///
/// In slice operations the inputs are at least as long as `out`.
pub trait Engine: Clone + Send + Sync + 'static {
    /// Equal elements have equal representations. Their order means nothing.
    type Element: Copy + Ord + Hash + Debug + Send + Sync + 'static;
    /// Zero.
    const ZERO: Self::Element;

    /// Which field this is.
    fn description(&self) -> &Description;
    /// The measured costs that choose between algorithms.
    fn tuning(&self) -> Tuning;

    /// Appends the elements with these valid bytes.
    fn append_elements(&self, bytes: &[u8], out: &mut Elements<Self>);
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

    /// The characteristic, or `usize::MAX` if it is larger.
    fn characteristic(&self) -> usize {
        self.description().format.small_characteristic()
    }

    /// The elements with these valid bytes.
    #[inline(never)]
    fn import(&self, bytes: &[u8]) -> Elements<Self> {
        let format = &self.description().format;
        let mut elements = Vec::with_capacity(format.count(bytes));
        for bytes in bytes.chunks(LONGEST_RUN * format.element_bytes()) {
            spend(bytes.len());
            self.append_elements(bytes, &mut elements);
        }
        elements
    }

    /// The bytes of these elements.
    #[inline(never)]
    fn export(&self, elements: &[Self::Element]) -> Vec<u8> {
        let format = &self.description().format;
        let mut bytes = format.zeros(elements.len());
        let outs = bytes.chunks_mut(LONGEST_RUN * format.element_bytes());
        for (elements, out) in elements.chunks(LONGEST_RUN).zip(outs) {
            spend(out.len());
            self.write_bytes(elements, out);
        }
        bytes
    }

    /// The image of an integer.
    #[inline(never)]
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

    /// A uniform element.
    #[inline(never)]
    fn random(&self, rng: &mut dyn RngCore) -> Self::Element {
        self.import(&self.description().format.random(1, rng))[0]
    }

    /// `-a`.
    fn neg(&self, a: Self::Element) -> Self::Element {
        self.sub(Self::ZERO, a)
    }

    /// `base^exponent`.
    #[inline(never)]
    fn pow(&self, base: Self::Element, exponent: usize) -> Self::Element {
        (0..usize::BITS - exponent.leading_zeros()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// `first ratio^i` for `i` below `count`.
    #[inline(never)]
    fn powers(&self, first: Self::Element, ratio: Self::Element, count: usize) -> Elements<Self> {
        /// Below this length a scalar loop beats a series of vector calls.
        const SHORT: usize = 8;
        let mut powers = Vec::with_capacity(count);
        let progression = core::iter::successors(Some(first), |&x| Some(self.mul(x, ratio)));
        powers.extend(progression.take(count.min(SHORT)));
        let mut step = self.pow(ratio, SHORT);
        while powers.len() < count {
            let known = powers.len();
            for start in (0..known.min(count - known)).step_by(LONGEST_RUN) {
                powers
                    .extend_from_within(start..(start + LONGEST_RUN).min(known).min(count - known));
                self.scale(&mut powers[known + start..], step);
            }
            step = self.mul(step, step);
        }
        powers
    }

    /// The value at `point` of the polynomial with these coefficients.
    #[inline(never)]
    fn evaluate(&self, coefficients: &[Self::Element], point: Self::Element) -> Self::Element {
        coefficients.iter().rev().fold(Self::ZERO, |value, &c| self.add(self.mul(value, point), c))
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

    /// A matrix that is used many times, in a form that only [`Self::add_packed_rows`] reads.
    fn pack_rows(&self, rows: Elements<Self>) -> Elements<Self> {
        rows
    }

    /// [`Self::add_weighted_rows`] on the `packed` rows, from their element `start` on.
    fn add_packed_rows(
        &self,
        out: &mut [Self::Element],
        weights: &[Self::Element],
        packed: &[Self::Element],
        start: usize,
        stride: usize,
    ) {
        self.add_weighted_rows(out, weights, &packed[start..], stride);
    }

    /// The inner product of two slices of one length.
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        a.iter().zip(b).fold(Self::ZERO, |sum, (&x, &y)| self.add(sum, self.mul(x, y)))
    }

    /// Transforms polynomials of at most `size` coefficients. The size is a power of two, and at
    /// least [`Tuning::min_transform`].
    fn transform(&self, size: usize, polynomials: &[&[Self::Element]]) -> Spectra;

    /// Whether products are taken modulo `x^size - 1`. If not, they must have at most `size`
    /// coefficients: a binary field has no roots of unity of even order.
    fn products_wrap(&self) -> bool {
        !self.description().format.is_binary()
    }

    /// How many times dearer transforms of this size are than [`Self::tuning`] says.
    fn transform_surcharge(&self, _size: usize) -> usize {
        1
    }

    /// The `sums` of products, for [`Self::read`]. See [`Self::products_wrap`].
    fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra;

    /// Copies coefficients of sum `index`, from degree `start` up, to `out`.
    fn read(&self, products: &Spectra, index: usize, start: usize, out: &mut [Self::Element]);

    /// Polynomials of matrices with so many rows and columns, if the engine has them.
    fn matrix_polynomials(&self, _side: usize) -> Option<MatrixPolynomials<'_, Self::Element>> {
        None
    }

    /// Polynomials of matrices over the extension of this prime field in which `u^d` has the
    /// coordinates `overflow`, if it has them.
    fn extension_ring(
        &self,
        _overflow: Elements<Self>,
        _element_cells: usize,
        _side: usize,
    ) -> Option<Box<dyn MatrixRing + '_>> {
        None
    }

    /// The field's own vector transform of this size, a power of two, if it has one.
    fn dft(&self, _size: usize) -> Option<Arc<dyn Dft<Self::Element>>> {
        None
    }
}
