//! [Search over subsets](super::interpolation) for blocks of one value, where they share their work.
//!
//! If f goes through `(a, b)`, then `(f - b) / (x - a)` has a coefficient fewer, and goes through the
//! divided differences of f's other points. So choose the first right point, take those differences,
//! and go on with the later points. What is left at the end is a constant, and shows as a value that
//! repeats. The choices are then Newton's form of the message.

use crate::algebra::tally::Tally;
use crate::job::check::{compare, excludes_others};
use crate::job::outcome::{Outcome, check_list_size};
use crate::job::word_job::Job;
use crate::plan::methods::subsets::choices;
use crate::types::error::Error;
use crate::types::progress::{Reporter, Stage};
use alloc::{vec, vec::Vec};
use fieldpoly::raw::{AsSlice, Poly, Ring, Scalar, Vector};
use hashbrown::HashSet;

/// The choices between two reports.
const STRIDE: u64 = 256;
/// An unwanted message with no more right blocks to spare is met too seldom to be worth remembering.
const FEW_SPARE_BLOCKS: usize = 2;

/// One depth of the search.
struct Level {
    /// The divided differences, which count from `start` on.
    values: Vector,
    start: usize,
    /// The next point to choose.
    next: usize,
}

pub fn decode(job: &Job<'_>, reporter: &mut Reporter<'_>) -> Result<Outcome, Error> {
    let (ring, plan, last) = (job.ring, job.plan, job.plan.shape.dimension - 1);
    let (mut word, values) = WordPoints::new(job);
    let mut levels = Vec::with_capacity(last + 1);
    levels.push(Level { values, start: 0, next: 0 });

    let mut outcome = Outcome::exact([]);
    let (mut tally, mut seen) = (Tally::default(), HashSet::new());
    let (mut depth, mut done, total) = (0, 0, choices(&plan.shape, plan.agreement));
    loop {
        let (level, needed) = (&levels[depth], plan.agreement - depth);
        if depth < last && word.blocks_from(level.next) >= needed {
            if done % STRIDE == 0 {
                reporter.report(Stage::Solve, done, total)?;
            }
            word.choose(ring, &mut levels, depth);
            (depth, done) = (depth + 1, done + 1);
            continue;
        }
        if depth == last {
            let values = level.values.high(level.start);
            for place in tally.frequent(values, needed) {
                // A message with right blocks to spare is met on several ways.
                let message = word.message(ring, &levels[..depth], &values.get(place));
                if seen.contains(&message) {
                    continue;
                }
                let hit = compare(job, Poly::from_slice(message.as_slice()));
                let (is_alone, is_wanted) = (excludes_others(job, &hit), job.wants(&hit));
                if is_wanted || hit.wrong.len() + FEW_SPARE_BLOCKS < plan.errors() {
                    seen.insert(message);
                }
                if is_wanted {
                    outcome.hits.push(hit);
                    check_list_size(outcome.hits.len(), plan, &job.settings.limits)?;
                }
                if is_alone {
                    return Ok(outcome);
                }
            }
        }
        if depth == 0 {
            return Ok(outcome);
        }
        depth -= 1;
    }
}

/// The word's points, block after block.
struct WordPoints {
    xs: Vector,
    /// For each, where the next block starts, and how many blocks there are from its own on.
    next_block: Vec<usize>,
    blocks_left: Vec<usize>,
    /// `1 / (x - a)` at the later points x, for each a that has been chosen.
    inverses: Vec<Vector>,
    /// Whether a point is chosen more than once.
    keeps_inverses: bool,
}

impl WordPoints {
    /// Also gives their values, without the code's multipliers.
    fn new(job: &Job<'_>) -> (Self, Vector) {
        let ring = job.ring;
        let mut scales = job.code.encode(ring.one().as_slice());
        ring.invert_all(&mut scales);
        let sets = Vec::from_iter(job.word.usable());
        let (mut ys, mut blocks) = (ring.with_capacity(job.plan.shape.candidates), Vec::new());
        let (mut next_block, mut blocks_left) = (Vec::new(), Vec::new());
        for (index, &(block, set)) in sets.iter().enumerate() {
            ys.extend(set);
            blocks.resize(ys.len(), block);
            next_block.resize(ys.len(), ys.len());
            blocks_left.resize(ys.len(), sets.len() - index);
        }
        ring.mul_assign(&mut ys, scales.as_slice().gather(blocks.iter().copied()));
        let xs = job.points().gather(blocks.into_iter());
        let (inverses, keeps_inverses) =
            (vec![Vector::EMPTY; xs.len()], job.plan.shape.dimension > 2);
        (Self { xs, next_block, blocks_left, inverses, keeps_inverses }, ys)
    }

    fn blocks_from(&self, point: usize) -> usize {
        self.blocks_left.get(point).copied().unwrap_or(0)
    }

    /// Takes the next point of the level at `depth`, and fills the level below with the differences.
    fn choose(&mut self, ring: &Ring, levels: &mut Vec<Level>, depth: usize) {
        if levels.len() == depth + 1 {
            levels.push(Level { values: ring.zeros(self.xs.len()), start: 0, next: 0 });
        }
        let [level, below] = &mut levels[depth..depth + 2] else { unreachable!("both are there") };
        let (point, start) = (level.next, self.next_block[level.next]);
        (level.next, below.start, below.next) = (point + 1, start, start);

        let inverses = &mut self.inverses[if self.keeps_inverses { point } else { 0 }];
        if inverses.is_empty() || !self.keeps_inverses {
            ring.resize(inverses, self.xs.len() - start);
            ring.offsets_from(&mut *inverses, self.xs.high(start), self.xs.at(point));
            ring.invert_all(inverses);
        }
        let mut differences = below.values.part_mut(start..);
        ring.offsets_from(&mut differences, level.values.high(start), level.values.at(point));
        ring.mul_assign(differences, &*inverses);
    }

    /// All the coefficients of the message through the chosen points that leaves this `constant`.
    fn message(&self, ring: &Ring, levels: &[Level], constant: &Scalar) -> Vector {
        let mut message = ring.zeros(levels.len() + 1);
        message.set(levels.len(), constant);
        let mut shifted = message.clone();
        // Horner's rule, with the polynomial so far in the last places.
        for (depth, level) in levels.iter().enumerate().rev() {
            let point = level.next - 1;
            shifted.part_mut(..).copy_from(message.high(depth + 1));
            message.set(depth, level.values.at(point));
            let lower = message.part_mut(depth..levels.len());
            ring.add_scaled(lower, &shifted, ring.neg(&self.xs.get(point)));
        }
        message
    }
}
