//! Random codes and words, with a bias towards the edges.

use std::collections::HashSet;

use ark_ff::Field;
use ark_poly::{Polynomial, univariate::DensePolynomial};
use listdecode::{Code, CodeBuilder, Derivatives, Family, Word};
use rand::{Rng, seq::SliceRandom};
use testkit::{naive, poly, random_elements, random_poly};

use crate::accidents::{padded_text, rank_one, replayed, stuck_burst};
use crate::crafted::{self, Crafted, CrowdedSpace, shuffled};
use crate::reference;

/// The sizes that a code is drawn with. A small field may not have room for so many blocks.
#[derive(Clone, Copy)]
pub struct Sizes {
    pub family: Family,
    pub blocks: usize,
    pub width: usize,
    pub dimension: usize,
}

/// Draws that may be wasted in the search for each point or modulus.
const ATTEMPTS: usize = 16;

pub fn family(rng: &mut impl Rng) -> Family {
    use Family::{Cyclic, Folded, Ideal, Interleaved, Multiplicity, ReedSolomon};
    let wide = [Folded, Multiplicity, Interleaved];
    let families = [wide, wide, [ReedSolomon, Cyclic, Ideal]];
    families.as_flattened()[rng.gen_range(0..9)]
}

/// Whether the family's blocks are single symbols.
pub fn is_narrow(family: Family) -> bool {
    matches!(family, Family::ReedSolomon | Family::Cyclic)
}

/// Whether the certified method may go past every guarantee on this code.
pub fn is_certified<F: Field>(code: &Code<F>) -> bool {
    reference::has_rows(code) || is_narrow(code.family())
}

/// From `low` to `high`, with both ends likely.
pub fn between(rng: &mut impl Rng, low: usize, high: usize) -> usize {
    match rng.gen_range(0..8) {
        0 => low,
        1 | 2 => high,
        _ => rng.gen_range(low..=high),
    }
}

/// A code on random or default points; `None` if the field has too few.
pub fn code<F: Field>(sizes: Sizes, rng: &mut impl Rng) -> Option<Code<F>> {
    let Sizes { family, blocks, width, dimension } = sizes;
    let mut builder = CodeBuilder::new(family).dimension(dimension);
    if matches!(family, Family::Folded | Family::Multiplicity | Family::Interleaved) {
        builder = builder.width(width);
    }
    if family == Family::Multiplicity && rng.r#gen() {
        builder = builder.derivatives(Derivatives::Ordinary);
    }
    let gamma = F::rand(rng);
    let builder = match family {
        Family::Ideal => builder.moduli(moduli(blocks, width, rng)),
        Family::Cyclic => {
            let share = [0.0, 0.0, 0.2, 0.5][rng.gen_range(0..4)];
            let punctured: Vec<_> = (dimension..blocks).filter(|_| rng.gen_bool(share)).collect();
            builder
                .blocks(blocks)
                .alpha(gamma)
                .first_root(between(rng, 0, 300))
                .punctured(punctured)
        }
        _ if rng.gen_ratio(1, 3) => builder.blocks(blocks),
        Family::Folded => builder.gamma(gamma).points(fold_starts(blocks, width, gamma, rng)),
        Family::ReedSolomon if rng.r#gen() => {
            let points = fold_starts::<F>(blocks, 1, gamma, rng);
            let multipliers: Vec<F> = points.iter().map(|_| random_poly::<F>(rng, 1)[0]).collect();
            builder.points(points).multipliers(multipliers)
        }
        _ => builder.points(fold_starts(blocks, 1, gamma, rng)),
    };
    builder.build().ok()
}

/// A folded code whose blocks are cosets, with up to so many; `None` if the field has no gamma of that
/// order.
pub fn cosets<F: Field>(sizes: Sizes, rng: &mut impl Rng) -> Option<Code<F>> {
    let Sizes { blocks, width, dimension, .. } = sizes;
    let is_root = |gamma: F, order: usize| gamma.pow([order as u64]) == F::ONE;
    let mut gammas = crate::search::elements::<F>();
    gammas.retain(|&gamma| (1..=width).find(|&order| is_root(gamma, order)) == Some(width));
    let gamma = *gammas.choose(rng)?;
    let builder = Code::folded().width(width).dimension(dimension).gamma(gamma);
    builder.points(fold_starts(blocks, width, gamma, rng)).build().ok()
}

