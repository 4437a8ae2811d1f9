//! Each step of a route, forced: it gives the whole list, or gives way to the next.

use std::assert_matches;

use ark_ff::Field;
use listdecode::steps::{Finish, Interpolation, Route, Shortcut, Source, Step};
use listdecode::{Algorithm, Channel, Code, Decoder, Gf256, Method, Word};
use testkit::{BabyBear, random_poly, rng, test_in_each_engine};
use verify::crafted;
use verify::reference::Entry;

use crate::support::{build, decode, decode_along, folded, noisy, reed_solomon, send};

const SOURCES: [Source; 2] = [Source::Matrices, Source::Series];

test_in_each_engine!(every_unique_decoder_finds_the_same_message);

fn after(shortcut: Shortcut, source: Source, last: Finish) -> Route {
    let mut route = Route::new(source, last);
    route.push(shortcut);
    route
}

fn every_unique_decoder_finds_the_same_message<F: Field>() {
    let code = build(Code::<F>::reed_solomon().blocks(12), 3);
    let decoder = Decoder::new(&code);
    for (erasures, radius) in [(0, 4), (3, 3), (9, 0)] {
        for errors in 0..=radius {
            let channel = Channel::new(errors as u64).errors(errors).erasures(erasures);
            let (word, sent) = send(&code, random_poly(&mut rng(1), 3), channel);
            for last in [Finish::BerlekampMassey(radius), Finish::UniqueLattice] {
                for source in SOURCES {
                    let found = decode_along(&decoder, Route::new(source, last), &word, radius);
                    assert_eq!(found, (vec![sent.clone()], Step::Finish(last)), "{source:?}");
                }
            }
        }
    }
}

#[test]
fn a_shortcut_ends_a_decode_up_to_its_own_errors_and_no_further() {
    // At radius 50, a message excludes all others if it has at most 46 errors.
    let code = reed_solomon(128, 32);
    let decoder = Decoder::new(&code);
    let last = decoder.route(&decoder.planner().plan(50).unwrap()).last;
    for (shortcut, most) in [
        (Shortcut::Codeword, 0),
        (Shortcut::Erasures, 0),
        (Shortcut::BerlekampMassey(5), 5),
        (Shortcut::BerlekampMassey(48), 46),
        (Shortcut::UniqueLattice, 46),
    ] {
        for source in SOURCES {
            for (errors, step) in [(most, Step::Try(shortcut)), (most + 1, Step::Finish(last))] {
                let (word, sent) = noisy(&code, errors, 1);
                let found = decode_along(&decoder, after(shortcut, source, last), &word, 50);
                assert_eq!(found, (vec![sent], step), "{source:?} with {errors} errors");
            }
        }
    }
}

/// At radius 11, a message excludes all others if it has at most 9 errors.
#[test]
fn a_corrector_ends_a_decode_where_the_distance_proves_its_list() {
    let code = build(Code::cyclic().blocks(60).alpha(Gf256::from_bits(2)).first_root(1), 40);
    let (decoder, corrector) = (Decoder::new(&code), Step::Try(Shortcut::Corrector));
    let route = after(Shortcut::Corrector, Source::Series, Finish::DirectSearch);
    for (errors, step) in
        [(9, corrector), (10, Step::Finish(route.last)), (11, Step::Finish(route.last))]
    {
        let (word, sent) = noisy(&code, errors, 1);
        assert_eq!(decode_along(&decoder, route, &word, 11), (vec![sent], step));
    }
    for (errors, radius) in [(11, 10), (8, 7)] {
        let word = noisy(&code, errors, 1).0;
        assert_eq!(decode_along(&decoder, route, &word, radius), (vec![], corrector));
    }
}

