//! A batch gives what single decodes give, whatever its shortcut has learnt from earlier words.

use listdecode::{Channel, Code, Decoder, Guarantee, Limits, Pruning, Word};
use rand::Rng;
use rayon::ThreadPoolBuilder;
use testkit::{BabyBear, F13, check_seeds, random_poly, rng};
use verify::crafted;

use crate::support::{build, folded, noisy, quick_decoders, reed_solomon, send, wide_codes};

#[track_caller]
fn check<F: ark_ff::Field>(decoder: &Decoder<F>, words: &[Word<F>], errors: usize) {
    let singles: Vec<_> = words.iter().map(|word| decoder.decode(word, errors)).collect();
    assert_eq!(decoder.decode_batch(words, errors), singles);
}

#[test]
fn shared_errors_between_words_of_every_other_kind() {
    for code in wide_codes().into_iter().chain([reed_solomon(64, 16)]) {
        // One seed damages the same blocks of each word.
        let shared = |seed| {
            send(&code, random_poly(&mut rng(seed), code.dimension()), Channel::new(0).errors(12)).0
        };
        let (mut erased, mut with_set) = (shared(1), shared(2));
        Channel::new(1).erasures(10).corrupt(&mut erased).unwrap();
        with_set.set_candidates(1, [1, 2].map(|c| vec![c.into(); code.width()]).to_vec()).unwrap();
        let others = [
            erased,
            with_set,
            noisy(&code, 0, 3).0,
            noisy(&code, 24, 4).0,
            noisy(&code, 50, 5).0,
            crafted::twins(&code, &mut rng(6)).word,
            Word::new(3, Vec::new()).unwrap(),
        ];
        let words: Vec<_> =
            others.into_iter().flat_map(|other| [shared(7), shared(8), other]).collect();
        for decoder in quick_decoders(&code) {
            for errors in [11, decoder.planner().largest_radius().unwrap(), 64] {
                check(&decoder, &words, errors);
            }
        }
    }
}

#[test]
fn words_that_lose_the_same_blocks() {
    let interleaved = build(Code::interleaved().blocks(64).width(20), 310);
    for code in
        wide_codes().into_iter().chain([reed_solomon(64, 16), reed_solomon(300, 90), interleaved])
    {
        let mut words = Vec::new();
        for (pattern, errors) in
            [(1, 0), (1, 0), (1, 0), (1, 3), (1, 3), (1, 0), (2, 0), (2, 0), (2, 9)]
        {
            let (mut word, _) = noisy(&code, 0, words.len() as u64);
            Channel::new(pattern).erasures(35).corrupt(&mut word).unwrap();
            Channel::new(3).errors(errors).corrupt(&mut word).unwrap();
            words.push(word);
        }
        // The last pattern again, with an empty set for an erasure.
        let mut word = words[7].clone();
        let erased = word.iter().position(|block| block == listdecode::Block::Erased).unwrap();
        word.set_candidates(erased, Vec::new()).unwrap();
        words.insert(8, word);
        [0, 5].into_iter().for_each(|errors| check(&Decoder::new(&code), &words, errors));
    }
}

/// In a tiny field, a guess from the trusted blocks is often near the word by chance.
#[test]
fn random_batches_in_a_tiny_field() {
    check_seeds(40, |rng| {
        let code = build(Code::<F13>::reed_solomon().blocks(13), rng.gen_range(1..5));
        let words: Vec<_> =
            (0..12).map(|_| noisy(&code, rng.gen_range(0..9), rng.r#gen()).0).collect();
        let decoder = &quick_decoders(&code)[3];
        check(decoder, &words, rng.gen_range(0..=decoder.planner().largest_radius().unwrap()));
    });
}

/// The wrong blocks are multiples of one codeword's, so the candidate space is a line, although the
/// code's distance settles the list.
fn on_a_line(code: &Code<BabyBear>) -> Word<BabyBear> {
    let mut symbols = code.encode(&crafted::vanishing_on(code, 0..15)).unwrap().into_symbols();
    for (symbol, position) in symbols.iter_mut().zip(0..) {
        *symbol *= BabyBear::from(36u64.saturating_sub(position / 4));
    }
    Word::new(4, symbols).unwrap()
}

#[test]
fn the_guarantee_is_that_of_a_single_decode() {
    let code = build(Code::<BabyBear>::folded().blocks(64).width(4), 64);
    let word = on_a_line(&code);
    let decoder = Decoder::new(&code).with_pruning(Pruning::Sampled);
    assert_eq!(decoder.candidate_space(&word, 25).unwrap().unwrap().dimension(), 1);
    assert_eq!(decoder.decode(&word, 25).unwrap().guarantee(), Guarantee::Exact);
    let clean = code.encode(&[]).unwrap();
    check(&decoder, &[clean, word.clone(), word], 25);
}

#[test]
fn empty_batches_and_limits() {
    let decoder = Decoder::new(&folded());
    assert_eq!(decoder.decode_batch(&[], 5), []);
    let words = [1, 2].map(|seed| noisy(&folded(), 3, seed).0);
    check(&decoder.with_limits(Limits::default().max_list_size(0)), &words, 5);
}

/// Each limit is at the plan's own figure, or just below it, or leaves no room for a list.
#[test]
fn any_limits_pruning_and_threads() {
    let pools =
        [1, 3].map(|threads| ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
    let (code, errors) = (build(Code::<BabyBear>::folded().blocks(64).width(4), 64), 25);
    let (clean, line) = (code.encode(&[]).unwrap(), on_a_line(&code));
    let others = [line, crafted::twins(&code, &mut rng(6)).word, noisy(&code, 25, 1).0];
    let pairs = others.iter().flat_map(|other| [clean.clone(), other.clone()]);
    let words: Vec<_> = pairs.cycle().take(24).collect();
    let (plan, usual) = (Decoder::new(&code).planner().plan(errors).unwrap(), Limits::default());
    for limits in [
        usual.max_work(plan.work()),
        usual.max_work(plan.work() - 1),
        usual.max_memory(plan.memory()),
        usual.max_list_size(0),
        usual.max_list_size(1),
    ] {
        for pruning in [Pruning::Auto, Pruning::Exact, Pruning::Sampled] {
            let decoder = Decoder::new(&code).with_limits(limits).with_pruning(pruning);
            let singles: Vec<_> = words.iter().map(|word| decoder.decode(word, errors)).collect();
            for pool in &pools {
                let batch = pool.install(|| decoder.decode_batch(&words, errors));
                assert_eq!(batch, singles, "{limits:?}, {pruning:?}");
            }
        }
    }
}
