//! [Search over subsets](super::subsets) for blocks of one value, where they share their work.
//!
//! If f goes through `(a, b)`, then `(f - b) / (x - a)` has a coefficient fewer, and goes through the
//! divided differences of f's other points. So choose the first right point, take those differences,
//! and go on with the later points. What is left at the end is a constant, and shows as a value that
//! repeats. The choices are then Newton's form of the message.

use super::check::{compare, excludes_others};
use super::subsets::usable_blocks;
use super::tally::Tally;
use crate::error::Error;
use crate::guarantee::Guarantee;
use crate::limits::Limits;
use crate::outcome::{Outcome, check_list_size};
use crate::progress::{Reporter, Stage};
use crate::task::Task;
use alloc::{vec, vec::Vec};
use fieldengine::internal::Elements;
use fieldpoly::raw::{Poly, PolyEngine, dense};
use hashbrown::HashSet;

/// The choices between two reports.
const STRIDE: u64 = 256;
/// An unwanted message with no more right blocks to spare is met too seldom to be worth remembering.
const FEW_SPARE_BLOCKS: usize = 2;

/// One depth of the search.
struct Level<E: PolyEngine> {
    /// The divided differences, which count from `start` on.
    values: Elements<E>,
    start: usize,
    /// The next point to choose.
    next: usize,
}

/// The list, for a code on these `points`.
#[inline(never)]
pub fn decode<E: PolyEngine>(
    task: &Task<'_, E>,
    points: &[E::Element],
    limits: &Limits,
    reporter: &mut Reporter<'_>,
) -> Result<Outcome<Poly<E>>, Error> {
    let (engine, plan, last) = (task.engine, &task.plan, task.plan.shape.dimension - 1);
    let (mut word, values) = Candidates::new(task, points);
    let mut levels = Vec::with_capacity(last + 1);
    levels.push(Level::<E> { values, start: 0, next: 0 });

    let mut outcome = Outcome { hits: Vec::new(), guarantee: Guarantee::Exact };
    let (mut tally, mut seen) = (Tally::default(), HashSet::new());
    let (mut depth, mut done, total) = (0, 0, plan.shape.choices(plan.agreement));
    loop {
        let (level, needed) = (&mut levels[depth], plan.agreement - depth);
        if depth < last && word.blocks_from(level.next) >= needed {
            if done % STRIDE == 0 {
                reporter.report(Stage::Solve, done, total)?;
            }
            word.choose(engine, &mut levels, depth);
            (depth, done) = (depth + 1, done + 1);
            continue;
        }
        if depth == last {
            for constant in tally.frequent(&level.values[level.start..], needed) {
                // A message with right blocks to spare is met on several ways.
                let message = word.message(engine, &levels[..depth], constant);
                if seen.contains(&message) {
                    continue;
                }
                let hit = compare(task, Poly::from_slice(&message));
                let (is_alone, is_wanted) =
                    (excludes_others(task, &hit), (task.is_wanted)(&hit.wrong));
                if is_wanted || hit.wrong.len() + FEW_SPARE_BLOCKS < plan.errors() {
                    seen.insert(message);
                }
                if is_wanted {
                    outcome.hits.push(hit);
                    check_list_size(outcome.hits.len(), plan, limits)?;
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
struct Candidates<E: PolyEngine> {
    xs: Elements<E>,
    /// For each, where the next block starts, and how many blocks there are from its own on.
    next_block: Vec<usize>,
    blocks_left: Vec<usize>,
    /// `1 / (x - a)` at the later points x, for each a that has been chosen.
    inverses: Vec<Elements<E>>,
    /// Whether a point is chosen more than once.
    keeps_inverses: bool,
}

impl<E: PolyEngine> Candidates<E> {
    /// Also gives their values, without the code's multipliers.
    #[inline(never)]
    fn new(task: &Task<'_, E>, points: &[E::Element]) -> (Self, Elements<E>) {
        let engine = task.engine;
        let mut scales = task.code.encode(&[engine.one()]);
        dense::invert_all(engine, &mut scales);
        let sets = usable_blocks(task);
        let (mut xs, mut ys) = (Vec::new(), Vec::new());
        let (mut next_block, mut blocks_left) = (Vec::new(), Vec::new());
        for (index, &(block, set)) in sets.iter().enumerate() {
            ys.extend(set.iter().map(|&symbol| engine.mul(symbol, scales[block])));
            xs.resize(ys.len(), points[block]);
            next_block.resize(ys.len(), ys.len());
            blocks_left.resize(ys.len(), sets.len() - index);
        }
        let (inverses, keeps_inverses) =
            (vec![Vec::new(); xs.len()], task.plan.shape.dimension > 2);
        (Self { xs, next_block, blocks_left, inverses, keeps_inverses }, ys)
    }

    fn blocks_from(&self, point: usize) -> usize {
        self.blocks_left.get(point).copied().unwrap_or(0)
    }

    /// Takes the next point of the level at `depth`, and fills the level below with the differences.
    #[inline(never)]
    fn choose(&mut self, engine: &E, levels: &mut Vec<Level<E>>, depth: usize) {
        if levels.len() == depth + 1 {
            levels.push(Level { values: dense::zeros::<E>(self.xs.len()), start: 0, next: 0 });
        }
        let [level, below] = &mut levels[depth..depth + 2] else { unreachable!("both are there") };
        let (point, start) = (level.next, self.next_block[level.next]);
        (level.next, below.start, below.next) = (point + 1, start, start);

        let inverses = &mut self.inverses[if self.keeps_inverses { point } else { 0 }];
        if inverses.is_empty() || !self.keeps_inverses {
            *inverses = self.xs[start..].iter().map(|&x| engine.sub(x, self.xs[point])).collect();
            dense::invert_all(engine, inverses);
        }
        let differences = &mut below.values[start..];
        for (difference, &value) in differences.iter_mut().zip(&level.values[start..]) {
            *difference = engine.sub(value, level.values[point]);
        }
        engine.mul_assign(differences, inverses);
    }

    /// All the coefficients of the message through the chosen points that leaves this `constant`.
    #[inline(never)]
    fn message(&self, engine: &E, levels: &[Level<E>], constant: E::Element) -> Elements<E> {
        let mut message = vec![constant];
        for level in levels.iter().rev() {
            let point = level.next - 1;
            let mut longer = [&[level.values[point]], &message[..]].concat();
            engine.add_scaled(&mut longer[..message.len()], &message, engine.neg(self.xs[point]));
            message = longer;
        }
        message
    }
}
