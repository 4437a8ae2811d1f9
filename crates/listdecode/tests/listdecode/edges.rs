//! The ways in which decoders commonly fail, each in every method and family.

use std::assert_matches;

use ark_ff::{AdditiveGroup, Field};
use listdecode::{Channel, Code, CodeBuilder, Decoder, Error, Word};
use testkit::{BabyBear, F257, poly, random_elements, random_poly, rng};
use verify::crafted::{self, Crafted};
use verify::reference;

use crate::support::{build, decode, noisy, quick_decoders, quick_radius, send};

/// 24 blocks each.
fn families() -> [CodeBuilder<BabyBear>; 4] {
    let cubics = (0..24).map(|c| poly([c, 1, 0, 1].map(BabyBear::from).to_vec()));
    [
        Code::reed_solomon().points((0..24).map(BabyBear::from)),
        Code::folded().blocks(24).width(8),
        Code::multiplicity().points((0..24).map(BabyBear::from)).width(8),
        Code::ideal().moduli(cubics),
    ]
}

/// Calls `check` with each decoder and its largest radius, for a dimension given by the length.
fn in_every_method(dimension: impl Fn(usize) -> usize, check: impl Fn(&Decoder<BabyBear>, usize)) {
    for family in families() {
        let code = build(family.clone(), dimension(build(family, 1).symbol_count()));
        for decoder in quick_decoders(&code) {
            check(&decoder, quick_radius(decoder.planner()));
        }
    }
}

fn at_rate_a_quarter(check: impl Fn(&Decoder<BabyBear>, usize)) {
    in_every_method(|symbols| symbols / 4, check);
}

#[test]
fn each_number_of_erasures_up_to_the_most_and_then_one_more() {
    at_rate_a_quarter(|decoder, _| {
        let code = decoder.code();
        let message = random_poly(&mut rng(1), code.dimension());
        for erasures in 1..code.distance() {
            let errors = quick_radius(decoder.planner().erasures(erasures));
            assert!(errors >= (code.distance() - 1 - erasures) / 2);
            let channel = Channel::new(2).errors(errors).erasures(erasures);
            let (word, entry) = send(code, message.clone(), channel);
            assert!(decode(decoder, &word, errors).contains(&entry));
        }
        let (word, _) = send(code, message, Channel::new(2).erasures(code.distance()));
        assert_matches!(decoder.decode(&word, 0), Err(Error::TooFewBlocks { .. }));
    });
}

#[test]
fn a_repeated_erasure_counts_once_and_is_never_wrong() {
    at_rate_a_quarter(|decoder, _| {
        let errors = quick_radius(decoder.planner().erasures(1));
        let (mut word, (message, mut wrong)) = noisy(decoder.code(), errors + 1, 1);
        let erased = wrong.remove(0);
        (0..30).for_each(|_| word.erase(erased).unwrap());
        assert_eq!(decode(decoder, &word, errors), [(message, wrong)]);
    });
}

#[test]
fn the_whole_field_as_points_with_zero_right_and_wrong() {
    for family in
        [Code::<F257>::reed_solomon(), Code::multiplicity().width(3), Code::folded().width(1)]
    {
        let code = build(family.blocks(257), 60);
        let message = random_poly(&mut rng(1), 60);
        for decoder in quick_decoders(&code) {
            let errors = quick_radius(decoder.planner());
            for wrong in [0..errors, 257 - errors..257] {
                let word = spoil(&code, &message, wrong.clone());
                assert_eq!(decode(&decoder, &word, errors), [(message.clone(), wrong.collect())]);
            }
        }
    }
}

#[test]
fn wrong_blocks_at_either_end_are_named_exactly() {
    at_rate_a_quarter(|decoder, errors| {
        let message = random_poly(&mut rng(1), decoder.code().dimension());
        for wrong in [0..0, 0..1, 23..24, 0..errors, 1..errors + 1, 24 - errors..24] {
            let word = spoil(decoder.code(), &message, wrong.clone());
            assert_eq!(decode(decoder, &word, errors), [(message.clone(), wrong.collect())]);
        }
    });
}

