//! The deterministic search: branch on the first flat that holds the point.

use super::flat::Flat;
use super::{Points, Problem};
use crate::progress::Reporter;
use crate::{Error, Stage};
use alloc::vec::Vec;
use fieldpoly::internal::Engine;

/// Testing whether a flat holds a point is about this much cheaper than meeting two flats.
pub const TESTS_PER_STEP: u64 = 32;

/// Exactly the wanted points, or `None` if that takes more than `max_steps`.
pub fn search<E: Engine>(
    problem: &Problem<'_, E>,
    max_steps: u64,
    reporter: &mut Reporter<'_>,
) -> Result<Option<Points<E>>, Error> {
    let mut search = Search { problem, reporter, found: Points::<E>::new(), steps: 0, max_steps };
    let flats = problem.flats.iter().map(|flat| (flat.clone(), 1)).collect();
    search.within(problem.dimension, flats, problem.plan.agreement)?;
    Ok((search.steps <= max_steps).then_some(search.found))
}

/// A flat, and the number of blocks that give it.
type Weighted<E> = (Flat<E>, usize);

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
        mut flats: Vec<Weighted<E>>,
        mut needed: usize,
    ) -> Result<(), Error> {
        let engine = self.problem.engine;
        flats.sort_unstable();
        flats.dedup_by(|(flat, weight), (kept, total)| {
            *total += if flat == kept { *weight } else { 0 };
            flat == kept
        });
        // Two messages share fewer blocks than are needed, so whole flats never bring this to zero.
        needed -=
            flats.pop_if(|(flat, _)| flat.dimension() == dimension).map_or(0, |(_, weight)| weight);
        let (points, flats) =
            flats.split_at(flats.partition_point(|(flat, _)| flat.dimension() == 0));
        let mut remaining: usize = flats.iter().map(|(_, weight)| weight).sum();

        for (point, weight) in points.iter().filter(|(_, weight)| weight + remaining >= needed) {
            if !self.spend(flats.len() as u64 / TESTS_PER_STEP + 1)? {
                return Ok(());
            }
            let point = point.point();
            let others: usize = flats
                .iter()
                .filter(|(flat, _)| flat.contains(engine, &point))
                .map(|(_, weight)| weight)
                .sum();
            if weight + others >= needed {
                self.problem.record(&mut self.found, point)?;
            }
        }
        for (index, (first, weight)) in flats.iter().enumerate() {
            let later = &flats[index + 1..];
            if remaining < needed || !self.spend(later.len() as u64 + 1)? {
                break;
            }
            remaining -= weight;
            let inside = later
                .iter()
                .filter_map(|(flat, weight)| Some((first.meet(engine, flat)?, *weight)))
                .collect();
            self.within(first.dimension(), inside, needed - weight)?;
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
