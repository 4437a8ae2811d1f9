//! Decoding past the Johnson bound: the candidate space, and the ways to prune it.

use std::assert_matches;

use listdecode::{Algorithm, Code, Decoder, Guarantee, Method, Pruning, Word};
use testkit::{BabyBear, random_elements, random_poly, rng};
use verify::crafted::{self, Crafted, CrowdedSpace};
use verify::reference::{self, entries};

use crate::support::{build, decode, noisy, wide_codes};

const PRUNINGS: [Pruning; 3] = [Pruning::Auto, Pruning::Exact, Pruning::Sampled];

#[test]
fn every_order_reaches_its_radius() {
    for code in wide_codes() {
        let decoder = Decoder::new(&code).with_method(Method::Capacity);
        for (order, errors) in [(0, 24), (1, 31), (2, 34), (3, 35)] {
            let (word, entry) = noisy(&code, errors, 1);
            let list = decoder.decode(&word, errors).unwrap();
            assert_eq!(list.plan().algorithm(), Algorithm::Capacity { order });
            assert_eq!((entries(&list), list.guarantee()), (vec![entry], Guarantee::Exact));
        }
    }
}

#[test]
fn three_messages_span_the_candidate_space_and_come_in_order() {
    for family in [Code::<BabyBear>::folded(), Code::multiplicity()] {
        let (code, rng) = (build(family.blocks(64).width(16), 100), &mut rng(1));
        let mut messages: Vec<_> = (0..3).map(|_| random_poly(rng, 100)).collect();
        // The tie between the last two is decided by their second coefficients.
        for (message, start) in messages.iter_mut().zip([[9, 9], [7, 1], [7, -1]]) {
            message[..2].copy_from_slice(&start.map(BabyBear::from));
        }
        let word =
            crafted::mixture(&code, messages.iter().cloned().zip([22, 21, 21]).collect(), rng).word;
        let decoder = Decoder::new(&code);

        let space = decoder.candidate_space(&word, 43).unwrap().unwrap();
        assert_eq!(space.dimension(), 2);
        assert!(messages.iter().all(|message| space.contains(message)));

        let wrong = |message| reference::wrong_blocks(&word, &reference::encode(&code, message));
        let expected: Vec<_> =
            messages.iter().map(|message| (message.clone(), wrong(message))).collect();
        for pruning in PRUNINGS {
            let decoder = decoder.clone().with_pruning(pruning);
            let list = decoder.decode(&word, 43).unwrap();
            assert_eq!(entries(&list), expected);
            match list.guarantee() {
                Guarantee::Sampled { failure_bits, .. } => {
                    assert_eq!((pruning, failure_bits), (Pruning::Sampled, 128))
                }
                _ => assert_ne!(pruning, Pruning::Sampled),
            }
            assert_eq!(decode(&decoder, &word, 42), expected[..1]);
        }
    }
}

#[test]
fn the_candidate_space_of_an_ordinary_word_is_a_point_or_nothing() {
    for code in wide_codes() {
        let decoder = Decoder::new(&code).with_method(Method::Unique);
        let (word, (message, _)) = noisy(&code, 35, 1);
        let space = decoder.candidate_space(&word, 35).unwrap().unwrap();
        assert_eq!((space.offset(), space.dimension()), (&message, 0));

        let noise = Word::new(16, random_elements(&mut rng(2), 1024)).unwrap();
        assert_eq!(decoder.candidate_space(&noise, 35), Ok(None));
        assert!(decoder.candidate_space(&word, 36).is_err());
    }
}

/// The blocks cut the space to lines that all differ, but have only three directions.
#[test]
fn the_automatic_choice_stays_exact_on_a_crafted_word() {
    let code = build(Code::<BabyBear>::folded().blocks(2048).width(16), 8192);
    let space = CrowdedSpace { runs: &[1, 1, 1], values: 1 << 12, agreement: 2048 - 1134 };
    let Crafted { word, messages } = space.word(&code, &mut rng(1));
    let decoder = Decoder::new(&code);
    assert_eq!(decoder.candidate_space(&word, 1134).unwrap().unwrap().dimension(), 3);
    for (pruning, seed) in [(Pruning::Auto, 0), (Pruning::Sampled, 1), (Pruning::Exact, 0)] {
        let list = decoder
            .clone()
            .with_pruning(pruning)
            .with_seed([seed; 32])
            .decode(&word, 1134)
            .unwrap();
        assert_eq!((list.len(), list[0].message()), (1, &messages[0]));
        assert_eq!(list.guarantee() == Guarantee::Exact, pruning != Pruning::Sampled);
    }
}

#[test]
fn the_automatic_choice_samples_where_lines_have_many_directions() {
    for family in [Code::<BabyBear>::folded(), Code::multiplicity()] {
        let code = build(family.blocks(1024).width(32), 8192);
        let decoder = Decoder::new(&code);
        let errors = decoder.planner().radius_of(Algorithm::Capacity { order: 4 }).unwrap();
        let Crafted { word, messages } =
            crafted::scattered_space(&code, 3, 1024 - errors, &mut rng(1));
        assert_eq!(decoder.candidate_space(&word, errors).unwrap().unwrap().dimension(), 3);

        let list = decoder.decode(&word, errors).unwrap();
        assert_matches!(list.guarantee(), Guarantee::Sampled { .. });
        assert_eq!(list.only().unwrap().message(), &messages[0]);
        assert_eq!(decode(&decoder.with_pruning(Pruning::Exact), &word, errors), entries(&list));
    }
}

#[test]
fn a_seed_stays_out_of_debugging_output() {
    let decoder = Decoder::new(&wide_codes()[0]);
    assert_eq!(format!("{decoder:?}"), format!("{:?}", decoder.clone().with_seed([171; 32])));
}

/// A basis this large is kept in factors, and its residuals overwrite the series.
#[test]
fn a_basis_in_many_factors() {
    let code = Code::<testkit::BlsBase>::folded()
        .blocks(1024)
        .width(64)
        .dimension(1 << 14)
        .build()
        .unwrap();
    let decoder = Decoder::new(&code);
    for errors in [648, 300] {
        let (word, sent) = noisy(&code, errors, 1);
        assert_eq!(decode(&decoder, &word, 648), [sent]);
    }
}
