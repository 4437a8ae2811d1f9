//! Primes of more than 768 bits.

use crate::elements::format::{Format, read_words, write_words};
use crate::interface::capabilities::PreparedRows;
use crate::interface::matrices::MatrixRing;
use crate::interface::packed::Arithmetic;
use crate::kernel::backend::Backend;
use crate::kernel::floats::compiled::has_floats;
use crate::kernel::inverse::invert;
use crate::kernel::modulus::Montgomery;
use crate::kernel::multiword::{self, words_of};
use crate::matrices::residue_rows::ResidueRows;
use crate::matrices::several_primes::SeveralPrimes;
use crate::thresholds::{self, Tuning};
use crate::transform::batches::longest;
use crate::transform::multi_prime::{MAX_PRIME_BITS, MultiPrime};
use crate::transform::spectra::{Spectra, Sums};
use crate::wiped::Wiped;
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use num_bigint::BigUint;

const MAX_PRIME_WORDS: usize = MAX_PRIME_BITS as usize / 64;

/// Residues in Montgomery form, with a radix R of as many words as the prime.
pub struct LargePrime {
    prime: Vec<u64>,
    minus_inverse: u64,
    stride: usize,
    element_bytes: usize,
    /// `R`, `R^2` and `R^3` modulo the prime.
    one: Vec<u64>,
    radix_squared: Vec<u64>,
    radix_cubed: Vec<u64>,
    multi_prime: Arc<MultiPrime>,
    tuning: Tuning,
}

/// Evaluates `$body` with `$len` bound to the words of the prime, as a constant for the usual
/// sizes so that the loops unroll. `$capacity` is a constant that is no smaller.
macro_rules! with_len {
    ($field:expr, |$len:ident, $capacity:ident| $body:expr) => {
        with_len!($field, |$len, $capacity| $body, for 16 32)
    };
    ($field:expr, |$len:ident, $capacity:ident| $body:expr, for $($words:literal)*) => {
        match $field.prime.len() {
            $($words => {
                const $capacity: usize = $words;
                let $len = $words;
                $body
            })*
            $len => {
                const $capacity: usize = MAX_PRIME_WORDS;
                $body
            }
        }
    };
}

impl LargePrime {
    pub fn new(format: &Format, backend: Backend, stride: usize) -> Self {
        let (modulus, prime) = (format.prime(), format.prime_words());
        let (len, radix_bits) = (prime.len(), 64 * prime.len() as u32);
        let power = |exponent: u32| {
            words_of(&((BigUint::from(1u8) << (exponent * radix_bits)) % modulus), len)
        };
        let multi_prime = MultiPrime::new(backend, modulus, len, radix_bits);
        Self {
            minus_inverse: Montgomery::word_inverse(prime[0]).wrapping_neg(),
            stride,
            element_bytes: format.element_bytes(),
            one: power(1),
            radix_squared: power(2),
            radix_cubed: power(3),
            tuning: thresholds::large_prime(len, multi_prime.prime_count(), has_floats(backend)),
            multi_prime: Arc::new(multi_prime),
            prime,
        }
    }

    /// The elements of `out`, each beside that of `other`.
    fn pairs<'a>(
        &self,
        out: &'a mut [u64],
        other: &'a [u64],
    ) -> impl Iterator<Item = (&'a mut [u64], &'a [u64])> {
        out.chunks_mut(self.stride).zip(other.chunks(self.stride))
    }
}

impl Arithmetic for LargePrime {
    fn stride(&self) -> usize {
        self.stride
    }

    fn tuning(&self) -> Tuning {
        self.tuning
    }

    fn import(&self, bytes: &[u8], zeros: &mut [u64]) {
        for (out, bytes) in zeros.chunks_mut(self.stride).zip(bytes.chunks(self.element_bytes)) {
            read_words(bytes, out);
            self.mul_one(out, &self.radix_squared);
        }
    }

    fn export(&self, elements: &[u64], out: &mut [u8]) {
        let mut integer = Wiped::filled(0, self.prime.len());
        for (element, out) in elements.chunks(self.stride).zip(out.chunks_mut(self.element_bytes)) {
            read_words(&[1], &mut integer);
            self.mul_one(&mut integer, element);
            write_words(&integer, out);
        }
    }

    fn write_one(&self, zero: &mut [u64]) {
        zero[..self.one.len()].copy_from_slice(&self.one);
    }

    fn add_assign(&self, out: &mut [u64], other: &[u64]) {
        with_len!(self, |len, _CAPACITY| for (out, other) in self.pairs(out, other) {
            multiword::add_modulo(&mut out[..len], &other[..len], &self.prime[..len]);
        })
    }

    fn sub_assign(&self, out: &mut [u64], other: &[u64]) {
        with_len!(self, |len, _CAPACITY| for (out, other) in self.pairs(out, other) {
            multiword::sub_modulo(&mut out[..len], &other[..len], &self.prime[..len]);
        })
    }

    fn mul_one(&self, out: &mut [u64], other: &[u64]) {
        with_len!(self, |len, CAPACITY| {
            let (out, other, prime) = (&mut out[..len], &other[..len], &self.prime[..len]);
            let sum = &mut [0; CAPACITY][..len];
            let overflow =
                multiword::montgomery_product(sum, out, other, prime, self.minus_inverse);
            multiword::reduce_once(sum, overflow, prime);
            out.copy_from_slice(sum);
        })
    }

    fn invert_one(&self, element: &mut [u64]) {
        let residue = &mut element[..self.prime.len()];
        if residue.iter().any(|&word| word != 0) {
            let mut scratch = Wiped::filled(0, 4 * (residue.len() + 1));
            invert(residue, &self.prime, self.minus_inverse, &mut scratch);
            self.mul_one(residue, &self.radix_cubed);
        }
    }

    fn transform(&self, size: usize, polynomials: &[&[u64]]) -> Spectra {
        let (len, longest) = (self.prime.len(), longest(polynomials) / self.stride);
        self.multi_prime.transform(size, polynomials.len(), longest, &|index, sink| {
            let mut integers = Wiped::with_capacity(polynomials[index].len() / self.stride * len);
            for element in polynomials[index].chunks(self.stride) {
                integers.extend_from_slice(&element[..len]);
            }
            sink(&integers);
        })
    }

    fn pack_rows(self: Arc<Self>, rows: &[u64], width: usize) -> Option<Box<dyn PreparedRows>> {
        ResidueRows::pack(self.clone(), self.multi_prime.clone(), rows, width)
    }

    fn matrix_ring(&self, side: usize) -> Option<Box<dyn MatrixRing + '_>> {
        Some(Box::new(SeveralPrimes::packed(&self.multi_prime, self, self.prime.len(), side)))
    }

    fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra {
        self.multi_prime.convolve(left, right, sums)
    }

    fn read(&self, products: &Spectra, index: usize, start: usize, out: &mut [u64]) {
        let len = self.prime.len();
        let mut integers = Wiped::filled(0, out.len() / self.stride * len);
        self.multi_prime.read(products, index, start, &mut integers);
        for (out, integer) in out.chunks_mut(self.stride).zip(integers.chunks(len)) {
            out[..len].copy_from_slice(integer);
        }
    }
}
