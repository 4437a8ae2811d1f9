//! The deterministic search: branch on the first flat that holds the point, from the heaviest down.
//!
//! A point lies in at most one of some parallel flats. So the search ends once the heaviest flats
//! that are left, one for each direction, have too few blocks between them. With few directions, that
//! is after a few branches, however many flats there are.
//!
//! Many directions may instead meet in one *centre*. Any other point shares few blocks with that, by the
//! code's distance, and so needs some flats that miss it. Then only those have to be branched on.

use super::problem::{Points, Problem};
use crate::algebra::flat::Flat;
use crate::types::error::Error;
use crate::types::progress::{Reporter, Stage};
use alloc::{vec, vec::Vec};
use core::cmp::Reverse;
use fieldpoly::raw::{AsSlice, Ring, Vector, order};

/// Testing whether a flat holds a point is about this much cheaper than meeting two flats.
pub const TESTS_PER_STEP: u64 = 32;
/// Finding a centre costs about one branch, so it is tried only where there are this many.
const MIN_BRANCHES_FOR_CENTRE: usize = 3;

/// Exactly the wanted points, or `None` if that takes more than `max_steps`.
pub fn search(
    problem: &Problem<'_>,
    max_steps: u64,
    reporter: &mut Reporter<'_>,
) -> Result<Option<Points>, Error> {
    let mut search = Branching { problem, reporter, found: Points::new(), steps: 0, max_steps };
    let flats = problem.flats.iter().map(|flat| Weighted::new(flat.clone(), 1));
    search.within(problem.dimension, flats.collect(), problem.plan.agreement)?;
    Ok((search.steps <= max_steps).then_some(search.found))
}

/// A flat, and the number of blocks that give it.
struct Weighted {
    flat: Flat,
    blocks: usize,
    /// Parallel flats have the same number here, once they are [`merged`].
    class: usize,
}

impl Weighted {
    fn new(flat: Flat, blocks: usize) -> Self {
        Self { flat, blocks, class: 0 }
    }
}

struct Branching<'a, 'r> {
    problem: &'a Problem<'a>,
    reporter: &'a mut Reporter<'r>,
    found: Points,
    steps: u64,
    max_steps: u64,
}

impl Branching<'_, '_> {
    /// Finds the points that lie in `needed` of these flats, all inside one of positive `dimension`.
    fn within(
        &mut self,
        dimension: usize,
        flats: Vec<Weighted>,
        mut needed: usize,
    ) -> Result<(), Error> {
        let mut flats = merged(flats);
        // Two messages share fewer blocks than are needed, so whole flats never bring this to zero.
        if let Some(whole) = flats.pop_if(|last| last.flat.dimension() == dimension) {
            needed -= whole.blocks;
        }
        order::sort_by_key(&mut flats, |weighted| Reverse(weighted.blocks));
        let mut firsts = possible_firsts(&Vec::from_iter(&flats), needed);
        if firsts.branches >= MIN_BRANCHES_FOR_CENTRE {
            firsts = self.around_centre(&mut flats, needed, firsts)?;
        }
        // No other point holds a point, so testing one takes only these.
        let extended =
            Vec::from_iter((0..flats.len()).filter(|&at| flats[at].flat.dimension() > 0));

        // A wanted point has a first flat, so each flat is searched with only the later ones.
        for index in 0..firsts.count {
            if self.steps > self.max_steps {
                break;
            }
            if flats[index].flat.dimension() > 0 {
                self.branch(&flats[index], &flats[index + 1..], needed)?;
            } else {
                let later = &extended[extended.partition_point(|&at| at < index)..];
                self.test_point(&flats[index], later.iter().map(|&at| &flats[at]), needed)?;
            }
        }
        Ok(())
    }

    /// Tests a centre and moves its flats to the end, if that leaves fewer branches than `before`.
    fn around_centre(
        &mut self,
        flats: &mut Vec<Weighted>,
        needed: usize,
        before: Firsts,
    ) -> Result<Firsts, Error> {
        if !self.spend(flats.len() as u64)? {
            return Ok(before);
        }
        let Problem { ring, plan, .. } = self.problem;
        let centre = centre(ring, flats);
        let is_off = |weighted: &Weighted| !weighted.flat.contains(ring, centre.as_slice());
        let off_centre = Vec::from_iter(flats.iter().filter(|weighted| is_off(weighted)));
        let firsts = possible_firsts(&off_centre, plan.agreement - plan.shape.overlap());
        if firsts.branches >= before.branches {
            return Ok(before);
        }
        let holding: Vec<_> = flats.extract_if(.., |weighted| !is_off(weighted)).collect();
        if holding.iter().map(|weighted| weighted.blocks).sum::<usize>() >= needed {
            self.problem.record(&mut self.found, centre)?;
        }
        flats.extend(holding);
        Ok(firsts)
    }

