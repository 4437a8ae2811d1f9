//! The operations, each on whole planes where its slices are long enough.

use super::planes::Extension;
use crate::interface::capabilities::Dft;
use crate::interface::engine::Engine;
use crate::interface::matrices::MatrixRing;
use crate::interface::packed::Arithmetic;
use crate::table::transposed;
use crate::thresholds::{self, EXTENSION_CHUNK, Tuning};
use crate::transform::spectra::{Spectra, Sums};
use crate::wiped::Wiped;
use alloc::{boxed::Box, sync::Arc, vec, vec::Vec};
use bytemuck::Pod;

/// Up to this degree, a scalar product needs no allocation.
const SMALL_DEGREE: usize = 4;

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
            let mut planes = Wiped::from(transposed(&self.base.import(bytes), self.degree));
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
            let coordinates = Wiped::from(transposed(&planes, chunk.len() / self.stride));
            self.base.write_bytes(&coordinates, out);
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
            large = Wiped::filled(B::ZERO, 2 * degree);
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
            let (mut product, mut term) =
                (Wiped::filled(B::ZERO, self.meetings().len() * len), Wiped::filled(B::ZERO, len));
            for (sum, pairs) in product.chunks_exact_mut(len).zip(self.meetings()) {
                for &(i, j) in pairs {
                    term.copy_from_slice(&left[i * len..][..len]);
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
            let mut planes = Wiped::with_capacity(3 * self.degree * len);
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
        let (degree, mut planes) = (self.degree, Wiped::new());
        for (chunk, out) in out.chunks_mut(self.chunk_words()).enumerate() {
            let (len, mut sum) = (out.len() / self.stride, self.planes(out));
            for (band, weights) in weights.chunks(BAND * self.stride).enumerate() {
                let terms = weights.len() / self.stride;
                planes.truncate(0);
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
        self.base.convolve(left, right, &sums.by_coordinates(self.degree, self.meetings()))
    }

    fn read(&self, products: &Spectra, index: usize, start: usize, out: &mut [u64]) {
        let (count, mut planes) = (self.meetings().len(), Wiped::new());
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
        self.base.extension_ring(overflow, 2 * self.stride, side)
    }

    fn dft(&self, size: usize) -> Option<Box<dyn Dft<u64>>> {
        Some(Box::new(PlaneDft { base: self.base.dft(size)?, extension: self.clone() }))
    }
}

/// The prime field's transform, on each plane.
struct PlaneDft<B: Engine> {
    base: Arc<dyn Dft<B::Element>>,
    extension: Extension<B>,
}

impl<B: Engine<Element: Pod>> PlaneDft<B> {
    fn on_planes(&self, elements: &mut [u64], transform: &dyn Fn(&mut [B::Element])) {
        let mut planes = self.extension.planes(elements);
        planes.chunks_exact_mut(elements.len() / self.extension.stride).for_each(transform);
        self.extension.join(&planes, elements);
    }
}

impl<B: Engine<Element: Pod>> Dft<u64> for PlaneDft<B> {
    fn forward(&self, coefficients: &mut [u64]) {
        self.on_planes(coefficients, &|plane| self.base.forward(plane));
    }

    fn inverse(&self, values: &mut [u64]) {
        self.on_planes(values, &|plane| self.base.inverse(plane));
    }
}
