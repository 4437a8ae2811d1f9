//! The messages that chance puts on a list, and the default radius that keeps them off it.

use ark_ff::Field;
use listdecode::runtime::{self, FiniteField};
use listdecode::{Code, Decoder, Gf256, Plan, Radius, Word};
use testkit::{Bls, F13, random_elements, rng};

use crate::support::build;

/// The definition, term by term.
fn expected(size: f64, width: i32, dimension: i32, blocks: i32, errors: i32) -> f64 {
    let fit = size.powi(-width);
    let ways =
        |wrong| (0..wrong).map(|at| f64::from(blocks - at) / f64::from(at + 1)).product::<f64>();
    let term = |wrong| ways(wrong) * fit.powi(blocks - wrong) * (1.0 - fit).powi(wrong);
    size.powi(dimension) * (0..=errors).map(term).sum::<f64>()
}

#[test]
fn the_estimate_is_its_definition() {
    let check = |plans: Vec<Plan>, size, width, dimension, blocks| {
        assert!(plans.len() > 1);
        for plan in plans {
            let due = expected(size, width, dimension, blocks, plan.errors() as i32);
            assert!((plan.strays() / due - 1.0).abs() < 1e-9, "{} for {due}", plan.strays());
            // A stored plan has the exact size only of a binary field.
            let loaded = Plan::from_bytes(&plan.to_bytes()).unwrap();
            assert!((loaded.strays() / due - 1.0).abs() < 1e-9 || size == 13.0);
        }
    };
    let planner = Decoder::new(&build(Code::<F13>::reed_solomon().blocks(12), 3)).planner();
    check(planner.table(), 13.0, 1, 3, 12);
    check(planner.erasures(2).table(), 13.0, 1, 3, 10);
    let folded = build(Code::<Gf256>::folded().blocks(20).width(4), 9);
    check(Decoder::new(&folded).planner().table(), 256.0, 4, 9, 20);

    // With no block to spare, each three of the seven make a message.
    let wide = Decoder::new(&build(Code::<Bls>::reed_solomon().blocks(7), 3)).planner();
    assert!((wide.plan(4).unwrap().strays() - 35.0).abs() < 1e-6);
    assert!(wide.plan(3).unwrap().strays() < 1e-70);
}

#[test]
fn random_words_have_so_many_messages_and_with_sets_no_more() {
    const WORDS: usize = 400;
    let (decoder, rng) =
        (Decoder::new(&build(Code::<F13>::reed_solomon().blocks(12), 4)), &mut rng(1));
    for (sets, least) in [(0, 0.85), (2, 0.5), (12, 0.85)] {
        let (mut messages, mut strays) = (0, 0.0);
        for _ in 0..WORDS {
            let mut word = Word::new(1, random_elements::<F13>(rng, 12)).unwrap();
            for block in 0..sets {
                let own = word.symbols()[block];
                word.set_candidates(block, vec![vec![own], vec![own + F13::ONE]]).unwrap();
            }
            let list = decoder.decode(&word, 6).unwrap();
            (messages, strays) = (messages + list.len(), strays + list.plan().strays());
        }
        let ratio = messages as f64 / strays;
        assert!((least..1.15).contains(&ratio), "{sets} sets: {ratio}");
    }
}

#[test]
fn the_default_radius_passes_half_the_distance_only_without_strays() {
    // A QR block with 7 erasures, Aztec's two mode messages, and codes that have room to go further.
    for (modulus, blocks, dimension, erased, radius) in [
        (0x11D_u32, 26, 16, 7, 1),
        (0x13, 7, 2, 0, 2),
        (0x13, 10, 4, 0, 3),
        (0x11D, 26, 9, 0, 11),
        (0x11D, 20, 2, 0, 15),
    ] {
        let field = FiniteField::binary(modulus).unwrap();
        let code = runtime::Code::reed_solomon(&field).blocks(blocks).dimension(dimension);
        let planner = runtime::Decoder::new(&code.build().unwrap()).planner().erasures(erased);
        let plan = planner.plan(Radius::Moderate).unwrap();
        assert_eq!(plan.errors(), radius, "[{blocks}, {dimension}]");
        assert!(plan.strays() < 0.001 || radius == (blocks - erased - dimension) / 2);
    }
}
