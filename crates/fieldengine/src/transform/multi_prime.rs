//! Products over the integers, by transforms modulo several primes, reduced modulo the field's.

use super::batches;
use super::spectra::{Spectra, Sums};
use super::transformer::Transformer;
use crate::heartbeat::spend;
use crate::kernel::backend::Backend;
use crate::kernel::compiled::residue_kernels;
use crate::kernel::limbs::{self, LimbModulus, limb_count};
use crate::kernel::modulus::{Modulus, Montgomery, Prime50};
use crate::kernel::multiword::words_of;
use crate::kernel::residues::{
    FRACTION_BITS, LimbChannel, Reconstruction, ResidueKernels, ResidueSystem,
};
use crate::kernel::scalar_residues::{ScalarChannel, ScalarResidues};
use crate::registry::Registry;
use crate::thresholds::LONGEST_RUN;
use alloc::{boxed::Box, vec::Vec};
use num_bigint::BigUint;

/// The largest field primes, in bits, for which enough transform primes lie close to 2^50.
pub const MAX_PRIME_BITS: u32 = 4096;
/// The log of the largest transform.
const TWO_ADICITY: u32 = 30;
/// The log of the most coefficient products in one output coefficient. Each has a left factor of
/// its own, so more would take over 32 GiB for each transform prime.
const TERM_BITS: u32 = 32;
/// The vector kernels end by dividing out two limbs of 52 bits, and the scalar ones a word.
const LIMB_SHIFT: u32 = 2 * 52;
/// Stands in for 2, which Montgomery reduction cannot take: sums stay below it and come out whole.
const PARITY_MODULUS: u64 = (1 << 61) - 1;

/// Passes the words of the polynomial with some index to a sink.
pub type IntegerSource<'a> = dyn Fn(usize, &mut dyn FnMut(&[u64])) + Sync + 'a;

/// The transform primes for one field prime, and the conversions to and from them.
pub struct MultiPrime {
    planes: Vec<&'static Transformer<u64>>,
    kernels: Box<dyn ResidueKernels>,
    /// Those of one integer.
    words: usize,
}

