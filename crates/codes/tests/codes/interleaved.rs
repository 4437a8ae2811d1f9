//! Interleaved codes against the ideal codes that they are.

use ark_ff::Field;
use codes::{Code, CodeBuilder};
use fieldpoly::Gf256;
use fieldpoly::internal::{import_all, typed_ring};
use fieldpoly::raw::AsSlice;
use testkit::{BabyBear, Bls, F13, Mersenne31, poly, random_elements, random_poly, rng};
use verify::reference;

use crate::{assert_refused, elements};

fn check<F: Field>(layout: CodeBuilder<F>, blocks: usize, width: usize) {
    let symbols = blocks * width;
    let code = layout.width(width).dimension(symbols).build().unwrap();
    for len in [0, 1, symbols.div_ceil(3), symbols - 1, symbols] {
        let message = random_poly::<F>(&mut rng(len as u64), len);
        let codeword = code.encode(&message).unwrap();
        assert!(codeword.symbols() == reference::encode(&code, &message), "{code:?} at {len}");
    }
    check_encoder(&code);
}

/// What the decoders use beside encoding.
fn check_encoder<F: Field>(code: &Code<F>) {
    let ring = typed_ring::<F>();
    let (encoder, width) = (code.as_runtime().encoder(), code.width());
    let word = import_all(ring, &random_elements::<F>(&mut rng(1), code.symbol_count()));
    let interpolant = encoder.interpolate(word.clone());
    assert!(
        interpolant.len() <= word.len() && encoder.encode(interpolant.as_slice()) == word,
        "{code:?}"
    );

    let all = Vec::from_iter(0..code.blocks());
    for blocks in [&all[..], &all[all.len() / 2..]] {
        let modulus = encoder.modulus(blocks, width);
        assert_eq!(
            (modulus.len(), modulus.get(modulus.len() - 1)),
            (blocks.len() * width + 1, ring.one().clone())
        );
        let part = encoder.restrict(blocks);
        assert!(part.encode(modulus.as_slice()).as_slice().is_zero(), "{code:?}");
        assert!(
            part.encode(interpolant.as_slice()).as_slice() == word.high(blocks[0] * width),
            "{code:?}"
        );
    }
}

fn check_layouts<F: Field>(blocks: usize, width: usize) {
    check(Code::<F>::interleaved().blocks(blocks), blocks, width);
    check(Code::<F>::interleaved().points(elements::<F>(0..blocks as u64)), blocks, width);
}

#[test]
fn by_rows_and_by_lines() {
    for width in [1, 7, 8, 9] {
        for blocks in [1, 2, 48, 49, 64, 65, 256, 257] {
            check_layouts::<BabyBear>(blocks, width);
        }
    }
    check_layouts::<F13>(13, 20);
    check_layouts::<Mersenne31>(140, 33);
    check_layouts::<Bls>(49, 8);
    check_layouts::<Bls>(7, 1500);
    check_layouts::<Bls>(165, 3);
    check_layouts::<BabyBear>(700, 2);
    check_layouts::<BabyBear>(700, 3);
    check_layouts::<Gf256>(11, 14_000);
}

#[test]
fn it_is_the_ideal_code_of_binomials() {
    let (points, width) = (elements::<F13>([0, 3, 5, 12]), 3);
    let binomials = points.iter().map(|&a| poly([vec![-a], elements([0, 0, 1])].concat()));
    let ideal = Code::ideal().moduli(binomials).dimension(7).build().unwrap();
    let code = Code::interleaved().points(points).width(width).dimension(7).build().unwrap();
    let message = random_poly::<F13>(&mut rng(1), 7);
    assert_eq!(code.encode(&message), ideal.encode(&message));
    assert_eq!(code.distance(), 2);
}

#[test]
fn it_needs_a_width_and_distinct_points() {
    let builder = Code::<F13>::interleaved().points(elements::<F13>([1, 2, 1])).dimension(2);
    assert_refused!(builder.clone().build(), MissingSetting, "an interleaved code needs `width`");
    let shared = "blocks 0 and 2 share an evaluation point";
    assert_refused!(builder.width(2).build(), RepeatedPoint, shared);
}
