//! Stored forms: what version 1 wrote must always open, and nothing that opens may do harm.

mod golden;
mod hostile;
mod runtime;
mod samples;
#[cfg(feature = "serde")]
mod with_serde;

use ark_ff::Field;
use ark_serialize::{CanonicalDeserialize, CanonicalSerialize, Compress, Validate};
use listdecode::{Code, Decoder, Gf256, Gf65536, List, Method, Plan, Word};
use std::fmt::Debug;
use testkit::{BabyBear4, Bls, F13Cubic, F257, Goldilocks, random_elements, rng};

#[test]
fn words_round_trip_in_every_kind_of_field() {
    fn check<F: Field>(element_bytes: usize) {
        let symbols = [random_elements::<F>(&mut rng(1), 10), vec![F::ZERO, -F::ONE]].concat();
        let word = Word::new(2, symbols).unwrap();
        round_trip(&word);
        let empty = Word::<F>::new(2, vec![]).unwrap();
        assert_eq!(word.to_bytes().len() - empty.to_bytes().len(), 12 * element_bytes);
    }
    check::<F257>(2);
    check::<Goldilocks>(8);
    check::<Bls>(32);
    check::<F13Cubic>(2);
    check::<BabyBear4>(16);
    check::<Gf256>(1);
    check::<Gf65536>(2);
}

#[test]
fn a_loaded_code_encodes_and_decodes_as_the_original() {
    for (_, code) in samples::codes() {
        let loaded = round_trip(&code);
        let message = random_elements(&mut rng(2), code.dimension());
        let word = loaded.encode(&message).unwrap();
        assert_eq!(word, code.encode(&message).unwrap());
        let list = Decoder::new(&round_trip(&code)).decode(&word, 0).unwrap();
        assert_eq!(round_trip(&list)[0].message().coeffs, message);
    }
}

#[test]
fn every_plan_for_a_plain_code_opens() {
    let mut kinds = std::collections::HashSet::new();
    for (blocks, dimension) in [(12, 4), (256, 64), (255, 191)] {
        let code =
            Code::<F257>::reed_solomon().blocks(blocks).dimension(dimension).build().unwrap();
        let planner = Decoder::new(&code).with_method(Method::Certified).planner();
        for planner in [planner, planner.erasures(3), planner.candidates_per_block(2)] {
            for plan in planner.table() {
                assert_eq!(Plan::from_bytes(&plan.to_bytes()), Ok(plan));
                kinds.insert((
                    std::mem::discriminant(&plan.algorithm()),
                    plan.first_attempt().is_some(),
                ));
            }
        }
    }
    // Six algorithms, and at least one of them after a first attempt.
    assert_eq!(kinds.iter().filter(|(_, has_attempt)| !has_attempt).count(), 6);
    assert!(kinds.len() > 6);
}

#[test]
fn every_plan_of_the_planner_opens() {
    let code = Code::<F257>::folded().blocks(24).width(8).dimension(20).build().unwrap();
    let mut sparse = code.encode(&[]).unwrap();
    (0..21).for_each(|block| sparse.set_candidates(block, vec![]).unwrap());
    let mut count = 0;
    for method in [Method::Unique, Method::Johnson, Method::Capacity] {
        let planner = Decoder::new(&code).with_method(method).planner();
        let others =
            [planner.erasures(9), planner.candidates_per_block(2), planner.for_word(&sparse)];
        for planner in others.into_iter().chain([planner]) {
            let by_radius = (0..24).filter_map(|errors| planner.plan(errors).ok());
            for plan in by_radius.chain(planner.table()) {
                assert_eq!(Plan::from_bytes(&plan.to_bytes()), Ok(plan));
                count += 1;
            }
        }
    }
    assert!(count > 100);
}

#[test]
fn every_plan_for_an_interleaved_code_opens() {
    let code = Code::<F257>::interleaved().blocks(40).width(6).dimension(57).build().unwrap();
    let planner = Decoder::new(&code).with_method(Method::Certified).planner();
    for planner in [planner, planner.erasures(9), planner.candidates_per_block(2)] {
        for errors in 0..=planner.largest_radius().unwrap() {
            let plan = planner.plan(errors).unwrap();
            assert_eq!(Plan::from_bytes(&plan.to_bytes()), Ok(plan));
        }
    }
}

/// Its `wrong` counts shares, of which there may be more than blocks.
#[test]
fn a_list_from_repeated_shares_opens() {
    let share = |x: u64, y: u64| (F257::from(x), F257::from(y));
    let shares = [share(1, 7), share(2, 7), share(3, 7), share(4, 9), share(4, 9), share(4, 9)];
    let list = listdecode::decode_shares(&shares, 1, 3).unwrap();
    assert_eq!(round_trip(&list)[0].wrong(), [3, 4, 5]);
}

/// Through arkworks' traits, in every mode, with other data after the value.
fn round_trip<T: CanonicalSerialize + CanonicalDeserialize + PartialEq + Debug>(value: &T) -> T {
    let mut bytes = Vec::new();
    value.serialize_compressed(&mut bytes).unwrap();
    assert_eq!(bytes.len(), value.uncompressed_size());
    bytes.push(42);
    let mut rest = &bytes[..];
    let loaded = T::deserialize_with_mode(&mut rest, Compress::No, Validate::No).unwrap();
    assert_eq!((&loaded, rest), (value, &[42][..]));
    loaded
}

/// Only a list from shares can have more, and such a list has width 1, no sets, and a radius.
#[test]
fn a_list_with_more_wrong_blocks_than_its_radius_is_refused() {
    let wide = Code::<F257>::folded().blocks(8).width(2).dimension(2).build().unwrap();
    let plain = Code::<F257>::reed_solomon().blocks(8).dimension(2).build().unwrap();
    for (code, errors, wrong) in [(&wide, 1, &[0, 1][..]), (&wide, 1, &[8]), (&plain, 0, &[3])] {
        let list = Decoder::new(code).decode(&code.encode(&[]).unwrap(), errors).unwrap();
        // The form ends with the number of its one entry's wrong blocks.
        let mut bytes = list.to_bytes();
        bytes.truncate(bytes.len() - 8);
        bytes.extend([wrong.len() as u64].iter().chain(wrong).flat_map(|at| at.to_le_bytes()));
        let refusal = List::<F257>::from_bytes(&bytes).unwrap_err().to_string();
        assert!(refusal.contains("within the code and radius"), "{refusal}");
    }
}