    /// Keeps a point if it lies in enough of the `later` flats.
    fn test_point<'f>(
        &mut self,
        candidate: &Weighted,
        later: impl ExactSizeIterator<Item = &'f Weighted>,
        needed: usize,
    ) -> Result<(), Error> {
        if !self.spend(later.len() as u64 / TESTS_PER_STEP + 1)? {
            return Ok(());
        }
        let point = candidate.flat.point();
        let holding = later.filter(|other| other.flat.contains(self.problem.ring, point));
        if candidate.blocks + holding.map(|other| other.blocks).sum::<usize>() >= needed {
            self.problem.record(&mut self.found, point.to_vector())?;
        }
        Ok(())
    }

    fn branch(&mut self, first: &Weighted, later: &[Weighted], needed: usize) -> Result<(), Error> {
        if !self.spend(later.len() as u64 + 1)? {
            return Ok(());
        }
        let mut inside = Vec::new();
        for other in later.iter().filter(|other| other.class != first.class) {
            if let Some(flat) = first.flat.meet(self.problem.ring, &other.flat) {
                inside.push(Weighted::new(flat, other.blocks));
            }
        }
        self.within(first.flat.dimension(), inside, needed - first.blocks)
    }

    /// Whether there is room for so many more steps.
    fn spend(&mut self, steps: u64) -> Result<bool, Error> {
        self.steps = self.steps.saturating_add(steps);
        self.reporter.start(Stage::Prune)?;
        Ok(self.steps <= self.max_steps)
    }
}

/// Equal flats become one. The result is ordered from the smallest dimension up.
fn merged(mut flats: Vec<Weighted>) -> Vec<Weighted> {
    order::sort_by(&mut flats, |a, b| a.flat.cmp(&b.flat));
    flats.dedup_by(|next, kept| {
        let is_same = next.flat == kept.flat;
        if is_same {
            kept.blocks += next.blocks;
        }
        is_same
    });
    for index in 1..flats.len() {
        let is_new = !flats[index].flat.is_parallel_to(&flats[index - 1].flat);
        flats[index].class = flats[index - 1].class + usize::from(is_new);
    }
    flats
}

/// The flats at the start of a list, among which is the first that holds a wanted point.
#[derive(Clone, Copy)]
struct Firsts {
    count: usize,
    /// Those of them that are more than a point.
    branches: usize,
}

/// For a point with `needed` blocks in these flats, which go from the heaviest down.
fn possible_firsts(flats: &[&Weighted], needed: usize) -> Firsts {
    let classes = flats.iter().map(|weighted| weighted.class + 1).max().unwrap_or(0);
    // The reach is the most blocks that one point can have in a flat and the later ones.
    let (mut heaviest, mut reach) = (vec![0; classes], 0);
    for (index, &&Weighted { blocks, class, .. }) in flats.iter().enumerate().rev() {
        reach += blocks - heaviest[class];
        heaviest[class] = blocks;
        if reach >= needed {
            let extended = flats[..=index].iter().filter(|first| first.flat.dimension() > 0);
            return Firsts { count: index + 1, branches: extended.count() };
        }
    }
    Firsts { count: 0, branches: 0 }
}

/// A point of the widest flat that lies in many others. There must be a flat.
fn centre(ring: &Ring, flats: &[Weighted]) -> Vector {
    let widths = Vec::from_iter(flats.iter().map(|weighted| weighted.flat.dimension()));
    let ascending = order::ascending(&widths);
    let mut common = flats[ascending[flats.len() - 1]].flat.clone();
    for &index in ascending.iter().rev() {
        if common.dimension() == 0 {
            break;
        }
        common = common.meet(ring, &flats[index].flat).unwrap_or(common);
    }
    common.point().to_vector()
}
