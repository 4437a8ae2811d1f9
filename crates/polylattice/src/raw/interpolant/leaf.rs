//! Interpolant bases for few conditions, one at a time (Kötter; Beckermann and Labahn).
//!
//! A fraction with the roots `a_0, a_1, ..` is `sum c_j / ((x - a_j)(x - a_(j+1))..)`, and condition j
//! is that `c_j` is zero. Multiplying by `x - a` turns `c_j` into `(a_j - a) c_j + c_(j-1)`, whether
//! or not roots repeat.
//!
//! Of the rows that break condition j, the shortest is the pivot. It clears the condition from the
//! others, and is then multiplied by `x - a_j`. Ties go to the first row, which keeps each row's
//! largest entry on the diagonal.

use super::fractions::Fractions;
use crate::raw::matrix::Matrix;
use alloc::vec::Vec;
use fieldengine::internal::Elements;
use fieldpoly::raw::dense;
use fieldpoly::raw::{Poly, PolyEngine};

/// Runs start and end on multiples of this, so that updates use whole, aligned vectors.
const VECTOR_BYTES: usize = 64;

/// Conditions, and a basis that is built up to meet them.
pub struct Leaf<'a, E: PolyEngine> {
    engine: &'a E,
    rows: Vec<Row>,
    /// A run for each row, and a last one for a copy of the pivot. A run has the `c_j`, and then the
    /// row's coefficients by degree and column, so that one call updates both.
    runs: Runs<E>,
    /// The root of each condition, and the first condition of each column.
    roots: Elements<E>,
    column_starts: Vec<usize>,
    /// The entries in a row of the basis, and where they start in a run.
    width: usize,
    basis_start: usize,
}

#[derive(Clone, Copy)]
struct Row {
    run: usize,
    /// A bound on the degree of the entries.
    degree: usize,
    shifted_degree: i64,
}

impl<'a, E: PolyEngine> Leaf<'a, E> {
    /// The identity under this shift, with room for so many conditions.
    #[inline(never)]
    pub fn new(engine: &'a E, shift: &[i64], conditions: usize) -> Self {
        let (width, basis_start) = (shift.len(), Runs::<E>::round_up(conditions));
        let mut runs = Runs::new(width + 1, basis_start + 2 * (conditions + width));
        let mut rows = Vec::with_capacity(width);
        for (run, &shifted_degree) in shift.iter().enumerate() {
            runs.get_mut(run)[basis_start + run] = engine.one();
            rows.push(Row { run, degree: 0, shifted_degree });
        }
        let roots = Vec::with_capacity(basis_start);
        Self { engine, rows, runs, roots, column_starts: Vec::new(), width, basis_start }
    }

    /// Adds the conditions of a column whose denominator has these roots.
    #[inline(never)]
    pub fn push(&mut self, roots: &[E::Element], fractions: &Fractions<E>) {
        let (engine, width, first) = (self.engine, self.width, self.roots.len());
        let mut buffer = Runs::<E>::new(2, (roots.len() + 1) * width + Runs::<E>::LANES);
        let (terms, copy) = buffer.split_last();
        for (row, entry) in fractions.leading(roots.len()).into_iter().enumerate() {
            for (term, &coefficient) in terms.chunks_exact_mut(width).zip(entry) {
                term[row] = coefficient;
            }
        }
        // The term in 1/x is the last `c_j`. Multiplying by `x - a_j` removes it, and its root.
        for (index, &root) in roots.iter().enumerate().rev() {
            for (run, &value) in terms[index * width..][..width].iter().enumerate() {
                self.runs.get_mut(run)[first + index] = value;
            }
            let len = Runs::<E>::round_up(index * width);
            copy[..len].copy_from_slice(&terms[width..][..len]);
            engine.add_scaled(&mut terms[..len], copy, engine.neg(root));
        }
        self.column_starts.push(first);
        self.roots.extend_from_slice(roots);
    }

    /// The rows of the basis up to `max_degree`; `degrees` is set to their shifted degrees.
    #[inline(never)]
    pub fn solve(mut self, degrees: &mut Vec<i64>, max_degree: i64) -> Matrix<E> {
        let conditions = self.roots.len();
        dense::resize::<E>(&mut self.roots, self.basis_start);
        for condition in 0..conditions {
            let Some(pivot) = self.pivot(condition) else { continue };
            self.clear(condition, pivot);
            if self.rows[pivot].shifted_degree < max_degree {
                self.raise(condition, pivot);
            } else {
                self.rows.remove(pivot);
            }
        }

        degrees.clear();
        let mut entries = Vec::with_capacity(self.rows.len() * self.width);
        for row in &self.rows {
            degrees.push(row.shifted_degree);
            let by_degree = &self.runs.get(row.run)[self.basis_start..];
            for column in 0..self.width {
                let coefficient = |degree: usize| by_degree[degree * self.width + column];
                let degree = (0..row.degree + 1).rfind(|&degree| coefficient(degree) != E::ZERO);
                let len = degree.map_or(0, |degree| degree + 1);
                entries.push(Poly::new((0..len).map(coefficient).collect()));
            }
        }
        Matrix { rows: self.rows.len(), columns: self.width, entries }
    }

