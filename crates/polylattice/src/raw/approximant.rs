//! Minimal approximant bases, by divide and conquer on the order (Giorgi, Jeannerod and Villard).
//!
//! An approximant of a matrix of series is a row `p` such that column c of `p series` vanishes
//! modulo `x^orders[c]`. A basis for the low half of the order, times a basis for what it leaves
//! of the high half, is a basis for the whole.

use super::iterative;
use super::matrix::Matrix;
use alloc::{vec, vec::Vec};
use core::ops::ControlFlow;
use fieldpoly::internal::Engine;
use fieldpoly::raw::dense::{low, valuation};
use fieldpoly::raw::grid::{self, Factor, WHOLE};

/// Hears of each further stretch of the order that is done, and may stop the work.
pub type Observer<'a> = dyn FnMut(usize) -> ControlFlow<()> + Send + 'a;

/// The whole basis at one order. `degrees` goes in as the shift, and comes out as the rows'
/// shifted degrees.
pub(crate) fn basis<E: Engine>(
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
pub(crate) struct FactoredBasis<E: Engine> {
    factors: Vec<Matrix<E>>,
    rows: usize,
}

impl<E: Engine> FactoredBasis<E> {
    pub fn row(&self, engine: &E, index: usize) -> Matrix<E> {
        let unit = Matrix::unit_rows(engine, self.rows, index..index + 1);
        self.factors.iter().rev().fold(unit, |row, factor| row.mul(engine, factor))
    }
}

pub(crate) struct Solver<'a, 'o, E: Engine> {
    pub engine: &'a E,
    /// The shifted degree of each row of the basis so far.
    pub degrees: &'a mut Vec<i64>,
    /// Rows above this degree are dropped. They only ever change rows that are longer still.
    pub max_degree: i64,
    pub observer: &'a mut Observer<'o>,
}

/// A basis; `None` is the identity.
type Step<E> = ControlFlow<(), Option<Matrix<E>>>;

impl<E: Engine> Solver<'_, '_, E> {
    pub fn factored_basis(
        &mut self,
        mut series: Matrix<E>,
        mut orders: Vec<usize>,
    ) -> ControlFlow<(), FactoredBasis<E>> {
        let mut factors = Vec::new();
        while let Some(&order) =
            orders.iter().max().filter(|&&order| order > 0 && series.longest() > 0)
        {
            let split = self.split(&orders).unwrap_or(order);
            let entries: Vec<_> = series.entries.iter().map(Vec::as_slice).collect();
            let first = self.solve(&entries, &lower(&orders, split))?;
            orders = upper(&orders, split);
            series = self.residual(
                first.as_ref().map(Matrix::factor).as_mut(),
                &entries,
                split,
                &orders,
            );
            factors.extend(first);
        }
        ControlFlow::Continue(FactoredBasis { factors, rows: self.degrees.len() })
    }

    fn solve(&mut self, series: &[&[E::Element]], orders: &[usize]) -> Step<E> {
        let order = orders.iter().copied().max().unwrap_or(0);
        let series: Vec<_> = series
            .iter()
            .zip(orders.iter().cycle())
            .map(|(entry, &order)| low(entry, order))
            .collect();
        if series.iter().all(|entry| valuation::<E>(entry).is_none()) {
            (self.observer)(order)?;
            return ControlFlow::Continue(None);
        }
        let Some(split) = self.split(orders) else {
            (self.observer)(order)?;
            return ControlFlow::Continue(Some(iterative::basis(
                self.engine,
                &series,
                orders,
                self.degrees,
                self.max_degree,
            )));
        };

        let first = self.solve(&series, &lower(orders, split))?;
        let mut first_factor = first.as_ref().map(Matrix::factor);
        let orders = upper(orders, split);
        let residual = self.residual(first_factor.as_mut(), &series, split, &orders);
        let second =
            self.solve(&residual.entries.iter().map(Vec::as_slice).collect::<Vec<_>>(), &orders)?;
        drop(residual);

        let (Some(second), Some(first_factor)) = (&second, &mut first_factor) else {
            drop(first_factor);
            return ControlFlow::Continue(first.or(second));
        };
        let entries = grid::product(self.engine, &mut second.factor(), first_factor, WHOLE);
        ControlFlow::Continue(Some(Matrix {
            rows: second.rows,
            columns: series.len() / orders.len(),
            entries,
        }))
    }

    /// The order of the low part, or `None` if the whole is small enough for the iterative method.
    ///
    /// It is that method's order times a power of two, so that on typical input every product
    /// just fits its transform, whatever the total order.
    fn split(&self, orders: &[usize]) -> Option<usize> {
        let (rows, order) = (self.degrees.len(), *orders.iter().max()?);
        let columns = orders.iter().filter(|&&order| order > 0).count();
        let base = (self.engine.tuning().iterative_degree * rows / columns.min(rows).max(1)).max(1);
        (order > base).then(|| base << ((order - 1) / base).ilog2())
    }

    /// `basis series / x^done`, to the orders that are left.
    fn residual(
        &self,
        basis: Option<&mut Factor<'_, E>>,
        series: &[&[E::Element]],
        done: usize,
        orders: &[usize],
    ) -> Matrix<E> {
        let (rows, columns) = (self.degrees.len(), orders.len());
        let window = done..done + orders.iter().copied().max().unwrap_or(0);
        let live = series
            .iter()
            .zip(orders.iter().cycle())
            .map(|(entry, &order)| if order > 0 { low(entry, done + order) } else { &[] });
        let entries = match basis {
            Some(basis) => grid::product(
                self.engine,
                basis,
                &mut Factor::new(series.len() / columns, columns, live),
                window,
            ),
            None => live.map(|entry| entry.get(done..).unwrap_or(&[]).to_vec()).collect(),
        };
        Matrix { rows, columns, entries }
    }
}

fn lower(orders: &[usize], split: usize) -> Vec<usize> {
    orders.iter().map(|&order| order.min(split)).collect()
}

fn upper(orders: &[usize], split: usize) -> Vec<usize> {
    orders.iter().map(|order| order.saturating_sub(split)).collect()
}
