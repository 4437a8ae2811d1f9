//! Interpolant bases against the definition, and against the rank of the conditions.

use std::assert_matches;

use crate::inputs::shifts;
use crate::{Poly, reference};
use ark_ff::{FftField, Field};
use polylattice::{Condition, Error, interpolant_basis};
use rand::Rng;
use testkit::{BabyBear, F3, F13, check_seeds, poly, random_elements, random_poly, rng};
use testkit::{test_in_each_engine, test_in_fast_engines};

/// A point, an order, and a series for each row.
type Local<F> = (F, usize, Vec<Poly<F>>);

test_in_each_engine!(every_shape_with_every_shift);
test_in_fast_engines!(long_problems);

fn every_shape_with_every_shift<F: Field>() {
    let rng = &mut rng(1);
    let shapes: [(_, _, &[_]); 7] = [
        (0, 2, &[2]),
        (3, 0, &[]),
        (1, 5, &[0, 2, 1]),
        (2, 1, &[9]),
        (3, 4, &[1, 3, 2, 2, 1]),
        (4, 11, &[2, 1]),
        (5, 3, &[3, 3, 1]),
    ];
    for (rows, points, orders) in shapes {
        let points = random_elements(rng, points);
        let conditions = at_each::<F>(rng, rows, &points, orders);
        for shift in shifts(rng, rows, 6) {
            check(&conditions, &shift);
        }
    }
}

fn long_problems<F: Field>() {
    let rng = &mut rng(2);
    let shapes: [(_, _, &[_]); 4] =
        [(2, 290, &[1]), (2, 1, &[150, 140]), (3, 37, &[3, 2, 1]), (6, 9, &[8, 7, 4, 1])];
    for (rows, points, orders) in shapes {
        let points = random_elements(rng, points);
        let conditions = at_each::<F>(rng, rows, &points, orders);
        for shift in &shifts(rng, rows, 30)[2..4] {
            check(&conditions, shift);
        }
    }
}

/// In bit-reversed order their denominators have few terms.
#[test]
fn roots_of_unity() {
    let (rng, root) = (&mut rng(3), BabyBear::get_root_of_unity(256).unwrap());
    let points: Vec<_> = (0..=255u8).map(|index| root.pow([index.reverse_bits().into()])).collect();
    for (count, orders) in [(256, &[1][..]), (96, &[3, 1]), (67, &[2, 2])] {
        check(&at_each(rng, 4, &points[..count], orders), &[0, 5, 0, 40]);
    }
}

/// Rows that meet conditions by chance make the degrees part, so columns run out of terms.
#[test]
fn degenerate_conditions_over_three_elements() {
    check_seeds(120, |rng| {
        let (rows, longest) = (rng.gen_range(1..7), rng.gen_range(1..50));
        let mut conditions: Vec<Local<F3>> = Vec::new();
        for _ in 0..rng.gen_range(0..14) {
            let (order, live) = (rng.gen_range(0..=longest), rng.gen_range(0..=rows));
            let mut series = vec![Poly::default(); rows];
            for entry in &mut series[..live] {
                let (zeros, len) = (rng.gen_range(0..3), rng.gen_range(0..order + 3));
                *entry = poly([vec![F3::from(0); zeros], random_elements(rng, len)].concat());
            }
            conditions.push((F3::from(rng.gen_range(0..3)), order, series));
            if rng.gen_bool(0.2) {
                conditions.extend_from_within(conditions.len() - 1..);
            }
        }
        let shifts = shifts(rng, rows, longest);
        check(&conditions, &shifts[rng.gen_range(0..shifts.len())]);
    });
}

#[test]
fn refusals() {
    let (one, short) = (F13::ONE, Condition::at(F13::ONE, [F13::ONE]));
    assert_matches!(
        interpolant_basis(&[Condition::at(one, [one, one]), short], &[0, 0]),
        Err(Error::ConditionLength { condition: 1, expected: 2, found: 1, .. })
    );
    let endless = Condition::to_order(one, usize::MAX, [poly(vec![one])]);
    let endless = interpolant_basis(&[endless.clone(), endless], &[0]);
    assert_matches!(endless, Err(Error::TooLarge { .. }));
    assert_matches!(interpolant_basis::<F13>(&[], &[0; 20_000]), Err(Error::TooLarge { .. }));
}

fn at_each<F: Field>(
    rng: &mut impl Rng,
    rows: usize,
    points: &[F],
    orders: &[usize],
) -> Vec<Local<F>> {
    let mut conditions = Vec::new();
    for &order in orders {
        for &point in points {
            conditions.push((point, order, (0..rows).map(|_| random_poly(rng, order)).collect()));
        }
    }
    conditions
}

/// Interpolants with their pivots on the diagonal are a basis if their degrees add up to the rank.
fn check<F: Field>(conditions: &[Local<F>], shift: &[i64]) {
    let typed = conditions.iter().cloned().map(|(a, order, f)| Condition::to_order(a, order, f));
    let basis = interpolant_basis(&typed.collect::<Vec<_>>(), shift).unwrap().into_rows();
    assert_eq!(basis.len(), shift.len());
    for (index, row) in basis.iter().enumerate() {
        assert_eq!(reference::pivot(row, shift).unwrap().1, index, "{shift:?}");
        for (point, order, series) in conditions {
            let mut sum = vec![F::ZERO; *order];
            for (entry, series) in row.iter().zip(series) {
                let product = times(entry, *point, series, *order);
                sum.iter_mut().zip(product).for_each(|(sum, term)| *sum += term);
            }
            assert!(sum.iter().all(F::is_zero), "{shift:?}");
        }
    }
    let volume: usize = basis.iter().enumerate().map(|(index, row)| row[index].len() - 1).sum();
    assert_eq!(volume, rank(conditions, shift.len()), "{shift:?}");
}

/// `entry(point + t) series(t) mod t^order`, by Horner's rule.
fn times<F: Field>(entry: &[F], point: F, series: &[F], order: usize) -> Vec<F> {
    let mut product = vec![F::ZERO; order];
    for &coefficient in entry.iter().rev() {
        for power in (0..order).rev() {
            let lower = power.checked_sub(1).map_or(F::ZERO, |lower| product[lower]);
            let term = series.get(power).map_or(F::ZERO, |&term| term * coefficient);
            product[power] = product[power] * point + lower + term;
        }
    }
    product
}

/// Conditions at different points are independent, and those at one are an approximant problem in t.
fn rank<F: Field>(conditions: &[Local<F>], rows: usize) -> usize {
    let points: std::collections::HashSet<F> = conditions.iter().map(|local| local.0).collect();
    let rank_at = |point: F| {
        let here: Vec<_> = conditions.iter().filter(|local| local.0 == point).collect();
        let highest = here.iter().map(|local| local.1).max().unwrap();
        let padded = |(_, order, series): &Local<F>, row: usize| {
            poly([vec![F::ZERO; highest - order], series[row].to_vec()].concat())
        };
        let series = (0..rows).map(|row| here.iter().map(|local| padded(local, row)).collect());
        reference::constraint_rank(&series.collect(), highest)
    };
    points.into_iter().map(rank_at).sum()
}
