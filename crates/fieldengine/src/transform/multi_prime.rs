//! Products over the integers, by transforms modulo several primes, reduced modulo the field's.

use super::spectra::{Spectra, Sums};
use super::transformer::{self, Transformer};
use crate::kernel::backend::Backend;
use crate::kernel::compiled::{ResidueKernels, residue_kernels};
use crate::kernel::limbs::{self, LimbModulus, limb_count};
use crate::kernel::modulus::{Modulus, Montgomery, Prime50};
use crate::kernel::residues::{Channel, FRACTION_BITS, ResidueSystem};
use crate::registry::Registry;
use alloc::{boxed::Box, vec::Vec};
use num_bigint::BigUint;

/// The largest field primes, in bits, for which enough transform primes lie close to 2^50.
pub const MAX_PRIME_BITS: u32 = 4096;
/// The log of the largest transform.
const TWO_ADICITY: u32 = 30;
/// The log of the most coefficient products in one output coefficient. Each has a left factor of
/// its own, so more would take over 32 GiB for each transform prime.
const TERM_BITS: u32 = 32;
/// Stands in for 2, which Montgomery reduction cannot take: sums stay below it and come out whole.
const PARITY_MODULUS: u64 = (1 << 61) - 1;

/// Passes the words of the polynomial with some index to a sink.
pub type Source<'a> = dyn Fn(usize, &mut dyn FnMut(&[u64])) + Sync + 'a;

/// The transform primes for one field prime, and the conversions to and from them.
pub struct MultiPrime {
    planes: Vec<&'static Transformer<u64>>,
    kernels: Box<dyn ResidueKernels>,
}

impl MultiPrime {
    /// For integers below `prime`, of so many `words`. Products come out divided by
    /// `2^radix_bits`, as Montgomery forms need. For the prime 2 they come out unreduced.
    pub fn new(backend: Backend, prime: &BigUint, words: usize, radix_bits: u32) -> Self {
        // All fields draw on one short list of primes, so this stays small.
        static TRANSFORMERS: Registry<(Backend, u64), Transformer<u64>> = Registry::new();
        let primes = transform_primes(&((prime - 1u8).pow(2) << (TERM_BITS + 1)));
        let modulus = if prime.bit(0) { prime.clone() } else { PARITY_MODULUS.into() };
        let transformer = |&q: &Prime50| {
            TRANSFORMERS.get_or_build((backend, q.0.prime), || Transformer::new(backend, q))
        };
        Self {
            planes: primes.iter().map(transformer).collect(),
            kernels: residue_kernels(backend, || {
                residue_system(&primes, &modulus, words, radix_bits)
            }),
        }
    }

    /// The number of transform primes.
    pub fn prime_count(&self) -> usize {
        self.planes.len()
    }

    /// Transforms `count` integer polynomials of at most `longest` coefficients.
    pub fn transform(
        &self,
        size: usize,
        count: usize,
        longest: usize,
        source: &Source<'_>,
    ) -> Spectra {
        assert!(size.ilog2() <= TWO_ADICITY, "a transform of {size} coefficients is too long");
        transformer::transform(&self.planes, size, count, longest, &|index, planes, filled| {
            source(index, &mut |integers| self.kernels.split(integers, planes, size, filled));
        })
    }

    /// The `sums` of products modulo `x^size - 1`.
    pub fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra {
        transformer::convolve(&self.planes, left, right, sums)
    }

    /// Writes coefficients of sum `index`, from degree `start` up, to `integers`.
    pub fn read(&self, products: &Spectra, index: usize, start: usize, integers: &mut [u64]) {
        let planes = &products.words()[index * products.stride() + start..];
        self.kernels.join(planes, products.size(), integers);
    }
}

/// The largest primes `c 2^30 + 1` below 2^50, until their product exceeds `bound`.
fn transform_primes(bound: &BigUint) -> Vec<Prime50> {
    let candidates =
        (1..1u64 << (50 - TWO_ADICITY)).rev().map(|c| Montgomery::new(c << TWO_ADICITY | 1, 52));
    // Proth's theorem: a number of this shape with a non-residue is prime.
    let mut primes =
        candidates.filter(|q| [3, 5, 7, 11, 13].into_iter().any(|base| q.is_non_residue(base)));
    let (mut chosen, mut product) = (Vec::new(), BigUint::from(1u8));
    while product <= *bound {
        let prime = primes.next().filter(|q| (1 << 50) - q.prime < 1 << 42);
        let prime = prime.expect("there are enough primes for `MAX_PRIME_BITS`");
        product *= prime.prime;
        chosen.push(Prime50(prime));
    }
    chosen
}

fn residue_system(
    primes: &[Prime50],
    modulus: &BigUint,
    words: usize,
    radix_bits: u32,
) -> ResidueSystem {
    let count = limb_count(words);
    let product: BigUint = primes.iter().map(|q| BigUint::from(q.0.prime)).product();
    let half: BigUint = (modulus + 1u8) >> 1;
    let correction = half.modpow(&radix_bits.into(), modulus) << 104;
    let corrected = |value: BigUint| limbs::split(&(value * &correction % modulus), count);
    let channel = |&prime: &Prime50| {
        let q = prime.0;
        let cofactor = &product / q.prime;
        let cofactor_residue = (&cofactor % q.prime).iter_u64_digits().sum();
        let scale = q.mul(q.inverse(q.integer(cofactor_residue)), q.radix);
        let half = q.integer(q.prime.div_ceil(2));
        Channel {
            prime,
            limb_weights: (0..count).map(|limb| q.pow(q.radix, limb as u64)).collect(),
            scales: (0..=TWO_ADICITY)
                .map(|log| prime.prepare(q.mul(scale, q.pow(half, log.into()))))
                .collect(),
            reciprocal: ((1u128 << (52 + FRACTION_BITS)) / u128::from(q.prime)) as u64,
            cofactor: corrected(cofactor),
        }
    };
    ResidueSystem {
        words,
        modulus: LimbModulus::new(modulus, count),
        channels: primes.iter().map(channel).collect(),
        overflow: corrected(modulus - &product % modulus),
    }
}
