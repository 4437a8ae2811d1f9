//! Extensions of odd prime fields, on the engine of the prime field.
//!
//! An element is its d coordinates along the powers of u. Slices are turned into *planes*, one for
//! each coordinate, so that the prime field's own vector kernels and transforms do the work.

use super::interface::Arithmetic;
use crate::engine::interface::{Elements, Engine};
use crate::field::description::Description;
use crate::kernel::compiled::Direction;
use crate::matrices::ring::MatrixRing;
use crate::thresholds::{self, EXTENSION_CHUNK, EXTENSION_VECTOR_MIN_LEN, Tuning};
use crate::transform::spectra::{Spectra, Sums};
use alloc::{borrow::ToOwned, boxed::Box, vec, vec::Vec};
use bytemuck::Pod;

/// Up to this degree, a scalar product needs no allocation.
const SMALL_DEGREE: usize = 4;

pub struct Extension<B: Engine> {
    base: B,
    degree: usize,
    stride: usize,
    /// The bytes of a coordinate within an element; the rest of the base's element is zero.
    coordinate_bytes: usize,
    /// `u^d` as a sum of lower powers: the exponent and the coefficient of each nonzero term.
    overflow: Vec<(usize, B::Element)>,
    /// For each power of u in a product, the pairs of coordinates that give it.
    meetings: Vec<Vec<(usize, usize)>>,
    basis: Option<BasisChange<B>>,
}

/// Two matrices, row by row, that act on columns of coordinates.
struct BasisChange<B: Engine> {
    to_powers: Elements<B>,
    from_powers: Elements<B>,
}

impl<B: Engine<Element: Pod>> Extension<B> {
    pub fn new(base: B, description: &Description, coordinate_bytes: usize, stride: usize) -> Self {
        let (degree, format) = (description.format.degree(), &base.description().format);
        let mut overflow = Vec::new();
        for (exponent, coefficient) in description.modulus[..degree].iter().enumerate() {
            let bytes = format.element_of(coefficient.clone()).expect("it is below the prime");
            overflow.push((exponent, base.neg(base.import(&bytes)[0])));
        }
        overflow.retain(|&(_, coefficient)| coefficient != B::ZERO);
        let mut meetings = vec![Vec::new(); 2 * degree - 1];
        for index in 0..degree * degree {
            meetings[index / degree + index % degree].push((index / degree, index % degree));
        }
        let matrix = |images: &[u8]| transposed(&base.import(images), degree);
        let basis = description.basis.as_ref().map(|basis| BasisChange {
            to_powers: matrix(&basis.to_powers),
            from_powers: matrix(&basis.from_powers),
        });
        Self { base, degree, stride, coordinate_bytes, overflow, meetings, basis }
    }

    /// A constant for the word engines, which makes each access a plain load or store.
    #[inline(always)]
    fn coordinate_bytes(&self) -> usize {
        if size_of::<B::Element>() <= 8 { size_of::<B::Element>() } else { self.coordinate_bytes }
    }

    #[inline(always)]
    fn get(&self, element: &[u64], index: usize) -> B::Element {
        let (mut coordinate, len) = (B::ZERO, self.coordinate_bytes());
        bytemuck::bytes_of_mut(&mut coordinate)[..len]
            .copy_from_slice(&bytemuck::cast_slice(element)[index * len..][..len]);
        coordinate
    }

    #[inline(always)]
    fn set(&self, element: &mut [u64], index: usize, coordinate: B::Element) {
        let len = self.coordinate_bytes();
        bytemuck::cast_slice_mut(element)[index * len..][..len]
            .copy_from_slice(&bytemuck::bytes_of(&coordinate)[..len]);
    }

    /// Appends the planes of `elements`.
    fn split(&self, elements: &[u64], planes: &mut Elements<B>) {
        for index in 0..self.degree {
            planes
                .extend(elements.chunks_exact(self.stride).map(|element| self.get(element, index)));
        }
    }

    fn planes(&self, elements: &[u64]) -> Elements<B> {
        let mut planes = Vec::with_capacity(elements.len() / self.stride * self.degree);
        self.split(elements, &mut planes);
        planes
    }

    /// Undoes [`Self::split`].
    fn join(&self, planes: &[B::Element], out: &mut [u64]) {
        let len = out.len() / self.stride;
        for index in 0..self.degree {
            for (element, &coordinate) in
                out.chunks_exact_mut(self.stride).zip(&planes[index * len..])
            {
                self.set(element, index, coordinate);
            }
        }
    }

