//! Products through the transform primes, where their bounds are tight, against big integers.

use crate::below;
use fieldengine::internal::{MultiPrime, Sums};
use fieldengine::{Backend, BigUint};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Products modulo any odd number, on one back end.
struct Products {
    modulus: BigUint,
    words: usize,
    primes: MultiPrime,
}

impl Products {
    fn on_each_backend(modulus: BigUint) -> impl Iterator<Item = Self> {
        // A wide prime may leave words empty.
        let words = match modulus.bits().div_ceil(64) as usize {
            2 | 3 => 4,
            words => words,
        };
        Backend::available().map(move |backend| {
            let primes = MultiPrime::new(backend, &modulus, words, 0);
            Self { modulus: modulus.clone(), words, primes }
        })
    }

    /// The first coefficients of a sum of so many `copies` of one cyclic product.
    fn sum(&self, size: usize, factors: [&[BigUint]; 2], copies: usize) -> Vec<BigUint> {
        let [left, right] = factors.map(|factor| {
            let mut integers = vec![0; factor.len() * self.words];
            for (out, integer) in integers.chunks_mut(self.words).zip(factor) {
                out.iter_mut().zip(integer.iter_u64_digits()).for_each(|(out, word)| *out = word);
            }
            self.primes.transform(size, 1, factor.len(), &|_, sink| sink(&integers))
        });
        let products =
            self.primes.convolve(&left, &right, &Sums::of([vec![], vec![(0, 0); copies]]));
        let mut integers = vec![0; size.min(19) * self.words];
        let (first, rest) = integers.split_at_mut(self.words);
        self.primes.read(&products, 1, 0, first);
        self.primes.read(&products, 1, 1, rest);
        let integer =
            |words: &[u64]| words.iter().rfold(BigUint::ZERO, |sum, &word| (sum << 64) + word);
        integers.chunks(self.words).map(integer).collect()
    }

    fn check(&self, size: usize, [left, right]: [&[BigUint]; 2], copies: usize) {
        for (degree, found) in self.sum(size, [left, right], copies).into_iter().enumerate() {
            let term = |(index, a): (usize, &BigUint)| {
                Some(a * right.get((size + degree - index) % size)?)
            };
            let expected: BigUint = left.iter().enumerate().filter_map(term).sum();
            assert_eq!(
                found,
                expected * copies % &self.modulus,
                "{degree} modulo {}",
                self.modulus
            );
        }
    }
}

/// On both sides of a further limb, word or transform prime, of narrower limbs, and of a longer quotient.
const BITS: [u32; 22] = [
    2, 16, 17, 31, 41, 42, 44, 45, 64, 65, 66, 67, 220, 221, 241, 242, 256, 291, 292, 384, 769,
    4096,
];

#[test]
fn extreme_integers_come_back_whole() {
    for bits in BITS {
        let moduli = [below(bits, 1), below(bits - 1, 0) + 1u8];
        for products in moduli.into_iter().flat_map(Products::on_each_backend) {
            let (one, modulus) = (BigUint::from(1u8), &products.modulus);
            let largest = vec![modulus - 1u8; 16];
            products.check(16, [&largest, &largest], 9);
            // A result just below the modulus is where the quotient is too large.
            let edges = [modulus - 1u8, BigUint::ZERO, one.clone(), modulus >> 1, modulus - 2u8];
            products.check(32, [&edges, &[one]], 1);
            products.check(32, [&edges, &edges], 1);
        }
    }
}

#[test]
fn sums_at_and_past_what_the_primes_hold_are_exact() {
    for products in
        [16, 41, 66, 241].map(|bits| below(bits, 1)).into_iter().flat_map(Products::on_each_backend)
    {
        let usual = products.primes.for_terms(1);
        assert_eq!(usual.capacity(), 1 << 16);
        assert_eq!(
            products.primes.for_terms((1 << 16) + 1).transformers().len(),
            usual.transformers().len() + 1
        );
        for (size, copies) in [(256, 256), (256, 257), (256, 600), (8192, 8), (8192, 9), (16384, 9)]
        {
            let largest = vec![&products.modulus - 1u8; size];
            let expected = BigUint::from(size * copies) % &products.modulus;
            assert_eq!(products.sum(size, [&largest, &largest], copies), vec![expected; 19]);
        }
    }
}

/// A constant's transform is that constant everywhere, so each pointwise factor is as large as can be.
#[test]
fn residues_at_half_a_transform_prime_are_exact() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for products in
        [61, 255].map(|bits| below(bits, 1)).into_iter().flat_map(Products::on_each_backend)
    {
        for transformer in products.primes.for_terms(1).transformers() {
            let halves = [0, 1].map(|up| BigUint::from(transformer.prime() / 2 + up));
            for copies in [1, 8, 9, 16] {
                products.check(16, [&halves[..1], &halves[..1]], copies);
                products.check(16, [&halves[..1], &halves[1..]], copies);
            }
            for size in [32, 64] {
                let mixed = Vec::from_iter((0..size).map(|_| halves[rng.gen_range(0..2)].clone()));
                products.check(size, [&vec![halves[0].clone(); size], &mixed], 8);
            }
        }
    }
}

/// The back ends in doubles, fed the largest residues that each direction allows.
#[test]
fn transforms_in_doubles_keep_their_bounds() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let in_doubles = [Backend::Avx2, Backend::Avx512, Backend::Neon];
    for backend in Backend::available().filter(|backend| in_doubles.contains(backend)) {
        // The largest transform prime has the least room.
        let primes = MultiPrime::new(backend, &below(61, 1), 1, 0);
        let transformer = primes.for_terms(1).transformers()[0];
        let prime = transformer.prime() as i64;
        let integer = |word: u64, bound: i64| {
            let value = f64::from_bits(word);
            assert!(value.fract() == 0.0 && value.abs() <= bound as f64, "{value}");
            i128::from(value as i64)
        };
        for (size, is_forward) in (4..=13).flat_map(|log| [(1 << log, false), (1 << log, true)]) {
            // Signs that follow one bit of the index, or none, make some sums as large as they get.
            for mask in [0, 1, 2, 4, 16, size / 2, rng.gen_range(0..size), size] {
                let largest = if is_forward { (prime + 1) / 2 } else { prime };
                let entry = |index: usize| {
                    let is_negative = if mask == size {
                        rng.r#gen()
                    } else {
                        (index & mask).count_ones() % 2 == 1
                    };
                    let value = largest - rng.gen_range(0..2);
                    if is_negative { -value } else { value }
                };
                let start = Vec::from_iter((0..size).map(entry));
                let mut words = Vec::from_iter(start.iter().map(|&value| (value as f64).to_bits()));
                for is_forward in [is_forward, !is_forward] {
                    if is_forward {
                        for word in &mut words {
                            let residue = integer(*word, prime) as i64;
                            let nearest = (residue + prime / 2).rem_euclid(prime) - prime / 2;
                            let is_reduced = residue.abs() <= (prime + 1) / 2;
                            *word = (if is_reduced { residue } else { nearest } as f64).to_bits();
                        }
                        transformer.forward(&mut words, size, size, size);
                        words.iter().for_each(|&word| _ = integer(word, (prime + 1) / 2));
                    } else {
                        transformer.inverse(&mut words, size, size);
                    }
                }
                for (&word, &value) in words.iter().zip(&start) {
                    let difference = integer(word, prime) - i128::from(value) * size as i128;
                    assert_eq!(difference % i128::from(prime), 0, "size {size}");
                }
            }
        }
    }
}
