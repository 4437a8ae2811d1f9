//! Plain codes past half the distance and past the Johnson bound, on codes too long to search.

use std::assert_matches;
use std::collections::HashSet;
use std::ops::ControlFlow;

use ark_ff::Field;
use listdecode::{
    Algorithm, Channel, Code, Decoder, Doubt, Error, Gf256, Gf65536, Limits, Method, Resource,
    Stage, Word,
};
use testkit::{BabyBear, Bls, Goldilocks2, Mersenne31, poly, random_elements, random_poly, rng};
use verify::{crafted, reference};

use crate::support::{build, decode, noisy, reed_solomon, send, stop_at};

fn certified<F: Field>(code: &Code<F>) -> Decoder<F> {
    Decoder::new(code).with_method(Method::Certified)
}

fn algorithm<F: Field>(decoder: &Decoder<F>, word: &Word<F>, errors: usize) -> Algorithm {
    decoder.planner().for_word(word).plan(errors).unwrap().algorithm()
}

/// The word with the values of a power of x.
fn power<F: Field>(code: &Code<F>, exponent: u64) -> Word<F> {
    Word::new(1, code.points().iter().map(|x| x.pow([exponent])).collect::<Vec<_>>()).unwrap()
}

/// The Johnson radius of [64, 8] is 42.
#[test]
fn the_hidden_derivative_decides_any_number_of_errors_and_messages() {
    fn check<F: Field>(points: Vec<F>, counts: &[usize]) {
        let multipliers: Vec<_> = (0..64).map(|_| random_poly::<F>(&mut rng(7), 1)[0]).collect();
        let code = build(Code::reed_solomon().points(points).multipliers(multipliers), 8);
        let decoder = certified(&code).with_limits(Limits::default().max_work(1 << 28));
        for &errors in counts {
            let (word, entry) = noisy(&code, errors, errors as u64);
            assert_matches!(algorithm(&decoder, &word, 43), Algorithm::HiddenDerivative { .. });
            assert_eq!(
                decode(&decoder, &word, 43),
                Vec::from_iter((errors <= 43).then_some(entry))
            );
        }
        let parts = [1, 2, 3].map(|seed| (random_poly(&mut rng(seed), 8), 21));
        let mixed = crafted::mixture(&code, parts.to_vec(), &mut rng(4));
        let truth = reference::among(&code, &mixed.word, mixed.messages, 43);
        assert_eq!((truth.len(), decode(&decoder, &mixed.word, 43)), (3, truth));
    }
    fn counting<F: Field>() -> Vec<F> {
        (0..64u64).map(F::from).collect()
    }
    check(reed_solomon(64, 8).points().to_vec(), &[0, 13, 14, 30, 36, 40, 43, 44]);
    // The other fields are far slower, and get one count on each side of the radius.
    check(counting::<Mersenne31>(), &[36, 44]);
    check(counting::<Bls>(), &[36, 44]);
    check(random_elements::<Goldilocks2>(&mut rng(1), 64), &[36, 44]);
    check((0..64).map(Gf65536::from_bits).collect(), &[36, 44]);
}

#[test]
fn the_hidden_derivative_takes_erasures_sets_and_interleaved_rows() {
    let (code, limits) = (reed_solomon(70, 8), Limits::default().max_work(1 << 28));
    let decoder = certified(&code).with_limits(limits);
    let (word, entry) =
        send(&code, random_poly(&mut rng(1), 8), Channel::new(1).errors(43).erasures(6));
    assert_matches!(algorithm(&decoder, &word, 43), Algorithm::HiddenDerivative { .. });
    assert_eq!(decode(&decoder, &word, 43), [entry]);

    // Two candidates in each of 32 blocks are the 64 points of the code above.
    let code = reed_solomon(32, 8);
    let [(mut word, first), (other, second)] = [1, 2].map(|seed| noisy(&code, 11, seed));
    for block in 0..32 {
        let set = [&word, &other].map(|word| vec![word.symbols()[block]]).to_vec();
        word.set_candidates(block, set).unwrap();
    }
    let decoder = certified(&code).with_limits(limits);
    assert_matches!(algorithm(&decoder, &word, 11), Algorithm::HiddenDerivative { .. });
    assert_eq!(
        decode(&decoder, &word, 11),
        reference::among(&code, &word, vec![first.0, second.0], 11)
    );

    // Two rows reach only 37 errors together.
    let code = build(Code::<BabyBear>::interleaved().blocks(64).width(2), 16);
    let (word, entry) = noisy(&code, 43, 1);
    assert_eq!(decode(&certified(&code).with_limits(limits), &word, 43), [entry]);
}

