//! Minimal approximant bases, by divide and conquer on the order (Giorgi, Jeannerod and Villard).
//!
//! An approximant of a matrix of series is a row `p` such that column c of `p series` vanishes
//! modulo `x^orders[c]`. A basis for the low half of the order, times a basis for what it leaves
//! of the high half, is a basis for the whole.

use super::matrix::Matrix;
use super::{balanced, iterative};
use alloc::{vec, vec::Vec};
use core::ops::{ControlFlow, Range};
use fieldengine::internal::Elements;
use fieldengine::parallel;
use fieldpoly::raw::dense::{high, low, resized, valuation};
use fieldpoly::raw::grid::{Factor, WHOLE};
use fieldpoly::raw::{Poly, PolyEngine};

/// Above this order a residual is shared out well enough by itself, and may be computed in bands.
const MAX_OVERLAPPED_ORDER: usize = 1 << 18;

/// Below this degree the iterative method has finished before polynomials of matrices are set up.
const MIN_BALANCED_DEGREE: usize = 7;

/// Polynomials of matrices are one thread's work. Kept to this degree, they take about as long as
/// the residuals that a second thread computes meanwhile.
const MAX_SHARED_DEGREE: usize = 128;

/// The size of a basis from which its memory matters more than the last of its speed.
const MAX_UNFACTORED_BYTES: usize = 32 << 20;
/// More factors save no more memory, and each adds a residual.
const LEAST_FACTORS: usize = 8;

/// Hears of each further stretch of the order that is done, and may stop the work.
pub type Observer<'a> = dyn FnMut(usize) -> ControlFlow<()> + Send + 'a;

/// The whole basis at one order. `degrees` goes in as the shift, and comes out as the rows'
/// shifted degrees.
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
    pub fn row(&self, engine: &E, index: usize) -> Matrix<E> {
        let unit = Matrix::unit_rows(engine, self.rows, index..index + 1);
        self.factors.iter().rev().fold(unit, |row, factor| row.mul(engine, factor))
    }
}

pub(crate) struct Solver<'a, 'o, E: PolyEngine> {
    pub engine: &'a E,
    /// The shifted degree of each row of the basis so far.
    pub degrees: &'a mut Vec<i64>,
    /// Rows above this degree are dropped. They only ever change rows that are longer still.
    pub max_degree: i64,
    pub observer: &'a mut Observer<'o>,
}

/// A basis up to some order; `None` is the identity.
type Basis<E> = Option<Matrix<E>>;

/// A basis for the low `order` terms of a problem.
struct Partial<E: PolyEngine> {
    order: usize,
    basis: Basis<E>,
}

/// What a basis leaves of a problem, and maybe a start on that.
struct Rest<E: PolyEngine> {
    series: Vec<Elements<E>>,
    orders: Vec<usize>,
    start: Option<Partial<E>>,
}

impl<E: PolyEngine> Solver<'_, '_, E> {
    pub fn factored_basis(
        &mut self,
        series: Matrix<E>,
        orders: Vec<usize>,
    ) -> ControlFlow<(), FactoredBasis<E>> {
        let mut factors = Vec::new();
        let mut rest = Rest {
            series: series.entries.into_iter().map(Poly::into_coefficients).collect(),
            orders,
            start: None,
        };
        let longest_factor = self.longest_factor(&rest.orders);
        while highest(&rest.orders) > 0 && !self.degrees.is_empty() {
            let (series, orders) = (borrow(&rest.series), &rest.orders);
            let mut split = self.split(orders, &rest.start).unwrap_or(highest(orders));
            if self.max_degree == i64::MAX && highest(orders) <= self.balanced_order(orders) {
                split = highest(orders);
            }
            // Where few rows are wanted, two factors of half the size take less memory, and a
            // second residual of a short rest takes less time than their product.
            if self.max_degree < i64::MAX && 4 * (highest(orders) - split) <= 3 * split {
                split = self.split(&lower(orders, split), &rest.start).unwrap_or(split);
            }
            while longest_factor.is_some_and(|longest| split > longest)
                && let Some(smaller) = self.split(&lower(orders, split), &rest.start)
            {
                split = smaller;
            }
            let first = self.solve(&series, &lower(orders, split), rest.start.take())?;
            match &first {
                Some(basis) if longest_factor.is_some() && basis.longest() <= split => {
                    self.advance_in_place(basis, &mut rest, split);
                }
                _ => {
                    rest = self.rest(
                        first.as_ref().map(Matrix::factor).as_mut(),
                        &series,
                        orders,
                        split,
                    )?
                }
            }
            factors.extend(first);
        }
        ControlFlow::Continue(FactoredBasis { factors, rows: self.degrees.len() })
    }

