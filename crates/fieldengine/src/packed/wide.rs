//! Primes of 65 to 768 bits, with vector kernels where the CPU has a 52-bit multiplier.
//!
//! Elsewhere, 64-bit products on scalars are faster than emulated lanes. The radix R has at least
//! four spare bits, so there too sixteen products share one reduction.

use crate::elements::format::{Format, read_words, write_words};
use crate::interface::matrices::MatrixRing;
use crate::interface::packed::Arithmetic;
use crate::kernel::backend::Backend;
use crate::kernel::compiled::wide_kernels;
use crate::kernel::interface::WideKernels;
use crate::kernel::limbs::LimbModulus;
use crate::kernel::modulus::Montgomery;
use crate::kernel::multiword::{self, words_of};
use crate::kernel::wide::Operand::{Constant, Output, Slice};
use crate::kernel::wide::{Operand, WideModulus, WideUpdate};
use crate::matrices::several_primes::SeveralPrimes;
use crate::thresholds::{self, Tuning, WIDE_VECTOR_MIN_LEN};
use crate::transform::batches::longest;
use crate::transform::multi_prime::MultiPrime;
use crate::transform::spectra::{Spectra, Sums};
use crate::wiped::Wiped;
use alloc::boxed::Box;
use num_bigint::BigUint;

/// Elements that are converted together, on the stack.
const CONVERSION_CHUNK: usize = 32;
/// The products in one [`ProductSum`].
const MAX_TERMS: usize = 16;

/// Residues of `WORDS` words in Montgomery form, `STRIDE` words apart, with R = 2^(52 `LIMBS`).
pub struct WidePrime<const WORDS: usize, const LIMBS: usize, const STRIDE: usize> {
    prime: [u64; WORDS],
    minus_inverse: u64,
    element_bytes: usize,
    /// `R`, `R^2` and `R^3` modulo the prime.
    one: [u64; WORDS],
    radix_squared: [u64; WORDS],
    radix_cubed: [u64; WORDS],
    vector: Option<Box<dyn WideKernels>>,
    multi_prime: MultiPrime,
}

/// An unreduced sum of products.
struct ProductSum<const WORDS: usize> {
    halves: [[u64; WORDS]; 2],
    top: u64,
}

impl<const WORDS: usize> ProductSum<WORDS> {
    const ZERO: Self = Self { halves: [[0; WORDS]; 2], top: 0 };

    #[inline(always)]
    fn add_product(&mut self, a: &[u64], b: &[u64]) {
        self.top += u64::from(multiword::add_product(
            self.halves.as_flattened_mut(),
            &a[..WORDS],
            &b[..WORDS],
        ));
    }
}

impl<const WORDS: usize, const LIMBS: usize, const STRIDE: usize> WidePrime<WORDS, LIMBS, STRIDE> {
    const RADIX_BITS: u32 = 52 * LIMBS as u32;
    /// The bits of R above the words.
    const SPARE_BITS: u32 = Self::RADIX_BITS - 64 * WORDS as u32;

    pub fn new(format: &Format, backend: Backend) -> Self {
        let modulus = format.prime();
        let prime = first(&words_of(modulus, WORDS));
        let power = |exponent: u32| {
            first(&words_of(
                &((BigUint::from(1u8) << (exponent * Self::RADIX_BITS)) % modulus),
                WORDS,
            ))
        };
        Self {
            prime,
            minus_inverse: Montgomery::word_inverse(prime[0]).wrapping_neg(),
            element_bytes: format.element_bytes(),
            one: power(1),
            radix_squared: power(2),
            radix_cubed: power(3),
            vector: wide_kernels(backend, || {
                WideModulus::<WORDS, LIMBS, STRIDE>(LimbModulus::new(modulus, LIMBS))
            }),
            multi_prime: MultiPrime::new(backend, modulus, WORDS, Self::RADIX_BITS),
        }
    }

    /// `sum / R`.
    #[inline(always)]
    fn reduce(&self, ProductSum { mut halves, mut top }: ProductSum<WORDS>) -> [u64; WORDS] {
        let Self { prime, minus_inverse, .. } = *self;
        top +=
            u64::from(multiword::clear_low_half(halves.as_flattened_mut(), &prime, minus_inverse));
        let [_, mut value] = halves;
        let quotient = value[0].wrapping_mul(minus_inverse) % (1 << Self::SPARE_BITS);
        top += multiword::add_multiple(&mut value, &prime, quotient);
        multiword::shift_down(&mut value, top, Self::SPARE_BITS);
        multiword::reduce_once(&mut value, top >> Self::SPARE_BITS != 0, &prime);
        value
    }