/// A word of one of the crafted kinds, whose messages have about `agreement` right blocks.
pub fn word<F: Field>(code: &Code<F>, agreement: usize, rng: &mut impl Rng) -> Crafted<F> {
    let errors = code.blocks() - agreement;
    if code.family() == Family::Cyclic {
        return cyclic_word(code, agreement, rng);
    }
    if code.family() == Family::Interleaved && rng.gen_ratio(1, 3) {
        return crafted::low_rank(code, errors, between(rng, 1, code.width().min(4)), rng);
    }
    if code.family() == Family::Folded && reference::has_rows(code) && rng.r#gen() {
        return word_of_rows(code, agreement, rng);
    }
    match rng.gen_range(0..14) {
        0 => crafted::single_symbols(code, errors, rng),
        1 => crafted::twins(code, rng),
        2 => {
            let degrees =
                [(); 2].map(|()| between(rng, code.dimension() - 1, code.symbol_count() - 1));
            crafted::overlong(code, degrees, rng)
        }
        3..=5 => {
            let runs: Vec<usize> = (0..rng.gen_range(1..5)).map(|_| rng.gen_range(1..3)).collect();
            let values = [2, 2, 3, 16][rng.gen_range(0..4)];
            CrowdedSpace { runs: &runs, values, agreement }.word(code, rng)
        }
        6 | 7 => sharing_blocks(code, agreement, rng),
        // The errors of the first message form a codeword.
        8 => crafted::mixture(
            code,
            vec![(message(code, rng), agreement), (message(code, rng), errors)],
            rng,
        ),
        9 | 10 => {
            let kinds = [rank_one, padded_text, stuck_burst, replayed];
            kinds[rng.gen_range(0..kinds.len())](code, errors, rng)
        }
        _ => {
            let count = between(rng, 1, (code.blocks() / agreement.max(1)).min(6));
            crafted::mixture(
                code,
                (0..count).map(|_| (message(code, rng), agreement)).collect(),
                rng,
            )
        }
    }
}

/// Erases so many random blocks.
pub fn erase<F: Field>(word: &mut Word<F>, count: usize, rng: &mut impl Rng) {
    for block in shuffled(word.blocks(), rng).into_iter().take(count) {
        word.erase(block).expect("the block exists");
    }
}

/// Gives so many random blocks of `word` the candidates that they have in the `others` as well.
/// A few get an empty set instead.
pub fn merge<F: Field>(word: &mut Word<F>, others: &[Word<F>], count: usize, rng: &mut impl Rng) {
    for block in shuffled(word.blocks(), rng).into_iter().take(count) {
        let blocks = others.iter().chain([&*word]).filter_map(|word| word.block(block));
        let union: Vec<Vec<F>> =
            blocks.filter_map(reference::candidates).flatten().map(<[F]>::to_vec).collect();
        let candidates = if rng.gen_ratio(1, 10) { Vec::new() } else { union };
        word.set_candidates(block, candidates).expect("the words have one shape");
    }
}

/// The crafted kinds are about polynomials, so they are made in the code that the decoder sees.
fn cyclic_word<F: Field>(code: &Code<F>, agreement: usize, rng: &mut impl Rng) -> Crafted<F> {
    let multipliers = code.multipliers().expect("a cyclic code has multipliers");
    let builder = Code::reed_solomon().points(code.points()).multipliers(multipliers);
    let plain = builder.dimension(code.dimension()).build().expect("it has the same words");
    let Crafted { word, messages } = word(&plain, agreement, rng);
    let data = |message| poly(reference::encode(&plain, message)[..code.dimension()].to_vec());
    Crafted { word, messages: messages.iter().map(data).collect() }
}

