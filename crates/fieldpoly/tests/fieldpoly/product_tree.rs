//! Remainders and the Chinese remainder theorem.

use std::assert_matches;

use crate::{Poly, distinct_elements, monic, padded, small, with_roots};
use ark_ff::Field;
use fieldpoly::{Error, ProductTree};
use rand::Rng;
use testkit::{BabyBear, naive, random_poly, rng, test_in_each_engine};

test_in_each_engine!(remainders_match_schoolbook, residues_fix_the_polynomial);

const SHAPES: [(usize, usize); 8] =
    [(1, 1), (1, 90), (2, 150), (3, 5), (7, 70), (13, 20), (33, 9), (130, 2)];

fn remainders_match_schoolbook<F: Field>() {
    let rng = &mut rng(1);
    for (count, max_degree) in SHAPES {
        let degrees: Vec<usize> = (0..count).map(|_| rng.gen_range(1..=max_degree)).collect();
        let moduli: Vec<Poly<F>> =
            degrees.iter().map(|d| monic(&random_poly(rng, d + 1))).collect();
        let tree = ProductTree::new(&moduli.iter().map(padded).collect::<Vec<_>>()).unwrap();
        let product = moduli.iter().fold(small(&[1]), |product, next| naive::mul(&product, next));
        assert!(tree.product() == product);
        for len in [0, 1, product.len() - 1, product.len(), 3 * product.len()] {
            let f = random_poly(rng, len);
            let expected: Vec<_> = moduli.iter().map(|m| naive::div_rem(&f, m).1).collect();
            assert!(tree.remainders(&padded(&f)) == expected, "{count} moduli, length {len}");
        }
    }
}

fn residues_fix_the_polynomial<F: Field>() {
    let rng = &mut rng(2);
    for (count, max_degree) in SHAPES {
        let roots = distinct_elements::<F>(rng, count);
        let power = |&root: &F| with_roots(&vec![root; rng.gen_range(1..=max_degree)]);
        let tree = ProductTree::new(&roots.iter().map(power).collect::<Vec<_>>()).unwrap();
        let f = random_poly(rng, tree.product().len() - 1);
        assert!(tree.chinese_remainder(&tree.remainders(&f)).unwrap() == f, "{count} moduli");
        // Residues need not be reduced.
        assert!(tree.chinese_remainder(&vec![padded(&f); roots.len()]).unwrap() == f);
    }
}

#[test]
fn refusals() {
    let x = small::<BabyBear>(&[0, 1]);
    assert_eq!(ProductTree::<BabyBear>::new(&[]).err(), Some(Error::Empty));
    for invalid in [small(&[]), small(&[1]), padded(&small(&[1])), small(&[1, 2])] {
        let error = ProductTree::new(&[x.clone(), invalid]).unwrap_err();
        assert_matches!(error, Error::InvalidModulus { index: 1, .. });
    }
    let tree = ProductTree::new(&[small(&[5, 1]), x.clone(), small(&[7, 1]), small(&[0, 1, 1])]);
    let error = tree.as_ref().unwrap().chinese_remainder(&[]).unwrap_err();
    assert_matches!(error, Error::WrongCount { expected: 4, found: 0, .. });
    let error = tree.unwrap().chinese_remainder(&vec![x; 4]).unwrap_err();
    assert_matches!(error, Error::CommonFactor { first: 1, second: 3, .. });
}
