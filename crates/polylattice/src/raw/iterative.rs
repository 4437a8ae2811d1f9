//! Approximant bases of low order, one constraint at a time (Beckermann and Labahn).
//!
//! Of the rows that break a constraint, the shortest is the pivot. It clears the constraint from
//! the others, and is then multiplied by x. Ties go to the first row, which keeps each row's
//! largest entry on the diagonal.

use super::matrix::Matrix;
use alloc::vec::Vec;
use fieldengine::internal::Elements;
use fieldpoly::raw::dense;
use fieldpoly::raw::{Poly, PolyEngine};

/// One row of the basis beside its product with the series, in one run so that one vector call
/// updates both: first the product's coefficients, then the row's, each by degree and then column.
struct Row<E: PolyEngine> {
    run: Elements<E>,
    /// A bound on the degree of the entries.
    degree: usize,
    shifted_degree: i64,
}

/// Where things are in a run.
#[derive(Clone, Copy)]
struct Layout {
    series_columns: usize,
    basis_columns: usize,
    basis_start: usize,
    /// Updates start and end at multiples of this, so that they use whole vectors.
    lanes: usize,
}

impl Layout {
    fn end(self, degree: usize) -> usize {
        (self.basis_start + (degree + 1) * self.basis_columns + self.lanes - 1) & !(self.lanes - 1)
    }
}

/// The rows of the basis up to `max_degree`; `degrees` is updated to theirs.
#[inline(never)]
pub fn basis<E: PolyEngine>(
    engine: &E,
    series: &[&[E::Element]],
    orders: &[usize],
    degrees: &mut Vec<i64>,
    max_degree: i64,
) -> Matrix<E> {
    let (tuning, order) = (engine.tuning(), orders.iter().copied().max().unwrap_or(0));
    let layout = Layout {
        series_columns: orders.len(),
        basis_columns: degrees.len(),
        basis_start: order * orders.len(),
        lanes: tuning.min_transform / 2,
    };
    let run_len = layout.end(tuning.iterative_degree(layout.basis_columns).min(order));
    let mut rows: Vec<Row<E>> = Vec::with_capacity(degrees.len());
    for (index, entries) in series.chunks(orders.len()).enumerate() {
        let mut run = dense::zeros::<E>(run_len);
        for (column, entry) in entries.iter().enumerate() {
            for (degree, &coefficient) in entry.iter().enumerate() {
                run[degree * orders.len() + column] = coefficient;
            }
        }
        run[layout.basis_start + index] = engine.one();
        rows.push(Row { run, degree: 0, shifted_degree: degrees[index] });
    }

    for degree in 0..order {
        for column in (0..orders.len()).filter(|&column| degree < orders[column]) {
            impose(engine, layout, &mut rows, degree * orders.len() + column, max_degree);
        }
    }

    degrees.clear();
    let mut entries = Vec::with_capacity(rows.len() * layout.basis_columns);
    for row in &rows {
        degrees.push(row.shifted_degree);
        for column in 0..layout.basis_columns {
            let by_degree = &row.run[layout.basis_start + column..];
            let coefficient = |degree: usize| by_degree[degree * layout.basis_columns];
            entries.push(Poly::new((0..row.degree + 1).map(coefficient).collect()));
        }
    }
    Matrix { rows: rows.len(), columns: layout.basis_columns, entries }
}

/// Makes position `at` of every run zero.
fn impose<E: PolyEngine>(
    engine: &E,
    layout: Layout,
    rows: &mut Vec<Row<E>>,
    at: usize,
    max_degree: i64,
) {
    let breaking = (0..rows.len()).filter(|&index| rows[index].run[at] != E::ZERO);
    let Some(pivot_index) = breaking.min_by_key(|&index| rows[index].shifted_degree) else {
        return;
    };
    let (pivot_degree, start) = (rows[pivot_index].degree, at & !(layout.lanes - 1));
    let needed = layout.end(pivot_degree + 1);
    if needed > rows[pivot_index].run.len() {
        rows.iter_mut().for_each(|row| row.run.resize(needed, E::ZERO));
    }

    let mut pivot = core::mem::take(&mut rows[pivot_index].run);
    // Scaling the other rows by the pivot's value avoids an inversion, which pays on short runs.
    let pivot_end = layout.end(pivot_degree);
    let is_worth_inverting = (rows.len() - 1) * (pivot_end - start) > engine.tuning().inversion;
    let inverse = is_worth_inverting.then(|| engine.inverse(pivot[at]));
    for row in rows.iter_mut().filter(|row| row.run.get(at).is_some_and(|&value| value != E::ZERO))
    {
        let opposite = engine.neg(row.run[at]);
        row.degree = row.degree.max(pivot_degree);
        match inverse {
            Some(inverse) => engine.add_scaled(
                &mut row.run[start..pivot_end],
                &pivot[start..],
                engine.mul(opposite, inverse),
            ),
            None => engine.combine(
                &mut row.run[start..layout.end(row.degree)],
                &pivot[start..],
                [pivot[at], opposite],
            ),
        }
    }

    if rows[pivot_index].shifted_degree >= max_degree {
        rows.remove(pivot_index);
        return;
    }
    shift_up::<E>(&mut pivot[at..layout.basis_start], layout.series_columns);
    shift_up::<E>(&mut pivot[layout.basis_start..needed], layout.basis_columns);
    let row = &mut rows[pivot_index];
    *row = Row { run: pivot, degree: pivot_degree + 1, shifted_degree: row.shifted_degree + 1 };
}

fn shift_up<E: PolyEngine>(run: &mut [E::Element], places: usize) {
    let places = places.min(run.len());
    run.copy_within(..run.len() - places, places);
    run[..places].fill(E::ZERO);
}
