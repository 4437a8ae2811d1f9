//! Interpolant bases for few conditions, one at a time (Kötter; Beckermann and Labahn).
//!
//! A fraction with the roots `a_0, a_1, ..` is `sum c_j / ((x - a_j)(x - a_(j+1))..)`, and condition j
//! is that `c_j` is zero. Multiplying by `x - a` turns `c_j` into `(a_j - a) c_j + c_(j-1)`, whether
//! or not roots repeat.

use super::fractions::Fractions;
use crate::raw::matrix::Matrix;
use alloc::vec::Vec;
use fieldengine::ring::Tableau;
use fieldpoly::raw::{AsSlice, Ring, Slice, Vector};

/// Conditions, and a basis that is built up to meet them.
pub struct Leaf<'a> {
    ring: &'a Ring,
    tableau: Tableau<'a>,
    rows: usize,
    /// The root of each condition, and the first condition of each column.
    roots: Vector,
    column_starts: Vec<usize>,
}

impl<'a> Leaf<'a> {
    /// The identity under this shift, with room for so many conditions.
    pub fn new(ring: &'a Ring, shift: &[i64], conditions: usize) -> Self {
        let lanes = Tableau::lanes(ring);
        let tableau = Tableau::new(ring, shift, conditions, 2 * conditions / shift.len(), lanes);
        let roots = ring.with_capacity(conditions + lanes);
        Self { ring, tableau, rows: shift.len(), roots, column_starts: Vec::new() }
    }

    /// Adds the conditions of a column whose denominator has these roots.
    pub fn push(&mut self, roots: Slice<'_>, fractions: &Fractions) {
        let (ring, rows, count, lanes) =
            (self.ring, self.rows, roots.len(), Tableau::lanes(self.ring));
        // A line for each term, and room for updates of whole vectors.
        let mut terms = ring.zeros((count + 1) * rows + lanes);
        for (row, entry) in fractions.leading(count).into_iter().enumerate() {
            terms.part_mut(row..).spread(entry, rows);
        }
        // The term in 1/x is the last `c_j`. Multiplying by `x - a_j` removes it, and its root.
        let mut opposites = roots.to_vector();
        ring.scale(&mut opposites, ring.minus_one());
        let mut later = ring.zeros(terms.len());
        for index in (1..count).rev() {
            let len = index * rows;
            later.part_mut(..).copy_from(terms.part(rows..rows + len));
            let whole = (len + lanes - 1) & !(lanes - 1);
            later.part_mut(len..whole).set_zero();
            ring.add_scaled(terms.part_mut(..whole), &later, opposites.at(index));
        }

        let first = self.roots.len();
        for row in 0..rows {
            let places = (0..count).map(|index| (first + index, index * rows + row));
            self.tableau.conditions_mut(row).copy_each(terms.as_slice(), places);
        }
        self.column_starts.push(first);
        self.roots.extend(roots);
    }

    /// The rows of the basis up to `max_degree`; `degrees` is set to their shifted degrees.
    pub fn solve(mut self, degrees: &mut Vec<i64>, max_degree: i64) -> Matrix {
        self.tableau.meet_at_roots(self.roots, &self.column_starts, max_degree);
        Matrix::of_tableau(&self.tableau, degrees)
    }
}