/// On 128 roots of unity, each of these words lies on a pencil of curves of low degree.
#[test]
fn equations_that_share_a_factor_are_solved_unless_many_coefficients_are_free() {
    let decoder = certified(&reed_solomon(128, 32));
    let constants = decoder.decode(&power(decoder.code(), 64), 66).unwrap();
    let messages: Vec<_> = constants.iter().map(|entry| entry.message().clone()).collect();
    assert_eq!(messages, [BabyBear::ONE, -BabyBear::ONE].map(|value| poly(vec![value])));

    assert_eq!(decode(&decoder, &power(decoder.code(), 63), 66), []);

    // In characteristic 2, every other coefficient can be free.
    let generator = Gf256::from_bits(2).pow([3]);
    let code = build(Code::reed_solomon().points((0..85).map(|i| generator.pow([i]))), 16);
    let error = certified(&code).decode(&power(&code, 35), 50).unwrap_err();
    let Error::Undecided { errors, guaranteed, doubt, .. } = error else { panic!("{error}") };
    let largest = Decoder::new(&code).planner().largest_radius().ok();
    assert_eq!((errors, guaranteed, doubt), (50, largest, Doubt::SharedFactor));
}

/// The first word of a decoder goes by its interpolant, and later ones by a short code's matrices.
#[test]
fn one_error_past_half_the_distance_at_any_rate() {
    fn check<F: Field>(blocks: usize, dimension: usize, erasures: usize) {
        let code = build(Code::<F>::reed_solomon().blocks(blocks), dimension);
        let (decoder, radius) = (Decoder::new(&code), (blocks - erasures - dimension) / 2 + 1);
        for (errors, seed) in [radius, radius, radius - 1, 1, radius + 1].into_iter().zip(0..) {
            let channel = Channel::new(seed).errors(errors).erasures(erasures);
            let (word, entry) = send(&code, random_poly(&mut rng(seed), dimension), channel);
            assert_eq!(algorithm(&decoder, &word, radius), Algorithm::DirectSearch);
            assert_eq!(
                decode(&decoder, &word, radius),
                Vec::from_iter((errors <= radius).then_some(entry))
            );
        }
    }
    check::<Gf256>(255, 223, 0);
    check::<Gf256>(255, 200, 7);
    check::<Gf256>(255, 222, 0);
    check::<Gf65536>(600, 580, 2);
    check::<BabyBear>(1000, 700, 0);
    check::<Bls>(40, 31, 0);
}

/// A field that the code fills has many lines by chance, true and false, so the search merges its runs.
#[test]
fn the_direct_search_misses_nothing_where_lines_are_crowded() {
    let mut longest = 0;
    for (dimension, seed) in [243, 247, 249, 251].into_iter().zip(0..) {
        let code = build(Code::<Gf256>::reed_solomon().blocks(255), dimension);
        let (decoder, errors) = (Decoder::new(&code), (255 - dimension) / 2 + 1);
        let (word, entry) = noisy(&code, errors, seed);
        let list = decode(&decoder, &word, errors);
        assert!(list.contains(&entry));
        // A close message is wrong in some block, and with that erased it is half the distance away.
        let mut messages = HashSet::new();
        for block in 0..255 {
            let mut erased = word.clone();
            erased.erase(block).unwrap();
            messages.extend(decode(&decoder, &erased, errors - 1).into_iter().map(|entry| entry.0));
        }
        assert!(
            list.len() == messages.len() && list.iter().all(|entry| messages.contains(&entry.0))
        );
        longest = longest.max(list.len());
    }
    assert!(longest > 1000, "{longest}");
}

