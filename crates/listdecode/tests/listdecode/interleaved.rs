//! Interleaved codes, against a search over subsets of blocks.

use std::assert_matches;

use crate::support::{build, decode, noisy};
use ark_ff::Field;
use ark_poly::univariate::DensePolynomial;
use core::ops::ControlFlow;
use listdecode::{
    Algorithm, Code, Decoder, Doubt, Error, Gf256, Limits, Method, Plan, Radius, Word,
};
use rand::{Rng, seq::SliceRandom};
use testkit::{BabyBear, check_seeds, poly, random_elements, random_poly, rng};
use verify::{crafted, reference, subsets};

testkit::test_in_each_engine!(decided_lists_are_those_of_a_search_over_subsets);

fn interleaved<F: Field>(blocks: usize, width: usize, dimension: usize) -> Code<F> {
    build(Code::interleaved().blocks(blocks).width(width), dimension)
}

fn certified<F: Field>(code: &Code<F>) -> Decoder<F> {
    Decoder::new(code).with_method(Method::Certified)
}

/// Noise in which each message has the next `share` blocks of a random order.
fn mixture<F: Field>(
    code: &Code<F>,
    messages: &[DensePolynomial<F>],
    share: usize,
    rng: &mut impl Rng,
) -> Word<F> {
    let parts = messages.iter().map(|message| (message.clone(), share)).collect();
    crafted::mixture(code, parts, rng).word
}

/// The message whose rows are multiples of one polynomial by these `factors`.
fn of_rank_one<F: Field>(row: &[F], factors: &[F]) -> DensePolynomial<F> {
    poly(row.iter().flat_map(|&term| factors.iter().map(move |&factor| term * factor)).collect())
}

