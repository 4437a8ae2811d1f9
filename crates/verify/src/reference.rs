//! Codes and lists straight from their definitions, in quadratic time.

use ark_ff::Field;
use ark_poly::{Polynomial, univariate::DensePolynomial};
use listdecode::{Block, Code, Derivatives, Family, List, Word};
use testkit::{naive, poly};

/// A message, and its wrong blocks.
pub type Entry<F> = (DensePolynomial<F>, Vec<usize>);

/// The symbols of a message, block after block.
pub fn encode<F: Field>(code: &Code<F>, message: &DensePolynomial<F>) -> Vec<F> {
    if code.family() == Family::Cyclic {
        return encode_data(code, message);
    }
    (0..code.blocks()).flat_map(|block| encode_block(code, message, block)).collect()
}

/// The monic polynomial whose multiples have a zero block here.
pub fn modulus<F: Field>(code: &Code<F>, block: usize) -> DensePolynomial<F> {
    if code.family() == Family::Ideal {
        return code.moduli()[block].clone();
    }
    if code.family() == Family::Interleaved {
        let mut binomial = vec![F::ZERO; code.width() + 1];
        (binomial[0], binomial[code.width()]) = (-code.points()[block], F::ONE);
        return poly(binomial);
    }
    let factors = roots(code, block).map(|root| poly(vec![-root, F::ONE]));
    factors.fold(poly(vec![F::ONE]), |product, factor| naive::mul(&product, &factor))
}

/// Whether the code is interleaved, or folded with blocks that are cosets, which comes to the same.
pub fn has_rows<F: Field>(code: &Code<F>) -> bool {
    let is_root = |gamma: F| code.width() > 1 && gamma.pow([code.width() as u64]) == F::ONE;
    code.family() == Family::Interleaved || code.gamma().is_some_and(is_root)
}

/// The blocks of the word that are not erased, and lack the codeword's block.
pub fn wrong_blocks<F: Field>(word: &Word<F>, codeword: &[F]) -> Vec<usize> {
    let pairs = word.iter().zip(codeword.chunks(word.width())).enumerate();
    let wrong = pairs.filter(|(_, (received, sent))| {
        candidates(*received).is_some_and(|candidates| !candidates.contains(sent))
    });
    wrong.map(|(block, _)| block).collect()
}

/// What a block may be; `None` if it is erased.
pub fn candidates<F>(block: Block<'_, F>) -> Option<Vec<&[F]>> {
    match block {
        Block::Symbols(symbols) => Some(vec![symbols]),
        Block::Candidates(set) => Some(set.iter().map(Vec::as_slice).collect()),
        _ => None,
    }
}

/// A decoder's answer as plain data.
pub fn entries<F: Field>(list: &List<F>) -> Vec<Entry<F>> {
    list.iter().map(|entry| (entry.message().clone(), entry.wrong().to_vec())).collect()
}

/// Those of the messages that are within the radius, in the order of a list.
pub fn among<F: Field>(
    code: &Code<F>,
    word: &Word<F>,
    mut messages: Vec<DensePolynomial<F>>,
    errors: usize,
) -> Vec<Entry<F>> {
    messages.sort_by_cached_key(|message| {
        message.iter().map(|&c| fieldpoly::element_to_integer(c)).collect::<Vec<_>>()
    });
    messages.dedup();
    let entry = |message| {
        let wrong = wrong_blocks(word, &encode(code, &message));
        (message, wrong)
    };
    let mut entries: Vec<Entry<F>> = messages.into_iter().map(entry).collect();
    entries.retain(|(message, wrong)| message.len() <= code.dimension() && wrong.len() <= errors);
    entries.sort_by_key(|(_, wrong)| wrong.len());
    entries
}

/// The multiple of a cyclic code's generator that starts with the data, less what is punctured.
fn encode_data<F: Field>(code: &Code<F>, data: &[F]) -> Vec<F> {
    let (alpha, first_root) = code.alpha().zip(code.first_root()).expect("the code is cyclic");
    let length = code.blocks() + code.punctured().len();
    let (mut generator, mut root) = (poly(vec![F::ONE]), alpha.pow([first_root as u64]));
    for _ in code.dimension()..length {
        generator = naive::mul(&generator, &poly(vec![-root, F::ONE]));
        root *= alpha;
    }
    let mut symbols = data.to_vec();
    symbols.resize(length, F::ZERO);
    let remainder = naive::div_rem(&poly(symbols.iter().rev().copied().collect()), &generator).1;
    for (degree, &coefficient) in remainder.coeffs.iter().enumerate() {
        symbols[length - 1 - degree] -= coefficient;
    }
    (0..length).filter(|at| !code.punctured().contains(at)).map(|at| symbols[at]).collect()
}

fn encode_block<F: Field>(code: &Code<F>, message: &DensePolynomial<F>, block: usize) -> Vec<F> {
    match code.family() {
        Family::Ideal => {
            let mut remainder = naive::div_rem(message, &code.moduli()[block]).1.coeffs;
            remainder.resize(code.width(), F::ZERO);
            remainder
        }
        Family::Multiplicity => derivatives(code, message, code.points()[block]),
        Family::Interleaved => {
            let row =
                |j| poly(message.coeffs.iter().skip(j).step_by(code.width()).copied().collect());
            (0..code.width()).map(|j| row(j).evaluate(&code.points()[block])).collect()
        }
        _ => {
            let multiplier = code.multipliers().map_or(F::ONE, |multipliers| multipliers[block]);
            roots(code, block).map(|point| multiplier * message.evaluate(&point)).collect()
        }
    }
}

fn derivatives<F: Field>(code: &Code<F>, message: &DensePolynomial<F>, point: F) -> Vec<F> {
    // The quotients by x - point take Hasse's derivatives as their values there.
    let next = |f: &DensePolynomial<F>| match code.derivatives() {
        Some(Derivatives::Ordinary) => {
            poly((1..f.len()).map(|i| f[i] * F::from(i as u64)).collect())
        }
        _ => naive::div_rem(f, &poly(vec![-point, F::ONE])).0,
    };
    let series = std::iter::successors(Some(message.clone()), |f| Some(next(f)));
    series.take(code.width()).map(|f| f.evaluate(&point)).collect()
}

/// The roots of a block's modulus, with repeats.
fn roots<F: Field>(code: &Code<F>, block: usize) -> impl Iterator<Item = F> {
    let ratio = code.gamma().unwrap_or(F::ONE);
    std::iter::successors(Some(code.points()[block]), move |&point| Some(point * ratio))
        .take(code.width())
}
