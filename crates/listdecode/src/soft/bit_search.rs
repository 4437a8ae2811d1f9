//! Ordered statistics on the bits of a code (Fossorier and Lin).
//!
//! The least reliable bits whose checks are independent are the *pivots*. Flipping any other bit forces some of those to flip.

use super::best::Best;
use super::elimination::{BasisChange, Elimination, add};
use super::evidence::Ratios;
use super::patterns::Changes;
use super::ranking::Ranking;
use crate::job::checks::{BitChecks, ones};
use alloc::{vec, vec::Vec};

pub struct BitFlips<'a> {
    checks: &'a BitChecks,
    /// Those in a symbol.
    bits: usize,
    ranking: Ranking,
    ranked: usize,
    /// The bits among those ranked that are no pivots, with their costs.
    dependent: vec::IntoIter<(usize, f64)>,
    basis: BasisChange,
    /// The bit and the cost of each pivot, by its place in a row. They ascend, after some places that are not used.
    pivots: Vec<(usize, f64)>,
    /// The least that so many pivots of a row's last word cost.
    least_costs: Vec<f64>,
    /// The other bits so far, the pivots that each forces, and the last word of those.
    free: Vec<usize>,
    rows: Vec<u64>,
    last_words: Vec<u64>,
    /// The ranks in the pattern, and the pivots that it and each of its beginnings force.
    pattern: Vec<usize>,
    forced: Vec<u64>,
}

impl<'a> BitFlips<'a> {
    pub fn new(checks: &'a BitChecks, Ratios { ratios, bits }: &Ratios<'_>) -> Self {
        let mut ranking = Ranking::new(ratios.iter().map(|ratio| ratio.abs()).enumerate());
        ranking.sort(2 * checks.count);
        let mut elimination = Elimination::new(checks.count, checks.words);
        let (mut pivots, mut dependent, mut ranked) =
            (vec![(0, 0.0); 64 * checks.words - checks.count], Vec::new(), 0);
        while !elimination.is_whole() {
            let (bit, cost) = ranking.get(ranked).expect("the checks are independent");
            if elimination.add(checks.column(bit)) {
                pivots.push((bit, cost))
            } else {
                dependent.push((bit, cost))
            }
            ranked += 1;
        }
        let last = pivots[pivots.len() - checks.count.min(64)..].iter();
        let sums = last.scan(0.0, |sum, (_, cost)| {
            *sum += cost;
            Some(*sum)
        });
        let least_costs = [0.0].into_iter().chain(sums).collect();

        let (basis, mut forced) = (elimination.finish(), Vec::new());
        basis.push_image(&checks.syndrome(ratios), &mut forced);
        let (free, rows, last_words, pattern) = Default::default();
        let (bits, dependent) = (*bits, dependent.into_iter());
        Self {
            checks,
            bits,
            ranking,
            ranked,
            dependent,
            basis,
            pivots,
            least_costs,
            free,
            rows,
            last_words,
            pattern,
            forced,
        }
    }

    fn current(&self) -> &[u64] {
        &self.forced[self.forced.len() - self.checks.words..]
    }

    /// Whether the pivots of the pattern with one more flip cost less than there is `room` for.
    fn fits(&self, rank: usize, mut room: f64) -> bool {
        let row = &self.rows[rank * self.checks.words..];
        for (index, (current, own)) in self.current().iter().zip(row).enumerate().rev() {
            room -= ones(&[current ^ own]).map(|bit| self.pivots[64 * index + bit].1).sum::<f64>();
            if room <= 0.0 {
                return false;
            }
        }
        true
    }
}

impl Changes for BitFlips<'_> {
    fn load(&mut self) -> Option<f64> {
        let (bit, cost) = self.dependent.next().or_else(|| {
            self.ranked += 1;
            self.ranking.get(self.ranked - 1)
        })?;
        self.basis.push_image(self.checks.column(bit), &mut self.rows);
        self.last_words.extend(self.rows.last());
        self.free.push(bit);
        Some(cost)
    }

    fn offer(&mut self, best: &mut Best<'_, '_>) {
        let (mut codeword, width) =
            (best.evidence.hard.clone(), best.evidence.format.element_bytes());
        let pivots = ones(self.current()).map(|place| self.pivots[place].0);
        for index in pivots.chain(self.pattern.iter().map(|&rank| self.free[rank])) {
            let (position, bit) = (index / self.bits, self.bits - 1 - index % self.bits);
            codeword[position * width + bit / 8] ^= 1 << (bit % 8);
        }
        best.offer(&codeword);
    }

    /// Most patterns force too many of the most reliable pivots, which one count of bits shows.
    fn offer_each(&mut self, first: usize, costs: &[f64], sum: f64, best: &mut Best<'_, '_>) {
        let (mut room, last) = (best.bound() - sum, self.forced[self.forced.len() - 1]);
        for (&cost, rank) in costs.iter().zip(first..) {
            let least = self.least_costs[(last ^ self.last_words[rank]).count_ones() as usize];
            if cost + least < room && self.fits(rank, room - cost) {
                self.push(rank);
                self.offer(best);
                self.pop();
                room = best.bound() - sum;
            }
        }
    }

    fn push(&mut self, rank: usize) -> bool {
        let (words, len) = (self.checks.words, self.forced.len());
        self.forced.extend_from_within(len - words..);
        add(&mut self.forced[len..], &self.rows[rank * words..]);
        self.pattern.push(rank);
        true
    }

    fn pop(&mut self) {
        self.forced.truncate(self.forced.len() - self.checks.words);
        self.pattern.pop();
    }
}