    fn solve(
        &mut self,
        series: &[&[E::Element]],
        orders: &[usize],
        mut start: Option<Partial<E>>,
    ) -> ControlFlow<(), Basis<E>> {
        let series: Vec<_> = series
            .iter()
            .zip(orders.iter().cycle())
            .map(|(entry, &order)| low(entry, order))
            .collect();
        if start.is_none() && series.iter().all(|entry| valuation::<E>(entry).is_none()) {
            (self.observer)(highest(orders))?;
            return ControlFlow::Continue(None);
        }
        if start.is_none() && highest(orders) <= self.balanced_order(orders) {
            start = self.solve_balanced(&series, highest(orders))?;
        }
        let Some(split) = self.split(orders, &start) else {
            if let Some(done) = start {
                return ControlFlow::Continue(done.basis);
            }
            (self.observer)(highest(orders))?;
            return ControlFlow::Continue(Some(iterative::basis(
                self.engine,
                &series,
                orders,
                self.degrees,
                self.max_degree,
            )));
        };

        let first = self.solve(&series, &lower(orders, split), start)?;
        let mut first_factor = first.as_ref().map(Matrix::factor);
        let rest = self.rest(first_factor.as_mut(), &series, orders, split)?;
        let second = self.solve(&borrow(&rest.series), &rest.orders, rest.start)?;
        drop(rest.series);

        let (Some(second), Some(first_factor)) = (&second, &mut first_factor) else {
            drop(first_factor);
            return ControlFlow::Continue(first.or(second));
        };
        ControlFlow::Continue(Some(Matrix::product(
            self.engine,
            &mut second.factor(),
            first_factor,
            WHOLE,
        )))
    }

    /// Where few rows are wanted of a large basis of one column, the order of its factors. Several
    /// small ones need far less memory for their transforms than one large one.
    fn longest_factor(&self, orders: &[usize]) -> Option<usize> {
        let [order] = *orders else { return None };
        let bytes = order.saturating_mul(self.degrees.len() * self.engine.tuning().bytes);
        (self.max_degree < i64::MAX && bytes > MAX_UNFACTORED_BYTES)
            .then_some(order / LEAST_FACTORS)
    }

    /// [`Self::rest`] for one column, block by block over the old series. The basis is no longer than
    /// `done`, so a block never overwrites what a later one reads.
    fn advance_in_place(&self, basis: &Matrix<E>, rest: &mut Rest<E>, done: usize) {
        let (mut factor, order) = (basis.factor(), rest.orders[0] - done);
        if order > 0 {
            let step = factor.prepare_for_blocks(self.engine);
            for start in (0..order).step_by(step) {
                let block = start..order.min(start + step);
                let mut series = Factor::column(&rest.series);
                let window = done + block.start..done + block.end;
                let products = self.engine.matrix_product(&mut factor, &mut series, window);
                for (entry, product) in rest.series.iter_mut().zip(products) {
                    entry.resize(entry.len().max(block.end), E::ZERO);
                    entry[block.clone()].copy_from_slice(&resized::<E>(product, block.len()));
                }
            }
        }
        rest.orders[0] = order;
        rest.series.truncate(basis.rows);
        for entry in &mut rest.series {
            entry.truncate(order);
            entry.shrink_to_fit();
        }
    }

    /// As much of one column as [`balanced`] does well, if that is any of it.
    fn solve_balanced(
        &mut self,
        series: &[&[E::Element]],
        order: usize,
    ) -> ControlFlow<(), Option<Partial<E>>> {
        // A degree just above a power of two would leave the largest transforms half empty.
        let (rows, degree) = (self.degrees.len(), order.div_ceil(self.degrees.len()));
        if degree < MIN_BALANCED_DEGREE {
            return ControlFlow::Continue(None);
        }
        let room = degree.next_power_of_two();
        let order = if 3 * degree >= 2 * room { order } else { (room / 2 - 1) * rows };
        let Some((basis, order)) = balanced::basis(self.engine, series, order, self.degrees) else {
            return ControlFlow::Continue(None);
        };
        (self.observer)(order)?;
        let short: Vec<_> =
            (0..basis.rows).filter(|&row| self.degrees[row] <= self.max_degree).collect();
        self.degrees.retain(|&degree| degree <= self.max_degree);
        ControlFlow::Continue(Some(Partial { order, basis: Some(basis.select_rows(&short)) }))
    }

