//! The ways around the lattice: short codes, small radii, and words with few errors.

use ark_ff::Field;
use listdecode::steps::{Finish, Route, Shortcut, Source, Step};
use listdecode::{Channel, Code, Decoder, Error, Method, Word};
use testkit::{BabyBear, F7, poly, random_elements, random_poly, rng, test_in_each_engine};
use verify::crafted;
use verify::reference::{self, Entry};

use crate::support::{build, decode, decode_along, noisy, send};

test_in_each_engine!(short_codes_correct_every_mix_of_errors_and_erasures);

/// Up to `count` distinct points, with zero among the first.
fn points<F: Field>(count: usize) -> Vec<F> {
    let mut points = vec![F::ONE, F::ZERO];
    for point in random_elements(&mut rng(3), 2 * count + 100) {
        if !points.contains(&point) {
            points.push(point);
        }
    }
    points.truncate(count);
    points
}

/// Decodes to the unique radius by each way that suits the code, with errors up to one past it.
fn check_mixes<F: Field>(code: &Code<F>) {
    let decoder = Decoder::new(code).with_method(Method::Unique);
    let spare = code.blocks() - code.dimension().div_ceil(code.width());
    for erasures in [0, spare.min(1), spare / 3, spare] {
        let radius = decoder.planner().erasures(erasures).largest_radius().unwrap();
        for errors in [0, radius.min(1), radius / 5, radius / 2, radius] {
            let message = random_poly(&mut rng(errors as u64), code.dimension());
            let (word, entry) =
                send(code, message, Channel::new(1).errors(errors).erasures(erasures));
            assert_list(&decoder, &word, radius, &[entry]);
            if errors > 0 {
                assert_list(&decoder, &word, errors - 1, &[]);
            }
        }
        let (word, close) = between_neighbours(code, erasures, radius);
        // Only an odd distance has no word that is too far from both.
        assert_eq!(close.len(), (spare - erasures + 1) % 2);
        assert_list(&decoder, &word, radius, &close);
    }
}

/// The decoder's own route must give the list, and so must each last step by itself.
fn assert_list<F: Field>(decoder: &Decoder<F>, word: &Word<F>, radius: usize, list: &[Entry<F>]) {
    let code = decoder.code();
    assert_eq!(decode(decoder, word, radius), list, "{code:?} at {radius}");
    let recurrence = Finish::BerlekampMassey(radius * code.width());
    let mut ways = vec![(Source::Series, recurrence), (Source::Series, Finish::UniqueLattice)];
    ways.extend(
        (code.width() == 1 && code.blocks() <= 300).then_some((Source::Matrices, recurrence)),
    );
    for (source, last) in ways {
        let (found, step) = decode_along(decoder, Route::new(source, last), word, radius);
        assert_eq!((&found[..], step), (list, Step::Finish(last)), "{code:?} by {source:?}");
    }
}

/// A word that is one error past the radius from a message, on the way to one of that message's nearest
/// neighbours. So its list is that neighbour, or nothing.
fn between_neighbours<F: Field>(
    code: &Code<F>,
    erasures: usize,
    radius: usize,
) -> (Word<F>, Vec<Entry<F>>) {
    let shared = code.dimension().div_ceil(code.width()) - 1;
    let message = random_poly::<F>(&mut rng(1), code.dimension());
    let neighbour = &message + &crafted::vanishing_on(code, 0..shared);
    let [mut symbols, target] = [&message, &neighbour].map(|f| reference::encode(code, f));
    let moved = ..(shared + radius + 1) * code.width();
    symbols[moved].copy_from_slice(&target[moved]);
    let mut word = Word::new(code.width(), symbols).unwrap();
    (code.blocks() - erasures..code.blocks()).for_each(|block| word.erase(block).unwrap());
    let wrong = reference::wrong_blocks(&word, &target);
    (word, Vec::from_iter((wrong.len() <= radius).then_some((neighbour, wrong))))
}

fn short_codes_correct_every_mix_of_errors_and_erasures<F: Field>() {
    for (blocks, dimension) in [(1, 1), (2, 1), (7, 7), (13, 4), (100, 9), (256, 200), (257, 200)] {
        let points = points::<F>(blocks);
        if points.len() == blocks {
            let nonzero = random_elements::<F>(&mut rng(4), 2 * blocks + 9);
            let multipliers = nonzero.into_iter().filter(|v| !v.is_zero()).take(blocks);
            check_mixes(&build(
                Code::reed_solomon().points(points).multipliers(multipliers),
                dimension,
            ));
        }
    }
}