#[test]
fn wu_lists_what_johnson_decoding_lists() {
    for (blocks, dimension, errors) in [(255, 191, 34), (300, 150, 82), (64, 20, 27)] {
        let code = build(
            Code::<Gf65536>::reed_solomon().points((0..blocks).map(Gf65536::from_bits)),
            dimension,
        );
        let [wu, johnson] =
            [Method::Wu, Method::Johnson].map(|method| Decoder::new(&code).with_method(method));
        // Two messages that share all the blocks that they can, and split the others.
        let (blocks, first) = (code.blocks(), random_poly(&mut rng(1), dimension));
        let second = &first + &crafted::vanishing_on(&code, 1..dimension);
        let mut symbols = code.encode(&first).unwrap().into_symbols();
        symbols[blocks - errors..]
            .copy_from_slice(&code.encode(&second).unwrap().symbols()[blocks - errors..]);
        let split = Word::new(1, symbols).unwrap();
        assert_eq!(decode(&wu, &split, errors).len(), 2);
        for word in [split, noisy(&code, errors, 1).0, noisy(&code, errors - 1, 2).0] {
            assert_matches!(algorithm(&wu, &word, errors), Algorithm::Wu { .. });
            assert_eq!(decode(&wu, &word, errors), decode(&johnson, &word, errors));
        }
    }
}

#[test]
fn subsets_reach_any_radius_of_any_family() {
    let families = [Code::reed_solomon(), Code::interleaved().width(3), Code::folded().width(3)];
    for (builder, dimension) in families.into_iter().zip([3, 9, 9]) {
        let code = build::<BabyBear>(builder.blocks(10), dimension);
        let decoder = Decoder::new(&code).with_method(Method::Subsets);
        let (word, entry) = noisy(&code, 6, 1);
        assert_eq!(decode(&decoder, &word, 6), [entry]);
        // Any three blocks fix a message, and four of these 120 triples fix the same one.
        assert_eq!(decoder.decode(&word, 7).unwrap().len(), 117);
    }
}

/// A decoder, a word and a radius for each route, and for a first attempt.
fn routes() -> Vec<(Decoder<BabyBear>, Word<BabyBear>, usize)> {
    let folded = build(Code::folded().blocks(10).width(3), 9);
    let cases = [
        (reed_solomon(300, 280), Method::Wu, 11),
        (reed_solomon(300, 150), Method::Wu, 82),
        (reed_solomon(20, 5), Method::Subsets, 13),
        (folded, Method::Subsets, 6),
        (reed_solomon(128, 16), Method::Certified, 85),
        (reed_solomon(256, 64), Method::Auto, 126),
    ];
    let case = |(code, method, errors): (Code<BabyBear>, _, _)| {
        (Decoder::new(&code).with_method(method), noisy(&code, errors, 1).0, errors)
    };
    cases.into_iter().map(case).collect()
}

#[test]
fn each_route_reports_in_order_and_can_be_cancelled() {
    for (decoder, word, errors) in routes() {
        let mut reports = Vec::new();
        let list = decoder.decode_with_progress(&word, errors, |progress| {
            reports.push(progress);
            ControlFlow::Continue(())
        });
        let is_sorted = reports.is_sorted_by_key(|report| (report.stage(), report.fraction()));
        assert!(list.unwrap().len() == 1 && is_sorted, "{reports:?}");
        assert!(reports.iter().any(|report| report.stage() == Stage::Solve));
        for last in [2, reports.len() / 2, reports.len()] {
            assert_eq!(stop_at(&decoder, &word, errors, reports[last - 1]), Err(Error::Cancelled));
        }
    }
}

#[test]
fn each_route_keeps_to_the_limit_on_the_list() {
    for (decoder, word, errors) in routes() {
        let outcome = decoder.with_limits(Limits::default().max_list_size(0)).decode(&word, errors);
        assert_matches!(outcome, Err(Error::LimitExceeded { resource: Resource::ListSize, .. }));
    }
    // This list would have millions of messages.
    let code = reed_solomon(64, 5);
    let decoder = Decoder::new(&code).with_limits(Limits::default().max_list_size(100));
    let outcome = decoder.with_method(Method::Subsets).decode(&noisy(&code, 59, 1).0, 59);
    assert_matches!(outcome, Err(Error::LimitExceeded { resource: Resource::ListSize, .. }));
}
