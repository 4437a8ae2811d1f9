//! Codes too large to search: every planted message within the radius must be listed, and the
//! reference encoder must confirm every listed one.

use ark_ff::Field;
use listdecode::{Code, Decoder, Guarantee, Limits, List, Method, Planner, Pruning};
use rand::Rng;
use testkit::{poly, random_elements};

use crate::Tally;
use crate::crafted::{self, Crafted};
use crate::reference;
use crate::sample::{self, Sizes, between};

/// Keeps each decode to a fraction of a second.
const LATTICE_ROWS: usize = 12;
/// This keeps out the searches over subsets that a certified decode would fall back on for minutes.
const WORK: u64 = 1 << 31;

/// One random code of at most `max_symbols` symbols, and so many structured words for each method.
pub fn random_code<F: Field>(
    max_symbols: usize,
    words: usize,
    rng: &mut impl Rng,
    tally: &mut Tally,
) {
    let code = loop {
        let family = sample::family(rng);
        let width = if sample::is_narrow(family) { 1 } else { rng.gen_range(2..=32) };
        let blocks = between(rng, max_symbols / 4, max_symbols) / width;
        let dimension = blocks * width * between(rng, 1, 12) / 24;
        if let Some(code) = sample::code::<F>(Sizes { family, blocks, width, dimension }, rng) {
            break code;
        }
    };
    let decoder = Decoder::new(&code)
        .with_limits(Limits::default().max_lattice_rows(LATTICE_ROWS).max_work(WORK));
    let certified = sample::is_certified(&code).then_some(Method::Certified);
    for method in [Method::Unique, Method::Johnson, Method::Capacity].into_iter().chain(certified) {
        let decoder = decoder.clone().with_method(method);
        let radii = quick_radii(decoder.planner());
        for _ in 0..words {
            let errors = radii[between(rng, 0, radii.len() - 1)];
            let Crafted { word, messages } = structured_word(&code, errors, rng);
            // Erasures and sets of candidates lower the radius.
            let Some(largest) = quick_radii(decoder.planner().for_word(&word)).pop() else {
                continue;
            };
            let errors = if word.iter().all(is_plain) { errors } else { largest };
            check(&decoder, &Crafted { word, messages }, errors, tally);
        }
    }
}

/// Shares of a secret that is zero, with as many wrong ones as the planner's choice corrects.
pub fn zero_secret<F: Field>(shares: usize, rng: &mut impl Rng, tally: &mut Tally) {
    let points = (1..=shares as u64).map(F::from);
    let code =
        Code::reed_solomon().points(points).dimension(shares / 4).build().expect("it is valid");
    let message = poly([vec![F::ZERO], random_elements(rng, code.dimension() - 1)].concat());
    for errors in [(code.distance() - 1) / 2, shares * 9 / 20] {
        let crafted = crafted::mixture(&code, vec![(message.clone(), shares - errors)], rng);
        check(&Decoder::new(&code), &crafted, errors, tally);
    }
}

/// The largest radius of each plan, but for searches over subsets, which can take minutes.
fn quick_radii(planner: Planner) -> Vec<usize> {
    let plans = planner.table().into_iter().filter(|plan| plan.method() != Method::Subsets);
    plans.map(|plan| plan.errors()).collect()
}

/// A word whose messages are at the radius, just past it, or well within it.
fn structured_word<F: Field>(code: &Code<F>, errors: usize, rng: &mut impl Rng) -> Crafted<F> {
    let errors = [errors, errors, errors + 1, rng.gen_range(0..=errors)][rng.gen_range(0..4)];
    let agreement = code.blocks() - errors;
    let mut crafted = sample::word(code, agreement, rng);
    if rng.gen_ratio(1, 5) {
        let other = sample::word(code, between(rng, agreement, code.blocks()), rng);
        sample::merge(&mut crafted.word, &[other.word], between(rng, 1, code.blocks()), rng);
        crafted.messages.extend(other.messages);
    }
    if rng.gen_ratio(1, 5) {
        sample::erase(&mut crafted.word, between(rng, 0, code.distance() - 1), rng);
    }
    crafted
}

fn is_plain<F>(block: listdecode::Block<'_, F>) -> bool {
    matches!(block, listdecode::Block::Symbols(_))
}

fn check<F: Field>(decoder: &Decoder<F>, crafted: &Crafted<F>, errors: usize, tally: &mut Tally) {
    let Crafted { word, messages } = crafted;
    let Some(list) = tally.decide(decoder, word, errors).expect("the planner gave this radius")
    else {
        return;
    };
    let mut known = messages.clone();
    known.extend(list.iter().map(|entry| entry.message().clone()));
    let truth = reference::among(decoder.code(), word, known, errors);
    let mut compare = |list: &List<F>| {
        let (code, plan) = (decoder.code(), list.plan());
        assert!(reference::entries(list) == truth, "{code:?}: {plan:?}: {} listed", list.len());
        assert!(list.len() as u64 <= plan.list_bound(), "{code:?}: {plan:?}");
        tally.count_list(list);
    };
    compare(&list);
    if list.plan().method() == Method::Capacity && list.plan().list_bound() <= 1 << 10 {
        let other =
            if list.guarantee() == Guarantee::Exact { Pruning::Sampled } else { Pruning::Exact };
        let limits = Limits::default().max_lattice_rows(LATTICE_ROWS);
        compare(
            &decoder
                .clone()
                .with_limits(limits)
                .with_pruning(other)
                .decode(word, errors)
                .expect("as before"),
        );
    }
}
