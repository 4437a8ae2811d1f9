//! Lists every Reed-Solomon codeword near a word on a coset of an FFT domain.

use ark_bls12_381::Fr;
use ark_ff::FftField;
use ark_poly::univariate::DensePolynomial;
use ark_poly::{DenseUVPolynomial, EvaluationDomain, Radix2EvaluationDomain};
use listdecode::{Code, Decoder, Error, Guarantee, Radius, Word};
use rand::SeedableRng;
use rand_chacha::ChaCha20Rng;

const LENGTH: usize = 256;
const DIMENSION: usize = 16;

fn main() -> Result<(), Error> {
    let domain =
        Radix2EvaluationDomain::new_coset(LENGTH, Fr::GENERATOR).expect("2^8 divides p - 1");
    let code = Code::reed_solomon().domain(&domain).dimension(DIMENSION).build()?;

    // A prover's word that takes turns among three polynomials of low degree.
    let rng = &mut ChaCha20Rng::seed_from_u64(1);
    let planted = [(); 3].map(|()| DensePolynomial::<Fr>::rand(DIMENSION - 1, rng));
    let values = planted.each_ref().map(|polynomial| domain.fft(polynomial));
    let word = Word::new(1, (0..LENGTH).map(|index| values[index % 3][index]).collect())?;

    let list = Decoder::new(&code).decode(&word, Radius::Agreement(LENGTH / 3))?;
    assert_eq!((list.len(), list.guarantee()), (3, Guarantee::Exact));
    for entry in &list {
        assert!(planted.contains(entry.message()));
        println!("a codeword agrees at {} of {LENGTH} points", LENGTH - entry.wrong().len());
    }
    println!("no other agrees at {} points or more", list.plan().agreement());
    Ok(())
}