    /// Reduces the 2d - 1 planes of a product, and writes it.
    fn join_product(&self, planes: &mut [B::Element], out: &mut [u64]) {
        let len = out.len() / self.stride;
        for power in (self.degree..2 * self.degree - 1).rev() {
            let (lower, top) = planes.split_at_mut(power * len);
            for &(exponent, coefficient) in &self.overflow {
                let plane = &mut lower[(power - self.degree + exponent) * len..][..len];
                self.base.add_scaled(plane, top, coefficient);
            }
        }
        self.join(planes, out);
    }

    /// Adds the product of a `matrix` of d rows with `planes`, each of `len` coordinates, to `out`.
    fn apply(
        &self,
        matrix: &[B::Element],
        planes: &[B::Element],
        len: usize,
        out: &mut [B::Element],
    ) {
        let rows = matrix.chunks_exact(matrix.len() / self.degree);
        for (out, row) in out.chunks_exact_mut(len.max(1)).zip(rows) {
            self.base.add_weighted_rows(out, row, planes, len);
        }
    }

    /// The matrices of multiplication by each of the `factors`, side by side.
    fn matrices<'a>(&self, factors: impl ExactSizeIterator<Item = &'a [u64]>) -> Elements<B> {
        let (base, degree, columns) = (&self.base, self.degree, factors.len() * self.degree);
        let mut matrix = vec![B::ZERO; degree * columns];
        for (first, factor) in (0..).step_by(degree).zip(factors) {
            for row in 0..degree {
                matrix[row * columns + first] = self.get(factor, row);
            }
            // Each column is the one before times u.
            for column in first + 1..first + degree {
                for row in 1..degree {
                    matrix[row * columns + column] = matrix[(row - 1) * columns + column - 1];
                }
                let top = matrix[(degree - 1) * columns + column - 1];
                for &(row, coefficient) in &self.overflow {
                    let entry = &mut matrix[row * columns + column];
                    *entry = base.add(*entry, base.mul(top, coefficient));
                }
            }
        }
        matrix
    }

    /// Applies a scalar operation to each coordinate of `out` and the one of `other` beside it.
    #[inline(always)]
    fn zip_with(
        &self,
        out: &mut [u64],
        other: &[u64],
        op: impl Fn(B::Element, B::Element) -> B::Element,
    ) {
        for (out, other) in out.chunks_mut(self.stride).zip(other.chunks(self.stride)) {
            for index in 0..self.degree {
                self.set(out, index, op(self.get(out, index), self.get(other, index)));
            }
        }
    }

    /// Whether planes repay their set-up. If so, the base's operations can take whole slices.
    fn is_long(&self, elements: &[u64]) -> bool {
        elements.len() >= EXTENSION_VECTOR_MIN_LEN * self.stride
    }

    fn change_basis(&self, matrix: &[B::Element], planes: &[B::Element]) -> Elements<B> {
        let mut changed = vec![B::ZERO; planes.len()];
        self.apply(matrix, planes, planes.len() / self.degree, &mut changed);
        changed
    }

    fn chunk_words(&self) -> usize {
        EXTENSION_CHUNK * self.stride
    }

    /// The bytes of one chunk, outside the engine.
    fn chunk_bytes(&self) -> usize {
        EXTENSION_CHUNK * self.degree * self.base.description().format.element_bytes()
    }
}

impl<B: Engine<Element: Pod>> Arithmetic for Extension<B> {
    fn stride(&self) -> usize {
        self.stride
    }

    fn tuning(&self) -> Tuning {
        thresholds::extension(self.base.tuning(), self.degree)
    }

    fn import(&self, bytes: &[u8], zeros: &mut [u64]) {
        for (out, bytes) in
            zeros.chunks_mut(self.chunk_words()).zip(bytes.chunks(self.chunk_bytes()))
        {
            let mut planes = transposed(&self.base.import(bytes), self.degree);
            if let Some(basis) = &self.basis {
                planes = self.change_basis(&basis.to_powers, &planes);
            }
            self.join(&planes, out);
        }
    }

    fn export(&self, elements: &[u64], out: &mut [u8]) {
        for (chunk, out) in
            elements.chunks(self.chunk_words()).zip(out.chunks_mut(self.chunk_bytes()))
        {
            let mut planes = self.planes(chunk);
            if let Some(basis) = &self.basis {
                planes = self.change_basis(&basis.from_powers, &planes);
            }
            self.base.write_bytes(&transposed(&planes, chunk.len() / self.stride), out);
        }
    }

