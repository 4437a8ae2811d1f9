//! Minimal approximant bases, as products of factors.
//!
//! An approximant of a matrix of series is a row `p` such that column c of `p series` vanishes
//! modulo `x^orders[c]`. Each factor is a basis for a stretch of what the earlier ones leave of the order.

use super::halves::{Partial, Rest, borrow, highest, lower};
use super::matrix::Matrix;
use alloc::{vec, vec::Vec};
use core::ops::ControlFlow;
use fieldengine::parallel;
use fieldpoly::raw::dense::{self, high, low, trimmed};
use fieldpoly::raw::grid::Factor;
use fieldpoly::raw::{Poly, PolyEngine};

pub use super::halves::Observer;
pub(crate) use super::halves::Solver;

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
#[inline(never)]
pub(crate) fn basis<E: PolyEngine>(
    engine: &E,
    series: Matrix<E>,
    order: usize,
    degrees: &mut Vec<i64>,
) -> Matrix<E> {
    let orders = vec![order; series.columns];
    let mut solver = Solver {
        engine,
        degrees,
        max_degree: i64::MAX,
        observer: &mut |_| ControlFlow::Continue(()),
    };
    let factored =
        solver.factored_basis(series, orders).continue_value().expect("this observer never stops");
    let mut factors = factored.factors.into_iter().rev();
    let last = factors.next().unwrap_or_else(|| Matrix::identity(engine, degrees.len()));
    factors.fold(last, |product, factor| product.mul(engine, &factor))
}

/// A basis as a product of ever smaller factors, the first on the right. Callers that need few
/// rows never pay for the largest matrix products.
pub(crate) struct FactoredBasis<E: PolyEngine> {
    factors: Vec<Matrix<E>>,
    rows: usize,
}

impl<E: PolyEngine> FactoredBasis<E> {
    #[inline(never)]
    pub fn row(&self, engine: &E, index: usize) -> Matrix<E> {
        let unit = Matrix::unit_rows(engine, self.rows, index..index + 1);
        self.factors.iter().rev().fold(unit, |row, factor| row.mul(engine, factor))
    }
}

impl<E: PolyEngine> Solver<'_, '_, E> {
    /// The basis up to these `orders`.
    #[inline(never)]
    pub fn factored_basis(
        &mut self,
        series: Matrix<E>,
        orders: Vec<usize>,
    ) -> ControlFlow<(), FactoredBasis<E>> {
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
#[inline(never)]
fn longest_factor<E: PolyEngine>(solver: &Solver<'_, '_, E>, orders: &[usize]) -> Option<usize> {
    let (&[order], true) = (orders, solver.max_degree < i64::MAX) else { return None };
    let (rows, tuning) = (solver.degrees.len(), solver.engine.tuning());
    let coefficients = order.saturating_mul(rows);
    if coefficients.saturating_mul(tuning.bytes) > MAX_UNFACTORED_BYTES {
        return Some(order / LEAST_SMALL_FACTORS);
    }
    let work = coefficients.saturating_mul(tuning.butterfly) / 10;
    (rows >= MIN_FACTORED_ROWS && parallel::threads(work) > 1)
        .then_some(order / LEAST_SHARED_FACTORS)
}

/// The order of the next factor.
#[inline(never)]
fn next_order<E: PolyEngine>(
    solver: &Solver<'_, '_, E>,
    rest: &Rest<E>,
    longest: Option<usize>,
) -> usize {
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
#[inline(never)]
fn advance_in_place<E: PolyEngine>(
    solver: &mut Solver<'_, '_, E>,
    basis: &Matrix<E>,
    rest: &mut Rest<E>,
    done: usize,
    next: usize,
) -> ControlFlow<()> {
    let (engine, order) = (solver.engine, rest.orders[0]);
    if order == 0 || basis.rows == 0 {
        return ControlFlow::Continue(());
    }
    let mut strips = Vec::with_capacity(rest.series.len());
    for entry in &mut rest.series {
        let len = entry.len();
        dense::resize::<E>(entry, len.max(order));
        strips.push(Strip { terms: entry, len });
    }
    let mut factor = basis.factor();
    overwrite(engine, &mut factor, &mut strips, done, next);

    let (mut near, mut far) = (Vec::new(), Vec::new());
    for Strip { terms, len } in strips {
        let (head, terms) = terms.split_at_mut(next);
        near.push(trimmed::<E>(head));
        far.push(Strip { terms, len: len.saturating_sub(next) });
    }
    let work = far.len().saturating_mul(order - next).saturating_mul(engine.tuning().butterfly);
    let (solved, ()) = parallel::join(
        work,
        || solver.solve(&near[..basis.rows], &[next], None),
        move || overwrite(engine, &mut factor, &mut far, done, order - next),
    );
    rest.start = Some(Partial { order: next, basis: solved? });

    rest.series.truncate(basis.rows);
    for entry in &mut rest.series {
        entry.truncate(trimmed::<E>(&entry[..order]).len());
        entry.shrink_to_fit();
    }
    ControlFlow::Continue(())
}

/// A series of `len` terms, with room for its residual.
struct Strip<'a, T> {
    terms: &'a mut [T],
    len: usize,
}

/// Writes `count` terms of `basis series / x^done` over the series. The basis is no longer than
/// `done`, so a block never overwrites what a later one reads.
#[inline(never)]
fn overwrite<E: PolyEngine>(
    engine: &E,
    basis: &mut Factor<'_, E>,
    series: &mut [Strip<'_, E::Element>],
    done: usize,
    count: usize,
) {
    let step = basis.prepare_for_blocks(engine);
    for start in (0..count).step_by(step) {
        let len = step.min(count - start);
        let old = series.iter().map(|strip| high(low(strip.terms, strip.len), start));
        let mut old = Factor::new(series.len(), 1, old.map(|terms| low(terms, done + len)));
        let products = engine.matrix_product(basis, &mut old, done..done + len);
        for (strip, product) in series.iter_mut().zip(products) {
            let (terms, zeros) = strip.terms[start..][..len].split_at_mut(product.len());
            terms.copy_from_slice(&product);
            zeros.fill(E::ZERO);
        }
    }
}
