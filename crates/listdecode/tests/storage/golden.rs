//! Files that format version 1 wrote. They must never be edited or regenerated.

use std::assert_matches;

use crate::samples::{self, elements};
use ark_ff::Field;
use listdecode::{Algorithm, Code, Gf256, Guarantee, List, Plan, Word};
use testkit::{Bls, F257, Goldilocks2};

/// The binary form of each name, in hexadecimal.
const BINARY: &str =
    concat!(include_str!("golden/version-1.hex"), include_str!("golden/later-families.hex"));

pub fn bytes(name: &str) -> Vec<u8> {
    let hex = BINARY.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(' ')).unwrap();
    (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap()).collect()
}

#[test]
fn codes() {
    for (name, code) in samples::codes() {
        assert_eq!(code.to_bytes(), bytes(name), "{name}");
        assert_eq!(Code::from_bytes(&bytes(name)), Ok(code));
    }
}

#[test]
fn words() {
    fn check<F: Field>(name: &str, word: Word<F>) {
        assert_eq!(word.to_bytes(), bytes(name), "{name}");
        assert_eq!(Word::from_bytes(&bytes(name)), Ok(word));
    }
    check("word", samples::word());
    check("word-bls12-381", Word::new(1, vec![Bls::from(2), -Bls::ONE]).unwrap());
    check("word-goldilocks2", Word::new(1, vec![Goldilocks2::new(5.into(), 2.into())]).unwrap());
    check("word-gf256", Word::new(2, [0x01, 0xA3].map(Gf256::from_bits).to_vec()).unwrap());
}

#[test]
fn plans() {
    for (name, algorithm, errors) in [
        ("plan-unique", Algorithm::Unique, 90),
        ("plan-johnson", Algorithm::Johnson { multiplicity: 2, y_degree: 4 }, 105),
        ("plan-capacity", Algorithm::Capacity { order: 2 }, 11),
        ("plan-interleaved", Algorithm::Unique, 12),
        ("plan-rows", Algorithm::Interleaved { rows: 3 }, 18),
    ] {
        let plan = Plan::from_bytes(&bytes(name)).unwrap();
        assert_eq!((plan.algorithm(), plan.errors()), (algorithm, errors));
        assert_eq!(plan.to_bytes(), bytes(name));
    }
}

#[test]
fn lists() {
    let exact = List::<F257>::from_bytes(&bytes("list-exact")).unwrap();
    assert_eq!((exact.len(), exact.guarantee()), (0, Guarantee::Exact));
    assert_eq!(exact.to_bytes(), bytes("list-exact"));

    let sampled = List::<F257>::from_bytes(&bytes("list-sampled")).unwrap();
    assert_matches!(sampled.guarantee(), Guarantee::Sampled { failure_bits: 128, .. });
    let entries: Vec<_> = sampled.iter().map(|one| (one.message().to_vec(), one.wrong())).collect();
    assert_eq!(entries, [(elements(&[4, 0, 256]), &[0][..]), (vec![], &[2, 23][..])]);
    assert_eq!(sampled.to_bytes(), bytes("list-sampled"));
}