    fn write_one(&self, zero: &mut [u64]) {
        self.set(zero, 0, self.base.one());
    }

    fn add_assign(&self, out: &mut [u64], other: &[u64]) {
        if size_of::<B::Element>() <= 8 && self.is_long(out) {
            return self
                .base
                .add_assign(bytemuck::cast_slice_mut(out), bytemuck::cast_slice(other));
        }
        self.zip_with(out, other, |a, b| self.base.add(a, b));
    }

    fn sub_assign(&self, out: &mut [u64], other: &[u64]) {
        if size_of::<B::Element>() <= 8 && self.is_long(out) {
            return self
                .base
                .sub_assign(bytemuck::cast_slice_mut(out), bytemuck::cast_slice(other));
        }
        self.zip_with(out, other, |a, b| self.base.sub(a, b));
    }

    fn mul_one(&self, out: &mut [u64], other: &[u64]) {
        let (base, degree) = (&self.base, self.degree);
        let (mut small, mut large);
        let product: &mut [B::Element] = if degree <= SMALL_DEGREE {
            small = [B::ZERO; 2 * SMALL_DEGREE];
            for i in 0..degree {
                for j in 0..degree {
                    let term = base.mul(self.get(out, i), self.get(other, j));
                    small[i + j] = base.add(small[i + j], term);
                }
            }
            &mut small
        } else {
            large = vec![B::ZERO; 2 * degree];
            let coordinates = self.planes(other);
            for i in 0..degree {
                base.add_scaled(&mut large[i..][..degree], &coordinates, self.get(out, i));
            }
            &mut large
        };
        for power in (degree..2 * degree - 1).rev() {
            for &(exponent, coefficient) in &self.overflow {
                let lower = power - degree + exponent;
                product[lower] = base.add(product[lower], base.mul(product[power], coefficient));
            }
        }
        for (index, &coordinate) in product[..degree].iter().enumerate() {
            self.set(out, index, coordinate);
        }
    }

    /// Euclid's algorithm without divisions, in which each remainder is its factor times the element.
    fn invert_one(&self, element: &mut [u64]) {
        let (base, degree) = (&self.base, self.degree);
        let len = |polynomial: &[B::Element]| {
            polynomial.iter().rposition(|&c| c != B::ZERO).map_or(0, |top| top + 1)
        };
        let mut scratch = self.planes(element);
        scratch.resize(4 * (degree + 1), B::ZERO);
        let (remainders, factors) = scratch.split_at_mut(2 * (degree + 1));
        let (mut u, mut v) = remainders.split_at_mut(degree + 1);
        let (mut u_factor, mut v_factor) = factors.split_at_mut(degree + 1);
        for &(exponent, coefficient) in &self.overflow {
            v[exponent] = base.neg(coefficient);
        }
        (v[degree], u_factor[0]) = (base.one(), base.one());
        while len(u) > 1 {
            if len(u) < len(v) {
                (u, v, u_factor, v_factor) = (v, u, v_factor, u_factor);
            }
            let (places, scale, multiple) =
                (len(u) - len(v), v[len(v) - 1], base.neg(u[len(u) - 1]));
            for (target, source) in [(&mut *u, &*v), (&mut *u_factor, &*v_factor)] {
                base.scale(target, scale);
                base.add_scaled(&mut target[places..], source, multiple);
            }
        }
        base.scale(u_factor, base.inverse(u[0]));
        self.join(u_factor, element);
    }

    fn mul_assign(&self, out: &mut [u64], other: &[u64]) {
        if !self.is_long(out) {
            let pairs = out.chunks_mut(self.stride).zip(other.chunks(self.stride));
            return pairs.for_each(|(out, other)| self.mul_one(out, other));
        }
        for (out, other) in out.chunks_mut(self.chunk_words()).zip(other.chunks(self.chunk_words()))
        {
            let len = out.len() / self.stride;
            let (left, right) = (self.planes(out), self.planes(&other[..out.len()]));
            let (mut product, mut term) = (vec![B::ZERO; self.meetings.len() * len], Vec::new());
            for (sum, pairs) in product.chunks_exact_mut(len).zip(&self.meetings) {
                for &(i, j) in pairs {
                    left[i * len..][..len].clone_into(&mut term);
                    self.base.mul_add(&mut term, &right[j * len..], sum);
                    sum.copy_from_slice(&term);
                }
            }
            self.join_product(&mut product, out);
        }
    }

