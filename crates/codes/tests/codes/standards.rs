//! Codes by name.

use ark_ff::{Field, PrimeField};
use ark_poly::Polynomial;
use codes::runtime::{self, BigUint};
use codes::{Code, Standard};
use testkit::{Bls, Bn254, random_poly, rng};

use crate::assert_refused;

#[test]
fn peerdas_has_the_roots_of_unity_in_bit_reversed_order() {
    let code = Code::<Bls>::from_standard(Standard::PeerDas).unwrap();
    let f = random_poly(&mut rng(1), 4096);
    let word = code.encode(&f).unwrap();
    let root = Bls::from(7).pow(((BigUint::from(Bls::MODULUS) - 1u8) >> 13u8).to_u64_digits());
    for index in (0..13).map(|bit| 1 << bit).chain([0, 77, 4095, 5000, 8191_u16]) {
        let point = root.pow([u64::from(index.reverse_bits() >> 3)]);
        assert_eq!(word.symbols()[usize::from(index)], f.evaluate(&point), "{index}");
    }
}

#[test]
fn peerdas_is_one_code_on_both_faces_and_no_plain_folded_one() {
    let (standard, field) = (Standard::PeerDas, Standard::PeerDas.field().unwrap());
    let code = Code::<Bls>::from_standard(standard).unwrap();
    let bytes = code.to_bytes();
    assert_eq!(runtime::Code::from_standard(&field, standard).unwrap().to_bytes(), bytes);
    assert_eq!(Code::from_bytes(&bytes).as_ref(), Ok(&code));

    let folded = Code::folded().width(64).dimension(4096).gamma(code.gamma().unwrap());
    let folded = folded.points(code.points()).build().unwrap();
    assert!(code != folded);

    // Another dimension, which follows the name.
    let mut forged = bytes;
    let name = forged.windows(7).position(|text| text == b"peerdas").unwrap();
    forged[name + 7] += 1;
    let error = Code::<Bls>::from_bytes(&forged).unwrap_err().to_string();
    assert!(error.contains("a standard's code has the standard's settings"), "{error}");
}

#[test]
fn a_standard_has_one_name_and_one_field() {
    assert_eq!("PeerDAS".parse(), Ok(Standard::PeerDas));
    assert_eq!(Standard::PeerDas.to_string(), "peerdas");
    assert_refused!("das".parse::<Standard>(), UnknownStandard, "no standard is named `das`");
    assert_refused!(
        Code::<Bn254>::from_standard(Standard::PeerDas),
        StandardField,
        "the standard `peerdas` is over the scalar field of BLS12-381"
    );
}
