//! Primes of 65 to 768 bits, with vector kernels where the CPU has AVX2.
//!
//! The radix R has at least four spare bits, so in scalar code sixteen products share one reduction.

use crate::elements::format::{Format, read_words, write_words};
use crate::interface::capabilities::PreparedRows;
use crate::interface::matrices::MatrixRing;
use crate::interface::packed::Arithmetic;
use crate::kernel::backend::Backend;
use crate::kernel::compiled::wide_kernels;
use crate::kernel::floats::compiled::has_floats;
use crate::kernel::interface::WideKernels;
use crate::kernel::inverse::invert;
use crate::kernel::limbs::LimbModulus;
use crate::kernel::modulus::Montgomery;
use crate::kernel::multiword::{self, words_of};
use crate::kernel::wide::Operand::{Constant, Output, Slice};
use crate::kernel::wide::{MAX_TERMS, Operand, WideModulus, WideUpdate};
use crate::kernel::wide_halves::{self, WideShape};
use crate::matrices::residue_rows::ResidueRows;
use crate::matrices::several_primes::SeveralPrimes;
use crate::thresholds::{self, Tuning, WIDE_DOT_MIN_LEN, WIDE_VECTOR_MIN_LEN};
use crate::transform::batches::longest;
use crate::transform::multi_prime::MultiPrime;
use crate::transform::spectra::{Spectra, Sums};
use crate::wiped::Wiped;
use alloc::{boxed::Box, sync::Arc};
use num_bigint::BigUint;

/// Elements that are converted together, on the stack.
const CONVERSION_CHUNK: usize = 32;
/// The partial sums of a long inner product.
const DOT_LANES: usize = 8;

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
    multi_prime: Arc<MultiPrime>,
    tuning: Tuning,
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
        let on_limbs = wide_kernels(backend, || {
            WideModulus::<WORDS, LIMBS, STRIDE>(LimbModulus::new(modulus, LIMBS))
        });
        let multi_prime = MultiPrime::new(backend, modulus, WORDS, Self::RADIX_BITS);
        let planes = multi_prime.prime_count();
        let shape = WideShape::new(WORDS, STRIDE, Self::RADIX_BITS);
        let (vector, tuning) = if on_limbs.is_some() {
            (on_limbs, thresholds::wide(LIMBS, planes))
        } else if let Some(on_halves) = wide_halves::kernels(backend, modulus, shape) {
            (Some(on_halves), thresholds::wide_on_halves(WORDS, planes))
        } else {
            (None, thresholds::large_prime(WORDS, planes, has_floats(backend)))
        };
        Self {
            prime,
            minus_inverse: Montgomery::word_inverse(prime[0]).wrapping_neg(),
            element_bytes: format.element_bytes(),
            one: power(1),
            radix_squared: power(2),
            radix_cubed: power(3),
            vector,
            multi_prime: Arc::new(multi_prime),
            tuning,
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
        let mut done = 0;
        if let Some(vector) = &self.vector
            && out.len() >= WIDE_VECTOR_MIN_LEN * STRIDE
        {
            done = vector.share(out.len() / STRIDE);
            vector.update(&mut out[..done * STRIDE], WideUpdate { products, addend });
        }
        for (index, out) in out.as_chunks_mut::<STRIDE>().0.iter_mut().enumerate().skip(done) {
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

    /// Adds the inner product of the whole groups in two slices to `total`, and returns their words.
    fn add_dot_by_lanes(&self, total: &mut [u64], a: &[u64], b: &[u64]) -> usize {
        let (mut sums, len) = ([[0; STRIDE]; DOT_LANES], DOT_LANES * STRIDE);
        let done = a.len() / len * len;
        for (a, b) in a[..done].chunks(MAX_TERMS * len).zip(b.chunks(MAX_TERMS * len)) {
            let mut products = [[Output; 2]; MAX_TERMS];
            for (pair, (a, b)) in products.iter_mut().zip(a.chunks(len).zip(b.chunks(len))) {
                *pair = [Slice(a), Slice(b)];
            }
            self.update(sums.as_flattened_mut(), &products[..a.len() / len], Some(Output));
        }
        for sum in &sums {
            multiword::add_modulo(&mut total[..WORDS], &sum[..WORDS], &self.prime);
        }
        done
    }
}

impl<const WORDS: usize, const LIMBS: usize, const STRIDE: usize> Arithmetic
    for WidePrime<WORDS, LIMBS, STRIDE>
{
    fn stride(&self) -> usize {
        STRIDE
    }

    fn tuning(&self) -> Tuning {
        self.tuning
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
            // Subtracting the opposite has one carry to test, where adding has two.
            let (mut sum, mut opposite) = (first::<WORDS>(out), self.prime);
            multiword::sub(&mut opposite, &other[..WORDS]);
            multiword::sub_modulo(&mut sum, &opposite, &self.prime);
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
        let (mut residue, mut scratch) = (first(element), [[0; WORDS]; 5]);
        if residue != [0; WORDS] {
            invert(&mut residue, &self.prime, self.minus_inverse, scratch.as_flattened_mut());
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
        let done = if self.vector.is_some() && a.len() >= WIDE_DOT_MIN_LEN * STRIDE {
            self.add_dot_by_lanes(zero, a, b)
        } else {
            0
        };
        let (a, b) = (&a[done..], &b[done..]);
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
        let done = self.vector.as_ref().map_or(0, |vector| vector.share(out.len() / STRIDE));
        if let Some(vector) = self.vector.as_ref().filter(|_| done > 0) {
            vector.add_weighted_rows(&mut out[..done * STRIDE], weights, rows, row_stride);
        }
        for (burst, weights) in weights.chunks(MAX_TERMS * STRIDE).enumerate() {
            for (index, out) in out.as_chunks_mut::<STRIDE>().0.iter_mut().enumerate().skip(done) {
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

    fn pack_rows(self: Arc<Self>, rows: &[u64], width: usize) -> Option<Box<dyn PreparedRows>> {
        ResidueRows::pack(self.clone(), self.multi_prime.clone(), rows, width)
    }

    fn matrix_ring(&self, side: usize) -> Option<Box<dyn MatrixRing + '_>> {
        Some(Box::new(SeveralPrimes::packed(&self.multi_prime, self, WORDS, side)))
    }
}

#[inline(always)]
fn first<const WORDS: usize>(words: &[u64]) -> [u64; WORDS] {
    words.as_chunks().0[0]
}
