//! Evaluation and interpolation, with and without derivatives, on every kind of point set.

use std::assert_matches;

use crate::{
    affordable, distinct_elements, padded, sizes, small, taylor_terms, value_at, with_roots,
};
use ark_ff::{AdditiveGroup, Field};
use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use fieldpoly::{Error, HermitePoints, Points, field_size};
use rand::{Rng, seq::SliceRandom};
use std::collections::HashSet;
use testkit::{BabyBear, F3, F257, random_poly, rng, test_in_each_engine};

test_in_each_engine!(points_of_every_kind, hermite_points_of_every_kind, repeats_are_named);

fn points_of_every_kind<F: Field>() {
    let rng = &mut rng(1);
    let counts = sizes(affordable::<F>(256)).filter(|&count| count < 10 || count % 4 != 2);
    for count in counts.skip(1).chain([affordable::<F>(600)]) {
        for (kind, points) in point_sets::<F>(rng, count) {
            check_points(rng, kind, &points);
        }
    }
}

fn hermite_points_of_every_kind<F: Field>() {
    let rng = &mut rng(2);
    let narrow = [(1, 1), (1, 40), (2, 3), (13, 2), (32, 1), (32, 5), (130, 2), (255, 3)];
    let is_slow = size_of::<F>() > 32 || fieldpoly::internal::typed_field::<F>().class().is_none();
    // Then multiplicities around the characteristic 13.
    for (count, multiplicity) in narrow.into_iter().chain([(4, 12), (4, 13), (4, 14), (3, 70)]) {
        if is_slow && count * multiplicity > 160 {
            continue;
        }
        for (kind, points) in point_sets::<F>(rng, count) {
            check_hermite(rng, kind, &points, multiplicity);
        }
    }
}

fn repeats_are_named<F: Field>() {
    let rng = &mut rng(3);
    for count in [2, 3, 12, 32, 64, 256, 300] {
        for (kind, mut points) in point_sets::<F>(rng, count) {
            let (earlier, later) = (points.len() / 3, points.len() - 1);
            points[later] = points[earlier];
            for error in [Points::new(&points).err(), HermitePoints::new(&points, 2).err()] {
                let Some(Error::RepeatedPoint { first, second, .. }) = error else {
                    panic!("{count} {kind} points gave {error:?}");
                };
                assert_eq!((first, second), (earlier, later));
            }
        }
    }
    // A progression that comes round again.
    for order in [1, 2, 64, 255, 256] {
        let Some(ratio) = root_of_unity::<F>(rng, order) else { continue };
        let error = Points::new(&progression(F::ONE, ratio, 2 * order + 1)).unwrap_err();
        assert_matches!(error, Error::RepeatedPoint { first: 0, second, .. } if second == order);
    }
}

#[test]
fn a_field_with_few_roots_of_unity() {
    let rng = &mut rng(4);
    for count in [64, 129, 200, 256, 257] {
        for (kind, points) in point_sets::<F257>(rng, count) {
            check_points(rng, kind, &points);
            check_hermite(rng, kind, &points, 3);
        }
    }
}

#[test]
fn high_multiplicities() {
    let rng = &mut rng(5);
    for multiplicity in [3, 4, 9, 10, 100] {
        check_hermite(rng, "all", &[0, 1, 2].map(F3::from), multiplicity);
    }
    // On a coset, on both sides of the characteristic.
    let coset = progression(F257::from(3), root_of_unity(rng, 32).unwrap(), 32);
    for multiplicity in [127, 128, 129, 256, 257, 258, 520] {
        let points = HermitePoints::new(&coset, multiplicity).unwrap();
        let f = random_poly(rng, 32 * multiplicity);
        let values = points.evaluate(&f);
        assert!(values[31 * multiplicity..] == taylor_terms(&f, coset[31], multiplicity));
        assert!(points.interpolate(&values).unwrap() == f, "{multiplicity}");
    }
}

#[test]
fn a_domain_keeps_its_order_and_offset() {
    for size in [1, 2, 16, 64, 4096] {
        let group = Radix2EvaluationDomain::<BabyBear>::new(size).unwrap();
        for domain in [group, group.get_coset(BabyBear::from(31)).unwrap()] {
            let (points, f) =
                (Points::from_domain(&domain).unwrap(), random_poly(&mut rng(6), size));
            assert!(points.evaluate(&f) == domain.fft(&f));
            assert!(points.interpolate(&f).unwrap().coeffs == domain.ifft(&f));
        }
    }
}