    /// `out = a b + c d + ... + addend`.
    fn update(&self, out: &mut [u64], products: &[[Operand<'_>; 2]], addend: Option<Operand<'_>>) {
        if let Some(vector) = &self.vector
            && out.len() >= WIDE_VECTOR_MIN_LEN * STRIDE
        {
            return vector.update(out, WideUpdate { products, addend });
        }
        for (index, out) in out.as_chunks_mut::<STRIDE>().0.iter_mut().enumerate() {
            let fetch = |operand| match operand {
                Output => &*out,
                Slice(elements) => &elements[index * STRIDE..],
                Constant(element) => element,
            };
            let mut sum = ProductSum::ZERO;
            for &[a, b] in products {
                sum.add_product(fetch(a), fetch(b));
            }
            let mut value = self.reduce(sum);
            if let Some(addend) = addend {
                multiword::add_modulo(&mut value, &fetch(addend)[..WORDS], &self.prime);
            }
            out[..WORDS].copy_from_slice(&value);
        }
    }
}

impl<const WORDS: usize, const LIMBS: usize, const STRIDE: usize> Arithmetic
    for WidePrime<WORDS, LIMBS, STRIDE>
{
    fn stride(&self) -> usize {
        STRIDE
    }

    fn tuning(&self) -> Tuning {
        if self.vector.is_some() {
            thresholds::wide(LIMBS, self.multi_prime.prime_count())
        } else {
            thresholds::large_prime(WORDS, self.multi_prime.prime_count())
        }
    }

    fn import(&self, bytes: &[u8], zeros: &mut [u64]) {
        for (integer, bytes) in
            zeros.as_chunks_mut::<STRIDE>().0.iter_mut().zip(bytes.chunks_exact(self.element_bytes))
        {
            read_words(bytes, &mut integer[..WORDS]);
        }
        self.scale(zeros, &self.radix_squared);
    }

    fn export(&self, elements: &[u64], out: &mut [u8]) {
        let (mut integers, mut plain_one) = ([[0; STRIDE]; CONVERSION_CHUNK], [0; WORDS]);
        plain_one[0] = 1;
        let outs = out.chunks_mut(CONVERSION_CHUNK * self.element_bytes);
        for (chunk, out) in elements.chunks(CONVERSION_CHUNK * STRIDE).zip(outs) {
            let words = &mut integers.as_flattened_mut()[..chunk.len()];
            self.update(words, &[[Slice(chunk), Constant(&plain_one)]], None);
            for (integer, out) in integers.iter().zip(out.chunks_mut(self.element_bytes)) {
                write_words(&integer[..WORDS], out);
            }
        }
    }

    fn write_one(&self, zero: &mut [u64]) {
        zero[..WORDS].copy_from_slice(&self.one);
    }

    fn add_assign(&self, out: &mut [u64], other: &[u64]) {
        for (out, other) in
            out.as_chunks_mut::<STRIDE>().0.iter_mut().zip(other.as_chunks::<STRIDE>().0)
        {
            let mut sum = first::<WORDS>(out);
            multiword::add_modulo(&mut sum, &other[..WORDS], &self.prime);
            out[..WORDS].copy_from_slice(&sum);
        }
    }

    fn sub_assign(&self, out: &mut [u64], other: &[u64]) {
        for (out, other) in
            out.as_chunks_mut::<STRIDE>().0.iter_mut().zip(other.as_chunks::<STRIDE>().0)
        {
            let mut difference = first::<WORDS>(out);
            multiword::sub_modulo(&mut difference, &other[..WORDS], &self.prime);
            out[..WORDS].copy_from_slice(&difference);
        }
    }

    fn mul_one(&self, out: &mut [u64], other: &[u64]) {
        let mut sum = ProductSum::ZERO;
        sum.add_product(out, other);
        out[..WORDS].copy_from_slice(&self.reduce(sum));
    }

    fn invert_one(&self, element: &mut [u64]) {
        let (mut residue, mut scratch) = (first(element), [[0; WORDS]; 3]);
        if residue != [0; WORDS] {
            multiword::invert(
                &mut residue,
                &self.prime,
                self.minus_inverse,
                scratch.as_flattened_mut(),
            );
            self.mul_one(&mut residue, &self.radix_cubed);
            element[..WORDS].copy_from_slice(&residue);
        }
    }

    fn mul_assign(&self, out: &mut [u64], other: &[u64]) {
        self.update(out, &[[Output, Slice(other)]], None);
    }

    fn mul_add(&self, out: &mut [u64], factors: &[u64], addends: &[u64]) {
        self.update(out, &[[Output, Slice(factors)]], Some(Slice(addends)));
    }

    fn dot(&self, zero: &mut [u64], a: &[u64], b: &[u64]) {
        for (a, b) in a.chunks(MAX_TERMS * STRIDE).zip(b.chunks(MAX_TERMS * STRIDE)) {
            let mut sum = ProductSum::ZERO;
            for (a, b) in a.as_chunks::<STRIDE>().0.iter().zip(b.as_chunks::<STRIDE>().0) {
                sum.add_product(a, b);
            }
            multiword::add_modulo(&mut zero[..WORDS], &self.reduce(sum), &self.prime);
        }
    }

    fn scale(&self, out: &mut [u64], factor: &[u64]) {
        self.update(out, &[[Output, Constant(factor)]], None);
    }

    fn add_scaled(&self, out: &mut [u64], other: &[u64], factor: &[u64]) {
        self.update(out, &[[Slice(other), Constant(factor)]], Some(Output));
    }

    fn combine(&self, out: &mut [u64], other: &[u64], own_factor: &[u64], other_factor: &[u64]) {
        self.update(
            out,
            &[[Output, Constant(own_factor)], [Slice(other), Constant(other_factor)]],
            None,
        );
    }

    fn add_weighted_rows(&self, out: &mut [u64], weights: &[u64], rows: &[u64], row_stride: usize) {
        if let Some(vector) = &self.vector {
            return vector.add_weighted_rows(out, weights, rows, row_stride);
        }
        for (burst, weights) in weights.chunks(MAX_TERMS * STRIDE).enumerate() {
            for (index, out) in out.as_chunks_mut::<STRIDE>().0.iter_mut().enumerate() {
                let mut sum = ProductSum::ZERO;
                for (weight, term) in
                    weights.as_chunks::<STRIDE>().0.iter().zip(burst * MAX_TERMS..)
                {
                    sum.add_product(weight, &rows[(term * row_stride + index) * STRIDE..]);
                }
                let mut value = self.reduce(sum);
                multiword::add_modulo(&mut value, &out[..WORDS], &self.prime);
                out[..WORDS].copy_from_slice(&value);
            }
        }
    }

    fn transform(&self, size: usize, polynomials: &[&[u64]]) -> Spectra {
        let (count, longest) = (polynomials.len(), longest(polynomials) / STRIDE);
        self.multi_prime.transform(size, count, longest, &|index, sink| {
            if WORDS == STRIDE {
                return sink(polynomials[index]);
            }
            let (elements, _) = polynomials[index].as_chunks::<STRIDE>();
            let integers: Wiped<[u64; WORDS]> =
                Wiped::collect(elements.iter().map(|element| first(element)));
            sink(integers.as_flattened());
        })
    }

    fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra {
        self.multi_prime.convolve(left, right, sums)
    }

    fn read(&self, products: &Spectra, index: usize, start: usize, out: &mut [u64]) {
        if WORDS == STRIDE {
            return self.multi_prime.read(products, index, start, out);
        }
        let mut integers = Wiped::filled([0; WORDS], out.len() / STRIDE);
        self.multi_prime.read(products, index, start, integers.as_flattened_mut());
        for (out, integer) in out.as_chunks_mut::<STRIDE>().0.iter_mut().zip(&*integers) {
            out[..WORDS].copy_from_slice(integer);
        }
    }

    fn matrix_ring(&self, side: usize) -> Option<Box<dyn MatrixRing + '_>> {
        Some(Box::new(SeveralPrimes::packed(&self.multi_prime, self, WORDS, side)))
    }
}

#[inline(always)]
fn first<const WORDS: usize>(words: &[u64]) -> [u64; WORDS] {
    words.as_chunks().0[0]
}
