//! Minimal approximant bases, as products of factors.
//!
//! An approximant of a matrix of series is a row `p` such that column c of `p series` vanishes
//! modulo `x^orders[c]`. Each factor is a basis for a stretch of what the earlier ones leave of the order.

use super::halves::{Partial, Rest, borrow, highest, lower};
use super::matrix::Matrix;
use alloc::{vec, vec::Vec};
use core::ops::ControlFlow;
use fieldengine::parallel;
use fieldpoly::raw::grid::{self, Factor};
use fieldpoly::raw::{AsSlice, Poly, Ring, SliceMut};

pub(crate) use super::halves::ApproximantSolver;
pub use super::halves::Observer;

/// The size of a basis from which its memory matters more than the last of its speed.
const MAX_UNFACTORED_BYTES: usize = 32 << 20;
/// More factors save little memory, and each adds a residual.
const LEAST_SMALL_FACTORS: usize = 8;
/// With so many factors, their residuals take about as long as they do themselves.
const LEAST_SHARED_FACTORS: usize = 5;
/// With fewer rows, a product of two factors costs little more than a residual, and so is not worth
/// avoiding.
const MIN_FACTORED_ROWS: usize = 4;

/// The whole basis at one order. `degrees` goes in as the shift, and comes out as the rows'
/// shifted degrees.
pub(crate) fn basis(ring: &Ring, series: Matrix, order: usize, degrees: &mut Vec<i64>) -> Matrix {
    let orders = vec![order; series.columns];
    let mut solver = ApproximantSolver {
        ring,
        degrees,
        max_degree: i64::MAX,
        observer: &mut |_| ControlFlow::Continue(()),
    };
    let factored =
        solver.factored_basis(series, orders).continue_value().expect("this observer never stops");
    let mut factors = factored.factors.into_iter().rev();
    let last = factors.next().unwrap_or_else(|| Matrix::identity(ring, degrees.len()));
    factors.fold(last, |product, factor| product.mul(ring, &factor))
}

/// A basis as a product of ever smaller factors, the first on the right. Callers that need few
/// rows never pay for the largest matrix products.
pub(crate) struct FactoredBasis {
    factors: Vec<Matrix>,
    rows: usize,
}

impl FactoredBasis {
    pub fn row(&self, ring: &Ring, index: usize) -> Matrix {
        let unit = Matrix::unit_rows(ring, self.rows, index..index + 1);
        self.factors.iter().rev().fold(unit, |row, factor| row.mul(ring, factor))
    }
}

impl ApproximantSolver<'_, '_> {
    /// The basis up to these `orders`.
    pub fn factored_basis(
        &mut self,
        series: Matrix,
        orders: Vec<usize>,
    ) -> ControlFlow<(), FactoredBasis> {
        let series = series.entries.into_iter().map(Poly::into_coefficients).collect();
        let (mut factors, longest) = (Vec::new(), longest_factor(self, &orders));
        let mut rest = Rest { series, orders, start: None };
        while highest(&rest.orders) > 0 && !self.degrees.is_empty() {
            let order = next_order(self, &rest, longest);
            let (series, orders) = (borrow(&rest.series), &rest.orders);
            let factor = self.solve(&series, &lower(orders, order), rest.start.take())?;
            match &factor {
                Some(factor) if longest.is_some() && factor.longest() <= order => {
                    rest.orders[0] -= order;
                    let next = next_order(self, &rest, longest);
                    advance_in_place(self, factor, &mut rest, order, next)?;
                }
                _ => {
                    let mut factor = factor.as_ref().map(Matrix::factor);
                    rest = self.rest(factor.as_mut(), &series, orders, order)?;
                }
            }
            factors.extend(factor);
        }
        ControlFlow::Continue(FactoredBasis { factors, rows: self.degrees.len() })
    }
}

/// Where few rows are wanted of a large basis of one column, a bound on the order of its factors.
/// Several small ones need far less memory for their transforms than one large one. They also give
/// a second thread long stretches of work, in their residuals.
fn longest_factor(solver: &ApproximantSolver<'_, '_>, orders: &[usize]) -> Option<usize> {
    let (&[order], true) = (orders, solver.max_degree < i64::MAX) else { return None };
    let (rows, tuning) = (solver.degrees.len(), solver.ring.tuning());
    let coefficients = order.saturating_mul(rows);
    if coefficients.saturating_mul(tuning.bytes) > MAX_UNFACTORED_BYTES {
        return Some(order / LEAST_SMALL_FACTORS);
    }
    let work = coefficients.saturating_mul(tuning.butterfly) / 10;
    (rows >= MIN_FACTORED_ROWS && parallel::threads(work) > 1)
        .then_some(order / LEAST_SHARED_FACTORS)
}

