//! Types whose declared constants make no field.

// The `MontConfig` derive tests for an `asm` feature of the crate that it expands in.
#![allow(unexpected_cfgs)]

use ark_ff::{
    AdditiveGroup, Field, Fp, Fp2, Fp2Config, Fp4, Fp4Config, MontBackend, MontConfig, MontFp,
};
use fieldengine::Backend;
use fieldengine::internal::{Class, Description};
use listdecode::runtime::{FieldError, FiniteField, field_of};
use listdecode::{Code, CodeError, Error, Gf2, OnlineDecoder, Sharing, design_code};
use testkit::{BabyBear4, F13Cubic, F257, P127, P127Squared};

macro_rules! integers_modulo {
    ($name:ident, $config:ident, $limbs:tt, $modulus:tt) => {
        #[derive(MontConfig)]
        #[modulus = $modulus]
        #[generator = "2"]
        struct $config;
        type $name = Fp<MontBackend<$config, $limbs>, $limbs>;
    };
}

integers_modulo!(Carmichael, CarmichaelConfig, 1, "1729");
// (2^31 - 1)^2, modulo which no power is -1 where a prime would have it.
integers_modulo!(Square, SquareConfig, 1, "4611686014132420609");
integers_modulo!(Fermat7, Fermat7Config, 3, "340282366920938463463374607431768211457");

macro_rules! adjoin_root {
    ($config:ident, $base:ty, $square:tt) => {
        struct $config;
        impl Fp2Config for $config {
            type Fp = $base;
            const NONRESIDUE: $base = MontFp!($square);
            const FROBENIUS_COEFF_FP2_C1: &[$base] = &[MontFp!("1"), MontFp!("-1")];
        }
    };
}

adjoin_root!(Split, F257, "2");
adjoin_root!(WideSplit, P127, "4");
adjoin_root!(OverComposite, Carmichael, "7");

struct SplitTower;

impl Fp4Config for SplitTower {
    type Fp2Config = Split;
    const NONRESIDUE: Fp2<Split> = Fp2::new(F257::ZERO, F257::ONE);
    const FROBENIUS_COEFF_FP4_C1: &[F257] = &[F257::ONE; 4];
}

/// `GF(2)[u] / (u^2 - SQUARE)`. In characteristic 2 every element is a square.
struct OverGf2<const SQUARE: bool>;

impl<const SQUARE: bool> Fp2Config for OverGf2<SQUARE> {
    type Fp = Gf2;
    const NONRESIDUE: Gf2 = if SQUARE { Gf2::ONE } else { Gf2::ZERO };
    const FROBENIUS_COEFF_FP2_C1: &[Gf2] = &[Gf2::ONE; 2];
}

fn assert_refused<F: Field>(fault: FieldError) {
    assert_eq!(field_of::<F>().err(), Some(fault.clone()));
    let code = Code::<F>::reed_solomon().blocks(8).dimension(2).build();
    assert_eq!(code.err(), Some(CodeError::Field(fault.clone())));
    let expected = Some(Error::from(fault));
    assert_eq!(Sharing::<F>::with_threshold(2).parties(4).build().err(), expected);
    assert_eq!(
        Sharing::with_threshold(1).reconstruct_by_point(&[(F::ONE, F::ONE)]).err(),
        expected
    );
    assert_eq!(OnlineDecoder::<F>::new(2, 1).err(), expected);
    assert_eq!(design_code::<F>(0.5, 0.1, 2).err(), expected);
}

#[test]
fn a_composite_modulus_is_refused() {
    assert_refused::<Carmichael>(FieldError::NotPrime);
    assert_refused::<Square>(FieldError::NotPrime);
    assert_refused::<Fermat7>(FieldError::NotPrime);
    assert_refused::<Fp2<OverComposite>>(FieldError::NotPrime);
}

#[test]
fn a_residue_as_nonresidue_is_refused() {
    assert_refused::<Fp2<Split>>(FieldError::ReducibleModulus);
    assert_refused::<Fp4<SplitTower>>(FieldError::ReducibleModulus);
    assert_refused::<Fp2<WideSplit>>(FieldError::ReducibleModulus);
}

/// Such a small ring would get tables of logarithms, which it does not have.
#[test]
fn a_reducible_modulus_in_characteristic_2_is_refused() {
    assert_refused::<Fp2<OverGf2<true>>>(FieldError::ReducibleModulus);
    assert_eq!(field_of::<Fp2<OverGf2<false>>>().err(), Some(FieldError::ReducibleModulus));
}

/// A type's modulus goes by trial division, and one that is given at run time by Rabin's test.
#[test]
fn both_faces_refuse_the_same_small_binary_moduli() {
    // The last are the square of an irreducible octic, the product of two, and a field.
    for modulus in (2_u32..512).chain([0x10145, 0x1071F, 0x1100B]) {
        let bits = (0..=modulus.ilog2()).map(|bit| (modulus >> bit & 1).into());
        let ring = Description::extension(2_u8.into(), bits.collect());
        let typed = FiniteField::built_in(Class::SmallBinary, ring, Backend::active(), None);
        assert_eq!(typed.check().err(), FiniteField::binary(modulus).err(), "{modulus:#X}");
    }
}

#[test]
fn true_extensions_pass() {
    let degrees = [field_of::<P127Squared>(), field_of::<F13Cubic>(), field_of::<BabyBear4>()];
    assert_eq!(degrees.map(|field| field.map(|field| field.degree())), [Ok(2), Ok(3), Ok(4)]);
}