    /// The highest order that is given to [`balanced`] in one piece, which may be 0.
    fn balanced_order(&self, orders: &[usize]) -> usize {
        let rows = self.degrees.len();
        let tuning = self.engine.tuning();
        let degree = if orders.len() == 1 { tuning.balanced_degree(rows) } else { 0 };
        let work =
            rows.saturating_mul(rows).saturating_mul(tuning.transform(8 * MAX_SHARED_DEGREE)) / 10;
        rows * if parallel::threads(work) > 1 { degree.min(MAX_SHARED_DEGREE) } else { degree }
    }

    /// The order of the low part, which includes any `start`. `None` if that is the whole, or if the
    /// whole is small enough for the iterative method.
    ///
    /// It is the order of a base case times a power of two, so that on typical input every product
    /// just fits its transform, whatever the total order.
    fn split(&self, orders: &[usize], start: &Option<Partial<E>>) -> Option<usize> {
        let (rows, order) = (self.degrees.len(), highest(orders));
        let columns = orders.iter().filter(|&&order| order > 0).count();
        let iterative =
            self.engine.tuning().iterative_degree(rows) * rows / columns.min(rows).max(1);
        let balanced = self.balanced_order(orders).saturating_sub(rows);
        let base = if order > balanced { balanced.max(iterative) } else { iterative }.max(1);
        let aligned = (order > base).then(|| base << ((order - 1) / base).ilog2());
        aligned.max(start.as_ref().map(|start| start.order)).filter(|&split| split < order)
    }

    /// The residual `basis series / x^done`.
    ///
    /// The recursion's small problems cannot be shared between threads. So with threads, one works
    /// on the blocks of the residual that are known, while the others compute as many more.
    fn rest(
        &mut self,
        basis: Option<&mut Factor<'_, E>>,
        series: &[&[E::Element]],
        orders: &[usize],
        done: usize,
    ) -> ControlFlow<(), Rest<E>> {
        let orders: Vec<_> = orders.iter().map(|order| order.saturating_sub(done)).collect();
        let (engine, columns, order) = (self.engine, orders.len(), highest(&orders));
        let live = series
            .iter()
            .zip(orders.iter().cycle())
            .map(|(entry, &order)| if order > 0 { low(entry, done + order) } else { &[] });
        let Some(basis) = basis else {
            let series = live.map(|entry| high(entry, done).to_vec()).collect();
            return ControlFlow::Continue(Rest { series, orders, start: None });
        };
        let mut live = Factor::new(series.len() / columns, columns, live);
        let work = (series.len() * order).saturating_mul(engine.tuning().butterfly);
        let is_balanced = basis.longest() * self.degrees.len() <= 2 * done * columns;
        let mut known = if is_balanced && parallel::threads(work) > 1 && done < MAX_OVERLAPPED_ORDER
        {
            order.min(basis.prepare_for_blocks(engine))
        } else {
            order
        };
        let mut blocks = |range: Range<usize>| {
            engine.matrix_product(basis, &mut live, done + range.start..done + range.end)
        };
        let (mut series, mut start) = (blocks(0..known), None);
        if known < order {
            series.iter_mut().for_each(|entry| entry.reserve_exact(order - entry.len()));
        }
        while known < order {
            let mut low_parts = core::iter::successors(Some(order), |&order| {
                self.split(&lower(&orders, order), &start)
            });
            let ready = low_parts.find(|&order| order <= known).unwrap_or(known);
            let more = known..order.min(known + known.min(done));
            let (solved, tails) = parallel::join(
                work,
                || self.solve(&borrow(&series), &lower(&orders, ready), start),
                || blocks(more.clone()),
            );
            for (entry, tail) in series.iter_mut().zip(tails).filter(|(_, tail)| !tail.is_empty()) {
                entry.resize(known, E::ZERO);
                entry.extend(tail);
            }
            (known, start) = (more.end, Some(Partial { order: ready, basis: solved? }));
        }
        ControlFlow::Continue(Rest { series, orders, start })
    }
}

fn highest(orders: &[usize]) -> usize {
    orders.iter().copied().max().unwrap_or(0)
}

fn lower(orders: &[usize], split: usize) -> Vec<usize> {
    orders.iter().map(|&order| order.min(split)).collect()
}

fn borrow<T>(entries: &[Vec<T>]) -> Vec<&[T]> {
    entries.iter().map(Vec::as_slice).collect()
}
