//! Finds how two large sets differ from a few values of their vanishing polynomials.
//!
//! The quotient of the two polynomials is a fraction of low degree, because common members cancel.

use ark_bls12_381::Fr;
use fieldpoly::{Error, Points, rational_reconstruction, roots};

/// Each set has at most this many members that the other lacks.
const MAX_DIFFERENCE: u64 = 3;

fn main() -> Result<(), Error> {
    let set = |own: &[u64]| (100..2000).chain(own.to_vec()).map(Fr::from).collect::<Vec<_>>();
    let (ours, theirs) = (set(&[1, 2, 3]), set(&[7, 8]));

    let probes: Vec<Fr> = (1..=2 * MAX_DIFFERENCE + 1).map(|index| -Fr::from(index)).collect();
    let probes = Points::new(&probes)?;
    let sketch = |set: &[Fr]| Ok(probes.evaluate(&Points::new(set)?.vanishing_polynomial()));
    let ratios: Vec<Fr> =
        sketch(&ours)?.iter().zip(sketch(&theirs)?).map(|(a, b)| *a / b).collect();

    let (residue, modulus) = (probes.interpolate(&ratios)?, probes.vanishing_polynomial());
    let fraction = rational_reconstruction(&residue, &modulus, MAX_DIFFERENCE as usize)?
        .expect("the sets differ little");
    let (only_ours, only_theirs) = (roots(&fraction.numerator)?, roots(&fraction.denominator)?);
    assert_eq!(only_ours, [1, 2, 3].map(Fr::from));
    assert_eq!(only_theirs, [7, 8].map(Fr::from));
    println!("only we have {only_ours:?}, and only they have {only_theirs:?}");
    Ok(())
}
