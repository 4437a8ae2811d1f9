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
use super::poles::{self, Parts, Tree};
use crate::raw::approximant::Observer;
use crate::raw::matrix::Matrix;
use crate::raw::shift::short_rows;
use alloc::vec::Vec;
use core::ops::ControlFlow;
use fieldpoly::raw::grid::{Factor, WHOLE};
use fieldpoly::raw::{Poly, PolyEngine};

/// So many conditions always fit a leaf.
const MIN_LEAF: usize = 32;

/// The rows of a reduced basis whose shifted degree is within a bound.
///
/// It is held as a product of ever smaller factors, the first on the right, so callers that need few
/// rows never pay for the largest matrix products.
pub struct Interpolants<E: PolyEngine> {
    factors: Vec<Matrix<E>>,
    degrees: Vec<i64>,
    max_degree: i64,
}

/// The interpolants of the `columns` up to `max_degree`, for a `shift` with an entry for each row.
/// The observer hears of each further run of conditions that is met.
pub fn solve<E: PolyEngine>(
    engine: &E,
    mut columns: Vec<Column<E>>,
    shift: Vec<i64>,
    max_degree: i64,
    observer: &mut Observer<'_>,
) -> ControlFlow<(), Interpolants<E>> {
    columns.retain(|column| !column.poles.is_empty());
    let mut solver = Solver { engine, degrees: shift, max_degree, observer, factors: Vec::new() };
    let last = solver.columns(columns, Form::Factored)?;
    let Solver { mut factors, degrees, .. } = solver;
    factors.insert(0, last);
    ControlFlow::Continue(Interpolants { factors, degrees, max_degree })
}

impl<E: PolyEngine> Interpolants<E> {
    /// The rows, shortest first, each computed when it is asked for.
    pub fn iter(&self, engine: &E) -> impl ExactSizeIterator<Item = Vec<Poly<E>>> {
        short_rows(&self.degrees, self.max_degree).into_iter().map(move |index| {
            self.expand(engine, Matrix::unit_rows(engine, self.degrees.len(), index..index + 1))
        })
    }

    /// The number of rows.
    pub fn count(&self) -> usize {
        self.degrees.iter().filter(|&&degree| degree <= self.max_degree).count()
    }

    /// The sum of the first rows of [`Self::iter`] times these `weights`, for the cost of one row.
    pub fn combination(&self, engine: &E, weights: Vec<Poly<E>>) -> Vec<Poly<E>> {
        let mut row = Matrix::zero(1, self.degrees.len());
        for (index, weight) in short_rows(&self.degrees, self.max_degree).into_iter().zip(weights) {
            row.entries[index] = weight;
        }
        self.expand(engine, row)
    }

    #[inline(never)]
    fn expand(&self, engine: &E, row: Matrix<E>) -> Vec<Poly<E>> {
        self.factors.iter().fold(row, |row, factor| row.mul(engine, factor)).entries
    }

    /// Without a bound: the whole basis, in weak Popov form with the pivots on the diagonal.
    pub(crate) fn into_matrix(self, engine: &E) -> Matrix<E> {
        let product = self.factors.into_iter().reduce(|left, right| left.mul(engine, &right));
        product.expect("there is a factor")
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Whole,
    /// The last factor is returned, and the others are left in the solver.
    Factored,
}

struct Solver<'a, 'o, E: PolyEngine> {
    engine: &'a E,
    /// The shifted degree of each row of the basis so far.
    degrees: Vec<i64>,
    /// Rows above this degree are dropped. They only ever change rows that are longer still.
    max_degree: i64,
    observer: &'a mut Observer<'o>,
    /// From left to right.
    factors: Vec<Matrix<E>>,
}

type Basis<E> = ControlFlow<(), Matrix<E>>;

impl<E: PolyEngine> Solver<'_, '_, E> {
    #[inline(never)]
    fn columns(&mut self, mut columns: Vec<Column<E>>, form: Form) -> Basis<E> {
        if self.degrees.is_empty() {
            return ControlFlow::Continue(Matrix::zero(0, 0));
        }
        let conditions: usize = columns.iter().map(Column::conditions).sum();
        let leaf_size = self.leaf_size(conditions);
        if conditions <= leaf_size {
            let mut leaf = Leaf::new(self.engine, &self.degrees, conditions);
            for column in &columns {
                leaf.push(&poles::roots(&column.poles), &column.fractions);
            }
            return self.finish(leaf, conditions);
        }
        if columns.len() == 1 {
            let Column { poles, fractions } = columns.swap_remove(0);
            return self.poles(Tree::new(self.engine, &poles, leaf_size), fractions, form);
        }

        let mut rest = columns.split_off(middle(&columns, conditions));
        let first = self.columns(columns, Form::Whole)?;
        self.then(first, form, |solver, first| {
            column::multiply(solver.engine, first, &mut rest);
            solver.columns(rest, form)
        })
    }

