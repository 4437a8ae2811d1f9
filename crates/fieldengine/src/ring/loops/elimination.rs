//! A basis of polynomial rows that meets linear conditions one at a time (Beckermann and Labahn; Kötter).
//!
//! Of the rows that break a condition, the shortest is the pivot. It clears the condition from the
//! others, and is then multiplied by `x - a`, for the condition's root a. Ties go to the first row,
//! which keeps each row's largest entry on the diagonal.

use crate::interface::engine::Engine;
use crate::ring::slice::Slice;
use alloc::vec::Vec;

/// Where the rows are in their elements, which have a run for each and a last one for a copy.
///
/// A run has what the row leaves of each condition, and then the row's coefficients by degree and
/// column, so that one call updates both. It is zero after those.
pub struct Rows {
    pub rows: Vec<BasisRow>,
    pub run_len: usize,
    /// The entries in a row, and where they start in its run.
    pub width: usize,
    pub basis_start: usize,
    /// Updates start and end at multiples of this power of two, so that they use whole vectors.
    pub lanes: usize,
    /// The conditions that are met.
    pub done: usize,
    /// A row that would grow past this shifted degree is dropped.
    pub max_degree: i64,
}

#[derive(Clone, Copy)]
pub struct BasisRow {
    pub run: usize,
    /// A bound on the degree of the entries.
    pub degree: usize,
    pub shifted_degree: i64,
}

/// What multiplying a row by x does to its conditions: `c_j` becomes `a_j c_j + c_(j - step)`.
pub struct Conditions<'a> {
    /// The places of those that are to be met, ascending.
    pub places: &'a [usize],
    pub step: usize,
    /// The `a_j`, up to the start of the basis; none if they are all zero.
    pub roots: Slice<'a>,
    /// With roots, the places at which there is no `c_(j - step)`.
    pub column_starts: &'a [usize],
}

impl Rows {
    /// Where the update of a run ends, if its entries have this degree.
    #[inline]
    pub fn end(&self, degree: usize) -> usize {
        (self.basis_start + (degree + 1) * self.width + self.lanes - 1) & !(self.lanes - 1)
    }
}

/// Meets further conditions, whose `roots` these are. False if a row needs a longer run first.
pub fn advance<E: Engine>(
    engine: &E,
    rows: &mut Rows,
    runs: &mut [E::Element],
    conditions: &Conditions<'_>,
    roots: &[E::Element],
) -> bool {
    let (runs, copy) = runs.split_at_mut(rows.width * rows.run_len);
    while let Some(&place) = conditions.places.get(rows.done) {
        if let Some(index) = shortest_breaking::<E>(rows, runs, place) {
            let pivot = rows.rows[index];
            if rows.end(pivot.degree + 1) > rows.run_len {
                return false;
            }
            let span = place & !(rows.lanes - 1)..rows.end(pivot.degree);
            let own = pivot.run * rows.run_len;
            copy[span.clone()].copy_from_slice(&runs[own..][span]);
            clear(engine, rows, runs, copy, pivot, place);
            if pivot.shifted_degree < rows.max_degree {
                let mut raising = Raising { new: &mut runs[own..], old: copy, place, rows };
                raising.shift(conditions.step, E::ZERO, pivot.degree);
                if !roots.is_empty() {
                    raising.add_roots(engine, roots, conditions.column_starts, pivot.degree);
                }
                rows.rows[index].degree += 1;
                rows.rows[index].shifted_degree += 1;
            } else {
                rows.rows.remove(index);
            }
        }
        rows.done += 1;
    }
    true
}

fn shortest_breaking<E: Engine>(rows: &Rows, runs: &[E::Element], place: usize) -> Option<usize> {
    let breaks = |&index: &usize| runs[rows.rows[index].run * rows.run_len + place] != E::ZERO;
    (0..rows.rows.len()).filter(breaks).min_by_key(|&index| rows.rows[index].shifted_degree)
}

/// Makes every row but the `pivot`, of which `source` is a copy, meet the condition at `place`.
fn clear<E: Engine>(
    engine: &E,
    rows: &mut Rows,
    runs: &mut [E::Element],
    source: &[E::Element],
    pivot: BasisRow,
    place: usize,
) {
    let (start, end) = (place & !(rows.lanes - 1), rows.end(pivot.degree));
    // Scaling the other rows by the pivot's value avoids an inversion, which pays on short runs.
    let is_worth_inverting = (rows.rows.len() - 1) * (end - start) > engine.tuning().inversion;
    let inverse = is_worth_inverting.then(|| engine.inverse(source[place]));
    for index in 0..rows.rows.len() {
        let row = rows.rows[index];
        let run = &mut runs[row.run * rows.run_len..];
        if row.run == pivot.run || run[place] == E::ZERO {
            continue;
        }
        let opposite = engine.neg(run[place]);
        if let Some(inverse) = inverse {
            engine.add_scaled(
                &mut run[start..end],
                &source[start..],
                engine.mul(opposite, inverse),
            );
        } else {
            engine.combine(&mut run[start..end], &source[start..], [source[place], opposite]);
            let own_end = rows.end(row.degree);
            if own_end > end {
                engine.scale(&mut run[end..own_end], source[place]);
            }
        }
        rows.rows[index].degree = row.degree.max(pivot.degree);
    }
}

/// The multiplication of the pivot by `x - a`. It meets the conditions before `place` already.
struct Raising<'a, T> {
    new: &'a mut [T],
    /// A copy, which is used up.
    old: &'a mut [T],
    place: usize,
    rows: &'a Rows,
}

impl<T: Copy> Raising<'_, T> {
    fn shift(&mut self, step: usize, zero: T, degree: usize) {
        let Rows { basis_start, width, .. } = *self.rows;
        let (moved, len) = ((self.place + step).min(basis_start), (degree + 1) * width);
        self.new[self.place..moved].fill(zero);
        self.new[moved..basis_start]
            .copy_from_slice(&self.old[self.place..][..basis_start - moved]);
        self.new[basis_start..][..width].fill(zero);
        self.new[basis_start + width..][..len].copy_from_slice(&self.old[basis_start..][..len]);
    }

    fn add_roots<E: Engine<Element = T>>(
        &mut self,
        engine: &E,
        roots: &[T],
        column_starts: &[usize],
        degree: usize,
    ) {
        let Self { new, old, place, rows } = self;
        let (start, end) = (*place & !(rows.lanes - 1), rows.end(degree));
        for &first in column_starts {
            new[first] = E::ZERO;
        }
        engine.add_scaled(&mut new[start..end], &old[start..], engine.neg(roots[*place]));
        engine.mul_assign(&mut old[start..rows.basis_start], &roots[start..]);
        engine.add_assign(&mut new[start..rows.basis_start], &old[start..]);
    }
}
