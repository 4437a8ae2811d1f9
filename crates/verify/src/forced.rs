//! The algorithms for plain codes against exhaustive search. Each is forced, with many parameters,
//! since on codes this small the planner would nearly always search subsets.

use std::cmp::Reverse;

use ark_ff::Field;
use listdecode::{Algorithm, Code, Decoder, Error, Family, Planner, Word};
use rand::Rng;
use rand::seq::SliceRandom;

use crate::Tally;
use crate::reference::{self, Entry};
use crate::sample::{self, Sizes, between};
use crate::search::{Codebook, elements};
use crate::subsets;

/// Up to so many messages are all compared with a word, or else those through so many subsets.
const MAX_MESSAGES: usize = 70_000;
const MAX_SUBSETS: usize = 2_000;
/// The most rows of the hidden derivative's lattice.
const MAX_ROWS: usize = 56;
/// A field may have no code that the hidden derivative takes past the Johnson bound in so many draws.
const PATIENCE: usize = 40;

/// What a code is drawn for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rate {
    /// The hidden derivative passes the Johnson bound.
    Low,
    /// One error past half the distance does.
    Any,
}

/// One random code of at most `max_blocks`, and so many words of it.
pub fn random_code<F: Field>(
    rate: Rate,
    max_blocks: usize,
    words: usize,
    rng: &mut impl Rng,
    tally: &mut Tally,
) {
    let mut passed_over = 0;
    let judge = loop {
        let blocks = between(rng, 2, max_blocks).max(between(rng, 2, max_blocks));
        let dimension = rng.gen_range(if rate == Rate::Low { 2..=5 } else { 1..=blocks });
        let family = if rng.gen_ratio(1, 4) { Family::Cyclic } else { Family::ReedSolomon };
        let sizes = Sizes { family, blocks, width: 1, dimension };
        let Some(code) = sample::code::<F>(sizes, rng) else { continue };
        if rate == Rate::Low && passed_over < PATIENCE && past_johnson(&code).is_empty() {
            passed_over += 1;
            continue;
        }
        if let Some(judge) = Judge::new(code) {
            break judge;
        }
    };
    let beyond = past_johnson(judge.decoder.code());
    let code = judge.decoder.code();
    for _ in 0..words {
        let algorithm = match beyond.choose(rng) {
            Some(&algorithm) if rate == Rate::Low && rng.gen_ratio(3, 4) => algorithm,
            _ => algorithm(&judge.decoder.planner(), rng),
        };
        let Some(radius) = judge.decoder.planner().radius_of(algorithm) else { continue };
        let word = word(code, radius, judge.codebook.is_some(), rng);
        let Some(radius) = judge.decoder.planner().for_word(&word).radius_of(algorithm) else {
            continue;
        };
        let errors = if algorithm == Algorithm::Subsets || rng.gen_ratio(1, 8) {
            // At the very largest radius, every subset gives a message.
            between(rng, 0, radius.saturating_sub(usize::from(code.blocks() > 12)))
        } else {
            radius
        };
        judge.check(algorithm, &word, errors, tally);
    }
}

/// Any of the four algorithms.
fn algorithm(planner: &Planner, rng: &mut impl Rng) -> Algorithm {
    let multiplicity = rng.gen_range(1..=4);
    match rng.gen_range(0..8) {
        0..=2 => Algorithm::DirectSearch,
        3 => Algorithm::Subsets,
        4..=6 => {
            let with = |y_degree| Algorithm::Wu { multiplicity, y_degree };
            least_of_best(planner, (multiplicity + 1..=16).map(with))
        }
        _ => hidden_derivative(planner, multiplicity + 1, rng.gen_range(1..=3)),
    }
}

/// The parameters with which the hidden derivative passes the Johnson bound.
fn past_johnson<F: Field>(code: &Code<F>) -> Vec<Algorithm> {
    let planner = Decoder::new(code).planner();
    let johnson = code.blocks() - (code.blocks() * (code.dimension() - 1)).isqrt() - 1;
    let pairs =
        (2..=6).flat_map(|multiplicity| (1..=3).map(move |z_degree| (multiplicity, z_degree)));
    let all =
        pairs.map(|(multiplicity, z_degree)| hidden_derivative(&planner, multiplicity, z_degree));
    all.filter(|&algorithm| planner.radius_of(algorithm) > Some(johnson)).collect()
}

