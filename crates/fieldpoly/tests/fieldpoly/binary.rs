//! The binary fields against carry-less multiplication.

use std::collections::BTreeSet;

use ark_ff::{AdditiveGroup, BigInt, Field, PrimeField};
use ark_serialize::{CanonicalDeserialize, CanonicalSerialize, Flags};

use fieldpoly::{BinaryField, Gf2, Gf256, Gf65536};

fn carryless_mul(a: u32, b: u32, modulus: u32) -> u32 {
    let degree = modulus.ilog2();
    (0..degree).rev().fold(0, |product, bit| {
        let shifted = (product << 1) ^ (a * ((b >> bit) & 1));
        shifted ^ (modulus * (shifted >> degree))
    })
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct TwoFlags(u8);

impl Flags for TwoFlags {
    const BIT_SIZE: usize = 2;

    fn u8_bitmask(&self) -> u8 {
        self.0 << 6
    }

    fn from_u8(byte: u8) -> Option<Self> {
        Some(Self(byte >> 6))
    }
}

/// Checks every element, and its products with `step`-th ones, in the field with this modulus.
fn check_field<F: Field<BasePrimeField = Gf2>>(modulus: u32, step: usize, element: fn(u32) -> F) {
    let degree = modulus.ilog2();
    for a in 0..1 << degree {
        let x = element(a);
        for b in (0..1 << degree).step_by(step) {
            assert_eq!(x * element(b), element(carryless_mul(a, b, modulus)));
            assert_eq!([x + element(b), x - element(b)], [element(a ^ b); 2]);
        }
        assert_eq!(x.inverse().map(|inverse| inverse * x), (a != 0).then_some(F::ONE));
        assert_eq!(x.sqrt().map(|root| root.square()), Some(x));
        assert_eq!(x.frobenius_map(degree as usize + 3), x.pow([8]));

        let bits: Vec<Gf2> = (0..degree).map(|bit| Gf2::from(a >> bit)).collect();
        assert!(x.to_base_prime_field_elements().eq(bits.iter().copied()));
        assert_eq!(F::from_base_prime_field_elems(bits), Some(x));

        let (mut bytes, flags) = (Vec::new(), TwoFlags((a % 3) as u8));
        x.serialize_with_flags(&mut bytes, flags).unwrap();
        assert_eq!(bytes.len(), x.serialized_size_with_flags::<TwoFlags>());
        assert_eq!(F::deserialize_with_flags(&bytes[..]).unwrap(), (x, flags));
        assert_eq!(F::from_random_bytes_with_flags(&bytes), Some((x, flags)));
    }
    for wrong_count in [degree - 1, degree + 1] {
        assert_eq!(F::from_base_prime_field_elems((0..wrong_count).map(Gf2::from)), None);
    }
    assert_eq!([F::from(6u64), F::from(7u8), F::from(-1i32)], [F::ZERO, F::ONE, F::ONE]);
}

#[test]
fn arithmetic_agrees_with_carryless_multiplication() {
    check_field(0b11, 1, Gf2::from);
    check_field(0x11D, 1, |bits| Gf256::from_bits(bits as u8));
    check_field(0x1100B, 4369, |bits| Gf65536::from_bits(bits as u16));
}

#[test]
fn bytes_are_little_endian_and_validated() {
    let mut bytes = Vec::new();
    Gf65536::from_bits(0x1234).serialize_compressed(&mut bytes).unwrap();
    assert_eq!(bytes, [0x34, 0x12]);
    assert!(Gf65536::deserialize_compressed(&bytes[..1]).is_err());
    assert!(Gf2::deserialize_compressed(&[2u8][..]).is_err());
}

#[test]
fn sampling_reaches_every_element_and_no_more() {
    let rng = &mut testkit::rng(0);
    assert_eq!(BTreeSet::from_iter(testkit::random_elements::<Gf2>(rng, 64)).len(), 2);
    assert_eq!(BTreeSet::from_iter(testkit::random_elements::<Gf256>(rng, 4096)).len(), 256);
}

#[test]
fn the_prime_field_converts_integers() {
    assert_eq!(Gf2::from_bigint(BigInt([1])), Some(Gf2::ONE));
    assert_eq!(Gf2::from_bigint(BigInt([2])), None);
    assert_eq!(Gf2::from_le_bytes_mod_order(&[2, 1]), Gf2::ZERO);
    assert_eq!(Gf2::from_be_bytes_mod_order(&[2, 1]), Gf2::ONE);
    assert_eq!("-13".parse(), Ok(Gf2::ONE));
}

#[test]
fn declared_fields_multiply_without_carries() {
    check_field(0x11B, 1, |bits| BinaryField::<u8, 8, 0x11B>::from_bits(bits as u8));
    check_field(0x29, 1, |bits| BinaryField::<u8, 5, 0x9>::from_bits(bits as u8));
    check_field(0x409, 37, BinaryField::<u32, 10, 0x409>::from_bits);
    // x^5 = x^3 + 1.
    assert_eq!(BinaryField::<u8, 5, 0x29>::from_bits(0x21).to_bits(), 0x8);
}

#[test]
fn the_widest_declared_fields_agree_with_their_engines() {
    fn check<F: Field>() {
        let [a, b] = [1, 2].map(|seed| testkit::random_poly::<F>(&mut testkit::rng(seed), 12));
        assert_eq!(fieldpoly::mul(&a, &b), testkit::naive::mul(&a, &b));
        assert_eq!(a[0] / a[1] * a[1], a[0]);
        let mut bytes = Vec::new();
        a[0].serialize_compressed(&mut bytes).unwrap();
        assert_eq!(F::deserialize_compressed(&bytes[..]).unwrap(), a[0]);
    }
    check::<BinaryField<u128, 128, 0x87>>();
    check::<BinaryField<[u64; 4], 256, 0x425>>();
}