/// The order of the next factor.
fn next_order(solver: &ApproximantSolver<'_, '_>, rest: &Rest, longest: Option<usize>) -> usize {
    let (whole, wants_few_rows) = (highest(&rest.orders), solver.max_degree < i64::MAX);
    if !wants_few_rows && whole <= solver.balanced_order(&rest.orders) {
        return whole;
    }
    let low_part = |order: usize| solver.split(&lower(&rest.orders, order), &rest.start);
    let mut order = low_part(whole).unwrap_or(whole);
    // Two factors of half the size take less memory, and a second residual of a short rest takes
    // less time than their product.
    let is_product_dear = solver.degrees.len() >= MIN_FACTORED_ROWS;
    if wants_few_rows && is_product_dear && 4 * (whole - order) <= 3 * order {
        order = low_part(order).unwrap_or(order);
    }
    while longest.is_some_and(|longest| order > longest)
        && let Some(smaller) = low_part(order)
    {
        order = smaller;
    }
    order
}

/// Replaces one column by what a `basis` for its first `done` terms leaves of it, and solves the
/// `next` terms of that. The rest already has its new order.
///
/// A basis is mostly one thread's work. So as soon as its own terms are known, the next one starts,
/// beside the remainder of this residual.
fn advance_in_place(
    solver: &mut ApproximantSolver<'_, '_>,
    basis: &Matrix,
    rest: &mut Rest,
    done: usize,
    next: usize,
) -> ControlFlow<()> {
    let (ring, order) = (solver.ring, rest.orders[0]);
    if order == 0 || basis.rows == 0 {
        return ControlFlow::Continue(());
    }
    let mut strips = Vec::with_capacity(rest.series.len());
    for entry in &mut rest.series {
        let len = entry.len();
        ring.resize(entry, len.max(order));
        strips.push(Strip { terms: entry.part_mut(..), len });
    }
    let mut factor = basis.factor();
    overwrite(ring, &mut factor, &mut strips, done, next);

    let (mut heads, mut far) = (Vec::new(), Vec::new());
    for Strip { terms, len } in strips {
        let (head, terms) = terms.split_at(next);
        heads.push(head);
        far.push(Strip { terms, len: len.saturating_sub(next) });
    }
    let near = Vec::from_iter(heads.iter().map(|head| head.as_slice().trimmed()));
    let work = far.len().saturating_mul(order - next).saturating_mul(ring.tuning().butterfly);
    let (solved, ()) = parallel::join(
        work,
        || solver.solve(&near[..basis.rows], &[next], None),
        move || overwrite(ring, &mut factor, &mut far, done, order - next),
    );
    rest.start = Some(Partial { order: next, basis: solved? });

    rest.series.truncate(basis.rows);
    for entry in &mut rest.series {
        entry.truncate(entry.part(..order).trimmed().len());
        entry.shrink_to_fit();
    }
    ControlFlow::Continue(())
}

/// A series of `len` terms, with room for its residual.
struct Strip<'a> {
    terms: SliceMut<'a>,
    len: usize,
}

/// Writes `count` terms of `basis series / x^done` over the series. The basis is no longer than
/// `done`, so a block never overwrites what a later one reads.
fn overwrite(
    ring: &Ring,
    basis: &mut Factor<'_>,
    series: &mut [Strip<'_>],
    done: usize,
    count: usize,
) {
    let step = basis.prepare_for_blocks(ring);
    for start in (0..count).step_by(step) {
        let len = step.min(count - start);
        let old = series.iter().map(|strip| strip.terms.as_slice().low(strip.len).high(start));
        let mut old =
            Factor::new(series.len(), 1, old.map(|terms| terms.low(done + len)).collect());
        let products = grid::product(ring, basis, &mut old, done..done + len);
        for (strip, product) in series.iter_mut().zip(products) {
            let (mut terms, mut zeros) =
                strip.terms.part_mut(start..start + len).split_at(product.len());
            terms.copy_from(product);
            zeros.set_zero();
        }
    }
}
