//! The public functions against naive ones. Sizes are swept, so that every cut-off between
//! algorithms is crossed wherever it is set.

mod binary;
mod division;
mod engines;
mod gcd;
mod integers;
mod order;
mod points;
mod product_tree;
mod products;
mod recurrences;
mod resultants;
mod roots;
mod small_roots;
mod spare_limbs;
mod substitutions;

use ark_ff::Field;
use ark_poly::univariate::DensePolynomial;
use testkit::{naive, poly};

type Poly<F> = DensePolynomial<F>;

/// Every small size, then each power of two with its neighbours and a size in between.
fn sizes(max: usize) -> impl Iterator<Item = usize> + Clone {
    let around = |power: usize| [power - 1, power, power + 1, power + 2, power + power / 2 - 3];
    (0..15).chain((4..20).flat_map(move |log| around(1 << log))).filter(move |&size| size <= max)
}

/// A size limit for quadratic references: less for the fields that are slow in them.
fn affordable<F: Field>(max: usize) -> usize {
    match size_of::<F>() {
        ..=8 => max + 2,
        9..=48 => max / 2 + 2,
        _ => max / 4 + 2,
    }
}

/// The same polynomial with trailing zeros.
fn padded<F: Field>(polynomial: &Poly<F>) -> Poly<F> {
    Poly { coeffs: [&polynomial[..], &[F::ZERO; 3]].concat() }
}

fn small<F: Field>(coefficients: &[i64]) -> Poly<F> {
    poly(coefficients.iter().map(|&c| F::from(c)).collect())
}

fn monomial<F: Field>(degree: usize) -> Poly<F> {
    poly([vec![F::ZERO; degree], vec![F::ONE]].concat())
}

fn monic<F: Field>(polynomial: &Poly<F>) -> Poly<F> {
    polynomial * polynomial.last().map_or(F::ONE, |&leading| F::ONE / leading)
}

fn value_at<F: Field>(polynomial: &[F], point: F) -> F {
    polynomial.iter().rev().fold(F::ZERO, |value, &c| value * point + c)
}

fn with_roots<F: Field>(roots: &[F]) -> Poly<F> {
    roots
        .iter()
        .fold(small(&[1]), |product, &root| naive::mul(&poly(vec![-root, F::ONE]), &product))
}

/// The first `terms` coefficients of `f(x + point)`, by repeated synthetic division.
fn taylor_terms<F: Field>(polynomial: &[F], point: F, terms: usize) -> Vec<F> {
    let mut shifted = polynomial.to_vec();
    for settled in 0..terms {
        for index in (settled + 1..shifted.len()).rev() {
            let carry = shifted[index] * point;
            shifted[index - 1] += carry;
        }
    }
    shifted.resize(terms, F::ZERO);
    shifted
}

/// `count` distinct random elements, or the whole field if it is smaller.
fn distinct_elements<F: Field>(rng: &mut impl rand::Rng, count: usize) -> Vec<F> {
    let count = count.min(fieldpoly::field_size::<F>().try_into().unwrap_or(usize::MAX));
    let mut seen = std::collections::HashSet::new();
    std::iter::repeat_with(|| F::rand(rng)).filter(|&x| seen.insert(x)).take(count).collect()
}
