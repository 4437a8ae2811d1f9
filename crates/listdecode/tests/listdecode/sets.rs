//! A set of candidates is never worse than an erasure.

use listdecode::{Channel, Code, Decoder, Error, Gf256, Limits, List, Method, Plan, Radius, Word};
use rand::{Rng, seq::index::sample};
use testkit::{check_seeds, random_elements, random_poly, rng};
use verify::reference::{self, entries};

use crate::support::{build, send};

/// Turns a block into a set of this size, which holds what the block does if it `is_kept`.
fn widen(word: &mut Word<Gf256>, block: usize, size: usize, is_kept: bool) {
    let own = word.symbols()[block * word.width()..][..word.width()].to_vec();
    let others = (1..=size as u8)
        .map(|step| Vec::from_iter(own.iter().map(|x| *x + Gf256::from_bits(step))));
    let kept = is_kept.then(|| own.clone());
    word.set_candidates(block, kept.into_iter().chain(others).take(size).collect()).unwrap();
}

#[test]
fn one_half_known_byte_leaves_15_errors_and_a_set_of_128_leaves_13() {
    for (blocks, dimension, size, errors) in [(255, 223, 16, 15), (44, 16, 128, 13)] {
        let code = build(Code::<Gf256>::reed_solomon().blocks(blocks), dimension);
        let message = random_poly(&mut rng(1), dimension);
        let (word, (message, wrong)) = send(&code, message, Channel::new(1).errors(errors));
        let (decoder, right) = (Decoder::new(&code), (0..blocks).find(|at| !wrong.contains(at)));

        let [mut kept, mut missed] = [word.clone(), word];
        widen(&mut kept, right.unwrap(), size, true);
        let list = decoder.decode(&kept, errors).unwrap();
        assert_eq!(entries(&list), [(message, wrong)]);
        let plan = list.plan();
        assert_eq!((plan.errors(), plan.agreement()), (errors, blocks - errors));
        assert_eq!(plan.method(), Method::Unique);
        assert_eq!(Plan::from_bytes(&plan.to_bytes()).as_ref(), Ok(plan));
        assert_eq!(List::from_bytes(&list.to_bytes()).as_ref(), Ok(&list));

        // The set that was erased still counts.
        widen(&mut missed, right.unwrap(), size, false);
        assert!(decoder.decode(&missed, errors).unwrap().is_empty());
    }
}

#[test]
fn erasing_any_of_the_sets_never_reaches_further() {
    check_seeds(40, |rng| {
        let (builder, width) = match rng.gen_range(0..3) {
            0 => (Code::reed_solomon(), 1),
            1 => (Code::interleaved().width(4), 4),
            _ => (Code::folded().width(4), 4),
        };
        let code = build(builder.blocks(60), width * rng.gen_range(2..30));
        let (mut word, mut erased) = (code.encode(&[]).unwrap(), code.encode(&[]).unwrap());
        let (count, least_erased) = (rng.gen_range(1..20), [2, 3, 5, 17][rng.gen_range(0..4)]);
        for block in sample(rng, 60, count) {
            let size = [2, 3, 7, 40, 200][rng.gen_range(0..5)];
            widen(&mut word, block, size, true);
            widen(&mut erased, block, size, true);
            if size >= least_erased {
                erased.erase(block).unwrap();
            }
        }
        let decoder = Decoder::new(&code).with_limits(Limits::default().max_work(1 << 26));
        let radius = |word| decoder.planner().for_word(word).largest_radius().ok();
        assert!(radius(&word) >= radius(&erased));
        let moderate = |word| decoder.planner().for_word(word).plan(Radius::Moderate).unwrap();
        assert!(moderate(&word).errors() >= (60 - count - code.dimension() / width) / 2);
    });
}

/// With the sets erased, each three blocks that are left make a message.
#[test]
fn the_limit_on_a_list_counts_only_what_the_sets_let_through() {
    let code = build(Code::<Gf256>::reed_solomon().blocks(30), 3);
    let message = random_poly(&mut rng(2), 3);
    let mut word = code.encode(&message).unwrap();
    for block in 0..20 {
        widen(&mut word, block, 20, true);
    }
    for block in 20..26 {
        word.set_block(block, &random_elements(&mut rng(block as u64), 1)).unwrap();
    }
    let decoder = Decoder::new(&code).with_method(Method::Subsets);
    let list = decoder.clone().with_limits(Limits::default().max_list_size(1)).decode(&word, 7);
    assert_eq!(entries(&list.unwrap()), reference::among(&code, &word, vec![message], 7));
    let none = decoder.with_limits(Limits::default().max_list_size(0)).decode(&word, 7);
    std::assert_matches!(none, Err(Error::LimitExceeded { limit: 0, .. }));
}

#[test]
fn words_with_the_same_shape_and_other_sets_get_their_own_plans() {
    let code = build(Code::<Gf256>::reed_solomon().blocks(40), 10);
    let decoder = Decoder::new(&code);
    let words = [[9, 9, 2, 2], [9, 5, 5, 3]].map(|sizes| {
        let mut word = code.encode(&[]).unwrap();
        for (block, size) in sizes.into_iter().enumerate() {
            widen(&mut word, block, size, true);
        }
        word
    });
    for (word, list) in words.iter().zip(decoder.decode_batch(&words, 12)) {
        let (list, own) = (list.unwrap(), decoder.planner().for_word(word).plan(12).unwrap());
        assert_eq!((list.len(), list.plan(), list.plan().strays()), (1, &own, own.strays()));
    }
}

/// Without its sets, this word has thousands of messages at the radius.
#[test]
fn small_sets_are_kept_where_erasing_them_would_fill_the_list_by_chance() {
    let code = build(Code::<Gf256>::reed_solomon().blocks(255), 187);
    let message = random_poly(&mut rng(1), 187);
    let (mut word, entry) = send(&code, message, Channel::new(1).errors(3));
    for block in (0..255).filter(|block| !entry.1.contains(block)).take(64) {
        widen(&mut word, block, 2, true);
    }
    let list = Decoder::new(&code).decode(&word, 3).unwrap();
    assert_eq!((entries(&list), list.plan().method()), (vec![entry], Method::Johnson));
}
