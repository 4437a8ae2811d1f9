//! Folded codes whose blocks are cosets, which are decoded as interleaved ones.

use std::assert_matches;

use ark_ff::Field;
use fieldpoly::field_size;
use listdecode::{
    Algorithm, Channel, Code, Decoder, Error, Gf256, Limits, Method, Plan, Radius, Standard, Word,
};
use testkit::{BabyBear, Bls, F13, Goldilocks, Mersenne31, random_poly, rng};
use verify::{crafted, reference};

use crate::support::{build, decode, noisy, send};

/// So many cosets, at random.
fn cosets<F: Field>(blocks: usize, width: usize, dimension: usize) -> Code<F> {
    let rng = &mut rng(1);
    let mut units = std::iter::repeat_with(|| random_poly::<F>(rng, 1)[0]);
    let exponent = ((field_size::<F>() - 1u8) / width).to_u64_digits();
    let is_primitive = |root: &F| (1..width as u64).all(|order| root.pow([order]) != F::ONE);
    let gamma = units.by_ref().map(|unit| unit.pow(&exponent)).find(is_primitive).unwrap();
    let mut seen = std::collections::HashSet::new();
    let starts = units.filter(|start| seen.insert(start.pow([width as u64]))).take(blocks);
    build(Code::folded().width(width).gamma(gamma).points(Vec::from_iter(starts)), dimension)
}

#[test]
fn every_method_reaches_what_it_does_on_the_interleaved_code() {
    fn check<F: Field>(blocks: usize, width: usize, dimension: usize) {
        use Method::{Auto, Certified, Johnson, Unique, Wu};
        let code = cosets::<F>(blocks, width, dimension);
        let twin = build(Code::<F>::interleaved().blocks(blocks).width(width), dimension);
        let limits = Limits::default().max_lattice_rows(9).max_work(1 << 24);
        for method in [Unique, Johnson, Wu, Auto, Certified] {
            let [decoder, twin] = [&code, &twin]
                .map(|code| Decoder::new(code).with_method(method).with_limits(limits));
            for erasures in [0, blocks / 5] {
                let planner = decoder.planner().erasures(erasures);
                assert_eq!(planner.table(), twin.planner().erasures(erasures).table());
                let errors = planner.largest_radius().unwrap().min(code.distance() - erasures - 2);
                let channel = Channel::new(2).errors(errors).erasures(erasures);
                let (word, sent) = send(&code, random_poly(&mut rng(3), dimension), channel);
                let list = decoder.decode(&word, errors).unwrap();
                assert_eq!(reference::entries(&list), [sent], "{method}: {code:?}");
                assert_eq!(Plan::from_bytes(&list.plan().to_bytes()).as_ref(), Ok(list.plan()));
            }
        }
    }
    check::<BabyBear>(40, 2, 21);
    // Several strips, of which the last is not whole.
    check::<Goldilocks>(70, 128, 1100);
    check::<Mersenne31>(45, 9, 100);
    check::<Gf256>(17, 15, 50);
}

#[test]
fn peerdas_is_certified_up_to_63_wrong_cells() {
    let code = Code::<Bls>::from_standard(Standard::PeerDas).unwrap();
    let decoder = Decoder::new(&code).with_method(Method::Certified);
    assert_eq!(decoder.planner().largest_radius(), Ok(63));
    let message = random_poly(&mut rng(1), 4096);
    for (errors, erasures) in [(63, 0), (0, 64), (8, 40)] {
        let channel = Channel::new(2).errors(errors).erasures(erasures);
        let (word, sent) = send(&code, message.clone(), channel);
        assert!(decode(&decoder, &word, errors) == [sent], "{errors} wrong cells");
    }
}

/// Errors of rank one are what rows cannot certify.
#[test]
fn the_default_radius_is_never_undecided() {
    let code = cosets::<BabyBear>(128, 16, 1024);
    let (sent, (message, _)) = noisy(&code, 0, 1);
    let mut symbols = sent.symbols().to_vec();
    symbols[..5 * 16].iter_mut().for_each(|symbol| *symbol += BabyBear::ONE);
    let decoder = Decoder::new(&code).with_method(Method::Certified);
    let list = decoder.decode(&Word::new(16, symbols).unwrap(), Radius::Moderate).unwrap();
    assert_eq!(reference::entries(&list), [(message, vec![0, 1, 2, 3, 4])]);
}

#[test]
fn folds_serve_where_rows_would_pass_a_limit() {
    let code = cosets::<BabyBear>(256, 2, 256);
    let by_rows = Decoder::new(&code).planner().plan(3).unwrap().memory();
    let decoder = Decoder::new(&code).with_limits(Limits::default().max_memory(by_rows - 1));
    let (word, sent) = noisy(&code, 3, 1);
    assert_eq!(decode(&decoder, &word, 3), [sent]);
}

#[test]
fn a_message_that_fits_a_block_is_still_decoded_to_capacity() {
    let code = cosets::<BabyBear>(60, 16, 12);
    let decoder = Decoder::new(&code).with_method(Method::Capacity);
    let (word, sent) = noisy(&code, 50, 1);
    assert_matches!(
        decoder.planner().plan(50).unwrap().algorithm(),
        Algorithm::Capacity { order: 1.. }
    );
    assert_eq!(decode(&decoder, &word, 50), std::slice::from_ref(&sent));
    assert_eq!(decode(&Decoder::new(&code), &word, 58), [sent]);
}

#[test]
fn sets_of_candidates_are_kept_or_erased() {
    let code = cosets::<BabyBear>(40, 4, 15);
    let ((mut word, sent), (other, second)) = (noisy(&code, 0, 1), noisy(&code, 0, 2));
    let block = |word: &Word<BabyBear>, index: usize| word.symbols()[4 * index..][..4].to_vec();
    let mut with_large_set = word.clone();
    for index in 0..40 {
        word.set_candidates(index, vec![block(&word, index), block(&other, index)]).unwrap();
    }
    let list = decode(&Decoder::new(&code), &word, 10);
    assert!(list.len() == 2 && list.contains(&sent) && list.contains(&second));

    let guesses = (0..300).map(|guess| vec![BabyBear::from(guess); 4]);
    with_large_set.set_candidates(7, guesses.collect()).unwrap();
    with_large_set.set_candidates(9, Vec::new()).unwrap();
    assert_eq!(decode(&Decoder::new(&code), &with_large_set, 22), [(sent.0, vec![7, 9])]);
}

#[test]
fn a_batch_gives_what_single_words_do() {
    fn check<F: Field>(code: &Code<F>, errors: usize) {
        let damaged =
            |seed, channel| send(code, random_poly(&mut rng(seed), code.dimension()), channel).0;
        let mut words = vec![crafted::twins(code, &mut rng(1)).word];
        for (wrong, erased) in [(0, 1), (1, 1), (0, 1), (errors, 0), (0, 0), (0, 2)] {
            let channel = Channel::new(1).errors(wrong).erasures(erased);
            words.extend((0..3).map(|seed| damaged(seed, channel.clone())));
        }
        for decoder in [Decoder::new(code), Decoder::new(code).with_nearest(true)] {
            for errors in [0, errors] {
                let singles: Vec<Result<_, Error>> =
                    words.iter().map(|word| decoder.decode(word, errors)).collect();
                assert_eq!(decoder.decode_batch(&words, errors), singles);
            }
        }
    }
    check(&cosets::<BabyBear>(24, 4, 30), 8);
    check(&cosets::<BabyBear>(24, 32, 20), 15);
    check(&cosets::<F13>(6, 2, 3), 2);
}