#[test]
fn every_family_corrects_them_with_and_without_a_lattice() {
    for blocks in [64, 65, 300, 4096] {
        check_mixes::<BabyBear>(&build(Code::reed_solomon().blocks(blocks), blocks / 4));
    }
    check_mixes::<fieldpoly::Gf256>(&build(Code::reed_solomon().blocks(255), 223));
    check_mixes::<fieldpoly::Gf256>(&build(Code::reed_solomon().blocks(256), 31));
    let linear = (1..=30).map(|constant| poly(vec![BabyBear::from(constant), BabyBear::ONE]));
    check_mixes(&build(Code::ideal().moduli(linear), 9));
    for (blocks, width, dimension) in [(9, 3, 8), (40, 5, 51), (500, 8, 1000)] {
        let monic = |block: u64| [random_elements(&mut rng(block), width), vec![BabyBear::ONE]];
        let moduli = (0..blocks as u64).map(|block| poly(monic(block).concat()));
        check_mixes(&build(Code::ideal().moduli(moduli), dimension));
        for family in [Code::<BabyBear>::folded(), Code::multiplicity()] {
            check_mixes(&build(family.blocks(blocks).width(width), dimension));
        }
    }
}

#[test]
fn arbitrary_words_of_tiny_codes_have_the_lists_of_exhaustive_search() {
    let codes = [
        build(Code::<F7>::reed_solomon().blocks(7), 2),
        build(Code::reed_solomon().blocks(6), 3),
        build(Code::multiplicity().blocks(5).width(2), 3),
    ];
    for code in codes {
        let (decoder, digits) = (Decoder::new(&code), 0..code.dimension() as u32);
        let message =
            |index: u64| poly(digits.clone().map(|i| F7::from(index / 7u64.pow(i))).collect());
        let messages = (0..7u64.pow(digits.end)).map(message);
        let codebook: Vec<_> = messages.map(|f| (reference::encode(&code, &f), f)).collect();
        let mut listed = 0;
        for seed in 0..300 {
            let symbols = random_elements(&mut rng(seed), code.blocks() * code.width());
            let mut word = Word::new(code.width(), symbols).unwrap();
            if seed % 3 == 0 {
                word.erase(seed as usize % 5).unwrap();
            }
            if seed % 4 == 0 {
                word.set_candidates(1, Vec::new()).unwrap();
            }
            for radius in 0..4 {
                let list = match decoder.decode(&word, radius) {
                    Err(Error::RadiusTooLarge { .. }) if radius > 0 => continue,
                    outcome => outcome.unwrap(),
                };
                let all = codebook
                    .iter()
                    .map(|(sent, f)| (f.clone(), reference::wrong_blocks(&word, sent)));
                let close: Vec<_> = all.filter(|(_, wrong)| wrong.len() <= radius).collect();
                let found = reference::entries(&list);
                assert_eq!(found.len(), close.len(), "{seed}");
                assert!(close.iter().all(|entry| found.contains(entry)), "{seed}");
                listed += found.len();
            }
        }
        assert!(listed > 0, "{code:?}");
    }
}

#[test]
fn few_errors_skip_the_work_at_any_radius() {
    let cases = [
        (build(Code::<BabyBear>::folded().blocks(256).width(16), 1024), 140),
        (build(Code::multiplicity().blocks(256).width(16), 1024), 140),
        (build(Code::reed_solomon().blocks(4096), 1024), 1536),
        (build(Code::reed_solomon().blocks(1024), 256), 470),
    ];
    for (code, radius) in cases {
        let message = random_poly(&mut rng(1), code.dimension());
        let (word, entry) = send(&code, message, Channel::new(1).errors(2).erasures(1));
        let decoder = Decoder::new(&code);
        let route = decoder.route(&decoder.planner().for_word(&word).plan(radius - 1).unwrap());
        let (list, step) = decode_along(&decoder, route, &word, radius - 1);
        assert_eq!(list, [entry]);
        assert!(matches!(step, Step::Try(Shortcut::BerlekampMassey(_))), "{code:?}: {step}");
    }
}

#[test]
fn errors_whose_first_syndromes_vanish_are_still_found() {
    for (blocks, right) in [(60, 50), (200, 150), (4096, 3000)] {
        let code = build(Code::<BabyBear>::reed_solomon().blocks(blocks), blocks / 4);
        // These errors are the values of a polynomial whose degree is far below the length.
        let errors = reference::encode(&code, &crafted::vanishing_on(&code, 0..right));
        let (word, (message, _)) = noisy(&code, 0, 1);
        let symbols = word.symbols().iter().zip(errors).map(|(sent, error)| *sent + error);
        let word = Word::new(1, symbols.collect()).unwrap();
        let list = decode(&Decoder::new(&code), &word, 3 * blocks / 8);
        assert_eq!(list, [(message, Vec::from_iter(right..blocks))]);
    }
}