fn decided_lists_are_those_of_a_search_over_subsets<F: Field>() {
    check_seeds(60, |rng| {
        let (blocks, fixing) = (rng.gen_range(4..=11), rng.gen_range(1..=3));
        let width = *[1, 2, 3, 5, 24].choose(rng).unwrap();
        let dimension = fixing * width - if rng.gen_bool(0.2) { width / 2 } else { 0 };
        let code = interleaved::<F>(blocks, width, dimension);

        // Half of the further messages differ from the first by a matrix of rank one.
        let mut messages = vec![random_poly(rng, dimension)];
        for _ in 0..rng.gen_range(0..3) {
            let row = random_elements(rng, dimension / width);
            let alike = &messages[0] + &of_rank_one(&row, &random_elements(rng, width));
            messages.push(if rng.r#gen() { alike } else { random_poly(rng, dimension) });
        }
        let mut word = mixture(&code, &messages, rng.gen_range(fixing..=blocks), rng);
        if rng.gen_bool(0.3) {
            word.erase(rng.gen_range(0..blocks)).unwrap();
        }

        let decoder = certified(&code).with_limits(Limits::default().max_lattice_rows(24));
        let guaranteed = decoder.clone().with_method(Method::Auto);
        for errors in 0..=decoder.planner().for_word(&word).largest_radius().unwrap() {
            let (expected, sure) =
                (subsets::within(&code, &word, errors), guaranteed.decode(&word, errors));
            match decoder.decode(&word, errors) {
                Ok(list) => assert_eq!(reference::entries(&list), expected),
                Err(error) => assert!(matches!(error, Error::Undecided { .. }) && sure.is_err()),
            }
            match sure {
                Ok(list) => assert_eq!(reference::entries(&list), expected),
                Err(error) => assert_matches!(error, Error::RadiusTooLarge { .. }),
            }
        }
    });
}

#[test]
fn equally_strong_dealers_are_all_found_far_past_johnson() {
    let (code, rng) = (interleaved::<BabyBear>(300, 9, 9 * 30), &mut rng(1));
    let planner = Decoder::new(&code).planner();
    assert!(planner.largest_radius().unwrap() <= 206);
    assert_eq!(planner.certified_radius(), Some(243));
    for dealers in 0..=5 {
        let messages = Vec::from_iter((0..dealers).map(|_| random_poly(rng, 270)));
        let list = decode(&certified(&code), &mixture(&code, &messages, 57, rng), 243);
        assert_eq!(list.len(), dealers);
        assert!(
            list.iter().all(|(message, wrong)| messages.contains(message) && wrong.len() == 243)
        );
    }
}

#[test]
fn messages_that_share_many_blocks_are_told_apart() {
    let (code, rng) = (interleaved::<BabyBear>(300, 9, 9 * 30), &mut rng(2));
    let first = random_poly(rng, 270);
    // The two agree on the first 20 blocks, so the solutions are a space of dimension 21.
    let mut difference = random_poly(rng, 90);
    for block in 0..20 {
        difference = testkit::naive::mul(&difference, &reference::modulus(&code, block));
    }
    let messages = [&first + &difference, first];
    let mut word = mixture(&code, &[], 1, rng);
    for (message, own) in messages.iter().zip([20..57, 57..94]) {
        let codeword = code.encode(message).unwrap();
        for block in (0..20).chain(own) {
            word.set_block(block, &codeword.symbols()[9 * block..][..9]).unwrap();
        }
    }
    let list = decode(&certified(&code), &word, 243);
    assert!(list.len() == 2 && list.iter().all(|(message, _)| messages.contains(message)));
}

#[test]
fn a_wide_word_needs_one_spare_block() {
    let code = interleaved::<BabyBear>(60, 500, 500 * 20);
    for errors in [0, 1, 20, 39] {
        let (word, sent) = noisy(&code, errors, 3);
        assert_eq!(decode(&certified(&code), &word, 39), [sent]);
    }
}

#[test]
fn errors_that_cancel_in_a_mixture_are_found_in_a_later_round() {
    // One in 256 wrong blocks looks right in a mixture.
    let code = interleaved::<Gf256>(255, 12, 12 * 15);
    let decoder = Decoder::new(&code);
    for seed in 0..20 {
        let (word, sent) = noisy(&code, 120, seed);
        assert_eq!(decode(&decoder, &word, 120), [sent]);
    }
}

#[test]
fn errors_in_one_row_are_undecided_only_past_every_guarantee() {
    let (code, rng) = (interleaved::<BabyBear>(300, 9, 9 * 30), &mut rng(4));
    let decoder = certified(&code).with_limits(Limits::default().max_lattice_rows(16));
    let message = random_poly(rng, 270);
    let spoiled = |errors: usize, rng: &mut dyn rand::RngCore| {
        let mut symbols = code.encode(&message).unwrap().symbols().to_vec();
        (0..errors).for_each(|block| symbols[9 * block] += BabyBear::from(rng.next_u32()));
        Word::new(9, symbols).unwrap()
    };
    assert_eq!(decode(&decoder, &spoiled(27, rng), 243).len(), 1);

    let word = spoiled(190, rng);
    let error = decoder.decode(&word, 243).unwrap_err();
    let Error::Undecided { errors: 243, guaranteed: Some(radius), doubt: Doubt::LowRank, .. } =
        error
    else {
        panic!("{error:?}");
    };
    assert!(error.to_string().contains(&format!("decided at up to {radius} errors")));
    assert_eq!(Ok(radius), decoder.clone().with_method(Method::Auto).planner().largest_radius());
    assert_eq!(decode(&decoder, &word, radius), [(message, Vec::from_iter(0..190))]);
}

#[test]
fn a_refusal_names_the_certified_reach() {
    let code = interleaved::<BabyBear>(300, 9, 9 * 30);
    let error = Decoder::new(&code).planner().plan(240).unwrap_err();
    let Error::RadiusTooLarge { alternative, certified: reach, .. } = error else { panic!() };
    assert_eq!((alternative, reach), (Some(Method::Certified), Some(243)));
    assert!(error.to_string().contains("the certified method reaches 243"), "{error}");
    assert!(certified(&code).planner().plan(244).is_err());
}

#[test]
fn a_certified_plan_is_stored() {
    use ark_serialize::{CanonicalDeserialize, CanonicalSerialize};
    let planner = certified(&interleaved::<BabyBear>(300, 9, 9 * 30)).planner();
    assert_eq!(planner.plan(243).unwrap().algorithm(), Algorithm::Interleaved { rows: 9 });
    for plan in planner.table() {
        let mut bytes = Vec::new();
        plan.serialize_compressed(&mut bytes).unwrap();
        assert_eq!(Plan::deserialize_compressed(&bytes[..]).unwrap(), plan);
    }
}

#[test]
fn a_certified_decode_can_be_cancelled() {
    let code = interleaved::<BabyBear>(300, 9, 9 * 30);
    let (word, _) = noisy(&code, 243, 5);
    let mut calls = 0;
    let outcome = certified(&code).decode_with_progress(&word, 243, |_| {
        calls += 1;
        if calls < 3 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    assert_eq!(outcome.unwrap_err(), Error::Cancelled);
}

#[test]
fn the_default_radius_keeps_a_spare_block() {
    for (blocks, dimension, errors) in [(3, 3, 0), (3, 2, 0), (4, 3, 0), (4, 2, 1), (5, 1, 3)] {
        let code = crate::support::reed_solomon(blocks, dimension);
        let plan = Decoder::new(&code).planner().plan(Radius::Moderate).unwrap();
        assert_eq!(plan.errors(), errors, "[{blocks}, {dimension}]");
    }
}
