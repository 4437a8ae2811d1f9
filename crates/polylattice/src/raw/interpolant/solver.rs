//! Interpolant bases, by divide and conquer.
//!
//! A basis for half of the conditions, times a basis for what it leaves of the others, is a basis
//! for all. The columns are halved first, and then the poles of one column.
//!
//! Let S have the denominator `L R`. The fractional part of `R S` has the conditions of L alone. If P
//! is a basis for those, `P S` has no pole left in L, so its fractional part has the conditions of R.
//! Both are middle products: there is no division and no evaluation, on any points.

use super::column::{self, Column, typical_degree};
use super::fractions::Fractions;
use super::leaf::Leaf;
use super::poles::{Parts, PoleTree};
use crate::raw::approximant::Observer;
use crate::raw::matrix::Matrix;
use crate::raw::shift::short_rows;
use alloc::vec::Vec;
use core::ops::ControlFlow;
use fieldpoly::raw::grid::{Factor, WHOLE};
use fieldpoly::raw::{AsSlice, Poly, Ring};

/// So many conditions always fit a leaf.
const MIN_LEAF: usize = 32;

/// The rows of a reduced basis whose shifted degree is within a bound.
///
/// It is held as a product of ever smaller factors, the first on the right, so callers that need few
/// rows never pay for the largest matrix products.
pub struct Interpolants {
    factors: Vec<Matrix>,
    degrees: Vec<i64>,
    max_degree: i64,
}

/// The interpolants of the `columns` up to `max_degree`, for a `shift` with an entry for each row.
/// The observer hears of each further run of conditions that is met.
pub fn solve(
    ring: &Ring,
    mut columns: Vec<Column>,
    shift: Vec<i64>,
    max_degree: i64,
    observer: &mut Observer<'_>,
) -> ControlFlow<(), Interpolants> {
    columns.retain(|column| !column.poles.is_empty());
    let mut solver =
        InterpolantSolver { ring, degrees: shift, max_degree, observer, factors: Vec::new() };
    let last = solver.columns(columns, Form::Factored)?;
    let InterpolantSolver { mut factors, degrees, .. } = solver;
    factors.insert(0, last);
    ControlFlow::Continue(Interpolants { factors, degrees, max_degree })
}

impl Interpolants {
    /// The rows, shortest first, each computed when it is asked for.
    pub fn iter(&self, ring: &Ring) -> impl ExactSizeIterator<Item = Vec<Poly>> {
        short_rows(&self.degrees, self.max_degree).into_iter().map(move |index| {
            self.expand(ring, Matrix::unit_rows(ring, self.degrees.len(), index..index + 1))
        })
    }

    /// The number of rows.
    pub fn count(&self) -> usize {
        self.degrees.iter().filter(|&&degree| degree <= self.max_degree).count()
    }

    /// The sum of the first rows of [`Self::iter`] times these `weights`, for the cost of one row.
    pub fn combination(&self, ring: &Ring, weights: Vec<Poly>) -> Vec<Poly> {
        let mut row = Matrix::zero(1, self.degrees.len());
        for (index, weight) in short_rows(&self.degrees, self.max_degree).into_iter().zip(weights) {
            row.entries[index] = weight;
        }
        self.expand(ring, row)
    }

    fn expand(&self, ring: &Ring, row: Matrix) -> Vec<Poly> {
        self.factors.iter().fold(row, |row, factor| row.mul(ring, factor)).entries
    }

