//! The lines through e of n points, which a direct search looks for.
//!
//! Cut the points into g runs. One of them has `e / g` points of the line, so only slopes within a
//! run are compared, which takes `n^2 / 2g` steps. Each line that this suggests is tried on all points.
//! If too many fail, the runs are merged. A single run suggests no false line.

use crate::algebra::key_equation::Ratios;
use crate::algebra::tally::Tally;
use crate::job::outcome::check_list_size;
use crate::job::word_job::Job;
use crate::types::error::Error;
use crate::types::progress::{Reporter, Stage};
use alloc::vec::Vec;
use core::ops::Range;
use fieldpoly::raw::{AsSlice, Scalar, Slice, Vector};
use hashbrown::HashSet;

/// So many slopes share one inversion.
const BATCH: usize = 4096;
/// Trying a line on so many points costs about as much as comparing one slope.
const POINTS_PER_SLOPE: usize = 16;

/// The value at zero, and the slope.
pub type Line = [Scalar; 2];

/// Points with distinct `xs`, among which to find the lines that so many are `on`. None has more.
pub struct Plane<'a> {
    job: &'a Job<'a>,
    xs: Vector,
    ys: Vector,
    on: usize,
    is_wanted: &'a dyn Fn(&Line) -> bool,
}

impl<'a> Plane<'a> {
    /// The points at which the `ratios` are finite, over these `xs`.
    pub fn new(
        job: &'a Job<'a>,
        xs: Slice<'_>,
        ratios: &Ratios,
        on: usize,
        is_wanted: &'a dyn Fn(&Line) -> bool,
    ) -> Self {
        let select = |all: Slice<'_>| all.gather(ratios.finite.iter().copied());
        Self { job, xs: select(xs), ys: select(ratios.values.as_slice()), on, is_wanted }
    }

    pub fn level_lines(&self) -> Vec<Line> {
        let places = Tally::default().frequent(self.ys.as_slice(), self.on);
        let line = |place| [self.ys.get(place), self.job.ring.zero().clone()];
        places.into_iter().map(line).filter(self.is_wanted).collect()
    }

    pub fn lines(&self, reporter: &mut Reporter<'_>) -> Result<Vec<Line>, Error> {
        // Any two points are on a line, so a run should have three.
        let mut runs = ((self.on - 1) / 2).max(1);
        loop {
            if let Some(lines) = self.search(runs, reporter)? {
                return Ok(lines);
            }
            runs /= 2;
        }
    }

    /// All the wanted lines, unless the others cost more than the slopes do.
    fn search(&self, runs: usize, reporter: &mut Reporter<'_>) -> Result<Option<Vec<Line>>, Error> {
        let (ring, count) = (self.job.ring, self.xs.len());
        let (run_len, in_run) = (count.div_ceil(runs), self.on.div_ceil(runs));
        let later = |anchor: usize| anchor + 1..count.min((anchor + 1).next_multiple_of(run_len));
        let false_lines = POINTS_PER_SLOPE * run_len / 2;
        let (mut lines, mut tried, mut tally) = (Vec::new(), HashSet::new(), Tally::default());

        let mut values = ring.zeros(count);
        let anchors_per_batch = BATCH.div_ceil(run_len.max(1));
        for first in (0..count).step_by(anchors_per_batch) {
            reporter.report(Stage::Solve, first as u64, count as u64)?;
            let anchors = first..count.min(first + anchors_per_batch);
            let slopes = self.slopes(anchors.clone(), &later);
            let mut start = 0;
            for anchor in anchors {
                let own = slopes.part(start..start + later(anchor).len());
                start += own.len();
                for place in tally.frequent(own, in_run - 1) {
                    let slope = own.get(place);
                    let rise = ring.mul(&slope, &self.xs.get(anchor));
                    let line = [ring.sub(&self.ys.get(anchor), &rise), slope];
                    // A single run meets each line once, at its first point.
                    if runs > 1 && !tried.insert(line.clone()) {
                        continue;
                    }
                    if (self.is_wanted)(&line)
                        && (runs == 1 || self.points_on(&line, &mut values) >= self.on)
                    {
                        lines.push(line);
                        check_list_size(lines.len(), self.job.plan, &self.job.settings.limits)?;
                    } else if tried.len() > lines.len() + false_lines {
                        return Ok(None);
                    }
                }
            }
        }
        Ok(Some(lines))
    }

    /// From each of the `anchors` to its `later` points, end to end.
    fn slopes(&self, anchors: Range<usize>, later: &dyn Fn(usize) -> Range<usize>) -> Vector {
        let (ring, len) = (self.job.ring, anchors.clone().map(|anchor| later(anchor).len()).sum());
        let [mut slopes, rises] = [&self.xs, &self.ys].map(|values| {
            let (mut offsets, mut start) = (ring.zeros(len), 0);
            for anchor in anchors.clone() {
                let others = values.part(later(anchor));
                let out = offsets.part_mut(start..start + others.len());
                ring.offsets_from(out, others, values.at(anchor));
                start += others.len();
            }
            offsets
        });
        ring.invert_all(&mut slopes);
        ring.mul_assign(&mut slopes, &rises);
        slopes
    }

    /// `values` is room for one at each point.
    fn points_on(&self, [height, slope]: &Line, values: &mut Vector) -> usize {
        values.part_mut(..).fill(height);
        self.job.ring.add_scaled(&mut *values, &self.xs, slope);
        values.as_slice().agreement(self.ys.as_slice())
    }
}
