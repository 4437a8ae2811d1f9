//! Reconstructs a secret from Shamir shares over BLS12-381, and names the parties that cheated.

use ark_bls12_381::Fr;
use ark_ff::UniformRand;
use ark_poly::{DenseUVPolynomial, Polynomial, univariate::DensePolynomial};
use listdecode::{Error, OnlineDecoder, decode_shares};
use rand::SeedableRng;
use rand_chacha::ChaCha20Rng;

const PARTIES: u64 = 31;
/// So many honest shares fix the secret.
const THRESHOLD: usize = 11;
const CHEATERS: [u64; 4] = [2, 3, 9, 30];
/// The most cheaters that the protocol allows for.
const LIARS: usize = 10;

fn main() -> Result<(), Error> {
    // A real dealer seeds its generator from the operating system.
    let rng = &mut ChaCha20Rng::seed_from_u64(1);
    let secret = Fr::from(20_240_229);
    let mut sharing = DensePolynomial::<Fr>::rand(THRESHOLD - 1, rng);
    sharing[0] = secret;
    let share = |party: u64| {
        let honest = sharing.evaluate(&Fr::from(party));
        (Fr::from(party), if CHEATERS.contains(&party) { Fr::rand(rng) } else { honest })
    };
    let shares: Vec<(Fr, Fr)> = (1..=PARTIES).map(share).collect();

    let list = decode_shares(&shares, THRESHOLD, shares.len() - LIARS)?;
    let cheaters: Vec<Fr> = list[0].wrong().iter().map(|&share| shares[share].0).collect();
    assert_eq!((list.len(), list[0].message()[0]), (1, secret));
    assert_eq!(cheaters, CHEATERS.map(Fr::from));
    println!("the secret is {secret}, and parties {cheaters:?} cheated");

    // Shares that arrive one at a time give the answer as soon as it is certain.
    let mut online = OnlineDecoder::new(THRESHOLD, LIARS)?;
    let mut received = 0;
    while online.answer().is_none() {
        let (point, value) = shares[received];
        online.add(point, value)?;
        received += 1;
    }
    assert_eq!(online.answer(), Some(&sharing));
    assert_eq!(received, THRESHOLD + LIARS + online.cheaters().len());
    println!("online, it was certain after {received} of {PARTIES} shares");
    Ok(())
}
