//! The shortest recurrence of a sequence.

use crate::{Poly, distinct_elements, monic, with_roots};
use ark_ff::Field;
use fieldpoly::internal::{export_polynomial, import_all, typed_ring};
use fieldpoly::raw::{AsSlice, recurrence};
use fieldpoly::runtime::{self, FieldError, FiniteField};
use fieldpoly::{Error, Gf2, Gf65536, berlekamp_massey};
use rand::Rng;
use std::assert_matches;
use testkit::{BabyBear, F3, poly, random_elements, rng, test_in_each_engine};

test_in_each_engine!(power_sums_give_their_locator);

fn power_sums_give_their_locator<F: Field>() {
    let rng = &mut rng(1);
    for (count, spare) in [(0, 0), (0, 3), (1, 0), (2, 1), (5, 0), (5, 9), (12, 1), (70, 0)] {
        let locations = distinct_elements::<F>(rng, count);
        let sums = power_sums(&locations, 2 * locations.len() + spare);
        assert_eq!(berlekamp_massey(&sums), with_roots(&locations));
        assert_eq!(by_euclid(&sums), with_roots(&locations));
    }
}

#[test]
fn every_short_sequence_matches_exhaustive_search() {
    (0..=9).for_each(|len| compare_with_search::<Gf2>(2, len));
    (0..=5).for_each(|len| compare_with_search::<F3>(3, len));
}

/// Runs of zeros make the degree leap, also past half the length.
#[test]
fn both_methods_choose_the_same_polynomial() {
    let rng = &mut rng(2);
    for len in (100..700).step_by(37) {
        let mut terms = random_elements::<F3>(rng, len);
        let start = rng.gen_range(0..len) * (len % 2);
        terms[start..rng.gen_range(start..len)].fill(F3::from(0));
        let found = berlekamp_massey(&terms);
        assert!(holds(&found, &terms));
        assert_eq!(found, by_euclid(&terms));
    }
}

/// Past the cut-off, a short recurrence is still found term by term, and a long one is not.
#[test]
fn long_sequences() {
    let rng = &mut rng(3);
    let locations = distinct_elements::<Gf65536>(rng, 20);
    assert_eq!(berlekamp_massey(&power_sums(&locations, 4000)), with_roots(&locations));

    let mut impulse = vec![BabyBear::from(0); 4000];
    impulse[2999] = BabyBear::from(1);
    assert_eq!(berlekamp_massey(&impulse), crate::monomial(3000));
}

#[test]
fn the_run_time_face_checks_its_elements() {
    let field = FiniteField::named("f257").unwrap();
    assert_eq!(runtime::berlekamp_massey(&field, &[7_u16, 1, 2, 4, 8]), Ok(vec![0, 255, 1]));
    assert_eq!(runtime::berlekamp_massey::<u16>(&field, &[]), Ok(vec![1]));
    let refusal = runtime::berlekamp_massey(&field, &[1_u16, 257]);
    assert_matches!(refusal, Err(Error::Field(FieldError::OutsideField { index: 1, .. })));
    let refusal = runtime::berlekamp_massey(&field, &[1_u8, 0, 1]);
    assert_matches!(refusal, Err(Error::Field(FieldError::SliceLength { .. })));
}

fn compare_with_search<F: Field>(size: u64, len: usize) {
    let all = |len: usize| {
        let digits = move |n: u64| (0..len as u32).map(move |i| F::from(n / size.pow(i)));
        (0..size.pow(len as u32)).map(move |n| Vec::from_iter(digits(n)))
    };
    for terms in all(len) {
        let recurrences = |degree: usize| {
            let monics = all(degree).map(|low| poly([low, vec![F::ONE]].concat()));
            Vec::from_iter(monics.filter(|candidate| holds(candidate, &terms)))
        };
        let mut shortest = (0..).map(recurrences).find(|found| !found.is_empty()).unwrap();
        let degree = shortest[0].len() - 1;
        assert_eq!(shortest.len() == 1, 2 * degree <= len);
        let mut padded = terms.clone();
        padded.resize(len.max(2 * degree), F::ZERO);
        shortest.retain(|candidate| holds(candidate, &padded));
        assert_eq!(shortest, [berlekamp_massey(&terms)], "{terms:?}");
        assert_eq!(shortest, [by_euclid(&terms)], "{terms:?}");
    }
}

fn holds<F: Field>(recurrence: &[F], terms: &[F]) -> bool {
    let sum = |window: &[F]| window.iter().zip(recurrence).map(|(&s, p)| s * p).sum::<F>();
    terms.windows(recurrence.len()).all(|window| sum(window).is_zero())
}

fn power_sums<F: Field>(locations: &[F], count: usize) -> Vec<F> {
    let mut sums = vec![F::ZERO; count];
    for location in locations {
        let mut power = F::ONE;
        for sum in &mut sums {
            *sum += power;
            power *= location;
        }
    }
    sums
}

fn by_euclid<F: Field>(terms: &[F]) -> Poly<F> {
    let ring = typed_ring::<F>();
    monic(&export_polynomial(ring, recurrence::by_euclid(ring, import_all(ring, terms).as_slice())))
}
