//! Full, truncated and middle products.

use crate::{Poly, affordable, padded, sizes, small, value_at};
use ark_ff::Field;
use fieldpoly::raw::{AsSlice, product};
use fieldpoly::runtime::{BigUint, FiniteField};
use fieldpoly::{mul, mul_middle, mul_truncated};
use rand::Rng;
use std::ops::Range;
use testkit::{naive, poly, random_poly, rng, test_in_each_engine, test_in_fast_engines};

test_in_each_engine!(
    every_shape_and_window_matches_schoolbook,
    largest_residues_do_not_overflow,
    odd_ranges_and_trailing_zeros
);
test_in_fast_engines!(long_products_take_the_right_values);

fn every_shape_and_window_matches_schoolbook<F: Field>() {
    let rng = &mut rng(1);
    for long in sizes(affordable::<F>(512)) {
        let random = rng.gen_range(0..=long);
        for short in [1, 2, 17, long / 4, long / 2 + 1, long.saturating_sub(1), long, random] {
            let (a, b) = (random_poly::<F>(rng, short), random_poly(rng, long));
            check_windows(rng, &a, &b, &naive::mul(&a, &b));
        }
    }
}

/// Balanced products that just overflow a transform, and unbalanced ones that go by chunks.
fn long_products_take_the_right_values<F: Field>() {
    let rng = &mut rng(2);
    let balanced = [(1024, 1025), (1025, 1025), (1026, 1026), (1100, 1100), (3000, 2100)];
    let unbalanced = [(3, 5000), (40, 9000), (300, 4097), (700, 6000), (70, 70_000)];
    for (short, long) in balanced.into_iter().chain(unbalanced) {
        let (a, b) = (random_poly::<F>(rng, short), random_poly(rng, long));
        let product = mul(&a, &b);
        assert_eq!(product.len(), short + long - 1);
        for _ in 0..if size_of::<F>() > 8 { 1 } else { 8 } {
            let x = F::rand(rng);
            assert_eq!(value_at(&product, x), value_at(&a, x) * value_at(&b, x), "{short} {long}");
        }
        check_windows(rng, &a, &b, &product);
    }
}

fn largest_residues_do_not_overflow<F: Field>() {
    let largest = fieldpoly::element_from_integer::<F>(&(fieldpoly::field_size::<F>() - 1u8));
    let largest = largest.unwrap();
    for len in sizes(4100).skip(1) {
        let a = poly(vec![largest; len]);
        let terms = |degree: usize| (degree + 1).min(2 * len - 1 - degree) as u64;
        let expected = (0..2 * len - 1).map(|degree| largest.square() * F::from(terms(degree)));
        assert!(mul(&a, &a) == poly(expected.collect()), "length {len}");
    }
}

fn odd_ranges_and_trailing_zeros<F: Field>() {
    let (a, b, zero) = (small::<F>(&[0, 1, 1]), small(&[1, 0, 0, 1]), Poly::default());
    assert_eq!(mul(&padded(&a), &padded(&b)), small(&[0, 1, 1, 0, 1, 1]));
    assert_eq!(mul(&padded(&zero), &b), zero);
    assert_eq!(mul_truncated(&a, &b, 4), small(&[0, 1, 1]));
    assert_eq!(mul_truncated(&a, &b, usize::MAX), mul(&a, &b));
    assert_eq!(mul_middle(&a, &b, 3..usize::MAX), small(&[0, 1, 1]));
    assert_eq!(mul_middle(&a, &b, usize::MAX..usize::MAX), zero);
    assert_eq!(mul_middle(&a, &b, Range { start: 4, end: 2 }), zero);
}

/// Over so wide a prime, transforms cost less than one or two inner products.
#[test]
fn the_middle_coefficients_alone_are_inner_products() {
    let field = FiniteField::prime((BigUint::from(1u8) << 1279) - 1u8).unwrap();
    let (ring, rng) = (field.ring(), &mut rng(3));
    for len in sizes(514).skip(2) {
        for count in [1, 2] {
            let [a, b] = [len, len + count - 1].map(|len| ring.format().random(len, rng));
            let (a, b) = (ring.import(&a), ring.import(&b));
            let found = product::middle(ring, &a, &b, len - 1..len - 1 + count);
            for index in 0..count {
                let expected = ring.dot(a.reversed(), b.part(index..index + len));
                assert!(found.at(index) == expected.as_slice(), "length {len}, {index} of {count}");
            }
        }
    }
}

fn check_windows<F: Field>(rng: &mut impl Rng, a: &Poly<F>, b: &Poly<F>, product: &Poly<F>) {
    let (short, long, len) = (a.len().min(b.len()), a.len().max(b.len()), product.len());
    let part =
        |window: Range<usize>| poly(product[window.start.min(len)..window.end.min(len)].to_vec());
    assert!(mul(b, a) == *product, "{short} by {long}");
    for end in [short, long, len.saturating_sub(1)] {
        assert!(mul_truncated(a, b, end) == part(0..end), "{short} by {long}, to {end}");
    }
    let start = rng.gen_range(0..=len);
    let random = start..rng.gen_range(start..=len + 2);
    for window in [short.saturating_sub(1)..long, long..len + 5, start..start + 2, random] {
        let found = mul_middle(a, b, window.clone());
        assert!(found == part(window.clone()), "{short} by {long}, {window:?}");
    }
}