fn hidden_derivative(planner: &Planner, multiplicity: usize, z_degree: usize) -> Algorithm {
    let with = |total_degree| Algorithm::HiddenDerivative { multiplicity, z_degree, total_degree };
    least_of_best(planner, (z_degree..MAX_ROWS / (z_degree + 1) + z_degree / 2).map(with))
}

/// The first that reaches as far as any, so that it has nothing to spare.
fn least_of_best(planner: &Planner, options: impl Iterator<Item = Algorithm>) -> Algorithm {
    options
        .min_by_key(|&algorithm| Reverse(planner.radius_of(algorithm)))
        .expect("there are options")
}

/// A crafted word at the radius, just past it, or within it.
fn word<F: Field>(code: &Code<F>, radius: usize, has_sets: bool, rng: &mut impl Rng) -> Word<F> {
    let errors =
        [radius, radius, radius + 1, between(rng, radius / 2, radius)][rng.gen_range(0..4)];
    let agreement = (code.blocks() - errors).max(code.dimension());
    let mut word = sample::word(code, agreement, rng).word;
    if has_sets && rng.gen_ratio(1, 8) {
        let other = sample::word(code, agreement, rng).word;
        sample::merge(&mut word, &[other], between(rng, 1, code.blocks()), rng);
    }
    if rng.gen_ratio(1, 4) {
        sample::erase(&mut word, rng.gen_range(0..code.distance()), rng);
    }
    word
}

/// A code's decoder, beside its exhaustive search.
struct Judge<F: Field> {
    decoder: Decoder<F>,
    codebook: Option<Codebook<F>>,
}

impl<F: Field> Judge<F> {
    /// `None` if the code is too large to search.
    fn new(code: Code<F>) -> Option<Self> {
        let (blocks, dimension) = (code.blocks(), code.dimension());
        let is_tiny = fieldpoly::element_from_integer::<F>(&MAX_MESSAGES.into()).is_none();
        let messages = is_tiny.then(|| elements::<F>().len().saturating_pow(dimension as u32));
        let codebook =
            messages.filter(|&count| count <= MAX_MESSAGES).map(|_| Codebook::new(&code));
        let choices =
            (0..dimension).fold(1.0, |count, i| count * (blocks - i) as f64 / (i + 1) as f64);
        (codebook.is_some() || choices <= MAX_SUBSETS as f64)
            .then(|| Self { decoder: Decoder::new(&code), codebook })
    }

    fn check(&self, algorithm: Algorithm, word: &Word<F>, errors: usize, tally: &mut Tally) {
        let code = self.decoder.code();
        let case = || {
            let layout = (code.points(), code.multipliers());
            format!(
                "{algorithm} at {errors}: {code:?} on {layout:?}, {:?}",
                Vec::from_iter(word.iter())
            )
        };
        let list = match self.decoder.decode_by(algorithm, word, errors) {
            Ok(list) => list,
            Err(Error::Undecided { .. })
                if matches!(algorithm, Algorithm::HiddenDerivative { .. }) =>
            {
                let sizes =
                    [word.iter().filter_map(reference::candidates).count(), code.dimension()];
                println!("undecided: {sizes:?} at {errors} errors, by {algorithm}");
                return tally.count_undecided();
            }
            Err(error) => panic!("{error}: {}", case()),
        };
        let truth: Vec<Entry<F>> = match &self.codebook {
            Some(codebook) => codebook.within(word, errors),
            None => subsets::within_plain(code, word, errors),
        };
        assert_eq!(reference::entries(&list), truth, "{}", case());
        assert!(list.len() as u64 <= list.plan().list_bound(), "{}", case());
        tally.count_list(&list);
        let candidates = word.iter().filter_map(reference::candidates).flatten().count();
        if list.plan().agreement().pow(2) <= candidates * (code.dimension() - 1) {
            tally.count_past_johnson();
        }
    }
}
