//! Exhaustive search in a code with too many messages to list.
//!
//! A close message is right on enough blocks to fix it, so it passes through one of their subsets.

use ark_ff::Field;
use ark_poly::{Polynomial, univariate::DensePolynomial};
use listdecode::{Block, Code, Family, Word};
use testkit::{naive, poly};

use crate::reference::{self, Entry};

/// The messages with at most `errors` wrong blocks, in the order of a list, for a short word with
/// [rows](reference::has_rows) and without sets of candidates, and a radius that leaves enough blocks to fix a message.
pub fn within<F: Field>(code: &Code<F>, word: &Word<F>, errors: usize) -> Vec<Entry<F>> {
    let mut present = Vec::new();
    for (&point, block) in code.points().iter().zip(word.iter()) {
        if let Block::Symbols(symbols) = block {
            present.push(match code.gamma() {
                Some(gamma) => (point.pow([code.width() as u64]), residue(point, gamma, symbols)),
                None => (point, symbols.to_vec()),
            });
        }
    }
    let (fixing, mut messages) = (code.dimension().div_ceil(code.width()), Vec::new());
    for mask in (0u32..1 << present.len()).filter(|mask| mask.count_ones() as usize == fixing) {
        let chosen = (0..present.len())
            .filter(|at| mask >> at & 1 == 1)
            .map(|at| (present[at].0, &present[at].1[..]));
        messages.push(through(&Vec::from_iter(chosen), code.width()));
    }
    reference::among(code, word, messages, errors)
}

/// The same for a Reed-Solomon or cyclic code, which may be longer,
/// by Newton's interpolation on every subset of blocks that fixes a message.
pub fn within_plain<F: Field>(code: &Code<F>, word: &Word<F>, errors: usize) -> Vec<Entry<F>> {
    let mut points = Vec::new();
    for (block, received) in word.iter().enumerate() {
        let multiplier = code.multipliers().map_or(F::ONE, |multipliers| multipliers[block]);
        let values = reference::candidates(received).unwrap_or_default();
        points.extend(values.iter().map(|value| (code.points()[block], value[0] / multiplier)));
    }
    // The interpolant of the points so far, the polynomial that vanishes on them, and the next point.
    let mut pending = vec![(poly(Vec::new()), poly(vec![F::ONE]), 0)];
    let mut close = Vec::new();
    while let Some((message, vanishing, next)) = pending.pop() {
        let missing = code.dimension() + 1 - vanishing.len();
        if missing == 0 {
            if points.iter().filter(|(x, y)| message.evaluate(x) != *y).count() <= errors {
                close.push(message);
            }
            continue;
        }
        for (index, (x, y)) in points.iter().enumerate().take(points.len() + 1 - missing).skip(next)
        {
            let factor = (*y - message.evaluate(x)) / vanishing.evaluate(x);
            let through = &message + &naive::mul(&vanishing, &poly(vec![factor]));
            pending.push((through, naive::mul(&vanishing, &poly(vec![-*x, F::ONE])), index + 1));
        }
    }
    if code.family() == Family::Cyclic {
        let multipliers = code.multipliers().expect("a cyclic code has multipliers");
        let symbol =
            |f: &DensePolynomial<F>, i: usize| multipliers[i] * f.evaluate(&code.points()[i]);
        close = close
            .iter()
            .map(|f| poly((0..code.dimension()).map(|i| symbol(f, i)).collect()))
            .collect();
    }
    reference::among(code, word, close, errors)
}

/// The coefficients of the polynomial with these `values` on a coset, by the inverse Fourier sums.
fn residue<F: Field>(start: F, gamma: F, values: &[F]) -> Vec<F> {
    let (mut sums, mut point) = (vec![F::ZERO; values.len()], start);
    for &value in values {
        let mut term = value / F::from(values.len() as u64);
        for sum in &mut sums {
            *sum += term;
            term /= point;
        }
        point *= gamma;
    }
    sums
}

/// Lagrange's formula on each row.
fn through<F: Field>(blocks: &[(F, &[F])], width: usize) -> DensePolynomial<F> {
    let mut message = vec![F::ZERO; blocks.len() * width];
    for &(point, symbols) in blocks {
        let mut basis = poly(vec![F::ONE]);
        for &(other, _) in blocks.iter().filter(|(other, _)| *other != point) {
            let scale = (point - other).inverse().expect("the points differ");
            basis = naive::mul(&basis, &poly(vec![-other * scale, scale]));
        }
        for (line, &term) in message.chunks_mut(width).zip(&basis.coeffs) {
            line.iter_mut().zip(symbols).for_each(|(sum, &symbol)| *sum += term * symbol);
        }
    }
    poly(message)
}