    #[inline(never)]
    fn poles(&mut self, tree: Tree<E>, fractions: Fractions<E>, form: Form) -> Basis<E> {
        if self.degrees.is_empty() {
            return ControlFlow::Continue(Matrix::zero(0, 0));
        }
        let engine = self.engine;
        let [left, right] = match tree.parts {
            Parts::Halves(halves) => *halves,
            Parts::Roots(roots) => {
                let mut leaf = Leaf::new(engine, &self.degrees, roots.len());
                leaf.push(&roots, &fractions);
                return self.finish(leaf, roots.len());
            }
        };

        let at_left = fractions.times(engine, &right.denominator, left.degree());
        let first = self.poles(left, at_left, Form::Whole)?;
        self.then(first, form, |solver, first| {
            // A condition adds at most one to the degree, so there are enough terms.
            let (degree, terms) = (first.longest().saturating_sub(1), right.degree());
            let mut column =
                Factor::of_slices(first.column_count(), 1, fractions.leading(degree + terms));
            let entries =
                Matrix::product(engine, first, &mut column, degree..degree + terms).entries;
            drop(column);
            drop(fractions);
            solver.poles(right, Fractions { terms, entries }, form)
        })
    }

    /// The basis that `rest` finds after the `first`, times that.
    #[inline(never)]
    fn then(
        &mut self,
        first: Matrix<E>,
        form: Form,
        rest: impl FnOnce(&mut Self, &mut Factor<'_, E>) -> Basis<E>,
    ) -> Basis<E> {
        let mut factor = first.factor();
        let second = rest(self, &mut factor)?;
        if form == Form::Factored {
            drop(factor);
            self.factors.push(first);
            return ControlFlow::Continue(second);
        }
        ControlFlow::Continue(Matrix::product(
            self.engine,
            &mut second.factor(),
            &mut factor,
            WHOLE,
        ))
    }

    fn finish(&mut self, leaf: Leaf<'_, E>, conditions: usize) -> Basis<E> {
        (self.observer)(conditions)?;
        ControlFlow::Continue(leaf.solve(&mut self.degrees, self.max_degree))
    }

    /// The most of the next so many `conditions` that are faster to meet one at a time.
    fn leaf_size(&self, conditions: usize) -> usize {
        let rising_rows = conditions.div_ceil(typical_degree(&self.degrees, conditions).max(1));
        let degree = self.engine.tuning().iterative_degree(self.degrees.len()) + 1;
        // Halving leaves between half of the limit and all of it, so it is a little above the best size.
        (degree * rising_rows * 5 / 4).max(MIN_LEAF)
    }
}

/// The number of columns, not none and not all, that have closest to half of the `conditions`.
fn middle<E: PolyEngine>(columns: &[Column<E>], conditions: usize) -> usize {
    let (mut count, mut taken) = (1, columns[0].conditions());
    while count + 1 < columns.len() && 2 * taken + columns[count].conditions() < conditions {
        taken += columns[count].conditions();
        count += 1;
    }
    count
}
