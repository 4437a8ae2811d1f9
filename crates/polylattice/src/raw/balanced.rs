//! Approximant bases of one column while the rows grow in step, as polynomials of matrices.
//!
//! The recursion is on the *degree* of the basis. A leaf has degree one, and imposes as many
//! constraints as that allows: one for each row on generic input, and fewer where a pivot vanishes or
//! the degrees part. A node continues from wherever its first half stopped, so any input is solved
//! rightly. When the leaves impose too few, entries of one common degree waste too much, and the
//! work stops early for the general recursion to take over.
//!
//! A basis P is held as its transpose X, so a series is a row vector, and `P2 P1` is `X1 X2`.

use super::matrix::Matrix;
use alloc::{vec, vec::Vec};
use fieldengine::internal::{Arena, Cell, Layout, MatrixRing};
use fieldpoly::raw::dense::{low, valuation};
use fieldpoly::raw::{Poly, PolyEngine};

/// The work goes on while leaves impose at least this share of one constraint for each row.
const LEAST_SHARE: Share = Share { numerator: 5, denominator: 8 };
/// So many leaves in a row may impose next to nothing before that counts.
const PATIENCE: isize = 2;

struct Share {
    numerator: usize,
    denominator: usize,
}

/// A basis for the first constraints of an `order`, and their number, which is at least one. `None`
/// if the field has no such polynomials, or the rows are not in step.
pub fn basis<E: PolyEngine>(
    engine: &E,
    series: &[&[E::Element]],
    order: usize,
    degrees: &mut [i64],
) -> Option<(Matrix<E>, usize)> {
    if !are_in_step::<E>(series, degrees) {
        return None;
    }
    let mut ring = engine.matrix_ring(degrees.len())?;
    let order = order.min(ring.max_degree().saturating_mul(degrees.len()));
    let series: Vec<&[Cell]> = series.iter().map(|entry| E::cells(low(entry, order))).collect();
    let (arena, solved) = solve(&mut *ring, &series, order, degrees);
    Some((transpose(ring.layout(), arena.cells(), solved.degree), solved.order))
}

/// Whether enough of the rows that break a constraint are about as short as the shortest.
fn are_in_step<E: PolyEngine>(series: &[&[E::Element]], degrees: &[i64]) -> bool {
    let rows = series.iter().zip(degrees);
    let breaking =
        rows.filter(|(entry, _)| valuation::<E>(entry).is_some()).map(|(_, &degree)| degree);
    let least = breaking.clone().min().unwrap_or(0);
    let in_step = breaking.filter(|degree| degree.abs_diff(least) <= PATIENCE as u64).count();
    LEAST_SHARE.denominator * in_step >= LEAST_SHARE.numerator * degrees.len()
}

/// The matrix of polynomials whose transpose has these `coefficients`, the leading one first.
fn transpose<E: PolyEngine>(layout: Layout, coefficients: &[Cell], degree: usize) -> Matrix<E> {
    let side = layout.side;
    let (leading, others) = coefficients.split_at(layout.matrix_cells);

    let mut entries = vec![vec![E::ZERO; degree + 1]; side * side];
    // A band of coefficients stays in the cache while all its entries are read.
    const BAND: usize = 32;
    for start in (0..degree).step_by(BAND) {
        let band = start..degree.min(start + BAND);
        for (index, entry) in entries.iter_mut().enumerate() {
            let rows = &others[start * layout.matrix_cells + index % side * layout.row_cells..];
            layout.gather(
                rows,
                index / side,
                layout.matrix_cells,
                E::cells_mut(&mut entry[band.clone()]),
            );
        }
    }
    for (index, entry) in entries.iter_mut().enumerate() {
        let row = &leading[index % side * layout.row_cells..];
        layout.gather(row, index / side, 0, E::cells_mut(&mut entry[degree..]));
    }
    Matrix { rows: side, columns: side, entries: entries.into_iter().map(Poly::new).collect() }
}

/// A node of some degree, which is a basis up to some order.
#[derive(Clone, Copy)]
struct Solved {
    degree: usize,
    order: usize,
}

