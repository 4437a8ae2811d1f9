//! Reconstructs secrets from Shamir shares over BLS12-381, and names the parties that cheated.

use ark_bls12_381::Fr;
use ark_ff::UniformRand;
use ark_poly::{EvaluationDomain, GeneralEvaluationDomain};
use listdecode::{Error, Sharing};
use rand::SeedableRng;
use rand_chacha::ChaCha20Rng;

const PARTIES: usize = 31;
/// The most cheaters that the protocol allows for, which is also the degree of a sharing.
const LIARS: usize = 10;
const CHEATERS: [usize; 4] = [2, 3, 9, 30];
const SECRETS: usize = 1000;

fn main() -> Result<(), Error> {
    // A real dealer seeds its generator from the operating system.
    let rng = &mut ChaCha20Rng::seed_from_u64(1);
    let domain = GeneralEvaluationDomain::<Fr>::new(PARTIES).expect("the field has such a domain");
    let points = domain.elements().take(PARTIES);
    let sharing = Sharing::<Fr>::with_threshold(LIARS + 1).points(points).liars(LIARS).build()?;

    let secrets: Vec<Fr> = (0..SECRETS).map(|_| Fr::rand(rng)).collect();
    let mut shares = sharing.deal(&secrets, rng)?;
    for party in CHEATERS {
        shares[party][party] = Fr::rand(rng);
    }
    let received: Vec<(usize, Vec<Fr>)> = shares.into_iter().enumerate().collect();

    let recovered = sharing.reconstruct(&received)?;
    assert_eq!((recovered.secret(), recovered.cheaters()), (&secrets, &CHEATERS[..]));
    println!("{SECRETS} secrets are back, and parties {:?} cheated", recovered.cheaters());

    // Shares that arrive one at a time give the answer as soon as it is certain.
    let mut collector = sharing.collector(SECRETS)?;
    for (party, share) in &received {
        if let Some(recovered) = collector.add(*party, share)? {
            assert_eq!(recovered.secret(), &secrets);
            println!("online, they were certain after {} of {PARTIES} shares", party + 1);
            break;
        }
    }
    assert!(collector.answer().is_some());
    Ok(())
}