#[test]
fn dimension_one_lists_the_frequent_constants() {
    in_every_method(
        |_| 1,
        |decoder, errors| {
            let agreement = 24 - errors;
            let constants = (0..24 / agreement as u64).map(|c| (poly(vec![c.into()]), agreement));
            let Crafted { word, messages } =
                crafted::mixture(decoder.code(), constants.collect(), &mut rng(1));
            let listed: Vec<_> =
                decode(decoder, &word, errors).into_iter().map(|entry| entry.0).collect();
            assert_eq!(listed, messages);
        },
    );
}

#[test]
fn at_rate_one_every_word_is_a_codeword() {
    in_every_method(
        |symbols| symbols,
        |decoder, errors| {
            let code = decoder.code();
            let word =
                Word::new(code.width(), random_elements(&mut rng(1), code.symbol_count())).unwrap();
            let list = decode(decoder, &word, errors);
            assert_eq!((errors, list.len()), (0, 1));
            assert_eq!(reference::encode(code, &list[0].0), word.symbols());
        },
    );
}

#[test]
fn the_zero_word_and_messages_with_zeros_at_either_end() {
    at_rate_a_quarter(|decoder, radius| {
        let (code, one) = (decoder.code(), vec![BabyBear::ONE]);
        let highest = [vec![BabyBear::ZERO; code.dimension() - 1], one.clone()].concat();
        for message in [Vec::new(), one, highest].map(poly) {
            for errors in [0, 1, radius] {
                let (word, entry) = send(code, message.clone(), Channel::new(1).errors(errors));
                assert_eq!(decode(decoder, &word, radius), [entry]);
            }
        }
    });
}

/// The quick exits are taken or not depending on both numbers.
#[test]
fn every_number_of_errors_at_every_radius_and_just_past_it() {
    at_rate_a_quarter(|decoder, largest| {
        for errors in 0..=largest + 1 {
            let (word, entry) = noisy(decoder.code(), errors, 1);
            for radius in 0..=largest {
                let expected = Vec::from_iter((errors <= radius).then(|| entry.clone()));
                assert_eq!(decode(decoder, &word, radius), expected, "{errors} at {radius}");
            }
        }
    });
}

/// A quick exit after the nearer of two codewords at the least distance would lose the other.
#[test]
fn words_between_two_nearest_codewords() {
    at_rate_a_quarter(|decoder, radius| {
        let code = decoder.code();
        let (overlap, width) = (24 - code.distance(), code.width());
        let messages = [poly(Vec::new()), crafted::vanishing_on(code, 0..overlap)];
        for split in overlap..=24 {
            let mut symbols = code.encode(&messages[1]).unwrap().into_symbols();
            symbols[split * width..].fill(BabyBear::ZERO);
            let wrong = [(overlap..split).collect::<Vec<_>>(), (split..24).collect()];
            let mut expected: Vec<_> = messages.iter().cloned().zip(wrong).collect();
            expected.retain(|entry| entry.1.len() <= radius);
            expected.sort_by_key(|entry| entry.1.len());
            assert_eq!(decode(decoder, &Word::new(width, symbols).unwrap(), radius), expected);
        }
    });
}

/// These make the lattice's series zero or very sparse, and its degrees as unbalanced as can be.
#[test]
fn polynomials_longer_than_the_dimension_are_not_messages() {
    at_rate_a_quarter(|decoder, radius| {
        let code = decoder.code();
        let (dimension, symbols) = (code.dimension(), code.symbol_count());
        for degree in [dimension, dimension + 1, symbols / 2, symbols - 1] {
            let word = crafted::overlong(code, [degree], &mut rng(1)).word;
            assert_eq!(decode(decoder, &word, radius), []);
        }
    });
}

/// The codeword, with the last symbol of each of these blocks changed.
fn spoil<F: Field>(code: &Code<F>, message: &[F], blocks: std::ops::Range<usize>) -> Word<F> {
    let mut symbols = code.encode(message).unwrap().into_symbols();
    let rng = &mut rng(7);
    blocks.for_each(|block| symbols[(block + 1) * code.width() - 1] += random_poly::<F>(rng, 1)[0]);
    Word::new(code.width(), symbols).unwrap()
}
