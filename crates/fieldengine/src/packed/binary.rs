//! Binary fields of more than 16 bits: polynomials over GF(2), with carry-less products.

use super::bit_polynomial::{self as bits, add_shifted};
use crate::binary::carryless::{BinaryModulus, LargeKernels, MAX_LEN, PIECE_BITS};
use crate::binary::compiled::{self, InstructionSet};
use crate::binary::products::Planes;
use crate::binary::subfield::{self, Coordinates};
use crate::elements::description::Description;
use crate::elements::format::{read_words, write_words};
use crate::interface::packed::{Arithmetic, MAX_BINARY_DEGREE};
use crate::kernel::backend::Backend;
use crate::thresholds::{self, Tuning};
use crate::transform::batches::longest;
use crate::transform::spectra::{Spectra, Sums};
use alloc::{boxed::Box, vec::Vec};
use once_cell::race::OnceBox;

const _: () = assert!(MAX_BINARY_DEGREE == 64 * MAX_LEN);

/// Residues modulo a polynomial m of degree d.
pub struct LargeBinary {
    description: Description,
    degree: usize,
    stride: usize,
    /// m without its leading term.
    tail: Vec<u64>,
    instruction_set: InstructionSet,
    kernels: Box<dyn LargeKernels>,
    coordinates: OnceBox<Box<dyn Coordinates>>,
}

impl LargeBinary {
    pub fn new(description: Description, backend: Backend, stride: usize) -> Self {
        let (degree, instruction_set) = (description.format.degree(), InstructionSet::of(backend));
        let mut modulus = description.modulus_bits();
        modulus.set_bit(degree as u64, false);
        let tail = modulus.to_u64_digits();
        let kernels = compiled::large_kernels(instruction_set, aligned(&tail, degree));
        Self {
            description,
            degree,
            stride,
            tail,
            instruction_set,
            kernels,
            coordinates: OnceBox::new(),
        }
    }

    /// The words that an element uses.
    fn len(&self) -> usize {
        self.degree.div_ceil(64)
    }

    fn pieces(&self) -> usize {
        if subfield::applies(self.degree) { self.len() } else { self.degree.div_ceil(PIECE_BITS) }
    }

    /// The pieces of an element, if they are not simply runs of its bits.
    fn coordinates(&self) -> Option<&dyn Coordinates> {
        let build = || Box::new(subfield::coordinates(&*self.kernels, self.degree));
        subfield::applies(self.degree).then(|| &**self.coordinates.get_or_init(build))
    }

    fn planes(&self) -> Planes {
        Planes { field: compiled::long_field(self.instruction_set), pieces: self.pieces() }
    }
}

/// The modulus with this degree and these lower terms, as the kernels take it.
fn aligned(lower_terms: &[u64], degree: usize) -> BinaryModulus {
    let (len, top) = (degree.div_ceil(64), degree.next_multiple_of(64));
    let (mut tail, mut reciprocal) = ([0; MAX_LEN], [0; MAX_LEN]);
    add_shifted(&mut tail, lower_terms, top - degree);

    // Long division, from what the quotient's leading term leaves.
    let mut rest = [0; 2 * MAX_LEN];
    add_shifted(&mut rest, &tail, top);
    while let Some(places) = bits::len(&rest).checked_sub(top + 1) {
        add_shifted(&mut reciprocal, &[1], places);
        add_shifted(&mut rest, &[1], places + top);
        add_shifted(&mut rest, &tail, places);
    }
    BinaryModulus { len, shift: (top - degree) as u32, tail, reciprocal }
}

impl Arithmetic for LargeBinary {
    fn stride(&self) -> usize {
        self.stride
    }

    fn tuning(&self) -> Tuning {
        thresholds::large_binary(self.instruction_set.instructions(), self.len(), self.pieces())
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
        self.kernels.mul_assign(out, other);
    }

    fn mul_assign(&self, out: &mut [u64], other: &[u64]) {
        self.kernels.mul_assign(out, other);
    }

    fn scale(&self, out: &mut [u64], factor: &[u64]) {
        self.kernels.accumulate(out, Some(factor), &[], &[], 0);
    }

    fn add_scaled(&self, out: &mut [u64], other: &[u64], factor: &[u64]) {
        self.kernels.accumulate(out, None, factor, other, 0);
    }

    fn combine(&self, out: &mut [u64], other: &[u64], own_factor: &[u64], other_factor: &[u64]) {
        self.kernels.accumulate(out, Some(own_factor), other_factor, other, 0);
    }

    fn add_weighted_rows(&self, out: &mut [u64], weights: &[u64], rows: &[u64], row_stride: usize) {
        self.kernels.accumulate(out, None, weights, rows, row_stride);
    }

    fn dot(&self, zero: &mut [u64], a: &[u64], b: &[u64]) {
        self.kernels.dot(zero, a, b);
    }

    fn invert_one(&self, element: &mut [u64]) {
        bits::invert(&mut element[..self.len()], &self.tail, self.degree);
    }

    fn transform(&self, size: usize, polynomials: &[&[u64]]) -> Spectra {
        let (count, longest) = (polynomials.len(), longest(polynomials) / self.stride);
        let coordinates = self.coordinates();
        self.planes().transform(size, count, longest, &|index, out: &mut [u64]| {
            if let Some(coordinates) = coordinates {
                return coordinates.split(polynomials[index], out);
            }
            for (piece, plane) in out.chunks_exact_mut(out.len() / self.pieces()).enumerate() {
                let (word, shift) = (piece * PIECE_BITS / 64, piece * PIECE_BITS % 64);
                for (out, element) in plane.iter_mut().zip(polynomials[index].chunks(self.stride)) {
                    *out = element[word] >> shift & ((1 << PIECE_BITS) - 1);
                }
            }
        })
    }

    fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra {
        self.planes().convolve(left, right, sums)
    }

    fn read(&self, products: &Spectra, index: usize, start: usize, out: &mut [u64]) {
        let planes: Vec<_> = self.planes().read(products, index, start).collect();
        match self.coordinates() {
            Some(coordinates) => coordinates.join(out, &planes),
            None => self.kernels.reduce_planes(out, &planes),
        }
    }
}
