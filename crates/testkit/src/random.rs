//! Reproducible random inputs.

use ark_ff::Field;
use ark_poly::univariate::DensePolynomial;
use proptest::prelude::any;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// The generator for `seed`.
pub fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

/// `len` uniform elements.
pub fn random_elements<F: Field>(rng: &mut impl Rng, len: usize) -> Vec<F> {
    (0..len).map(|_| F::rand(rng)).collect()
}

/// A uniform polynomial with exactly `len` coefficients: the last one is not zero.
pub fn random_poly<F: Field>(rng: &mut impl Rng, len: usize) -> DensePolynomial<F> {
    let mut coefficients = random_elements::<F>(rng, len);
    if let Some(leading) = coefficients.last_mut() {
        while leading.is_zero() {
            *leading = F::rand(rng);
        }
    }
    crate::poly(coefficients)
}

/// Runs `property` on `cases` generators, the same ones in every run.
///
/// # Panics
///
/// If `property` does. The message gives the seed, which [`rng`] replays.
#[track_caller]
pub fn check_seeds(cases: u32, property: impl Fn(&mut ChaCha8Rng)) {
    // A smaller seed is no simpler a case, so nothing is shrunk.
    let config =
        Config { cases, max_shrink_iters: 0, failure_persistence: None, ..Config::default() };
    let seeds = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let outcome = TestRunner::new_with_rng(config, seeds).run(&any::<u64>(), |seed| {
        property(&mut rng(seed));
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure} (the seed)");
    }
}
