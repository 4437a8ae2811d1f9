//! From conditions at single points to columns.
//!
//! With `t = x - a`, a condition at a says that `sum p_i F_i(t) / t^order` has no pole. Fractions at
//! different points cannot cancel each other's poles, so one condition from each point adds up to a
//! column.

use super::column::{Column, spare_terms};
use super::fractions::Fractions;
use super::poles::{PoleRun, Poles, halve};
use crate::raw::matrix::Matrix;
use alloc::vec::Vec;
use fieldpoly::raw::division::divide_series;
use fieldpoly::raw::grid::{Factor, WHOLE};
use fieldpoly::raw::product::truncated;
use fieldpoly::raw::taylor::Factorials;
use fieldpoly::raw::{AsSlice, Poly, Ring, Scalar, Slice, dense};

/// Up to this degree, fractions are added up by a table of cofactors.
const TABLE_DEGREE: usize = 64;

/// The condition `sum p_i(point + t) series[i](t) = 0 mod t^order`.
#[derive(Clone)]
pub struct Local {
    pub point: Scalar,
    pub order: usize,
    /// One for each row, modulo `t^order`.
    pub series: Vec<Poly>,
}

/// Conditions with the same solutions as these, which are all at one point, and without redundancy:
/// the sum of their orders is the rank. There is at most one for each row, and the orders descend.
///
/// This is elimination over power series, with the highest pole as the pivot.
pub fn independent(ring: &Ring, conditions: Vec<Local>) -> Vec<Local> {
    let mut pending: Vec<_> =
        conditions.into_iter().filter_map(|local| in_lowest_terms(ring, local)).collect();
    let mut kept = Vec::new();
    while let Some(highest) = (0..pending.len()).max_by_key(|&index| pending[index].order) {
        let pivot = pending.swap_remove(highest);
        let unit = pivot.series.iter().position(|series| series.valuation() == Some(0));
        let unit = unit.expect("it is in lowest terms");
        for mut other in core::mem::take(&mut pending) {
            if !other.series[unit].is_zero() {
                let order = other.order;
                let ratio = divide_series(
                    ring,
                    other.series[unit].as_slice(),
                    pivot.series[unit].as_slice(),
                    order,
                );
                for (series, source) in other.series.iter_mut().zip(&pivot.series) {
                    let multiple = Poly::new(truncated(ring, &ratio, source, order));
                    *series = core::mem::take(series).sub(ring, &multiple);
                }
            }
            pending.extend(in_lowest_terms(ring, other));
        }
        kept.push(pivot);
    }
    kept
}

/// The columns for a problem with this shift. Each of the `points` has the conditions at one point,
/// of positive orders, and no two have the same point.
pub fn columns(ring: &Ring, points: Vec<Vec<Local>>, shift: &[i64]) -> Vec<Column> {
    let mut by_column: Vec<Vec<Local>> = Vec::new();
    for conditions in points {
        by_column.resize_with(by_column.len().max(conditions.len()), Vec::new);
        for (column, condition) in by_column.iter_mut().zip(conditions) {
            column.push(condition);
        }
    }
    let (mut columns, mut before) = (Vec::new(), 0);
    for conditions in by_column {
        let poles = Poles {
            points: conditions.iter().map(|condition| condition.point.clone()).collect(),
            orders: conditions.iter().map(|condition| condition.order).collect(),
        };
        let Sum { numerators, denominator } = sum(ring, &conditions, poles.all());
        let degree = denominator.len() - 1;
        let terms = degree + spare_terms(shift, before);
        let fractions = Fractions::new(ring, &numerators, &denominator, terms);
        columns.push(Column { poles, fractions });
        before += degree;
    }
    columns
}

/// The condition without the power of t that divides all its series; `None` if they are zero.
fn in_lowest_terms(ring: &Ring, mut condition: Local) -> Option<Local> {
    let common = condition.series.iter().filter_map(|series| series.valuation()).min()?;
    if common > 0 {
        condition.order -= common;
        for series in &mut condition.series {
            *series = series.shifted(ring, -(common as i64), condition.order);
        }
    }
    Some(condition)
}

/// A fraction for each row.
struct Sum {
    numerators: Vec<Poly>,
    denominator: Poly,
}

/// The sum of the fractions of at least one condition; the `poles` are theirs.
fn sum(ring: &Ring, conditions: &[Local], poles: PoleRun<'_>) -> Sum {
    if poles.degree() <= TABLE_DEGREE {
        return sum_by_table(ring, conditions, poles.denominator(ring));
    }
    if let [Local { point, order, series }] = conditions {
        let (factorials, offset) = (Factorials::new(ring, *order), &ring.neg(point));
        let in_x = |series: &Poly| Poly::new(factorials.shift(ring, series.as_slice(), offset));
        let numerators = series.iter().map(in_x).collect();
        return Sum { numerators, denominator: poles.denominator(ring) };
    }
    let (conditions, poles) = (halve(conditions), poles.halves());
    let [first, second] = [0, 1].map(|half| sum(ring, conditions[half], poles[half]));
    let cofactors = [&second.denominator, &first.denominator];
    let mut cofactors = Factor::row(&cofactors);
    let both = first.numerators.iter().chain(&second.numerators).map(Poly::as_slice);
    let mut both = Factor::new(2, first.numerators.len(), both.collect());
    Sum {
        numerators: Matrix::product(ring, &mut cofactors, &mut both, WHOLE).entries,
        denominator: first.denominator.mul(ring, &second.denominator),
    }
}

fn sum_by_table(ring: &Ring, conditions: &[Local], denominator: Poly) -> Sum {
    // The denominator over t, over t^2 and so on, for each point in turn.
    let degree = denominator.len() - 1;
    let mut cofactors = ring.with_capacity(degree * degree);
    for Local { point, order, .. } in conditions {
        let mut descending = denominator.reversed();
        for _ in 0..*order {
            // Synthetic division, whose last term would be the remainder.
            let len = descending.len() - 1;
            descending.truncate(len);
            ring.substitute(&mut descending, len, Slice::empty(), point.as_slice(), 0);
            cofactors.extend(dense::resized(ring, descending.reversed(), degree));
        }
    }

    let mut numerators = Vec::new();
    for row in 0..conditions[0].series.len() {
        let mut weights = ring.zeros(degree);
        let mut start = 0;
        for Local { order, series, .. } in conditions {
            let mut own = weights.part_mut(start..start + order);
            own.copy_from(&series[row]);
            own.reverse();
            start += order;
        }
        let mut numerator = ring.zeros(degree);
        ring.add_weighted_rows(&mut numerator, &weights, &cofactors, degree);
        numerators.push(Poly::new(numerator));
    }
    Sum { numerators, denominator }
}
