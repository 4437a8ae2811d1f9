//! Approximant bases by divide and conquer on the order (Giorgi, Jeannerod and Villard).
//!
//! A basis for the low half of the order, times a basis for what it leaves of the high half, is a
//! basis for the whole.

use super::matrix::Matrix;
use super::{balanced, iterative};
use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};
use fieldengine::parallel;
use fieldpoly::raw::grid::{self, Factor, WHOLE};
use fieldpoly::raw::{AsSlice, Ring, Slice, Vector};

/// Above this order a residual is shared out well enough by itself, and may be computed in bands.
const MAX_OVERLAPPED_ORDER: usize = 1 << 18;

/// Hears of each further stretch of the order that is done, and may stop the work.
pub type Observer<'a> = dyn FnMut(usize) -> ControlFlow<()> + Send + 'a;

pub struct ApproximantSolver<'a, 'o> {
    pub ring: &'a Ring,
    /// The shifted degree of each row of the basis so far.
    pub degrees: &'a mut Vec<i64>,
    /// Rows above this degree are dropped. They only ever change rows that are longer still.
    pub max_degree: i64,
    pub observer: &'a mut Observer<'o>,
}

/// A basis up to some order; `None` is the identity.
pub type BasisSoFar = Option<Matrix>;

/// A basis for the low `order` terms of a problem.
pub struct Partial {
    pub order: usize,
    pub basis: BasisSoFar,
}

/// What a basis leaves of a problem, and maybe a start on that.
pub struct Rest {
    pub series: Vec<Vector>,
    pub orders: Vec<usize>,
    pub start: Option<Partial>,
}

impl ApproximantSolver<'_, '_> {
    /// A basis up to these `orders`, of which `start` may have solved some.
    pub fn solve(
        &mut self,
        series: &[Slice<'_>],
        orders: &[usize],
        mut start: Option<Partial>,
    ) -> ControlFlow<(), BasisSoFar> {
        let series = live_terms(series, orders, 0);
        if start.is_none() && series.iter().all(|entry| entry.is_zero()) {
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
                self.ring,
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
            self.ring,
            &mut second.factor(),
            first_factor,
            WHOLE,
        )))
    }

    /// As much of one column as [`balanced`] does well, if that is any of it.
    fn solve_balanced(
        &mut self,
        series: &[Slice<'_>],
        order: usize,
    ) -> ControlFlow<(), Option<Partial>> {
        // A degree just above a power of two would leave the largest transforms half empty.
        let (rows, degree) = (self.degrees.len(), order.div_ceil(self.degrees.len()));
        if degree < self.ring.tuning().least_balanced_degree(rows) {
            return ControlFlow::Continue(None);
        }
        let room = degree.next_power_of_two();
        let order = if 3 * degree >= 2 * room { order } else { (room / 2 - 1) * rows };
        let Some((basis, order)) = balanced::basis(self.ring, series, order, self.degrees) else {
            return ControlFlow::Continue(None);
        };
        (self.observer)(order)?;
        let short: Vec<_> =
            (0..basis.rows).filter(|&row| self.degrees[row] <= self.max_degree).collect();
        self.degrees.retain(|&degree| degree <= self.max_degree);
        ControlFlow::Continue(Some(Partial { order, basis: Some(basis.select_rows(&short)) }))
    }

    /// The highest order that is given to [`balanced`] in one piece, which may be 0.
    pub fn balanced_order(&self, orders: &[usize]) -> usize {
        let rows = self.degrees.len();
        if orders.len() == 1 { rows * self.ring.tuning().balanced_degree(rows) } else { 0 }
    }

    /// The order of the low part, which includes any `start`. `None` if that is the whole, or if the
    /// whole is small enough for the iterative method.
    ///
    /// It is the order of a base case times a power of two, so that on typical input every product
    /// just fits its transform, whatever the total order.
    pub fn split(&self, orders: &[usize], start: &Option<Partial>) -> Option<usize> {
        let (rows, order) = (self.degrees.len(), highest(orders));
        let columns = orders.iter().filter(|&&order| order > 0).count();
        let iterative = self.ring.tuning().iterative_degree(rows) * rows / columns.min(rows).max(1);
        let balanced = self.balanced_order(orders).saturating_sub(rows);
        let base = if order > balanced { balanced.max(iterative) } else { iterative }.max(1);
        let aligned = (order > base).then(|| base << ((order - 1) / base).ilog2());
        aligned.max(start.as_ref().map(|start| start.order)).filter(|&split| split < order)
    }

    /// The residual `basis series / x^done`.
    ///
    /// The recursion's small problems cannot be shared between threads. So with threads, one works
    /// on the blocks of the residual that are known, while the others compute as many more.
    pub fn rest(
        &mut self,
        basis: Option<&mut Factor<'_>>,
        series: &[Slice<'_>],
        orders: &[usize],
        done: usize,
    ) -> ControlFlow<(), Rest> {
        let orders: Vec<_> = orders.iter().map(|order| order.saturating_sub(done)).collect();
        let (ring, columns, order) = (self.ring, orders.len(), highest(&orders));
        let live = live_terms(series, &orders, done);
        let Some(basis) = basis else {
            let mut series = Vec::with_capacity(live.len());
            for entry in live {
                series.push(entry.high(done).to_vector());
            }
            return ControlFlow::Continue(Rest { series, orders, start: None });
        };
        let mut live = Factor::new(series.len() / columns, columns, live);
        let work = series.len().saturating_mul(order).saturating_mul(ring.tuning().butterfly);
        let is_balanced = basis.longest() * self.degrees.len() <= 2 * done * columns;
        let mut known = if is_balanced && parallel::threads(work) > 1 && done < MAX_OVERLAPPED_ORDER
        {
            order.min(basis.prepare_for_blocks(ring))
        } else {
            order
        };
        let mut blocks = |range: Range<usize>| {
            grid::product(ring, basis, &mut live, done + range.start..done + range.end)
        };
        let (mut series, mut start) = (blocks(0..known), None);
        if known < order {
            series.iter_mut().for_each(|entry| ring.reserve(entry, order - entry.len()));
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
                ring.resize(entry, known);
                entry.extend(tail);
            }
            (known, start) = (more.end, Some(Partial { order: ready, basis: solved? }));
        }
        ControlFlow::Continue(Rest { series, orders, start })
    }
}

/// The terms that matter when `done` of them are behind, and each column has these `orders` to go.
fn live_terms<'a>(series: &[Slice<'a>], orders: &[usize], done: usize) -> Vec<Slice<'a>> {
    let mut live = Vec::with_capacity(series.len());
    for (entry, &order) in series.iter().zip(orders.iter().cycle()) {
        live.push(entry.low(if order > 0 { done + order } else { 0 }));
    }
    live
}

pub fn highest(orders: &[usize]) -> usize {
    orders.iter().copied().max().unwrap_or(0)
}

pub fn lower(orders: &[usize], split: usize) -> Vec<usize> {
    orders.iter().map(|&order| order.min(split)).collect()
}

pub fn borrow(entries: &[Vector]) -> Vec<Slice<'_>> {
    entries.iter().map(Vector::as_slice).collect()
}