impl MultiPrime {
    /// For integers below `prime`, of so many `words`. Products come out divided by
    /// `2^radix_bits`, as Montgomery forms need. For the prime 2 they come out unreduced.
    // Inline code is compiled only if it is used, and then only a type of another crate uses this.
    #[cfg_attr(not(odd_primes), inline)]
    pub fn new(backend: Backend, prime: &BigUint, words: usize, radix_bits: u32) -> Self {
        // All fields draw on one short list of primes, so this stays small.
        static TRANSFORMERS: Registry<(Backend, u64), Transformer<u64>> = Registry::new();
        let primes = transform_primes(&((prime - 1u8).pow(2) << (TERM_BITS + 1)));
        let modulus = if prime.bit(0) { prime.clone() } else { PARITY_MODULUS.into() };
        let transformer = |&q: &Prime50| {
            TRANSFORMERS.get_or_build((backend, q.0.prime), || Transformer::new(backend, q))
        };
        let system = System::new(&primes, modulus, words, radix_bits);
        let vectors = residue_kernels(backend, words, || system.on_limbs());
        Self {
            planes: primes.iter().map(transformer).collect(),
            kernels: vectors.unwrap_or_else(|| Box::new(system.on_words())),
            words,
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
        source: &IntegerSource<'_>,
    ) -> Spectra {
        assert!(size.ilog2() <= TWO_ADICITY, "a transform of {size} coefficients is too long");
        batches::transform(&self.planes, size, count, longest, &|index, planes, filled| {
            source(index, &mut |integers| self.split(integers, planes, size, filled));
        })
    }

    /// The `sums` of products modulo `x^size - 1`.
    pub fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra {
        batches::convolve(&self.planes, left, right, sums)
    }

    /// Writes coefficients of sum `index`, from degree `start` up, to `integers`.
    pub fn read(&self, products: &Spectra, index: usize, start: usize, integers: &mut [u64]) {
        let planes = &products.words()[index * products.stride() + start..];
        self.join(planes, products.size(), products.size(), integers);
    }

    pub(crate) fn transformers(&self) -> &[&'static Transformer<u64>] {
        &self.planes
    }

    /// Writes the residues of `count` integers, a multiple of a vector, to planes `stride` apart.
    pub(crate) fn split(&self, integers: &[u64], planes: &mut [u64], stride: usize, count: usize) {
        let mut parts = integers.chunks(LONGEST_RUN * self.words);
        for start in (0..count).step_by(LONGEST_RUN) {
            let (part, len) = (parts.next().unwrap_or_default(), LONGEST_RUN.min(count - start));
            spend(len * self.words * self.planes.len());
            self.kernels.split(part, &mut planes[start..], stride, len);
        }
    }

    /// Undoes [`Self::split`] for products, after inverse transforms of this `size`.
    pub(crate) fn join(&self, planes: &[u64], stride: usize, size: usize, integers: &mut [u64]) {
        for (index, part) in integers.chunks_mut(LONGEST_RUN * self.words).enumerate() {
            spend(part.len() * self.planes.len());
            self.kernels.join(&planes[index * LONGEST_RUN..], stride, size, part);
        }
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

/// The numbers that either kind of conversion takes its constants from.
struct System<'a> {
    primes: &'a [Prime50],
    product: BigUint,
    modulus: BigUint,
    words: usize,
    /// `2^-radix_bits` modulo the field's prime.
    correction: BigUint,
}

impl<'a> System<'a> {
    fn new(primes: &'a [Prime50], modulus: BigUint, words: usize, radix_bits: u32) -> Self {
        let product = primes.iter().map(|q| BigUint::from(q.0.prime)).product();
        let half: BigUint = (&modulus + 1u8) >> 1;
        Self {
            primes,
            product,
            correction: half.modpow(&radix_bits.into(), &modulus),
            modulus,
            words,
        }
    }

    fn on_limbs(&self) -> ResidueSystem {
        let count = limb_count(self.words);
        let cofactors: Vec<_> =
            self.cofactors(LIMB_SHIFT).map(|cofactor| limbs::split(&cofactor, count)).collect();
        let channel = |(&prime, cofactor): (&Prime50, &Vec<u64>)| LimbChannel {
            prime,
            limb_weights: (0..count).map(|limb| prime.0.pow(prime.0.radix, limb as u64)).collect(),
            reconstruction: self.reconstruction(prime),
            cofactor: cofactor.clone(),
        };
        ResidueSystem {
            words: self.words,
            modulus: LimbModulus::new(&self.modulus, count),
            channels: self.primes.iter().zip(&cofactors).map(channel).collect(),
            overflow: cofactors[self.primes.len()].clone(),
        }
    }

    fn on_words(&self) -> ScalarResidues {
        let cofactors: Vec<_> =
            self.cofactors(u64::BITS).map(|cofactor| words_of(&cofactor, self.words)).collect();
        let channel = |&prime: &Prime50| {
            let q = prime.0;
            let weight = |word: usize| q.mul(1, q.pow(q.integer(1 << 32), 2 * (word as u64 + 1)));
            ScalarChannel {
                prime: q,
                word_weights: (0..self.words).map(weight).collect(),
                reconstruction: self.reconstruction(prime),
            }
        };
        let prime = words_of(&self.modulus, self.words);
        ScalarResidues {
            minus_inverse: Montgomery::word_inverse(prime[0]).wrapping_neg(),
            prime,
            channels: self.primes.iter().map(channel).collect(),
            cofactors: (0..self.words)
                .flat_map(|word| cofactors.iter().map(move |cofactor| cofactor[word]))
                .collect(),
        }
    }

    /// Each `M/q` and then `-M`, corrected and times `2^shift`, modulo the field's prime.
    fn cofactors(&self, shift: u32) -> impl Iterator<Item = BigUint> {
        let Self { product, modulus, correction, .. } = self;
        let quotients = self.primes.iter().map(move |q| product / q.0.prime);
        quotients
            .chain([modulus - product % modulus])
            .map(move |value| ((value * correction) << shift) % modulus)
    }

    fn reconstruction(&self, prime: Prime50) -> Reconstruction {
        let q = prime.0;
        let cofactor =
            u64::try_from(&self.product / q.prime % q.prime).expect("it is below the prime");
        let (scale, half) =
            (q.mul(q.inverse(q.integer(cofactor)), q.radix), q.integer(q.prime.div_ceil(2)));
        Reconstruction {
            scales: (0..=TWO_ADICITY)
                .map(|log| prime.prepare(q.mul(scale, q.pow(half, log.into()))))
                .collect(),
            reciprocal: ((1u128 << (52 + FRACTION_BITS)) / u128::from(q.prime)) as u64,
        }
    }
}
