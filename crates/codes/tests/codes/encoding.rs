//! The encoders against the definitions.

use ark_ff::{AdditiveGroup, FftField, Field};
use ark_poly::{EvaluationDomain, Polynomial, Radix2EvaluationDomain};
use codes::{Code, CodeBuilder, Derivatives, Family};
use fieldpoly::Gf256;
use testkit::{BabyBear, Bls, F13, Goldilocks, Mersenne31, poly, random_poly, rng};
use verify::reference;

use crate::elements;

/// Short, full and zero messages, at low and high rates.
#[track_caller]
fn check<F: Field>(builder: CodeBuilder<F>) {
    let symbols = builder.clone().dimension(1).build().unwrap().symbol_count();
    for dimension in [1, symbols.div_ceil(3), symbols] {
        let code = builder.clone().dimension(dimension).build().unwrap();
        for len in [0, dimension.div_ceil(2), dimension] {
            let message = random_poly(&mut rng(len as u64), len);
            let codeword = code.encode(&message).unwrap();
            assert!(codeword.symbols() == reference::encode(&code, &message), "{code:?} at {len}");
            assert_eq!((codeword.blocks(), codeword.width()), (code.blocks(), code.width()));
        }
    }
}

fn check_families<F: Field>(blocks: usize, width: usize) {
    let counting = elements::<F>(0..blocks as u64);
    let default = Code::<F>::folded().blocks(blocks).width(width).dimension(1).build().unwrap();
    let reversed = default.points().iter().rev().copied();
    check(Code::<F>::reed_solomon().blocks(blocks * width));
    check(Code::reed_solomon().points(counting.clone()).multipliers(reversed.clone()));
    check(Code::<F>::folded().blocks(blocks).width(width));
    check(Code::folded().points(reversed).gamma(default.gamma().unwrap()).width(width));
    check(Code::<F>::multiplicity().blocks(blocks).width(width));
    check(Code::multiplicity().points(counting.clone()).width(width));
    let binomial = |&c: &F| poly([vec![c], vec![F::ZERO; width - 1], vec![F::ONE]].concat());
    check(Code::ideal().moduli(counting.iter().map(binomial)));
}

#[test]
fn every_family_in_every_kind_of_field() {
    check_families::<F13>(1, 1);
    check_families::<F13>(4, 3);
    check_families::<BabyBear>(32, 8);
    check_families::<BabyBear>(131, 3);
    check_families::<Mersenne31>(133, 2);
    check_families::<Goldilocks>(2, 150);
    check_families::<Bls>(33, 4);
    check_families::<Gf256>(51, 5);
}

#[test]
fn derivatives_past_the_characteristic_and_ordinary_ones() {
    check(Code::<F13>::multiplicity().blocks(13).width(30));
    check(Code::<F13>::multiplicity().blocks(13).width(13).derivatives(Derivatives::Ordinary));
    check(Code::<BabyBear>::multiplicity().blocks(16).width(9).derivatives(Derivatives::Ordinary));
}

#[test]
fn folds_over_cosets() {
    let gamma = BabyBear::get_root_of_unity(8).unwrap();
    check(Code::folded().points(elements(1..=20)).gamma(gamma).width(8));
}

#[test]
fn a_coset_keeps_its_offset_and_a_message_may_be_longer_than_the_domain() {
    let coset = Radix2EvaluationDomain::new_coset(256, BabyBear::GENERATOR).unwrap();
    let message = random_poly::<BabyBear>(&mut rng(1), 100);
    let values: Vec<_> = coset.elements().map(|point| message.evaluate(&point)).collect();
    let encode = |builder: CodeBuilder<_>| {
        builder.domain(&coset).dimension(100).build().unwrap().encode(&message).unwrap()
    };
    assert_eq!(encode(Code::reed_solomon()).symbols(), values);
    assert_eq!(encode(Code::reed_solomon().blocks(200)).symbols(), &values[..200]);
    assert_eq!(encode(Code::folded().width(10)).symbols(), &values[..250]);
    check(Code::multiplicity().domain(&coset).width(3));
}

#[test]
fn trailing_zeros_do_not_count() {
    let code = Code::<F13>::reed_solomon().blocks(3).dimension(2).build().unwrap();
    assert_eq!(code.encode(&elements([5, 7, 0, 0, 0])), code.encode(&elements([5, 7])));
    let mut padded = poly(elements::<F13>([3, 1]));
    padded.coeffs.push(F13::ZERO);
    let code = Code::ideal().moduli([padded]).dimension(1).build().unwrap();
    assert_eq!(code.moduli(), [poly(elements([3, 1]))]);
}

#[test]
fn a_code_reports_its_parameters() {
    let builder = Code::<BabyBear>::multiplicity().blocks(10).width(4);
    let code = builder.clone().dimension(9).build().unwrap();
    assert_eq!(
        (code.family(), code.derivatives()),
        (Family::Multiplicity, Some(Derivatives::Hasse))
    );
    assert_eq!((code.symbol_count(), code.rate(), code.distance()), (40, 0.225, 8));
    assert_eq!((code.gamma(), code.multipliers(), code.moduli()), (None, None, &[][..]));
    assert_eq!(builder.clone().dimension(8).build().unwrap().distance(), 9);

    let lightest = verify::crafted::vanishing_on(&code, 0..2);
    let zero = code.encode(&[]).unwrap();
    let codeword = code.encode(&lightest).unwrap();
    assert_eq!(reference::wrong_blocks(&zero, codeword.symbols()).len(), code.distance());

    let explicit = Code::multiplicity().points(code.points().to_vec()).width(4).dimension(9);
    assert_eq!(explicit.build().unwrap(), code);
    assert_ne!(builder.dimension(9).derivatives(Derivatives::Ordinary).build().unwrap(), code);
}
