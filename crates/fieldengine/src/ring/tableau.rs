//! The base case of approximant and interpolant bases: a few conditions, met one at a time.

use super::arithmetic::Ring;
use super::loops::elimination::{BasisRow, Conditions, Rows};
use super::slice::{AsSlice, Slice};
use super::slice_mut::SliceMut;
use super::vector::Vector;
use alloc::vec::Vec;

/// The first run starts on a multiple of this, so that vectors are aligned.
const VECTOR_BYTES: usize = 64;

/// The rows of a basis, each beside what it leaves of some linear conditions.
pub struct Tableau<'a> {
    ring: &'a Ring,
    rows: Rows,
    runs: Vector,
    /// Where the first run starts.
    start: usize,
}

impl<'a> Tableau<'a> {
    /// The identity under this `shift`, with room for so many `conditions`, which start as zeros.
    /// Its rows will probably keep within the `usual_degree`.
    /// Updates start and end at multiples of `lanes`, a power of two.
    pub fn new(
        ring: &'a Ring,
        shift: &[i64],
        conditions: usize,
        usual_degree: usize,
        lanes: usize,
    ) -> Self {
        let width = shift.len();
        let row = |(run, &shifted_degree)| BasisRow { run, degree: 0, shifted_degree };
        let mut rows = Rows {
            rows: shift.iter().enumerate().map(row).collect(),
            run_len: 0,
            width,
            basis_start: conditions.next_multiple_of(lanes),
            lanes,
            done: 0,
            max_degree: i64::MAX,
        };
        rows.run_len = rows.end(usual_degree + 1);
        let (mut runs, start) = aligned_runs(ring, &rows);
        for row in 0..width {
            runs.set(start + row * rows.run_len + rows.basis_start + row, ring.one());
        }
        Self { ring, rows, runs, start }
    }

    /// The elements in a whole vector, at least one: a power of two.
    pub fn lanes(ring: &Ring) -> usize {
        VECTOR_BYTES.div_ceil(ring.stride()).next_power_of_two()
    }

    /// What a row of the identity leaves of each condition.
    pub fn conditions_mut(&mut self, row: usize) -> SliceMut<'_> {
        let first = self.start + row * self.rows.run_len;
        self.runs.part_mut(first..first + self.rows.basis_start)
    }

    /// Meets the conditions at these ascending `places`, which are coefficients of series: those of one
    /// series lie a `step` apart. A row that would pass `max_degree` is dropped.
    pub fn meet_at_zero(&mut self, places: &[usize], step: usize, max_degree: i64) {
        self.meet(
            &Conditions { places, step, roots: Slice::empty(), column_starts: &[] },
            max_degree,
        );
    }

    /// Meets one condition for each of the `roots`. With those of a column as `a_0, a_1, ..`, condition j
    /// is the `c_j` of a fraction `sum c_j / ((x - a_j)(x - a_(j+1))..)`.
    pub fn meet_at_roots(&mut self, mut roots: Vector, column_starts: &[usize], max_degree: i64) {
        let places = &Vec::from_iter(0..roots.len());
        self.ring.resize(&mut roots, self.rows.basis_start);
        self.meet(
            &Conditions { places, step: 1, roots: roots.as_slice(), column_starts },
            max_degree,
        );
    }

    /// The shifted degree of each row that is left.
    pub fn degrees(&self) -> impl Iterator<Item = i64> {
        self.rows.rows.iter().map(|row| row.shifted_degree)
    }

    /// The entries of those rows, row by row and trimmed.
    pub fn entries(&self) -> Vec<Vector> {
        let Rows { run_len, width, basis_start, .. } = self.rows;
        let mut entries = Vec::with_capacity(self.rows.rows.len() * width);
        for row in &self.rows.rows {
            let by_degree = self.runs.part(self.start + row.run * run_len + basis_start..);
            for column in 0..width {
                let is_present = |degree: &usize| !by_degree.is_zero_at(degree * width + column);
                entries.push(match (0..row.degree + 1).rfind(is_present) {
                    Some(degree) => by_degree.part(column..=degree * width + column).every(width),
                    None => Vector::EMPTY,
                });
            }
        }
        entries
    }

    fn meet(&mut self, conditions: &Conditions<'_>, max_degree: i64) {
        self.rows.max_degree = max_degree;
        loop {
            let runs = self.runs.part_mut(self.start..).memory;
            if self.ring.kernels().eliminate(&mut self.rows, runs, conditions) {
                return;
            }
            self.lengthen_runs();
        }
    }

    fn lengthen_runs(&mut self) {
        let old_len = self.rows.run_len;
        self.rows.run_len *= 2;
        let (mut runs, start) = aligned_runs(self.ring, &self.rows);
        for run in 0..self.rows.width {
            let old = self.runs.part(self.start..).run(run, old_len);
            runs.part_mut(start + run * self.rows.run_len..).copy_from(old);
        }
        (self.runs, self.start) = (runs, start);
    }
}

/// Zeros for all the runs, and where they start.
fn aligned_runs(ring: &Ring, rows: &Rows) -> (Vector, usize) {
    let runs = ring.zeros((rows.width + 1) * rows.run_len + Tableau::lanes(ring));
    let gap = runs.as_slice().memory.as_ptr().addr().wrapping_neg() % VECTOR_BYTES;
    (runs, gap / ring.stride())
}
