//! Field types whose declared constants are wrong, or whose basis starts with a subfield.

// The `MontConfig` derive tests for an `asm` feature of the crate that it expands in.
#![allow(unexpected_cfgs)]

use std::assert_matches;

use ark_ff::{
    AdditiveGroup, Field, Fp2, Fp2Config, Fp4, Fp4Config, Fp64, MontBackend, MontConfig, MontFp,
};
use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use codes::{Code, Error};
use fieldpoly::element_from_integer;
use testkit::{F257, random_poly, rng};
use verify::reference;

/// The order of 2 is 32.
#[derive(MontConfig)]
#[modulus = "65537"]
#[generator = "2"]
struct BadGeneratorConfig;
type BadGenerator = Fp64<MontBackend<BadGeneratorConfig, 1>>;

struct SquareConfig;

impl Fp2Config for SquareConfig {
    type Fp = F257;
    const NONRESIDUE: F257 = MontFp!("3");
    const FROBENIUS_COEFF_FP2_C1: &[F257] = &[MontFp!("1"), MontFp!("-1")];
}

struct TowerConfig;

impl Fp4Config for TowerConfig {
    type Fp2Config = SquareConfig;
    const NONRESIDUE: Fp2<SquareConfig> = Fp2::new(F257::ZERO, F257::ONE);
    const FROBENIUS_COEFF_FP4_C1: &[F257] =
        &[MontFp!("1"), MontFp!("241"), MontFp!("-1"), MontFp!("16")];
}

#[test]
fn a_generator_of_low_order_is_not_used() {
    for builder in
        [Code::<BadGenerator>::reed_solomon().blocks(8), Code::folded().blocks(64).width(4)]
    {
        let (code, message) = (builder.dimension(5).build().unwrap(), random_poly(&mut rng(1), 5));
        assert_eq!(code.encode(&message).unwrap().symbols(), reference::encode(&code, &message));
        assert_eq!(std::collections::HashSet::<_>::from_iter(code.points()).len(), code.blocks());
    }
    let domain = Radix2EvaluationDomain::<BadGenerator>::new(8).unwrap();
    let outcome = Code::reed_solomon().domain(&domain).dimension(2).build();
    assert_matches!(outcome, Err(Error::RepeatedPoint { first: 0, second: 1, .. }));
    let outcome = Code::folded().domain(&domain).width(2).dimension(2).build();
    assert_matches!(outcome, Err(Error::LowOrder { .. }));
}

/// A subfield is passed over only if none of its elements would do.
#[test]
fn the_ratio_in_a_tower_is_the_first_element_of_enough_order() {
    type Tower = Fp4<TowerConfig>;
    let ratio = |blocks| {
        Code::<Tower>::reed_solomon().blocks(blocks).dimension(1).build().unwrap().points()[1]
    };
    let first_of_order = |from: u32, order: usize| {
        let is_enough = |element: &Tower| {
            let powers = std::iter::successors(Some(*element), |&power| Some(power * element));
            powers.take(order - 1).all(|power| power != Tower::ONE)
        };
        (from..)
            .map(|integer| element_from_integer(&integer.into()).unwrap())
            .find(is_enough)
            .unwrap()
    };
    assert_eq!(ratio(257), first_of_order(2, 257));
    assert_eq!(ratio(66_048), first_of_order(2, 66_048));
    assert_eq!(ratio(66_049), first_of_order(66_049, 66_049));
}
