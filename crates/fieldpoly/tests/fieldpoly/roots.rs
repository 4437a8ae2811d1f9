//! Roots in the field, and roots `y = f(x)`.

use crate::{Poly, distinct_elements, monomial, padded, small, value_at, with_roots};
use ark_ff::{AdditiveGroup, Field};
use fieldpoly::{Error, Gf2, bivariate_roots, element_to_integer, mul, roots};
use rand::Rng;
use testkit::{
    F3, F13, check_seeds, naive, poly, random_poly, rng, test_in_each_engine, test_in_fast_engines,
};

test_in_each_engine!(planted_bivariate_roots_are_found);
test_in_fast_engines!(planted_roots_are_found);

fn planted_roots_are_found<F: Field>() {
    let rng = &mut rng(1);
    let rootless = std::iter::repeat_with(|| random_poly::<F>(rng, 3))
        .find(|quadratic| roots(quadratic).unwrap().is_empty())
        .unwrap();
    for (count, multiplicity) in [(0, 1), (1, 1), (1, 2), (1, 13), (2, 1), (3, 4), (13, 2), (70, 1)]
    {
        let mut planted = distinct_elements::<F>(rng, count);
        if count > 2 && !planted.contains(&F::ZERO) {
            planted[0] = F::ZERO;
        }
        let split = with_roots(&planted.repeat(multiplicity));
        planted.sort_by_key(|&root| element_to_integer(root));
        assert_eq!(roots(&padded(&split)).unwrap(), planted);
        assert_eq!(roots(&mul(&split, &rootless)).unwrap(), planted);
    }
    assert_eq!(roots(&padded(&Poly::<F>::default())), Err(Error::ZeroPolynomial));
}

/// Roots that are repeated, share long prefixes, are zero, or are too long to be listed.
fn planted_bivariate_roots_are_found<F: Field>() {
    let rng = &mut rng(2);
    for dimension in [1, 2, 5, 33, 100] {
        let [f, g, long] = [0, 0, 1].map(|extra| random_poly::<F>(rng, dimension + extra));
        let [late, early] = [dimension - 1, dimension / 2].map(|degree| &f + &monomial(degree));
        let (zero, beyond) = (Poly::default(), &f + &monomial(dimension + 3));
        let cases: [&[&Poly<F>]; 7] = [
            &[],
            &[&f, &g, &long],
            &[&f, &f],
            &[&f, &f, &f, &g, &g],
            &[&f, &late, &early, &late],
            &[&zero, &zero, &f],
            &[&beyond, &beyond, &g],
        ];
        for planted in cases {
            // The factor `x y^2 + 1` has no root, and makes the leading coefficient vanish at 0.
            let content = mul(&monomial(dimension % 3), &random_poly(rng, 4));
            let rootless = vec![content.clone(), Poly::default(), mul(&content, &monomial(1))];
            let q = planted.iter().fold(rootless, |q, root| times_y_minus(&q, root));
            let short = planted.iter().filter(|root| root.len() <= dimension);
            let expected = sorted(short.map(|&root| poly(root.to_vec())).collect(), dimension);
            let q: Vec<_> = q.iter().chain([&zero]).map(padded).collect();
            assert!(bivariate_roots(&q, dimension).unwrap() == expected, "dimension {dimension}");
        }
    }
}

#[test]
fn roots_match_exhaustive_search() {
    check_seeds(300, |rng| {
        let len = rng.gen_range(1..30);
        let f = random_poly::<F13>(rng, len);
        let expected = (0..13).map(F13::from).filter(|&x| value_at(&f, x) == F13::ZERO);
        assert_eq!(roots(&f).unwrap(), expected.collect::<Vec<_>>());
    });
}

#[test]
fn bivariate_roots_match_exhaustive_search() {
    check_seeds(400, |rng| compare_with_search::<Gf2>(rng, 2, 5));
    check_seeds(400, |rng| compare_with_search::<F3>(rng, 3, 3));
}

#[test]
fn extreme_dimensions_and_the_zero_polynomial() {
    let f = small::<F13>(&[1, 2, 3]);
    let q = times_y_minus(&[small(&[]), small(&[1])], &f);
    assert_eq!(bivariate_roots(&q, 0), Ok(vec![small(&[])]));
    assert_eq!(bivariate_roots(&q, usize::MAX), Ok(vec![small(&[]), f]));
    assert_eq!(bivariate_roots::<F13>(&[], 3), Err(Error::ZeroPolynomial));
    assert_eq!(bivariate_roots::<F13>(&[padded(&small(&[]))], 3), Err(Error::ZeroPolynomial));
}

fn compare_with_search<F: Field>(rng: &mut impl Rng, size: u64, dimension: usize) {
    let (cofactors, factors) = (rng.gen_range(1..4), rng.gen_range(0..6));
    let mut random = |min_len: usize| {
        let len = rng.gen_range(min_len..dimension + 2);
        random_poly::<F>(rng, len)
    };
    let cofactor: Vec<_> = (0..cofactors).map(|_| random(1)).collect();
    let q = (0..factors).fold(cofactor, |q, _| times_y_minus(&q, &random(0)));
    let numbered = |n: u64| poly((0..dimension as u32).map(|i| F::from(n / size.pow(i))).collect());
    let is_root = |f: &Poly<F>| {
        let value = q.iter().rev().fold(Poly::default(), |sum, c| &naive::mul(&sum, f) + c);
        value.iter().all(F::is_zero)
    };
    let expected = (0..size.pow(dimension as u32)).map(numbered).filter(is_root).collect();
    assert_eq!(bivariate_roots(&q, dimension).unwrap(), sorted(expected, dimension));
}

fn times_y_minus<F: Field>(q: &[Poly<F>], root: &Poly<F>) -> Vec<Poly<F>> {
    let mut product = [&[Poly::default()], q].concat();
    for (sum, coefficient) in product.iter_mut().zip(q) {
        *sum = &*sum - &mul(coefficient, root);
    }
    product
}

fn sorted<F: Field>(mut roots: Vec<Poly<F>>, dimension: usize) -> Vec<Poly<F>> {
    roots.sort_by_cached_key(|root| {
        let coefficient = |degree| root.get(degree).copied().unwrap_or(F::ZERO);
        (0..dimension).map(coefficient).map(element_to_integer).collect::<Vec<_>>()
    });
    roots.dedup();
    roots
}