    /// Without a bound: the whole basis, in weak Popov form with the pivots on the diagonal.
    pub(crate) fn into_matrix(self, ring: &Ring) -> Matrix {
        let product = self.factors.into_iter().reduce(|left, right| left.mul(ring, &right));
        product.expect("there is a factor")
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Whole,
    /// The last factor is returned, and the others are left in the solver.
    Factored,
}

struct InterpolantSolver<'a, 'o> {
    ring: &'a Ring,
    /// The shifted degree of each row of the basis so far.
    degrees: Vec<i64>,
    /// Rows above this degree are dropped. They only ever change rows that are longer still.
    max_degree: i64,
    observer: &'a mut Observer<'o>,
    /// From left to right.
    factors: Vec<Matrix>,
}

type BasisOrStop = ControlFlow<(), Matrix>;

impl InterpolantSolver<'_, '_> {
    fn columns(&mut self, mut columns: Vec<Column>, form: Form) -> BasisOrStop {
        if self.degrees.is_empty() {
            return ControlFlow::Continue(Matrix::zero(0, 0));
        }
        let conditions: usize = columns.iter().map(Column::conditions).sum();
        let leaf_size = self.leaf_size(conditions);
        if conditions <= leaf_size {
            let mut leaf = Leaf::new(self.ring, &self.degrees, conditions);
            for column in &columns {
                leaf.push(column.poles.all().roots().as_slice(), &column.fractions);
            }
            return self.finish(leaf, conditions);
        }
        if columns.len() == 1 {
            let Column { poles, fractions } = columns.swap_remove(0);
            return self.poles(PoleTree::new(self.ring, poles.all(), leaf_size), fractions, form);
        }

        let mut rest = columns.split_off(middle(&columns, conditions));
        let first = self.columns(columns, Form::Whole)?;
        self.then(first, form, |solver, first| {
            column::multiply(solver.ring, first, &mut rest);
            solver.columns(rest, form)
        })
    }

    fn poles(&mut self, tree: PoleTree, fractions: Fractions, form: Form) -> BasisOrStop {
        if self.degrees.is_empty() {
            return ControlFlow::Continue(Matrix::zero(0, 0));
        }
        let ring = self.ring;
        let [left, right] = match tree.parts {
            Parts::Halves(halves) => *halves,
            Parts::Roots(roots) => {
                let mut leaf = Leaf::new(ring, &self.degrees, roots.len());
                leaf.push(roots.as_slice(), &fractions);
                return self.finish(leaf, roots.len());
            }
        };

        let at_left = fractions.times(ring, &right.denominator, left.degree());
        let first = self.poles(left, at_left, Form::Whole)?;
        self.then(first, form, |solver, first| {
            // A condition adds at most one to the degree, so there are enough terms.
            let (degree, terms) = (first.longest().saturating_sub(1), right.degree());
            let mut column =
                Factor::new(first.column_count(), 1, fractions.leading(degree + terms));
            let entries = Matrix::product(ring, first, &mut column, degree..degree + terms).entries;
            drop(column);
            drop(fractions);
            solver.poles(right, Fractions { terms, entries }, form)
        })
    }

    /// The basis that `rest` finds after the `first`, times that.
    fn then(
        &mut self,
        first: Matrix,
        form: Form,
        rest: impl FnOnce(&mut Self, &mut Factor<'_>) -> BasisOrStop,
    ) -> BasisOrStop {
        let mut factor = first.factor();
        let second = rest(self, &mut factor)?;
        if form == Form::Factored {
            drop(factor);
            self.factors.push(first);
            return ControlFlow::Continue(second);
        }
        ControlFlow::Continue(Matrix::product(self.ring, &mut second.factor(), &mut factor, WHOLE))
    }

    fn finish(&mut self, leaf: Leaf<'_>, conditions: usize) -> BasisOrStop {
        (self.observer)(conditions)?;
        ControlFlow::Continue(leaf.solve(&mut self.degrees, self.max_degree))
    }

    /// The most of the next so many `conditions` that are faster to meet one at a time.
    fn leaf_size(&self, conditions: usize) -> usize {
        let rising_rows = conditions.div_ceil(typical_degree(&self.degrees, conditions).max(1));
        let degree = self.ring.tuning().iterative_degree(self.degrees.len()) + 1;
        // Halving leaves between half of the limit and all of it, so it is a little above the best size.
        (degree * rising_rows * 5 / 4).max(MIN_LEAF)
    }
}

/// The number of columns, not none and not all, that have closest to half of the `conditions`.
fn middle(columns: &[Column], conditions: usize) -> usize {
    let (mut count, mut taken) = (1, columns[0].conditions());
    while count + 1 < columns.len() && 2 * taken + columns[count].conditions() < conditions {
        taken += columns[count].conditions();
        count += 1;
    }
    count
}