    fn scale(&self, out: &mut [u64], factor: &[u64]) {
        if !self.is_long(out) {
            return out.chunks_mut(self.stride).for_each(|out| self.mul_one(out, factor));
        }
        let matrix = self.matrices([factor].into_iter());
        for out in out.chunks_mut(self.chunk_words()) {
            self.join(&self.change_basis(&matrix, &self.planes(out)), out);
        }
    }

    fn add_scaled(&self, out: &mut [u64], other: &[u64], factor: &[u64]) {
        self.add_weighted_rows(out, factor, other, 0);
    }

    fn combine(&self, out: &mut [u64], other: &[u64], own_factor: &[u64], other_factor: &[u64]) {
        let matrix = self.matrices([own_factor, other_factor].into_iter());
        for (out, other) in out.chunks_mut(self.chunk_words()).zip(other.chunks(self.chunk_words()))
        {
            let len = out.len() / self.stride;
            let mut planes = Vec::with_capacity(3 * self.degree * len);
            self.split(out, &mut planes);
            self.split(&other[..out.len()], &mut planes);
            planes.resize(3 * self.degree * len, B::ZERO);
            let (planes, sum) = planes.split_at_mut(2 * self.degree * len);
            self.apply(&matrix, planes, len, sum);
            self.join(sum, out);
        }
    }

    fn add_weighted_rows(&self, out: &mut [u64], weights: &[u64], rows: &[u64], row_stride: usize) {
        /// The rows whose planes are held at once.
        const BAND: usize = 8;
        let (degree, mut planes) = (self.degree, Vec::new());
        for (chunk, out) in out.chunks_mut(self.chunk_words()).enumerate() {
            let (len, mut sum) = (out.len() / self.stride, self.planes(out));
            for (band, weights) in weights.chunks(BAND * self.stride).enumerate() {
                let terms = weights.len() / self.stride;
                planes.clear();
                planes.reserve(terms * degree * len);
                for term in band * BAND..band * BAND + terms {
                    let start = term * row_stride * self.stride + chunk * self.chunk_words();
                    self.split(&rows[start..][..out.len()], &mut planes);
                }
                self.apply(&self.matrices(weights.chunks(self.stride)), &planes, len, &mut sum);
            }
            self.join(&sum, out);
        }
    }

    fn transform(&self, size: usize, polynomials: &[&[u64]]) -> Spectra {
        let split: Vec<_> = polynomials.iter().map(|polynomial| self.planes(polynomial)).collect();
        let mut planes = Vec::with_capacity(split.len() * self.degree);
        for coordinates in &split {
            let len = coordinates.len() / self.degree;
            planes.extend((0..self.degree).map(|index| &coordinates[index * len..][..len]));
        }
        self.base.transform(size, &planes)
    }

    fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra {
        self.base.convolve(left, right, &sums.by_coordinates(self.degree, &self.meetings))
    }

    fn read(&self, products: &Spectra, index: usize, start: usize, out: &mut [u64]) {
        let (count, mut planes) = (self.meetings.len(), Vec::new());
        for (chunk, out) in out.chunks_mut(self.chunk_words()).enumerate() {
            let len = out.len() / self.stride;
            planes.resize(count * len, B::ZERO);
            for (power, plane) in planes.chunks_exact_mut(len).enumerate() {
                self.base.read(
                    products,
                    index * count + power,
                    start + chunk * EXTENSION_CHUNK,
                    plane,
                );
            }
            self.join_product(&mut planes, out);
        }
    }

    fn matrix_ring(&self, side: usize) -> Option<Box<dyn MatrixRing + '_>> {
        let mut overflow = vec![B::ZERO; self.degree];
        for &(exponent, coefficient) in &self.overflow {
            overflow[exponent] = coefficient;
        }
        self.base.extension_ring(self, overflow, side)
    }

    fn has_dft(&self, size: usize) -> bool {
        self.base.has_dft(size)
    }

    fn dft(&self, direction: Direction, elements: &mut [u64]) {
        let mut planes = self.planes(elements);
        for plane in planes.chunks_exact_mut(elements.len() / self.stride) {
            match direction {
                Direction::Forward => self.base.dft(plane),
                Direction::Inverse => self.base.inverse_dft(plane),
            }
        }
        self.join(&planes, elements);
    }
}

/// The columns of a table whose rows have `width` entries, one after the other.
fn transposed<T: Copy>(table: &[T], width: usize) -> Vec<T> {
    let mut columns = Vec::with_capacity(table.len());
    for column in 0..width {
        columns.extend(table.chunks_exact(width).map(|row| row[column]));
    }
    columns
}
