//! Primes of 65 to 256 bits, with vector kernels where the CPU has a 52-bit multiplier.

use super::interface::Arithmetic;
use super::multiword::{self, words_of};
use crate::field::format::{Format, read_words, write_words};
use crate::kernel::backend::Backend;
use crate::kernel::compiled::{WideKernels, wide_kernels};
use crate::kernel::limbs::LimbModulus;
use crate::kernel::modulus::Montgomery;
use crate::kernel::wide::Operand::{Constant, Output, Slice};
use crate::kernel::wide::{Element, LIMBS, Operand, Update};
use crate::thresholds::{self, Tuning, WIDE_VECTOR_MIN_LEN};
use crate::transform::multi_prime::MultiPrime;
use crate::transform::spectra::{Spectra, Sums};
use crate::transform::transformer::longest;
use alloc::boxed::Box;
use num_bigint::BigUint;

const WORDS: usize = 4;
/// The vector kernels' radix R: five limbs of 52 bits.
const RADIX_BITS: u32 = 260;
const PLAIN_ONE: Element = [1, 0, 0, 0];
/// Elements that are converted together, on the stack.
const CONVERSION_CHUNK: usize = 32;

/// Residues of four words in Montgomery form.
pub struct Wide {
    prime: Element,
    minus_inverse: u64,
    element_bytes: usize,
    /// `R`, `R^2` and `R^3` modulo the prime.
    one: Element,
    radix_squared: Element,
    radix_cubed: Element,
    vector: Option<Box<dyn WideKernels>>,
    multi_prime: MultiPrime,
}

impl Wide {
    pub fn new(format: &Format, backend: Backend) -> Self {
        let modulus = format.prime();
        let prime = one_of(&words_of(modulus, WORDS));
        let power = |exponent: u32| {
            one_of(&words_of(&((BigUint::from(1u8) << (exponent * RADIX_BITS)) % modulus), WORDS))
        };
        Self {
            prime,
            minus_inverse: Montgomery::word_inverse(prime[0]).wrapping_neg(),
            element_bytes: format.element_bytes(),
            one: power(1),
            radix_squared: power(2),
            radix_cubed: power(3),
            vector: wide_kernels(backend, || LimbModulus::new(modulus, LIMBS)),
            multi_prime: MultiPrime::new(backend, modulus, WORDS, RADIX_BITS),
        }
    }

    #[inline]
    fn sum(&self, mut a: Element, b: Element) -> Element {
        multiword::add_modulo(&mut a, &b, &self.prime);
        a
    }

    fn product(&self, a: Element, b: Element) -> Element {
        let Self { prime, minus_inverse, .. } = *self;
        let mut sum = [0; WORDS];
        let overflow = multiword::montgomery_product(&mut sum, &a, &b, &prime, minus_inverse);
        // The last four bits of the radix.
        let quotient = sum[0].wrapping_mul(minus_inverse) & 15;
        let top = multiword::add_multiple(&mut sum, &prime, quotient) + u64::from(overflow);
        multiword::shift_down(&mut sum, top, 4);
        multiword::reduce_once(&mut sum, top >> 4 != 0, &prime);
        sum
    }

    /// `out = a b + c d + ... + addend`.
    #[inline(always)]
    fn update(&self, out: &mut [u64], products: &[[Operand<'_>; 2]], addend: Option<Operand<'_>>) {
        let out = out.as_chunks_mut().0;
        if let Some(vector) = &self.vector
            && out.len() >= WIDE_VECTOR_MIN_LEN
        {
            return vector.update(out, Update { products, addend });
        }
        for (index, out) in out.iter_mut().enumerate() {
            let fetch = |operand: Operand<'_>| match operand {
                Output => *out,
                Slice(elements) => elements[index],
                Constant(element) => element,
            };
            let terms = products.iter().map(|&[a, b]| self.product(fetch(a), fetch(b)));
            let terms = terms.chain(addend.map(fetch));
            *out = terms.reduce(|sum, term| self.sum(sum, term)).unwrap_or([0; WORDS]);
        }
    }
}

impl Arithmetic for Wide {
    fn stride(&self) -> usize {
        WORDS
    }

    fn tuning(&self) -> Tuning {
        if self.vector.is_some() {
            thresholds::WIDE
        } else {
            thresholds::scalar(self.multi_prime.prime_count())
        }
    }

