//! Cyclic codes against long division, and against the Reed-Solomon codes that they are.

use ark_ff::{AdditiveGroup, Field};
use codes::{Code, CodeBuilder};
use fieldpoly::{Gf256, Gf65536};
use testkit::{BabyBear, Bls, F13, Goldilocks2, poly, random_elements, random_poly, rng};
use verify::reference;

use crate::{assert_refused, elements};

fn cyclic<F: Field>(alpha: u64, blocks: usize, dimension: usize) -> CodeBuilder<F> {
    Code::cyclic().alpha(elements([alpha])[0]).blocks(blocks).dimension(dimension)
}

#[track_caller]
fn check<F: Field>(builder: CodeBuilder<F>) {
    let code = builder.build().unwrap();
    for len in [0, code.dimension() / 2, code.dimension()] {
        let data = random_elements::<F>(&mut rng(len as u64), len);
        let codeword = code.encode(&data).unwrap().into_symbols();
        assert!(codeword == reference::encode(&code, &poly(data)), "{code:?} at {len}");
    }
    let plain = Code::reed_solomon().points(code.points()).multipliers(code.multipliers().unwrap());
    let plain = plain.dimension(code.dimension()).build().unwrap();
    let codeword = plain.encode(&random_poly(&mut rng(1), code.dimension())).unwrap();
    assert!(code.encode(&codeword.symbols()[..code.dimension()]).unwrap() == codeword, "{code:?}");
}

fn check_shapes<F: Field>(alpha: u64, blocks: usize) {
    for dimension in [1, blocks.div_ceil(3), blocks - blocks / 8, blocks] {
        for first_root in [0, 1, 112, usize::MAX] {
            let builder = cyclic::<F>(alpha, blocks, dimension).first_root(first_root);
            check(builder.clone());
            check(builder.punctured((dimension..blocks).rev().step_by(3)));
        }
    }
}

#[test]
fn whole_shortened_and_punctured_in_every_kind_of_field() {
    for blocks in 1..=12 {
        check_shapes::<F13>(2, blocks);
    }
    check_shapes::<F13>(5, 4);
    check_shapes::<Gf256>(2, 255);
    check_shapes::<Gf65536>(2, 70);
    check_shapes::<BabyBear>(31, 600);
    check_shapes::<Goldilocks2>(7, 40);
    check_shapes::<Bls>(7, 33);
}

#[test]
fn it_reports_its_parameters() {
    let code = cyclic::<F13>(2, 6, 2).first_root(3).punctured([4, 2, 4]).build().unwrap();
    assert_eq!((code.alpha(), code.first_root()), (Some(F13::from(2)), Some(3)));
    assert_eq!((code.blocks(), code.punctured(), code.distance()), (4, &[2, 4][..], 3));
    assert_eq!(code.points(), elements::<F13>([6, 3, 4, 1]));
}

#[test]
fn refusals() {
    let valid = || cyclic::<F13>(2, 6, 2).first_root(0);
    let missing = [
        (cyclic::<F13>(2, 6, 2), "first_root"),
        (Code::cyclic().blocks(6).dimension(2), "alpha"),
        (Code::cyclic().dimension(2), "blocks"),
    ];
    for (builder, setting) in missing {
        assert_refused!(
            builder.build(),
            MissingSetting,
            format!("a cyclic code needs `{setting}`")
        );
    }
    let zero = "`alpha` must not be zero or empty";
    assert_refused!(valid().alpha(F13::ZERO).build(), ZeroSetting, zero);
    let short = "alpha has order 4, which is below the code's 5 blocks";
    assert_refused!(valid().alpha(F13::from(5)).blocks(5).build(), AlphaOrder, short);
    for at in [1, 6] {
        let message =
            format!("position {at} cannot be punctured: the parity starts at 2 and ends before 6");
        assert_refused!(valid().punctured([3, at]).build(), NotParity, message);
    }
    let points = "`points` does not apply to a cyclic code";
    assert_refused!(valid().points([F13::ONE]).build(), InapplicableSetting, points);
    let alpha = "`alpha` does not apply to a Reed-Solomon code";
    assert_refused!(Code::reed_solomon().alpha(F13::ONE).build(), InapplicableSetting, alpha);
    let long = "the message has 3 coefficients, but the dimension is 2";
    assert_refused!(valid().build().unwrap().encode(&elements([1, 2, 0])), MessageTooLong, long);
}
