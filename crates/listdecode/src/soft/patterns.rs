//! Ordered statistics: the sets of some changes, in order of their cost.
//!
//! They are walked depth first, a *shell* of costs at a time, and each shell is about as large as all before it. A codeword costs at
//! least as much as its pattern, so one that costs no more than the cheapest pattern left is the likeliest.

use super::best::Best;
use alloc::vec::Vec;
use core::ops::Range;
use fieldengine::heartbeat::spend;

/// A shell with a pattern of more changes holds all of its subsets, which no budget allows.
const MAX_DEPTH: usize = 64;
/// So many ranks are tried before a binary search.
const NEAR_RANKS: usize = 8;

/// The changes of the positions that fix a codeword. Each is known by its rank.
pub trait Changes {
    /// Takes in the next change, if one is left, and gives its cost. Those ascend.
    fn load(&mut self) -> Option<f64>;

    /// Offers the codeword of the current pattern.
    fn offer(&mut self, best: &mut Best<'_, '_>);

    /// The same for the pattern, whose cost is `sum`, with each change from the `first` rank on that has one of the `costs`.
    fn offer_each(&mut self, first: usize, costs: &[f64], sum: f64, best: &mut Best<'_, '_>);

    /// Adds a change to the pattern, unless that has one at its position.
    fn push(&mut self, rank: usize) -> bool;

    /// Takes the last back.
    fn pop(&mut self);
}

/// Searches until the `best` is done, or has seen so many patterns in all.
pub fn search(changes: &mut dyn Changes, best: &mut Best<'_, '_>, end: u64) {
    changes.offer(best);
    let (start, mut stride, mut costs) = (best.patterns, 0.0, Vec::new());
    let mut shell = Shell { changes, best, end, costs: 0.0..0.0, frontier: 0.0 };
    while !shell.is_over() && shell.frontier < shell.best.bound() {
        let (before, high) = (shell.best.patterns, shell.frontier + stride);
        shell.costs = shell.costs.end..high.min(shell.best.bound()).max(shell.frontier.next_up());
        shell.frontier = f64::INFINITY;
        // One change past the shell shows where the next starts. More than the budget are never reached.
        while costs.last().is_none_or(|&last| last < shell.costs.end)
            && costs.len() as u64 <= end - start
            && let Some(cost) = shell.changes.load()
        {
            costs.push(cost);
        }
        let ranks = shell.narrowed(&costs, 0.0, 0, costs.len()..costs.len());
        if !shell.walk(&costs, Node { sum: 0.0, first: 0, depth: 0 }, ranks) {
            return;
        }
        let growth = (shell.best.patterns - before) as f64 / (before - start + 8) as f64;
        stride = match growth {
            _ if stride == 0.0 => shell.frontier / 4.0,
            ..0.7 => stride * 1.5,
            2.0.. => stride / 2.0,
            _ => stride,
        };
    }
    // A codeword between a lower bound and the best may have been passed over.
    shell.best.is_proven |= shell.best.cost <= shell.frontier.min(shell.best.bound());
}

/// The current pattern: its cost, the rank after its last change, and the number of its changes.
struct Node {
    sum: f64,
    first: usize,
    depth: usize,
}

struct Shell<'a, 'e, 't> {
    changes: &'a mut dyn Changes,
    best: &'a mut Best<'e, 't>,
    end: u64,
    costs: Range<f64>,
    /// The least cost past the shell that was seen.
    frontier: f64,
}

impl Shell<'_, '_, '_> {
    /// Offers the patterns in the shell that go on from the current one, and says whether it came to their end. Those with
    /// one more change have these `ranks`.
    fn walk(
        &mut self,
        costs: &[f64],
        Node { sum, first, depth }: Node,
        mut ranks: Range<usize>,
    ) -> bool {
        self.note(costs.get(ranks.end).map_or(f64::INFINITY, |cost| sum + cost));
        // A visit counts even if it has nothing to offer, so that the budget bounds the time.
        let (wanted, left) = (ranks.len().max(1) as u64, self.end - self.best.patterns);
        self.best.patterns += wanted.min(left);
        let own = &costs[ranks.clone()][..ranks.len().min(wanted.min(left) as usize)];
        self.changes.offer_each(ranks.start, own, sum, self.best);
        if wanted > left {
            return false;
        }
        for (&[own, next], rank) in costs[first..].array_windows().zip(first..) {
            if sum + own + next >= self.costs.end {
                self.note(sum + own + next);
                break;
            }
            if self.is_over() {
                return false;
            }
            if depth == MAX_DEPTH || !self.changes.push(rank) {
                self.best.patterns += 1;
                continue;
            }
            ranks = self.narrowed(costs, sum + own, rank + 1, ranks);
            spend(ranks.len() + 1);
            let is_whole = self.walk(
                costs,
                Node { sum: sum + own, first: rank + 1, depth: depth + 1 },
                ranks.clone(),
            );
            self.changes.pop();
            if !is_whole {
                return false;
            }
        }
        true
    }

    /// The ranks from the `first` on that take a `sum` into the shell. They are no later than those of a smaller sum, its `ranks`.
    fn narrowed(&self, costs: &[f64], sum: f64, first: usize, ranks: Range<usize>) -> Range<usize> {
        let count_below = |bound: f64, most: usize| {
            let costs = &costs[first..most.max(first)];
            // Most often the last few fall out, so those are tried one by one.
            let near = costs.iter().rev().take(NEAR_RANKS).position(|cost| sum + cost < bound);
            first
                + near.map_or_else(
                    || costs.partition_point(|cost| sum + cost < bound),
                    |fewer| costs.len() - fewer,
                )
        };
        count_below(self.costs.start, ranks.start)..count_below(self.costs.end, ranks.end)
    }

    /// Takes note of the cost of a pattern past the shell.
    fn note(&mut self, cost: f64) {
        if cost < self.frontier {
            self.frontier = cost;
        }
    }

    fn is_over(&self) -> bool {
        self.best.is_done() || self.best.patterns >= self.end
    }
}
