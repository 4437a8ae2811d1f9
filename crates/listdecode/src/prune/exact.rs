//! The deterministic search: branch on the first flat that holds the point.

use super::flat::Flat;
use super::problem::{Points, Problem};
use crate::error::Error;
use crate::progress::{Reporter, Stage};
use alloc::vec::Vec;
use fieldengine::internal::Engine;

/// Testing whether a flat holds a point is about this much cheaper than meeting two flats.
pub const TESTS_PER_STEP: u64 = 32;

/// Exactly the wanted points, or `None` if that takes more than `max_steps`.
pub fn search<E: Engine>(
    problem: &Problem<'_, E>,
    max_steps: u64,
    reporter: &mut Reporter<'_>,
) -> Result<Option<Points<E>>, Error> {
    let mut search = Search { problem, reporter, found: Points::<E>::new(), steps: 0, max_steps };
    let flats = problem.flats.iter().map(|flat| Weighted { flat: flat.clone(), blocks: 1 });
    search.within(problem.dimension, flats.collect(), problem.plan.agreement)?;
    Ok((search.steps <= max_steps).then_some(search.found))
}

/// A flat, and the number of blocks that give it.
struct Weighted<E: Engine> {
    flat: Flat<E>,
    blocks: usize,
}

struct Search<'a, 'r, E: Engine> {
    problem: &'a Problem<'a, E>,
    reporter: &'a mut Reporter<'r>,
    found: Points<E>,
    steps: u64,
    max_steps: u64,
}

impl<E: Engine> Search<'_, '_, E> {
    /// Finds the points that lie in `needed` of these flats, all inside one of positive `dimension`.
    fn within(
        &mut self,
        dimension: usize,
        flats: Vec<Weighted<E>>,
        mut needed: usize,
    ) -> Result<(), Error> {
        let mut flats = merged(flats);
        // Two messages share fewer blocks than are needed, so whole flats never bring this to zero.
        if let Some(whole) = flats.pop_if(|last| last.flat.dimension() == dimension) {
            needed -= whole.blocks;
        }
        let (points, flats) =
            flats.split_at(flats.partition_point(|next| next.flat.dimension() == 0));
        self.test_points(points, flats, needed)?;
        self.branch(flats, needed)
    }

    /// Keeps each of the `points` that lies in enough of the `flats`.
    fn test_points(
        &mut self,
        points: &[Weighted<E>],
        flats: &[Weighted<E>],
        needed: usize,
    ) -> Result<(), Error> {
        let (engine, available) = (self.problem.engine, blocks(flats));
        for candidate in points.iter().filter(|point| point.blocks + available >= needed) {
            if !self.spend(flats.len() as u64 / TESTS_PER_STEP + 1)? {
                break;
            }
            let point = candidate.flat.point();
            let holding = flats.iter().filter(|other| other.flat.contains(engine, &point));
            if candidate.blocks + blocks(holding) >= needed {
                self.problem.record(&mut self.found, point)?;
            }
        }
        Ok(())
    }

    /// A wanted point has a first flat, so this searches each flat with only the later ones.
    fn branch(&mut self, flats: &[Weighted<E>], needed: usize) -> Result<(), Error> {
        let mut remaining = blocks(flats);
        for (index, first) in flats.iter().enumerate() {
            let later = &flats[index + 1..];
            if remaining < needed || !self.spend(later.len() as u64 + 1)? {
                break;
            }
            remaining -= first.blocks;
            let mut inside = Vec::new();
            for other in later {
                if let Some(flat) = first.flat.meet(self.problem.engine, &other.flat) {
                    inside.push(Weighted { flat, blocks: other.blocks });
                }
            }
            self.within(first.flat.dimension(), inside, needed - first.blocks)?;
        }
        Ok(())
    }

    /// Whether there is room for so many more steps.
    fn spend(&mut self, steps: u64) -> Result<bool, Error> {
        self.steps = self.steps.saturating_add(steps);
        self.reporter.start(Stage::Prune)?;
        Ok(self.steps <= self.max_steps)
    }
}

/// Equal flats become one. The result is ordered from the smallest dimension up.
fn merged<E: Engine>(mut flats: Vec<Weighted<E>>) -> Vec<Weighted<E>> {
    flats.sort_unstable_by(|a, b| a.flat.cmp(&b.flat));
    flats.dedup_by(|next, kept| {
        let is_same = next.flat == kept.flat;
        if is_same {
            kept.blocks += next.blocks;
        }
        is_same
    });
    flats
}

fn blocks<'a, E: Engine>(flats: impl IntoIterator<Item = &'a Weighted<E>>) -> usize {
    flats.into_iter().map(|weighted| weighted.blocks).sum()
}
