//! Codes by name.

use ark_ff::{Field, PrimeField};
use ark_poly::Polynomial;
use codes::runtime::{self, BigUint};
use codes::{Code, Standard};
use fieldpoly::Gf256;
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
    assert_refused!(
        "das".parse::<Standard>(),
        UnknownStandard,
        "no standard is named `das`; the names are rs-N-K, dvb, ccsds, ccsds-239, ccsds-conventional, qr-V-L, jt65, bch-N-tT, pocsag, peerdas"
    );
    assert_refused!(
        Code::<Bn254>::from_standard(Standard::PeerDas),
        StandardField,
        "the standard `peerdas` is over the scalar field of BLS12-381"
    );
}

#[test]
fn cyclic_standards_are_named_built_and_stored() {
    for (name, sizes) in [
        ("rs-20-13", (20, 13, 0)),
        ("dvb", (204, 188, 0)),
        ("ccsds", (255, 223, 112)),
        ("ccsds-239", (255, 239, 120)),
        ("ccsds-conventional", (255, 223, 112)),
        ("qr-2-H", (44, 16, 0)),
        ("jt65", (63, 12, 3)),
    ] {
        let standard: Standard = name.to_uppercase().parse().unwrap();
        assert_eq!(standard.to_string(), name);
        let code = runtime::Code::from_standard(&standard.field().unwrap(), standard).unwrap();
        assert_eq!((code.blocks(), code.dimension(), code.first_root().unwrap()), sizes);
        assert_eq!(runtime::Code::from_bytes(code.field(), &code.to_bytes()).as_ref(), Ok(&code));
    }
    let field = Standard::Ccsds.field().unwrap();
    let codes = [Standard::Ccsds, Standard::CcsdsConventional]
        .map(|own| runtime::Code::from_standard(&field, own));
    assert_ne!(codes[0], codes[1]);
    assert_eq!(codes.map(|code| code.unwrap().is_dual_basis()), [true, false]);

    assert_eq!(Code::<Gf256>::from_standard(Standard::Dvb).unwrap().blocks(), 204);
    assert_refused!(
        Code::<Gf256>::from_standard(Standard::Ccsds),
        StandardField,
        "the standard `ccsds` is over GF(2^8) modulo 0x187"
    );
    let several = Code::<Gf256>::from_standard("qr-3-H".parse().unwrap());
    assert_refused!(
        several,
        SeveralBlocks,
        "the standard `qr-3-H` interleaves 2 blocks, so it is not one code"
    );
    assert_refused!(
        "qr-0-L".parse::<Standard>(),
        InvalidStandard,
        "there is no standard `qr-0-L`: the versions are 1 to 40"
    );
}
