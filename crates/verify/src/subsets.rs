//! Exhaustive search in an interleaved code with too many messages to list.
//!
//! A close message is right on enough blocks to fix it, so it passes through one of their subsets.

use ark_ff::Field;
use ark_poly::univariate::DensePolynomial;
use listdecode::{Block, Code, Word};
use testkit::{naive, poly};

use crate::reference::{self, Entry};

/// The messages with at most `errors` wrong blocks, in the order of a list, for a short word without
/// sets of candidates and a radius that leaves enough blocks to fix a message.
pub fn within<F: Field>(code: &Code<F>, word: &Word<F>, errors: usize) -> Vec<Entry<F>> {
    let mut present = Vec::new();
    for (&point, block) in code.points().iter().zip(word.iter()) {
        if let Block::Symbols(symbols) = block {
            present.push((point, symbols));
        }
    }
    let (fixing, mut messages) = (code.dimension().div_ceil(code.width()), Vec::new());
    for mask in (0u32..1 << present.len()).filter(|mask| mask.count_ones() as usize == fixing) {
        let chosen = (0..present.len()).filter(|at| mask >> at & 1 == 1).map(|at| present[at]);
        messages.push(through(&Vec::from_iter(chosen), code.width()));
    }
    reference::among(code, word, messages, errors)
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
