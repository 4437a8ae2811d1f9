//! Binary fields of any size: polynomials over GF(2), with Barrett's reduction.

use super::bit_polynomial::{self as bits, add_product, add_quotient, add_shifted};
use super::interface::Arithmetic;
use crate::engine::kronecker::Kronecker;
use crate::field::description::Description;
use crate::field::format::{read_words, write_words};
use crate::kernel::backend::Backend;
use crate::thresholds::{self, Tuning};
use crate::transform::spectra::{Spectra, Sums};
use alloc::{vec, vec::Vec};

pub const MAX_DEGREE: usize = 768;
const MAX_LEN: usize = MAX_DEGREE / 64;

/// Residues modulo a polynomial m of degree d.
pub struct Binary {
    description: Description,
    degree: usize,
    stride: usize,
    /// m without its leading term. Sparse moduli make this and the next short.
    tail: Vec<u64>,
    /// The quotient of `x^2d` by m, without its leading term.
    reciprocal: Vec<u64>,
    kronecker: Kronecker,
}

impl Binary {
    pub fn new(description: Description, backend: Backend, stride: usize) -> Self {
        let degree = description.format.degree();
        let mut modulus = description.modulus_bits();
        modulus.set_bit(degree as u64, false);
        let tail = modulus.to_u64_digits();

        // Long division, from x^2d - x^d m down.
        let (mut rest, mut reciprocal) = (vec![0; 2 * MAX_LEN], vec![0; MAX_LEN]);
        add_shifted(&mut rest, &tail, degree);
        while let Some(places) = bits::len(&rest).checked_sub(degree + 1) {
            add_shifted(&mut reciprocal, &[1], places);
            add_shifted(&mut rest, &[1], places + degree);
            add_shifted(&mut rest, &tail, places);
        }
        reciprocal.truncate(bits::len(&reciprocal).div_ceil(64));
        let kronecker = Kronecker::new(backend, degree);
        Self { description, degree, stride, tail, reciprocal, kronecker }
    }

    /// The words that an element uses.
    fn len(&self) -> usize {
        self.degree.div_ceil(64)
    }

    /// Sets an element to the residue of a `product` of degree below 2d, which is used up.
    fn reduce(&self, product: &mut [u64; 2 * MAX_LEN], out: &mut [u64]) {
        let (degree, len) = (self.degree, self.len());
        let (quotient, mut correction) = (&mut [0; MAX_LEN][..len], [0; 2 * MAX_LEN]);
        add_quotient(quotient, product, degree);
        add_product(&mut correction, &self.reciprocal, quotient);
        add_quotient(quotient, &correction, degree);
        add_product(product, &self.tail, quotient);
        out[..len].copy_from_slice(&product[..len]);
        out[len - 1] &= u64::MAX >> (64 * len - degree);
    }
}

impl Arithmetic for Binary {
    fn stride(&self) -> usize {
        self.stride
    }

    fn tuning(&self) -> Tuning {
        thresholds::large_binary(self.kronecker.slots(), self.len())
    }

    fn import(&self, bytes: &[u8], zeros: &mut [u64]) {
        let bytes = self.description.bits_to_powers(bytes);
        let elements = self.description.format.elements(&bytes);
        for (out, bytes) in zeros.chunks_mut(self.stride).zip(elements) {
            read_words(bytes, out);
        }
    }

    fn export(&self, elements: &[u64], out: &mut [u8]) {
        let outs = out.chunks_mut(self.description.format.element_bytes());
        for (element, out) in elements.chunks(self.stride).zip(outs) {
            write_words(element, out);
        }
        self.description.bits_from_powers(out);
    }

    fn write_one(&self, zero: &mut [u64]) {
        zero[0] = 1;
    }

    fn add_assign(&self, out: &mut [u64], other: &[u64]) {
        bits::add(out, other);
    }

    fn sub_assign(&self, out: &mut [u64], other: &[u64]) {
        bits::add(out, other);
    }

    fn mul_one(&self, out: &mut [u64], other: &[u64]) {
        let mut product = [0; 2 * MAX_LEN];
        add_product(&mut product, &out[..self.len()], &other[..self.len()]);
        self.reduce(&mut product, out);
    }

    /// Euclid's algorithm, in which each remainder is its factor times the element.
    fn invert_one(&self, element: &mut [u64]) {
        let len = self.len();
        let mut scratch = vec![0; 4 * (len + 1)];
        let (remainders, factors) = scratch.split_at_mut(2 * (len + 1));
        let (mut u, mut v) = remainders.split_at_mut(len + 1);
        let (mut u_factor, mut v_factor) = factors.split_at_mut(len + 1);
        bits::add(u, &element[..len]);
        bits::add(v, &self.tail);
        add_shifted(v, &[1], self.degree);
        u_factor[0] = 1;
        while bits::len(u) > 1 {
            if bits::len(u) < bits::len(v) {
                (u, v, u_factor, v_factor) = (v, u, v_factor, u_factor);
            }
            let places = bits::len(u) - bits::len(v);
            add_shifted(u, v, places);
            add_shifted(u_factor, v_factor, places);
        }
        element.fill(0);
        if bits::len(u) == 1 {
            bits::add(element, &u_factor[..len]);
        }
    }

    fn transform(&self, size: usize, polynomials: &[&[u64]]) -> Spectra {
        self.kronecker.transform(size, polynomials, self.stride)
    }

    fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra {
        self.kronecker.convolve(left, right, sums)
    }

    fn read(&self, products: &Spectra, index: usize, start: usize, out: &mut [u64]) {
        let range = start..start + out.len() / self.stride;
        self.kronecker.read(products, index, range, |position, unreduced| {
            let mut product = [0; 2 * MAX_LEN];
            bits::add(&mut product, unreduced);
            self.reduce(&mut product, &mut out[position * self.stride..]);
        });
    }
}
