//! One error past half the distance, by a direct search, at any rate and on every word.
//!
//! In the [key equation](super::key_equation), `deg a + deg b` is then at most 1. So a locator is L1
//! or `a L1 + L2`, and the errors are the e points `(x, -L2 / L1)` on the line `y = a(x)`.
//!
//! Cut the points into g runs. One of them has `e / g` points of the line, so only slopes within a
//! run are compared, which takes `n^2 / 2g` steps. Each line that this suggests is tried on all points.
//! If too many fail, the runs are merged. A single run suggests no false line.

use super::key_equation::KeyEquation;
use super::tally::Tally;
use crate::error::Error;
use crate::guarantee::Guarantee;
use crate::limits::Limits;
use crate::outcome::{Outcome, check_list_size};
use crate::progress::{Reporter, Stage};
use crate::task::Task;
use alloc::{vec, vec::Vec};
use fieldengine::internal::{Elements, Engine};
use fieldpoly::raw::{Poly, PolyEngine, dense};
use hashbrown::HashSet;

/// So many slopes share one inversion.
const BATCH: usize = 4096;
/// Trying a line on so many points costs about as much as comparing one slope.
const POINTS_PER_SLOPE: usize = 16;

/// The list, for a code on these `points`.
#[inline(never)]
pub fn decode<E: PolyEngine>(
    task: &Task<'_, E>,
    points: &[E::Element],
    key: &KeyEquation<'_, E>,
    limits: &Limits,
    reporter: &mut Reporter<'_>,
) -> Result<Outcome<Poly<E>>, Error> {
    let (engine, one) = (task.engine, Poly::one(task.engine));
    reporter.start(Stage::Solve)?;
    let mut lines = Vec::new();
    if let Some([degree, _]) = key.room() {
        let ratios = key.ratios();
        let select = |all: &[E::Element]| ratios.finite.iter().map(|&block| all[block]).collect();
        let plane = Plane { task, xs: select(points), ys: select(&ratios.values), on: key.errors };
        lines = if degree == 0 { plane.level_lines() } else { plane.lines(limits, reporter)? };
    }
    check_list_size(lines.len(), &task.plan, limits)?;

    reporter.start(Stage::Check)?;
    let mut hits = Vec::with_capacity(lines.len() + 1);
    for (line, done) in lines.iter().zip(1..) {
        hits.extend(key.message(&Poly::from_slice(line), &Poly::one(engine)));
        reporter.report(Stage::Check, done, lines.len() as u64)?;
    }
    // Where L1 locates nothing, it may still lead to a message that a line has given.
    if let Some(hit) = key.message(&one, &Poly::ZERO)
        && hits.iter().all(|other| other.message[..] != hit.message[..])
    {
        hits.push(hit);
    }
    Ok(Outcome { hits, guarantee: Guarantee::Exact })
}

/// The value at zero, and the slope.
type Line<E> = [<E as Engine>::Element; 2];

/// Points with distinct `xs`, among which to find the lines that so many are `on`. None has more.
struct Plane<'a, E: PolyEngine> {
    task: &'a Task<'a, E>,
    xs: Elements<E>,
    ys: Elements<E>,
    on: usize,
}

impl<E: PolyEngine> Plane<'_, E> {
    fn level_lines(&self) -> Vec<Line<E>> {
        let heights = Tally::default().frequent(&self.ys, self.on);
        heights.into_iter().map(|height| [height, E::ZERO]).collect()
    }

    fn lines(&self, limits: &Limits, reporter: &mut Reporter<'_>) -> Result<Vec<Line<E>>, Error> {
        // Any two points are on a line, so a run should have three.
        let mut runs = ((self.on - 1) / 2).max(1);
        loop {
            if let Some(lines) = self.search(runs, limits, reporter)? {
                return Ok(lines);
            }
            runs /= 2;
        }
    }

    /// All the lines, unless false ones cost more than the slopes do.
    #[inline(never)]
    fn search(
        &self,
        runs: usize,
        limits: &Limits,
        reporter: &mut Reporter<'_>,
    ) -> Result<Option<Vec<Line<E>>>, Error> {
        let (engine, count) = (self.task.engine, self.xs.len());
        let (run_len, in_run) = (count.div_ceil(runs), self.on.div_ceil(runs));
        let later = |anchor: usize| anchor + 1..count.min((anchor + 1).next_multiple_of(run_len));
        let false_lines = POINTS_PER_SLOPE * run_len / 2;
        let (mut lines, mut tried, mut tally) = (Vec::new(), HashSet::new(), Tally::default());

        let anchors_per_batch = BATCH.div_ceil(run_len.max(1));
        for first in (0..count).step_by(anchors_per_batch) {
            reporter.report(Stage::Solve, first as u64, count as u64)?;
            let anchors = first..count.min(first + anchors_per_batch);
            let (mut slopes, mut rises) = (Vec::with_capacity(BATCH), Vec::with_capacity(BATCH));
            for anchor in anchors.clone() {
                let (x, y) = (self.xs[anchor], self.ys[anchor]);
                slopes.extend(self.xs[later(anchor)].iter().map(|&other| engine.sub(other, x)));
                rises.extend(self.ys[later(anchor)].iter().map(|&other| engine.sub(other, y)));
            }
            dense::invert_all(engine, &mut slopes);
            engine.mul_assign(&mut slopes, &rises);

            let mut slopes = &slopes[..];
            for anchor in anchors {
                let own;
                (own, slopes) = slopes.split_at(later(anchor).len());
                for slope in tally.frequent(own, in_run - 1) {
                    let height = engine.sub(self.ys[anchor], engine.mul(slope, self.xs[anchor]));
                    let line = [height, slope];
                    if !tried.insert(line) {
                        continue;
                    }
                    if self.points_on(line) >= self.on {
                        lines.push(line);
                        check_list_size(lines.len(), &self.task.plan, limits)?;
                    } else if tried.len() - lines.len() > false_lines {
                        return Ok(None);
                    }
                }
            }
        }
        Ok(Some(lines))
    }

    #[inline(never)]
    fn points_on(&self, [height, slope]: Line<E>) -> usize {
        let mut values = vec![height; self.xs.len()];
        self.task.engine.add_scaled(&mut values, &self.xs, slope);
        values.iter().zip(&self.ys).map(|(value, y)| u32::from(value == y)).sum::<u32>() as usize
    }
}