/// A word with errors goes on to the lattice, which takes over the locator of the erasures.
#[test]
fn erasures_alone_end_a_decode_at_once() {
    for code in [reed_solomon(300, 100), folded()] {
        let (decoder, most) = (Decoder::new(&code), code.distance() - 1);
        let route = after(Shortcut::Erasures, Source::Series, Finish::UniqueLattice);
        let alone = Route::new(Source::Series, Finish::Erasures);
        for (erasures, errors, route, step) in [
            (most, 0, alone, Step::Finish(Finish::Erasures)),
            (most / 2, 0, route, Step::Try(Shortcut::Erasures)),
            (most / 2, 5, route, Step::Finish(Finish::UniqueLattice)),
        ] {
            let channel = Channel::new(1).errors(errors).erasures(erasures);
            let (word, sent) = send(&code, random_poly(&mut rng(1), code.dimension()), channel);
            let radius = (most - erasures) / 2;
            assert_eq!(decode_along(&decoder, route, &word, radius), (vec![sent], step));
            assert_eq!(decode(&decoder, &word, 0).len(), usize::from(errors == 0));
        }
    }
}

/// The first word of a batch has no earlier ones.
#[test]
fn a_guess_without_earlier_words_gives_way() {
    let (word, sent) = noisy(&folded(), 3, 1);
    let route = after(Shortcut::EarlierWords, Source::Series, Finish::UniqueLattice);
    let found = decode_along(&Decoder::new(&folded()), route, &word, 20);
    assert_eq!(found, (vec![sent], Step::Finish(Finish::UniqueLattice)));
}

/// Two messages that each agree with 12 blocks, which no shortcut by the distance can settle.
fn two_halves() -> (Decoder<BabyBear>, Word<BabyBear>, Vec<Entry<BabyBear>>) {
    let code = reed_solomon(22, 3);
    let word = crafted::twins(&code, &mut rng(1)).word;
    let decoder = Decoder::new(&code);
    let list = decode(&decoder.clone().with_method(Method::Subsets), &word, 11);
    assert_eq!(list.len(), 2);
    (decoder, word, list)
}

#[test]
fn every_last_step_finds_both_of_two_messages() {
    let (decoder, word, list) = two_halves();
    let own = |method| {
        let decoder = decoder.clone().with_method(method);
        (decoder.route(&decoder.planner().plan(11).unwrap()).last, decoder)
    };
    let mut steps = vec![own(Method::Wu), own(Method::Subsets)];
    steps.push((Finish::Subsets, decoder.clone()));
    for by in [Interpolation::Points, Interpolation::Congruences] {
        steps.push((Finish::Johnson { multiplicity: 2, y_degree: 5, by }, decoder.clone()));
    }
    assert_matches!(steps[..2], [(Finish::Wu { .. }, _), (Finish::Differences, _)]);
    for (last, decoder) in steps {
        for source in SOURCES {
            let route = after(Shortcut::BerlekampMassey(8), source, last);
            assert_eq!(
                decode_along(&decoder, route, &word, 11),
                (list.clone(), Step::Finish(last))
            );
        }
    }
}

#[test]
fn the_direct_search_reads_either_source() {
    let code = reed_solomon(60, 40);
    let (decoder, (word, sent)) = (Decoder::new(&code), noisy(&code, 11, 1));
    assert_eq!(decoder.planner().plan(11).unwrap().algorithm(), Algorithm::DirectSearch);
    for source in SOURCES {
        let found = decode_along(&decoder, Route::new(source, Finish::DirectSearch), &word, 11);
        assert_eq!(found, (vec![sent.clone()], Step::Finish(Finish::DirectSearch)));
    }
}

#[test]
fn a_first_attempt_decides_an_ordinary_word() {
    let code = reed_solomon(64, 16);
    let (decoder, (word, sent)) = (Decoder::new(&code), noisy(&code, 32, 1));
    let route = decoder.route(&decoder.planner().plan(32).unwrap());
    let (list, step) = decode_along(&decoder, route, &word, 32);
    assert_eq!(list, [sent]);
    assert_eq!(step, Step::Try(Shortcut::HiddenDerivative));
}