/// The arena starts with the coefficients of the basis.
fn solve(
    ring: &mut dyn MatrixRing,
    series: &[&[Cell]],
    order: usize,
    degrees: &mut [i64],
) -> (Arena, Solved) {
    let layout = ring.layout();
    let degree = order.div_ceil(layout.side).next_power_of_two();
    let (node_cells, series_cells) =
        ((degree + 1) * layout.matrix_cells, degree * layout.matrix_cells);
    let credit = PATIENCE * (LEAST_SHARE.numerator * layout.side) as isize;
    let mut recursion =
        Recursion { ring, layout, degrees, remaining: order, credit, max_credit: credit };

    let mut arena = Arena::new(node_cells + series_cells + recursion.scratch_cells(degree));
    let (node, rest) = arena.cells_mut().split_at_mut(node_cells);
    let (rows, scratch) = rest.split_at_mut(series_cells);
    rows.fill(0);
    layout.scatter_columns(series, rows);
    let solved = recursion.solve(rows, degree, node, scratch);
    recursion.ring.to_coefficients(solved.degree, node);
    (arena, solved)
}

struct Recursion<'a> {
    ring: &'a mut dyn MatrixRing,
    layout: Layout,
    degrees: &'a mut [i64],
    /// The constraints that are still wanted.
    remaining: usize,
    /// By how much the last leaves beat [`LEAST_SHARE`].
    credit: isize,
    max_credit: isize,
}

impl Recursion<'_> {
    /// Writes a node of at most this `degree`. The `series` has `side` rows for each degree.
    fn solve(
        &mut self,
        series: &[Cell],
        degree: usize,
        node: &mut [Cell],
        scratch: &mut [Cell],
    ) -> Solved {
        if degree == 1 {
            return self.leaf(series, node);
        }
        let (half, matrix_cells) = (degree / 2, self.layout.matrix_cells);
        let (left, scratch) = scratch.split_at_mut(self.ring.factor_cells(half));
        let first = self.solve(series, half, left, scratch);
        if self.remaining == 0 || self.credit < 0 {
            let cells = (first.degree + 1) * matrix_cells;
            node[..cells].copy_from_slice(&left[..cells]);
            return first;
        }

        // The node is free until the end, so it holds the windows and then the residual.
        self.ring.prepare(half, left);
        self.cut_windows(series, first.order, half, node);
        self.ring.middle_product(half, node, left, scratch);
        let (residual, windows) = node.split_at_mut(half * matrix_cells);
        self.join_windows(windows, half, residual);

        let (right, scratch) = scratch.split_at_mut(self.ring.factor_cells(half));
        let mut second = self.solve(residual, half, right, scratch);
        while second.degree < half {
            self.ring.raise(second.degree, right);
            second.degree *= 2;
        }
        self.ring.prepare(half, right);
        self.ring.product(half, left, right, node, scratch);
        Solved { degree, order: first.order + second.order }
    }

    fn leaf(&mut self, series: &[Cell], node: &mut [Cell]) -> Solved {
        let Layout { side, row_cells, .. } = self.layout;
        let order =
            self.ring.leaf(&series[..side.min(self.remaining) * row_cells], self.degrees, node);
        let surplus =
            (LEAST_SHARE.denominator * order) as isize - (LEAST_SHARE.numerator * side) as isize;
        self.credit = self.max_credit.min(self.credit + surplus);
        self.remaining -= order;
        Solved { degree: 1, order }
    }

    /// The residual has `side` blocks of `half` terms. Each depends on its own terms of the series
    /// and on as many before them, and that window becomes one row of a polynomial of matrices. So
    /// the residual is a product of square matrices too.
    fn cut_windows(&self, series: &[Cell], done: usize, half: usize, windows: &mut [Cell]) {
        let Layout { side, row_cells, matrix_cells, .. } = self.layout;
        // Each leaf imposes a constraint, so `done` is at least `half`.
        for block in 0..side {
            let window = &series[(done + block * half - half) * row_cells..];
            self.layout.copy_rows(
                2 * half,
                window,
                row_cells,
                &mut windows[block * row_cells..],
                matrix_cells,
            );
        }
    }

    fn join_windows(&self, windows: &[Cell], half: usize, residual: &mut [Cell]) {
        let Layout { side, row_cells, matrix_cells, .. } = self.layout;
        for block in 0..side {
            let out = &mut residual[block * half * row_cells..];
            self.layout.copy_rows(
                half,
                &windows[block * row_cells..],
                matrix_cells,
                out,
                row_cells,
            );
        }
    }

    fn scratch_cells(&self, degree: usize) -> usize {
        if degree == 1 {
            return 0;
        }
        let half = degree / 2;
        2 * self.ring.factor_cells(half)
            + self.ring.scratch_cells(half).max(self.scratch_cells(half))
    }
}
