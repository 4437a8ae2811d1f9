//! Fields, seeded randomness and naive references shared by the tests and benchmarks.

pub mod equations;
pub mod fields;
pub mod naive;
mod random;
mod template;

use ark_ff::Field;
use ark_poly::{DenseUVPolynomial, univariate::DensePolynomial};

pub use fields::{
    Above30, Above31, Above32, Above50, Above62, Above63, BabyBear, BabyBear4, Below30, Below31,
    Below32, Below50, Below62, Below63, Below64, Bls, BlsBase, Bn254, F3, F5, F7, F13, F13Cubic,
    F17, F257, Goldilocks, Goldilocks2, Largest64, Mersenne31, P127, P127Squared, P769, Secp256k1,
};
pub use random::{check_seeds, random_elements, random_poly, rng};

/// The polynomial with these coefficients, constant term first, less its trailing zeros.
pub fn poly<F: Field>(coefficients: Vec<F>) -> DensePolynomial<F> {
    DensePolynomial::from_coefficients_vec(coefficients)
}
