//! The constants that split integers into residues and join them again, for each kind of kernel.

use crate::kernel::backend::Backend;
use crate::kernel::compiled::residue_kernels;
use crate::kernel::floats::{self, residues::FloatResidues};
use crate::kernel::limbs::{self, LimbModulus, limb_count};
use crate::kernel::modulus::{Modulus, Montgomery, Prime50};
use crate::kernel::multiword::words_of;
use crate::kernel::residues::{
    FRACTION_BITS, LimbChannel, Reconstruction, ResidueKernels, ResidueSystem,
};
use crate::kernel::scalar_residues::{ScalarChannel, ScalarResidues};
use alloc::{boxed::Box, vec::Vec};
use core::iter::successors;
use num_bigint::BigUint;

/// The log of the largest transform.
pub const TWO_ADICITY: u32 = 30;
/// The kernels on a 52-bit multiplier end by dividing out two limbs, and the scalar ones a word.
const LIMB_SHIFT: u32 = 2 * 52;

/// The numbers that every kind of conversion takes its constants from.
pub struct Conversions<'a> {
    primes: &'a [Prime50],
    product: BigUint,
    modulus: BigUint,
    words: usize,
    /// `2^-radix_bits` modulo the field's prime.
    correction: BigUint,
}

impl<'a> Conversions<'a> {
    pub fn new(primes: &'a [Prime50], modulus: BigUint, words: usize, radix_bits: u32) -> Self {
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

    /// Those that suit the back end's transforms.
    #[cfg_attr(not(odd_primes), inline)]
    pub fn kernels(&self, backend: Backend) -> Box<dyn ResidueKernels> {
        residue_kernels(backend, || self.on_limbs())
            .or_else(|| floats::compiled::residue_kernels(backend, || self.on_floats()))
            .unwrap_or_else(|| Box::new(self.on_words()))
    }

    fn on_floats(&self) -> FloatResidues {
        let with_scales =
            |&Prime50(q): &Prime50| (q, self.scales(q).map(|x| q.mul(1, x)).collect());
        let primes = self.primes.iter().map(with_scales).collect();
        FloatResidues::new(&self.modulus, self.words, primes, &Vec::from_iter(self.cofactors(0)))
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

    /// `q / M` over each size of transform, modulo q and in Montgomery form.
    fn scales(&self, q: Montgomery) -> impl Iterator<Item = u64> {
        let cofactor =
            u64::try_from(&self.product / q.prime % q.prime).expect("it is below the prime");
        let (first, half) = (q.inverse(q.integer(cofactor)), q.integer(q.prime.div_ceil(2)));
        successors(Some(first), move |&scale| Some(q.mul(scale, half)))
            .take(TWO_ADICITY as usize + 1)
    }

    fn reconstruction(&self, prime: Prime50) -> Reconstruction {
        let q = prime.0;
        Reconstruction {
            scales: self.scales(q).map(|scale| prime.prepare(q.mul(scale, q.radix))).collect(),
            reciprocal: ((1u128 << (52 + FRACTION_BITS)) / u128::from(q.prime)) as u64,
        }
    }
}
