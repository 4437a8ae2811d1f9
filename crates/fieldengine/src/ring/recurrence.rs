//! The shortest linear recurrence of a sequence (Berlekamp and Massey).

use super::arithmetic::Ring;
use super::loops::berlekamp_massey::Progress;
use super::slice::Slice;
use super::slice_mut::AsSliceMut;
use super::vector::Vector;

/// The polynomial L of least degree with `sum_j L_j S_(u + j) = 0` for the terms so far, among the
/// multiples of a given factor.
///
/// With a factor of degree r and a cofactor of degree d, it is found from the first 2d + r terms, in
/// time `d (d + r)`.
pub struct Recurrence {
    runs: Vector,
    progress: Progress,
}

impl Recurrence {
    /// Starts from a trimmed, nonzero `factor`, with `room` for a cofactor of that degree.
    pub fn new(ring: &Ring, factor: Slice<'_>, room: usize) -> Self {
        let progress = Progress::new(factor.len() - 1, room);
        let run_len = progress.run_len;
        let mut runs = ring.zeros(3 * run_len + 1);
        runs.part_mut(room..).copy_from(factor);
        runs.part_mut(run_len + room..).copy_from(factor);
        runs.set(3 * run_len, ring.one());
        Self { runs, progress }
    }

    /// Takes in those of the `terms` that are new. Returns false, and is then of no further use, if
    /// the cofactor outgrows its room.
    pub fn extend(&mut self, ring: &Ring, terms: Slice<'_>) -> bool {
        let runs = self.runs.as_slice_mut().memory;
        ring.kernels().berlekamp_massey(&mut self.progress, runs, terms.memory)
    }

    /// Whether it has predicted `margin` terms beyond those that fix it.
    pub fn is_confirmed(&self, margin: usize) -> bool {
        let Progress { seen, given, degree, .. } = self.progress;
        seen + given >= 2 * degree + margin
    }

    /// L, which need not be monic.
    pub fn polynomial(&self) -> Slice<'_> {
        let Progress { limit, degree, .. } = self.progress;
        self.runs.part(limit - degree..=limit)
    }
}