/// A word of cosets that is crafted in the interleaved code, so that its rows are the hard ones.
fn word_of_rows<F: Field>(code: &Code<F>, agreement: usize, rng: &mut impl Rng) -> Crafted<F> {
    let (width, gamma) = (code.width(), code.gamma().expect("the code is folded"));
    let powers = Vec::from_iter(code.points().iter().map(|start| start.pow([width as u64])));
    let builder = Code::interleaved().width(width).points(powers).dimension(code.dimension());
    let Crafted { word, messages } =
        word(&builder.build().expect("cosets are disjoint"), agreement, rng);
    let mut symbols = Vec::new();
    for (residue, &start) in word.symbols().chunks(width).zip(code.points()) {
        let fold = std::iter::successors(Some(start), |&point| Some(point * gamma)).take(width);
        symbols.extend(fold.map(|point| poly(residue.to_vec()).evaluate(&point)));
    }
    Crafted { word: Word::new(width, symbols).expect("the blocks are whole"), messages }
}

/// A random message, or zero, or one of low degree, or one whose low coefficients are zero.
fn message<F: Field>(code: &Code<F>, rng: &mut impl Rng) -> DensePolynomial<F> {
    let mut coefficients = random_elements(rng, code.dimension());
    let cut = between(rng, 1, code.dimension());
    match rng.gen_range(0..8) {
        0 => coefficients.clear(),
        1 => coefficients.truncate(cut.min(3)),
        2 => coefficients[..cut].fill(F::ZERO),
        3 => coefficients[0] = F::ZERO,
        _ => {}
    }
    poly(coefficients)
}

/// Several messages that agree on the first blocks, with `agreement` right blocks each while the
/// other blocks last.
fn sharing_blocks<F: Field>(code: &Code<F>, agreement: usize, rng: &mut impl Rng) -> Crafted<F> {
    let shared = between(rng, 0, code.blocks() - code.distance()).min(agreement);
    let (base, factor) = (message(code, rng), crafted::vanishing_on(code, 0..shared));
    let mut relative = || {
        let cofactor = random_poly(rng, code.dimension() + 1 - factor.len());
        &base + &naive::mul(&factor, &cofactor)
    };
    let messages = vec![base.clone(), relative(), relative(), relative()];
    let codewords: Vec<Vec<F>> = messages.iter().map(|f| reference::encode(code, f)).collect();
    let (mut symbols, width) = (codewords[0].clone(), code.width());
    for (rank, block) in shuffled(code.blocks() - shared, rng).into_iter().enumerate() {
        let range = (shared + block) * width..(shared + block + 1) * width;
        match rank.checked_div(agreement - shared).and_then(|owner| codewords.get(owner)) {
            Some(codeword) => symbols[range.clone()].copy_from_slice(&codeword[range]),
            None => symbols[range].fill_with(|| F::rand(rng)),
        }
    }
    Crafted { word: Word::new(width, symbols).expect("the blocks are whole"), messages }
}

/// Up to `blocks` points whose folds are disjoint. Zero is likely to be one, where it may.
fn fold_starts<F: Field>(blocks: usize, width: usize, gamma: F, rng: &mut impl Rng) -> Vec<F> {
    let (mut starts, mut used) = (Vec::new(), HashSet::new());
    let zero = rng.gen_ratio(1, 2).then_some(F::ZERO);
    let draws = std::iter::repeat_with(|| F::rand(rng)).take(ATTEMPTS * blocks);
    for start in zero.into_iter().chain(draws) {
        let fold: HashSet<F> =
            std::iter::successors(Some(start), |&point| Some(point * gamma)).take(width).collect();
        if starts.len() < blocks && fold.len() == width && fold.is_disjoint(&used) {
            used.extend(fold);
            starts.push(start);
        }
    }
    starts.shuffle(rng);
    starts
}

/// Up to `blocks` pairwise coprime moduli, which may have repeated factors.
fn moduli<F: Field>(blocks: usize, width: usize, rng: &mut impl Rng) -> Vec<DensePolynomial<F>> {
    let mut product = poly(vec![F::ONE]);
    let draw = || poly([random_elements(rng, width), vec![F::ONE]].concat());
    let is_coprime = |modulus: &DensePolynomial<F>| {
        let is_coprime = fieldpoly::gcd(&product, modulus).len() == 1;
        if is_coprime {
            product = naive::mul(&product, modulus);
        }
        is_coprime
    };
    std::iter::repeat_with(draw).take(ATTEMPTS * blocks).filter(is_coprime).take(blocks).collect()
}
