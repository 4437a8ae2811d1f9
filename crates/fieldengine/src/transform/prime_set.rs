//! Some of the transform primes, with the conversions between them and one field prime.

use super::conversions::Conversions;
use super::transformer::Transformer;
use crate::heartbeat::spend;
use crate::kernel::backend::Backend;
use crate::kernel::floats::compiled::{ResidueRowKernels, row_kernels};
use crate::kernel::modulus::{Montgomery, Prime50};
use crate::kernel::residues::ResidueKernels;
use crate::registry::Registry;
use crate::thresholds::LONGEST_RUN;
use alloc::{boxed::Box, vec::Vec};
use num_bigint::BigUint;

pub use super::conversions::TWO_ADICITY;

/// Stands in for 2, which Montgomery reduction cannot take: sums stay below it and come out whole.
const PARITY_MODULUS: u64 = (1 << 61) - 1;

/// The field prime, and what its products are to come out as.
pub struct FieldPrime {
    pub backend: Backend,
    /// Those of the largest integer.
    pub bits: u32,
    pub modulus: BigUint,
    pub words: usize,
    radix_bits: u32,
}

impl FieldPrime {
    pub fn new(backend: Backend, prime: &BigUint, words: usize, radix_bits: u32) -> Self {
        let modulus = if prime.bit(0) { prime.clone() } else { PARITY_MODULUS.into() };
        Self { backend, bits: prime.bits() as u32, modulus, words, radix_bits }
    }
}

/// The largest transform primes, and the conversions to and from them.
pub struct PrimeSet {
    planes: Vec<&'static Transformer<u64>>,
    kernels: Box<dyn ResidueKernels>,
    /// One for each prime, or none.
    row_kernels: Vec<Box<dyn ResidueRowKernels>>,
    /// Those of one integer.
    words: usize,
    capacity: u64,
}

impl PrimeSet {
    /// The primes that hold a sum of `2^term_bits` products of integers of so many `bits`.
    ///
    /// A join needs a sum below half their product. Each is above `2^50 (1 - 2^-8)`, so up to 177 of them
    /// lose less than one more bit.
    pub(crate) const fn count_for(bits: u32, term_bits: u32) -> usize {
        (2 * bits + term_bits + 2).div_ceil(50) as usize
    }

    /// The products that `count` primes hold.
    pub(crate) fn capacity_of(bits: u32, count: usize) -> u64 {
        1 << (50 * count as u32 - 2 * bits - 2).min(60)
    }

    #[cfg_attr(not(odd_primes), inline)]
    pub(crate) fn new(field: &FieldPrime, count: usize) -> Self {
        // All fields draw on one short list of primes, so this stays small.
        static TRANSFORMERS: Registry<(Backend, u64), Transformer<u64>> = Registry::new();
        let FieldPrime { backend, bits, ref modulus, words, radix_bits } = *field;
        let primes = transform_primes(count);
        let transformer = |&q: &Prime50| {
            let build = || Transformer::of_transform_prime(backend, q);
            TRANSFORMERS.get_or_build((backend, q.0.prime), build)
        };
        Self {
            planes: primes.iter().map(transformer).collect(),
            kernels: Conversions::new(&primes, modulus.clone(), words, radix_bits).kernels(backend),
            row_kernels: primes.iter().flat_map(|q| row_kernels(backend, q.0.prime)).collect(),
            words,
            capacity: Self::capacity_of(bits, count),
        }
    }

    /// The most products of integers in one sum.
    pub fn capacity(&self) -> u64 {
        self.capacity
    }

    /// One for each prime.
    pub fn transformers(&self) -> &[&'static Transformer<u64>] {
        &self.planes
    }

    pub(crate) fn row_kernels(&self) -> &[Box<dyn ResidueRowKernels>] {
        &self.row_kernels
    }

    /// Those of one integer.
    pub fn words(&self) -> usize {
        self.words
    }

    /// Writes the residues of `count` integers, a multiple of a vector, to planes `stride` apart.
    pub fn split(&self, integers: &[u64], planes: &mut [u64], stride: usize, count: usize) {
        let mut parts = integers.chunks(LONGEST_RUN * self.words);
        for start in (0..count).step_by(LONGEST_RUN) {
            let (part, len) = (parts.next().unwrap_or_default(), LONGEST_RUN.min(count - start));
            spend(len * self.words * self.planes.len());
            self.kernels.split(part, &mut planes[start..], stride, len);
        }
    }

    /// Undoes [`Self::split`] for products, after inverse transforms of this `size`. It reads each plane
    /// on to a multiple of 16 words.
    pub fn join(&self, planes: &[u64], stride: usize, size: usize, integers: &mut [u64]) {
        for (index, part) in integers.chunks_mut(LONGEST_RUN * self.words).enumerate() {
            spend(part.len() * self.planes.len());
            self.kernels.join(&planes[index * LONGEST_RUN..], stride, size, part);
        }
    }
}

/// The largest primes `c 2^30 + 1` below 2^50.
fn transform_primes(count: usize) -> Vec<Prime50> {
    let (mut primes, mut candidate) = (Vec::with_capacity(count), (1 << 50) + 1);
    while primes.len() < count {
        candidate -= 1 << TWO_ADICITY;
        assert!(candidate > (1 << 50) - (1 << 42), "there are enough for `MAX_PRIME_BITS`");
        let q = Montgomery::new(candidate, 52);
        // Proth's theorem: a number of this shape with a non-residue is prime. A power that is
        // not 1 either shows a composite.
        let mut powers =
            [3, 5, 7, 11, 13].into_iter().map(|base| q.pow(q.integer(base), q.prime / 2));
        if powers.find(|&power| power != q.one) == Some(q.prime - q.one) {
            primes.push(Prime50(q));
        }
    }
    primes
}
