//! Approximant bases of one column while the rows grow in step, as polynomials of matrices.
//!
//! The recursion is on the *degree* of the basis. A leaf has a small fixed degree, and imposes as many
//! constraints as that allows: that degree for each row on generic input, and fewer where a pivot
//! vanishes or the degrees part. A node continues from wherever its first half stopped, so any input is solved
//! rightly. When the leaves impose too few, entries of one common degree waste too much, and the
//! work stops early for the general recursion to take over.

use super::matrix::Matrix;
use alloc::{vec, vec::Vec};
use fieldengine::internal::{Arena, Cell, MatrixRing, NodeFactor, Series};
use fieldpoly::raw::{Poly, Ring, Slice};

/// The work goes on while leaves impose at least this share of the most that they can.
const LEAST_SHARE: Share = Share { numerator: 5, denominator: 8 };
/// So many leaves in a row may impose next to nothing before that counts.
const PATIENCE: isize = 2;

struct Share {
    numerator: usize,
    denominator: usize,
}

/// A basis for the first constraints of an `order`, and their number, which is at least one. `None`
/// if the field has no such polynomials, or the rows are not in step.
pub fn basis(
    ring: &Ring,
    series: &[Slice<'_>],
    order: usize,
    degrees: &mut [i64],
) -> Option<(Matrix, usize)> {
    if !are_in_step(series, degrees) {
        return None;
    }
    let mut matrices = ring.matrix_ring(degrees.len())?;
    let order = order.min(matrices.max_degree().saturating_mul(degrees.len()));
    let series = Vec::from_iter(series.iter().map(|entry| entry.low(order)));
    let (mut node, solved) = solve(&mut *matrices, &series, order, degrees);

    let side = degrees.len();
    let mut entries = vec![ring.zeros(solved.degree + 1); side * side];
    matrices.store_vectors(solved.degree, node.cells_mut(), &mut entries);
    let entries = Poly::each(entries);
    Some((Matrix { rows: side, columns: side, entries }, solved.order))
}

/// Whether enough of the rows that break a constraint are about as short as the shortest.
fn are_in_step(series: &[Slice<'_>], degrees: &[i64]) -> bool {
    let rows = series.iter().zip(degrees);
    let breaking = rows.filter(|(entry, _)| !entry.is_zero()).map(|(_, &degree)| degree);
    let least = breaking.clone().min().unwrap_or(0);
    let in_step = breaking.filter(|degree| degree.abs_diff(least) <= PATIENCE as u64).count();
    LEAST_SHARE.denominator * in_step >= LEAST_SHARE.numerator * degrees.len()
}

/// A node of some degree, which is a basis up to some order.
#[derive(Clone, Copy)]
struct Solved {
    degree: usize,
    order: usize,
}

/// The node of the basis.
fn solve(
    ring: &mut dyn MatrixRing,
    series: &[Slice<'_>],
    order: usize,
    degrees: &mut [i64],
) -> (Arena, Solved) {
    let leaf_degree = ring.leaf_degree();
    let degree = order.div_ceil(degrees.len()).next_power_of_two().max(leaf_degree);
    let node_cells = ring.node_cells(degree);
    let expected = (LEAST_SHARE.numerator * degrees.len() * leaf_degree) as isize;
    let mut recursion = Recursion {
        ring,
        leaf_degree,
        degrees,
        remaining: order,
        expected,
        credit: PATIENCE * expected,
    };

    // Three blocks fit the gaps that other work left in the heap better than one.
    let [mut node, mut loaded, mut scratch] =
        [node_cells, node_cells, recursion.scratch_cells(degree)].map(Arena::new);
    recursion.ring.load_slices(degree, series, loaded.cells_mut());
    let series = Series { degree, cells: loaded.cells() };
    let solved = recursion.solve(series, degree, node.cells_mut(), scratch.cells_mut());
    (node, solved)
}

struct Recursion<'a> {
    ring: &'a mut dyn MatrixRing,
    leaf_degree: usize,
    degrees: &'a mut [i64],
    /// The constraints that are still wanted.
    remaining: usize,
    /// [`LEAST_SHARE`] of a leaf's constraints, times its denominator.
    expected: isize,
    /// By how much the last leaves beat that.
    credit: isize,
}

impl Recursion<'_> {
    /// Writes a node of at most this `degree`.
    fn solve(
        &mut self,
        series: Series<'_>,
        degree: usize,
        node: &mut [Cell],
        scratch: &mut [Cell],
    ) -> Solved {
        if degree == self.leaf_degree {
            return self.leaf(series, node);
        }
        let half = degree / 2;
        let (left, scratch) = scratch.split_at_mut(self.ring.factor_cells(half));
        let first = self.solve(series, half, left, scratch);
        if self.remaining == 0 || self.credit < 0 {
            let cells = self.ring.node_cells(first.degree);
            node[..cells].copy_from_slice(&left[..cells]);
            return first;
        }

        // The node is free until the end, so it holds the residual.
        self.ring.residual(
            NodeFactor { degree: half, cells: left },
            series,
            first.order,
            node,
            scratch,
        );
        // The second half's transform takes the place of its own scratch.
        let (right, own_scratch) = scratch.split_at_mut(self.ring.node_cells(half));
        let mut second = self.solve(Series { degree: half, cells: node }, half, right, own_scratch);
        let (right, scratch) = scratch.split_at_mut(self.ring.factor_cells(half));
        while second.degree < half {
            self.ring.raise(second.degree, right);
            second.degree *= 2;
        }
        self.ring.product(left, NodeFactor { degree: half, cells: right }, node, scratch);
        Solved { degree, order: first.order + second.order }
    }

    fn leaf(&mut self, series: Series<'_>, node: &mut [Cell]) -> Solved {
        let order = self.ring.leaf(series, self.remaining, self.degrees, node);
        let surplus = (LEAST_SHARE.denominator * order) as isize - self.expected;
        self.credit = (PATIENCE * self.expected).min(self.credit + surplus);
        self.remaining -= order;
        Solved { degree: self.leaf_degree, order }
    }

    fn scratch_cells(&self, degree: usize) -> usize {
        if degree == self.leaf_degree {
            return 0;
        }
        let half = degree / 2;
        let solving = self.ring.node_cells(half) + self.scratch_cells(half);
        let multiplying = self.ring.factor_cells(half) + self.ring.scratch_cells(half);
        self.ring.factor_cells(half) + solving.max(multiplying)
    }
}
