//! List recovery: sets of candidates in place of blocks.

use listdecode::{Code, Decoder, Limits, Method, Pruning, Word};
use testkit::{BabyBear, F13};
use verify::crafted::vanishing_on;

use crate::support::{METHODS, assert_refused, build, decode, noisy, reed_solomon};

/// Each block's candidates are its blocks in the words.
fn union(words: &[Word<BabyBear>]) -> Word<BabyBear> {
    let mut union = words[0].clone();
    for block in 0..union.blocks() {
        let candidate =
            |word: &Word<_>| word.symbols().chunks(word.width()).nth(block).unwrap().to_vec();
        union.set_candidates(block, words.iter().map(candidate).collect()).unwrap();
    }
    union
}

#[test]
fn three_noisy_words_are_told_apart_at_the_planned_radius() {
    let cases = [
        (reed_solomon(120, 8), Method::Johnson),
        (build(Code::folded().blocks(30).width(4), 8), Method::Johnson),
        (build(Code::folded().blocks(30).width(24), 60), Method::Capacity),
        (build(Code::multiplicity().blocks(30).width(24), 60), Method::Capacity),
    ];
    for (code, method) in cases {
        let limits = Limits::default().max_lattice_rows(14);
        let decoder = Decoder::new(&code).with_method(method).with_limits(limits);
        let errors = decoder.planner().candidates_per_block(3).largest_radius().unwrap();
        assert!(errors >= code.blocks() / 3, "{errors}");
        let (words, entries): (Vec<_>, Vec<_>) =
            (0..3).map(|i| noisy(&code, errors - 2 + i, i as u64)).unzip();
        let word = union(&words);
        assert_eq!(decode(&decoder, &word, errors), entries);
        assert_eq!(decode(&decoder, &word, errors - 1), entries[..2]);
        assert_eq!(decode(&decoder.clone().with_pruning(Pruning::Sampled), &word, errors), entries);
        assert!(decoder.decode(&word, errors + 1).is_err());
    }
}

#[test]
fn an_empty_set_is_wrong_and_an_erased_block_is_not() {
    let code = build(Code::<BabyBear>::folded().blocks(12).width(4), 8);
    let (mut word, (message, _)) = noisy(&code, 0, 1);
    word.erase(1).unwrap();
    [0, 5].into_iter().for_each(|block| word.set_candidates(block, Vec::new()).unwrap());
    let mut nothing = word.clone();
    (0..12).for_each(|block| nothing.set_candidates(block, Vec::new()).unwrap());
    for decoder in METHODS.map(|method| Decoder::new(&code).with_method(method)) {
        assert_eq!(decode(&decoder, &word, 2), [(message.clone(), vec![0, 5])]);
        assert_eq!(decode(&decoder, &word, 1), []);
        assert_eq!(decode(&decoder, &nothing, 10), []);
    }
}

/// Each of four messages is zero on three quarters of the blocks, so all 16 sums of them fit sets
/// of two candidates, without a wrong block.
fn cube() -> (Decoder<BabyBear>, Word<BabyBear>) {
    let code = build(Code::folded().blocks(4).width(128), 3 * 128 + 1);
    let mut word = code.encode(&[]).unwrap();
    for block in 0..4 {
        let factors = [0..block, block + 1..4].map(|blocks| vanishing_on(&code, blocks));
        let codeword = code.encode(&fieldpoly::mul(&factors[0], &factors[1])).unwrap();
        let own = codeword.symbols()[block * 128..][..128].to_vec();
        word.set_candidates(block, vec![vec![0.into(); 128], own]).unwrap();
    }
    (Decoder::new(&code), word)
}

#[test]
fn a_list_may_be_exponential_and_past_the_limit_it_is_an_error() {
    let (decoder, word) = cube();
    for pruning in [Pruning::Auto, Pruning::Exact, Pruning::Sampled] {
        let with_limit = |size| {
            decoder.clone().with_pruning(pruning).with_limits(Limits::default().max_list_size(size))
        };
        let list = with_limit(16).decode(&word, 0).unwrap();
        assert_eq!(list.len(), 16);
        assert!(
            list.plan().list_bound() >= 16 && list.iter().all(|entry| entry.wrong().is_empty())
        );
        let message = "this word exceeds the limit of 15 on list size";
        assert_refused!(with_limit(15).decode(&word, 0), LimitExceeded, message);
    }
}

#[test]
fn sets_that_admit_too_many_messages_are_refused_at_once() {
    let code = build(Code::<F13>::reed_solomon().blocks(13), 12);
    let mut word = code.encode(&[]).unwrap();
    let everything: Vec<_> = (0..13).map(|value| vec![F13::from(value)]).collect();
    (0..13).for_each(|block| word.set_candidates(block, everything.clone()).unwrap());
    assert_refused!(
        Decoder::new(&code).decode(&word, 0),
        RadiusTooLarge,
        "the auto method cannot guarantee 0 errors: that is past its bound for this code and word. \
         It can guarantee no radius here"
    );
}
