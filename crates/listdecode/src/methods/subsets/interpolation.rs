//! Decoding any code at any radius, by search over subsets of its blocks.
//!
//! A message is fixed by h right blocks. If at most e are wrong, its first h are among the first
//! e + h of the word. So interpolate through each h of those, and compare with the word.

use crate::job::check::{compare, excludes_others, is_close};
use crate::job::outcome::{Hit, Outcome, check_list_size};
use crate::job::word_job::Job;
use crate::plan::methods::subsets::subsets;
use crate::types::error::Error;
use crate::types::progress::{Reporter, Stage};
use alloc::{vec, vec::Vec};
use fieldpoly::raw::{Poly, Slice};

pub fn decode(job: &Job<'_>, reporter: &mut Reporter<'_>) -> Result<Outcome, Error> {
    let (plan, shape) = (job.plan, &job.plan.shape);
    let (size, total) = (shape.overlap() + 1, subsets(shape, plan.agreement));
    let mut pool = Vec::from_iter(job.word.usable());
    let mut outcome = Outcome::exact([]);
    pool.truncate(pool.len() - plan.agreement + size);

    let (mut subset, mut done): (Vec<_>, _) = ((0..size).collect(), 0);
    loop {
        let blocks: Vec<_> = subset.iter().map(|&index| pool[index].0).collect();
        let code = job.code.restrict(&blocks);
        let counts: Vec<_> =
            subset.iter().map(|&index| pool[index].1.len() / shape.width).collect();
        let mut choices = vec![0; size];
        loop {
            reporter.report(Stage::Solve, done, total)?;
            done += 1;
            let mut symbols = job.ring.with_capacity(size * shape.width);
            for (&index, choice) in subset.iter().zip(&choices) {
                symbols.extend(pool[index].1.run(*choice, shape.width));
            }
            if let Some(hit) = first_finding(job, code.interpolate(symbols), &pool, &subset) {
                let is_alone = excludes_others(job, &hit);
                if job.wants(&hit) {
                    outcome.hits.push(hit);
                }
                check_list_size(outcome.hits.len(), plan, &job.settings.limits)?;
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

/// The interpolant of a subset of the pool, if it is a close message and those are its first right blocks.
fn first_finding(
    job: &Job<'_>,
    interpolant: Poly,
    pool: &[(usize, Slice<'_>)],
    subset: &[usize],
) -> Option<Hit> {
    if interpolant.len() > job.plan.shape.dimension {
        return None;
    }
    let hit = compare(job, interpolant);
    let span = &pool[..=subset[subset.len() - 1]];
    let right = span.iter().filter(|(block, _)| hit.wrong.binary_search(block).is_err());
    (is_close(job, &hit) && right.count() == subset.len()).then_some(hit)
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
