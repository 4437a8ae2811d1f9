//! From conditions at single points to columns.
//!
//! With `t = x - a`, a condition at a says that `sum p_i F_i(t) / t^order` has no pole. Fractions at
//! different points cannot cancel each other's poles, so one condition from each point adds up to a
//! column.

use super::column::{Column, spare_terms};
use super::fractions::Fractions;
use super::poles::{self, Pole};
use crate::raw::matrix::Matrix;
use alloc::vec::Vec;
use fieldpoly::raw::dense;
use fieldpoly::raw::division::divide_series;
use fieldpoly::raw::grid::{Factor, WHOLE};
use fieldpoly::raw::product::truncated;
use fieldpoly::raw::taylor::Factorials;
use fieldpoly::raw::{Poly, PolyEngine};

/// Up to this degree, fractions are added up by a table of cofactors.
const TABLE_DEGREE: usize = 64;

/// The condition `sum p_i(point + t) series[i](t) = 0 mod t^order`.
#[derive(Clone)]
pub struct Local<E: PolyEngine> {
    pub pole: Pole<E::Element>,
    /// One for each row, modulo `t^order`.
    pub series: Vec<Poly<E>>,
}

/// Conditions with the same solutions as these, which are all at one point, and without redundancy:
/// the sum of their orders is the rank. There is at most one for each row, and the orders descend.
///
/// This is elimination over power series, with the highest pole as the pivot.
#[inline(never)]
pub fn independent<E: PolyEngine>(engine: &E, conditions: Vec<Local<E>>) -> Vec<Local<E>> {
    let mut pending: Vec<_> = conditions.into_iter().filter_map(in_lowest_terms).collect();
    let mut kept = Vec::new();
    while let Some(highest) = (0..pending.len()).max_by_key(|&index| pending[index].pole.order) {
        let pivot = pending.swap_remove(highest);
        let unit = pivot.series.iter().position(|series| series.valuation() == Some(0));
        let unit = unit.expect("it is in lowest terms");
        for mut other in core::mem::take(&mut pending) {
            if !other.series[unit].is_zero() {
                let order = other.pole.order;
                let ratio = divide_series(engine, &other.series[unit], &pivot.series[unit], order);
                for (series, source) in other.series.iter_mut().zip(&pivot.series) {
                    let multiple = Poly::new(truncated(engine, &ratio, source, order));
                    *series = core::mem::take(series).sub(engine, &multiple);
                }
            }
            pending.extend(in_lowest_terms(other));
        }
        kept.push(pivot);
    }
    kept
}

/// The columns for a problem with this shift. Each of the `points` has the conditions at one point,
/// of positive orders, and no two have the same point.
#[inline(never)]
pub fn columns<E: PolyEngine>(
    engine: &E,
    points: Vec<Vec<Local<E>>>,
    shift: &[i64],
) -> Vec<Column<E>> {
    let mut by_column: Vec<Vec<Local<E>>> = Vec::new();
    for conditions in points {
        by_column.resize_with(by_column.len().max(conditions.len()), Vec::new);
        for (column, condition) in by_column.iter_mut().zip(conditions) {
            column.push(condition);
        }
    }
    let (mut columns, mut before) = (Vec::new(), 0);
    for conditions in by_column {
        let poles: Vec<_> = conditions.iter().map(|condition| condition.pole).collect();
        let Sum { numerators, denominator } = sum(engine, &conditions, &poles);
        let degree = denominator.len() - 1;
        let terms = degree + spare_terms(shift, before);
        let fractions = Fractions::new(engine, &numerators, &denominator, terms);
        columns.push(Column { poles, fractions });
        before += degree;
    }
    columns
}

/// The condition without the power of t that divides all its series; `None` if they are zero.
fn in_lowest_terms<E: PolyEngine>(mut condition: Local<E>) -> Option<Local<E>> {
    let common = condition.series.iter().filter_map(Poly::valuation).min()?;
    if common > 0 {
        condition.pole.order -= common;
        for series in &mut condition.series {
            *series = series.shifted(-(common as i64), condition.pole.order);
        }
    }
    Some(condition)
}

/// A fraction for each row.
struct Sum<E: PolyEngine> {
    numerators: Vec<Poly<E>>,
    denominator: Poly<E>,
}

/// The sum of the fractions of at least one condition; the `poles` are theirs.
#[inline(never)]
fn sum<E: PolyEngine>(engine: &E, conditions: &[Local<E>], poles: &[Pole<E::Element>]) -> Sum<E> {
    if poles::degree(poles) <= TABLE_DEGREE {
        return sum_by_table(engine, conditions, poles::denominator(engine, poles));
    }
    if let [Local { pole, series }] = conditions {
        let (factorials, offset) = (Factorials::new(engine, pole.order), engine.neg(pole.point));
        let in_x = |series: &Poly<E>| Poly::new(factorials.shift(engine, series, offset));
        let numerators = series.iter().map(in_x).collect();
        return Sum { numerators, denominator: poles::denominator(engine, poles) };
    }
    let (conditions, poles) = (poles::halve(conditions), poles::halve(poles));
    let [first, second] = [0, 1].map(|half| sum(engine, conditions[half], poles[half]));
    let mut cofactors = Factor::new(1, 2, [&second.denominator[..], &first.denominator]);
    let both = first.numerators.iter().chain(&second.numerators).map(|numerator| &numerator[..]);
    let mut both = Factor::new(2, first.numerators.len(), both);
    Sum {
        numerators: Matrix::product(engine, &mut cofactors, &mut both, WHOLE).entries,
        denominator: first.denominator.mul(engine, &second.denominator),
    }
}

#[inline(never)]
fn sum_by_table<E: PolyEngine>(
    engine: &E,
    conditions: &[Local<E>],
    denominator: Poly<E>,
) -> Sum<E> {
    // The denominator over t, over t^2 and so on, for each point in turn.
    let degree = denominator.len() - 1;
    let mut cofactors = Vec::with_capacity(degree * degree);
    for Local { pole, .. } in conditions {
        let mut quotient = denominator.to_vec();
        for _ in 0..pole.order {
            let mut carry = E::ZERO;
            for coefficient in quotient.iter_mut().rev() {
                let next = engine.add(*coefficient, engine.mul(carry, pole.point));
                (*coefficient, carry) = (carry, next);
            }
            cofactors.extend_from_slice(&quotient[..degree]);
        }
    }

    let (mut numerators, mut weights) = (Vec::new(), Vec::with_capacity(degree));
    for row in 0..conditions[0].series.len() {
        weights.clear();
        for Local { pole, series } in conditions {
            weights.extend((0..pole.order).rev().map(|power| series[row].coefficient(power)));
        }
        let mut numerator = dense::zeros::<E>(degree);
        engine.add_weighted_rows(&mut numerator, &weights, &cofactors, degree);
        numerators.push(Poly::new(numerator));
    }
    Sum { numerators, denominator }
}