#[test]
fn refusals() {
    let two = small::<BabyBear>(&[1, 2]).coeffs;
    assert_eq!(Points::<BabyBear>::new(&[]).err(), Some(Error::Empty));
    assert_eq!(HermitePoints::<BabyBear>::new(&[], 2).err(), Some(Error::Empty));
    assert_eq!(HermitePoints::new(&two, 0).err(), Some(Error::Empty));
    assert_matches!(HermitePoints::new(&two, usize::MAX), Err(Error::TooLong { .. }));
    let huge = Radix2EvaluationDomain::<testkit::Goldilocks>::new(1 << 30).unwrap();
    assert_matches!(Points::from_domain(&huge), Err(Error::TooLong { .. }));
    let error = Points::new(&two).unwrap().interpolate(&[BabyBear::ZERO; 3]).unwrap_err();
    assert_eq!(error.to_string(), "expected 2 values, found 3");
    let error = HermitePoints::new(&two, 2).unwrap().interpolate(&two).unwrap_err();
    assert_matches!(error, Error::WrongCount { expected: 4, found: 2, .. });
}

fn check_points<F: Field>(rng: &mut impl Rng, kind: &str, list: &[F]) {
    let (points, count) = (Points::new(list).unwrap(), list.len());
    assert_eq!(points.count(), count);
    assert!(points.vanishing_polynomial() == with_roots(list), "{count} {kind} points");
    for len in [0, 3, count / 2, count, 2 * count + 3] {
        let f = random_poly::<F>(rng, len);
        let values: Vec<F> = list.iter().map(|&point| value_at(&f, point)).collect();
        assert!(points.evaluate(&padded(&f)) == values, "{count} {kind} points, length {len}");
        if len <= count {
            assert!(
                points.interpolate(&values).unwrap() == f,
                "{count} {kind} points, length {len}"
            );
        }
    }
}

fn check_hermite<F: Field>(rng: &mut impl Rng, kind: &str, list: &[F], multiplicity: usize) {
    let (points, count) = (HermitePoints::new(list, multiplicity).unwrap(), list.len());
    for len in [0, multiplicity / 2, count * multiplicity, count * multiplicity + 70] {
        let f = random_poly::<F>(rng, len);
        let jets: Vec<F> = list.iter().flat_map(|&x| taylor_terms(&f, x, multiplicity)).collect();
        let case = format!("{count} {kind} points {multiplicity} times, length {len}");
        assert!(points.evaluate(&padded(&f)) == jets, "{case}");
        if len <= jets.len() {
            assert!(points.interpolate(&jets).unwrap() == f, "{case}");
        }
    }
}

/// The kinds of `count` distinct points that the field has.
fn point_sets<F: Field>(rng: &mut impl Rng, count: usize) -> Vec<(&'static str, Vec<F>)> {
    let offset = random_poly::<F>(rng, 1)[0];
    let geometric = progression(offset, F::rand(rng), count);
    let mut sets = vec![
        ("random", distinct_elements(rng, count)),
        ("consecutive", (0..count as u64).map(F::from).collect()),
        ("nearly geometric", [&geometric[1..], &[F::ONE]].concat()),
        ("geometric", geometric),
    ];
    if let Some(ratio) = root_of_unity(rng, count) {
        sets.push(("coset", progression(offset, ratio, count)));
    }
    for (kind, slack) in [("shuffled", 1), ("scattered", 2), ("sparse", 16)] {
        let size = slack * count.next_power_of_two();
        let Some(ratio) = root_of_unity(rng, size) else { continue };
        if slack == 1 {
            sets.push(("prefix", progression(F::ONE, ratio, count)));
        }
        let mut coset = progression(offset, ratio, size);
        sets.push((kind, coset.partial_shuffle(rng, count).0.to_vec()));
    }
    sets.retain(|(_, points)| points.iter().collect::<HashSet<_>>().len() == points.len());
    sets
}

fn progression<F: Field>(first: F, ratio: F, count: usize) -> Vec<F> {
    std::iter::successors(Some(first), |&x| Some(x * ratio)).take(count).collect()
}

/// An element of exactly this order, if there is one.
fn root_of_unity<F: Field>(rng: &mut impl Rng, order: usize) -> Option<F> {
    let units = field_size::<F>() - 1u8;
    if (&units % order).bits() > 0 {
        return None;
    }
    let exponent = (units / order).to_u64_digits();
    std::iter::repeat_with(|| random_poly::<F>(rng, 1)[0].pow(&exponent))
        .find(|&root| !progression(root, root, order - 1).contains(&F::ONE))
}
