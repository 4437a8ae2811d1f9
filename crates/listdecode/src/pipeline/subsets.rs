//! Decoding any code at any radius, by search over subsets of its blocks.
//!
//! A message is fixed by h right blocks. If at most e are wrong, its first h are among the first
//! e + h of the word. So interpolate through each h of those, and compare with the word.

use super::check::{compare, excludes_others};
use crate::error::Error;
use crate::guarantee::Guarantee;
use crate::limits::Limits;
use crate::outcome::{Hit, Outcome, check_list_size};
use crate::progress::{Reporter, Stage};
use crate::task::Task;
use alloc::{vec, vec::Vec};
use fieldpoly::raw::{Poly, PolyEngine};

#[inline(never)]
pub fn decode<E: PolyEngine>(
    task: &Task<'_, E>,
    limits: &Limits,
    reporter: &mut Reporter<'_>,
) -> Result<Outcome<Poly<E>>, Error> {
    let (plan, shape) = (&task.plan, &task.plan.shape);
    let (size, total) = (shape.overlap() + 1, shape.subsets(plan.agreement));
    let mut pool = usable_blocks(task);
    let mut outcome = Outcome { hits: Vec::new(), guarantee: Guarantee::Exact };
    let Some(errors) = pool.len().checked_sub(plan.agreement) else { return Ok(outcome) };
    pool.truncate(errors + size);

    let (mut subset, mut done): (Vec<_>, _) = ((0..size).collect(), 0);
    loop {
        let blocks: Vec<_> = subset.iter().map(|&index| pool[index].0).collect();
        let code = task.code.restrict(&blocks);
        let counts: Vec<_> =
            subset.iter().map(|&index| pool[index].1.len() / shape.width).collect();
        let mut choices = vec![0; size];
        loop {
            reporter.report(Stage::Solve, done, total)?;
            done += 1;
            let mut symbols = Vec::with_capacity(size * shape.width);
            for (&index, choice) in subset.iter().zip(&choices) {
                symbols.extend_from_slice(&pool[index].1[choice * shape.width..][..shape.width]);
            }
            if let Some(hit) = first_finding(task, code.interpolate(symbols), &pool, &subset) {
                let is_alone = excludes_others(task, &hit);
                outcome.hits.push(hit);
                check_list_size(outcome.hits.len(), plan, limits)?;
                if is_alone {
                    return Ok(outcome);
                }
            }
            if !next_choices(&mut choices, &counts) {
                break;
            }
        }
        if !next_subset(&mut subset, pool.len()) {
            return Ok(outcome);
        }
    }
}

/// Each block that has candidates, with those end to end.
#[inline(never)]
pub fn usable_blocks<'a, E: PolyEngine>(task: &'a Task<'_, E>) -> Vec<(usize, &'a [E::Element])> {
    let mut blocks = Vec::with_capacity(task.plan.shape.candidates);
    for (block, candidates) in task.word.present() {
        if !candidates.is_empty() {
            blocks.push((block, candidates));
        }
    }
    blocks
}

/// The interpolant of a subset of the pool, if it is a close message and those are its first right blocks.
fn first_finding<E: PolyEngine>(
    task: &Task<'_, E>,
    interpolant: Poly<E>,
    pool: &[(usize, &[E::Element])],
    subset: &[usize],
) -> Option<Hit<Poly<E>>> {
    if interpolant.len() > task.plan.shape.dimension {
        return None;
    }
    let hit = compare(task, interpolant);
    let span = &pool[..=subset[subset.len() - 1]];
    let right = span.iter().filter(|(block, _)| hit.wrong.binary_search(block).is_err());
    (hit.wrong.len() <= task.plan.errors() && right.count() == subset.len()).then_some(hit)
}

/// Steps to the next ascending indices below `count`, if there are any. Those with a smaller last
/// index come first, so that a word with few errors is settled early.
fn next_subset(subset: &mut [usize], count: usize) -> bool {
    for place in 0..subset.len() {
        if subset[place] + 1 < subset.get(place + 1).copied().unwrap_or(count) {
            subset[place] += 1;
            return true;
        }
        subset[place] = place;
    }
    false
}

/// Steps to the next way to choose one of so many candidates in each block, if there is any.
fn next_choices(choices: &mut [usize], counts: &[usize]) -> bool {
    for (choice, &count) in choices.iter_mut().zip(counts) {
        *choice = (*choice + 1) % count;
        if *choice > 0 {
            return true;
        }
    }
    false
}