    fn pivot(&self, condition: usize) -> Option<usize> {
        let breaks = |&row: &usize| self.runs.get(self.rows[row].run)[condition] != E::ZERO;
        (0..self.rows.len()).filter(breaks).min_by_key(|&row| self.rows[row].shifted_degree)
    }

    /// Copies the pivot to the last run, and makes every other row meet the condition.
    fn clear(&mut self, condition: usize, pivot: usize) {
        let (engine, pivot) = (self.engine, self.rows[pivot]);
        let (start, end) = (Runs::<E>::round_down(condition), self.end(pivot.degree));
        self.runs.reserve(self.end(pivot.degree + 1));
        let stride = self.runs.len;
        let (runs, source) = self.runs.split_last();
        source[start..end].copy_from_slice(&runs[pivot.run * stride..][start..end]);
        // Scaling the other rows by the pivot's value avoids an inversion, which pays on short runs.
        let is_worth_inverting = (self.rows.len() - 1) * (end - start) > engine.tuning().inversion;
        let inverse = is_worth_inverting.then(|| engine.inverse(source[condition]));
        for row in self.rows.iter_mut().filter(|row| row.run != pivot.run) {
            let run = &mut runs[row.run * stride..];
            if run[condition] == E::ZERO {
                continue;
            }
            let opposite = engine.neg(run[condition]);
            if let Some(inverse) = inverse {
                let factor = engine.mul(opposite, inverse);
                engine.add_scaled(&mut run[start..end], &source[start..], factor);
            } else {
                let scale = source[condition];
                engine.combine(&mut run[start..end], &source[start..], [scale, opposite]);
                let own_end = self.basis_start + (row.degree + 1) * self.width;
                if own_end > end {
                    engine.scale(&mut run[end..Runs::<E>::round_up(own_end)], scale);
                }
            }
            row.degree = row.degree.max(pivot.degree);
        }
    }

    /// Multiplies the pivot, which the last run has too, by `x - a` for the condition's root a.
    fn raise(&mut self, condition: usize, pivot: usize) {
        let (engine, basis_start, width) = (self.engine, self.basis_start, self.width);
        let Row { run, degree, shifted_degree } = self.rows[pivot];
        let (start, end) = (Runs::<E>::round_down(condition), self.end(degree));
        let offset = run * self.runs.len;
        let (runs, old) = self.runs.split_last();
        let new = &mut runs[offset..];

        let len = (degree + 1) * width;
        new[basis_start..][..width].fill(E::ZERO);
        new[basis_start + width..][..len].copy_from_slice(&old[basis_start..][..len]);
        new[condition] = E::ZERO;
        new[condition + 1..basis_start].copy_from_slice(&old[condition..basis_start - 1]);
        for &first in &self.column_starts {
            new[first] = E::ZERO;
        }
        engine.add_scaled(&mut new[start..end], &old[start..], engine.neg(self.roots[condition]));
        engine.mul_assign(&mut old[start..basis_start], &self.roots[start..]);
        engine.add_assign(&mut new[start..basis_start], &old[start..]);
        self.rows[pivot] = Row { run, degree: degree + 1, shifted_degree: shifted_degree + 1 };
    }

    /// Where a run ends whose entries have this degree.
    fn end(&self, degree: usize) -> usize {
        Runs::<E>::round_up(self.basis_start + (degree + 1) * self.width)
    }
}

/// Runs of one length in one buffer.
struct Runs<E: PolyEngine> {
    buffer: Elements<E>,
    start: usize,
    count: usize,
    len: usize,
}

impl<E: PolyEngine> Runs<E> {
    const LANES: usize = VECTOR_BYTES.div_ceil(size_of::<E::Element>()).next_power_of_two();

    #[inline(never)]
    fn new(count: usize, len: usize) -> Self {
        let len = Self::round_up(len);
        let buffer = dense::zeros::<E>(count * len + Self::LANES);
        let gap = buffer.as_ptr().addr().wrapping_neg() % VECTOR_BYTES;
        Self { buffer, start: gap / size_of::<E::Element>(), count, len }
    }

    fn round_down(len: usize) -> usize {
        len - len % Self::LANES
    }

    fn round_up(len: usize) -> usize {
        len.next_multiple_of(Self::LANES)
    }

    fn get(&self, run: usize) -> &[E::Element] {
        &self.buffer[self.start + run * self.len..][..self.len]
    }

    fn get_mut(&mut self, run: usize) -> &mut [E::Element] {
        &mut self.buffer[self.start + run * self.len..][..self.len]
    }

    /// The other runs end to end, and the last.
    fn split_last(&mut self) -> (&mut [E::Element], &mut [E::Element]) {
        self.buffer[self.start..].split_at_mut((self.count - 1) * self.len)
    }

    /// Pads the runs with zeros to at least this length.
    fn reserve(&mut self, len: usize) {
        if len > self.len {
            let mut longer = Self::new(self.count, 2 * len);
            for run in 0..self.count {
                longer.get_mut(run)[..self.len].copy_from_slice(self.get(run));
            }
            *self = longer;
        }
    }
}