    fn import(&self, bytes: &[u8], zeros: &mut [u64]) {
        let integers = zeros.as_chunks_mut::<WORDS>().0;
        for (integer, bytes) in integers.iter_mut().zip(bytes.chunks_exact(self.element_bytes)) {
            read_words(bytes, integer);
        }
        self.scale(zeros, &self.radix_squared);
    }

    fn export(&self, elements: &[u64], out: &mut [u8]) {
        let mut integers = [0; CONVERSION_CHUNK * WORDS];
        let outs = out.chunks_mut(CONVERSION_CHUNK * self.element_bytes);
        for (chunk, out) in elements.chunks(integers.len()).zip(outs) {
            let integers = &mut integers[..chunk.len()];
            integers.copy_from_slice(chunk);
            self.scale(integers, &PLAIN_ONE);
            for (integer, out) in all_of(integers).iter().zip(out.chunks_mut(self.element_bytes)) {
                write_words(integer, out);
            }
        }
    }

    fn write_one(&self, zero: &mut [u64]) {
        zero.copy_from_slice(&self.one);
    }

    fn add_assign(&self, out: &mut [u64], other: &[u64]) {
        for (out, &other) in out.as_chunks_mut().0.iter_mut().zip(all_of(other)) {
            *out = self.sum(*out, other);
        }
    }

    fn sub_assign(&self, out: &mut [u64], other: &[u64]) {
        for (out, other) in out.as_chunks_mut::<WORDS>().0.iter_mut().zip(all_of(other)) {
            let mut difference = *out;
            multiword::sub_modulo(&mut difference, other, &self.prime);
            *out = difference;
        }
    }

    fn mul_one(&self, out: &mut [u64], other: &[u64]) {
        out.copy_from_slice(&self.product(one_of(out), one_of(other)));
    }

    fn invert_one(&self, element: &mut [u64]) {
        let mut residue = one_of(element);
        if residue != [0; WORDS] {
            multiword::invert(&mut residue, &self.prime, self.minus_inverse, &mut [0; 3 * WORDS]);
            element.copy_from_slice(&self.product(residue, self.radix_cubed));
        }
    }

    fn mul_assign(&self, out: &mut [u64], other: &[u64]) {
        self.update(out, &[[Output, Slice(all_of(other))]], None);
    }

    fn mul_add(&self, out: &mut [u64], factors: &[u64], addends: &[u64]) {
        self.update(out, &[[Output, Slice(all_of(factors))]], Some(Slice(all_of(addends))));
    }

    fn scale(&self, out: &mut [u64], factor: &[u64]) {
        self.update(out, &[[Output, Constant(one_of(factor))]], None);
    }

    fn add_scaled(&self, out: &mut [u64], other: &[u64], factor: &[u64]) {
        self.update(out, &[[Slice(all_of(other)), Constant(one_of(factor))]], Some(Output));
    }

    fn combine(&self, out: &mut [u64], other: &[u64], own_factor: &[u64], other_factor: &[u64]) {
        let own = [Output, Constant(one_of(own_factor))];
        self.update(out, &[own, [Slice(all_of(other)), Constant(one_of(other_factor))]], None);
    }

    fn add_weighted_rows(&self, out: &mut [u64], weights: &[u64], rows: &[u64], row_stride: usize) {
        if let Some(vector) = &self.vector {
            let out = out.as_chunks_mut().0;
            return vector.add_weighted_rows(out, all_of(weights), all_of(rows), row_stride);
        }
        for (term, weight) in all_of(weights).iter().enumerate() {
            self.add_scaled(out, &rows[term * row_stride * WORDS..], weight);
        }
    }

    fn transform(&self, size: usize, polynomials: &[&[u64]]) -> Spectra {
        let (count, longest) = (polynomials.len(), longest(polynomials) / WORDS);
        self.multi_prime.transform(size, count, longest, &|index, sink| sink(polynomials[index]))
    }

    fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra {
        self.multi_prime.convolve(left, right, sums)
    }

    fn read(&self, products: &Spectra, index: usize, start: usize, out: &mut [u64]) {
        self.multi_prime.read(products, index, start, out);
    }
}

#[inline(always)]
fn all_of(words: &[u64]) -> &[Element] {
    words.as_chunks().0
}

#[inline(always)]
fn one_of(words: &[u64]) -> Element {
    all_of(words)[0]
}
