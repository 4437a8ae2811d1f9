//! Triangular systems on the coefficients of a series, by divide and conquer.
//!
//! The system is `b + sum q_j L_j(f) = 0 mod x^precision`, where `L_j` scales the coefficient of
//! `x^u` by some `l_j(u)`. Its diagonal is `P(u) = sum q_j(0) l_j(u)`, which should have few roots.
//! At a root of P the coefficient is a free parameter, and that row is a constraint on the earlier
//! parameters.

use super::dense::{self, resized};
use super::space::Space;
use crate::thresholds::{BAND_BYTES, SUBSTITUTION_BLOCK};
use alloc::{vec, vec::Vec};
use core::ops::Range;
use fieldengine::internal::{Spectra, Sums};
use fieldengine::parallel;
use fieldengine::ring::{AsSlice, Ring, Slice, SliceMut, Vector};

/// The system, whose polynomials are reduced modulo `x^precision`.
pub struct Triangular {
    /// b.
    pub constant: Vector,
    /// The `q_j`.
    pub coefficients: Vec<Vector>,
    /// The `l_j`.
    pub scaling: Scaling,
    /// The number of unknown coefficients, and of rows.
    pub precision: usize,
}

/// The `l_j(u)`, given by `l_0 = 1` and the ratios `l_(j + 1)(u) / l_j(u) = ratios[starts[j] + u]`.
pub struct Scaling {
    /// One table for all j, of at least as many ratios as the precision.
    pub ratios: Vector,
    /// Where each j starts in it.
    pub starts: Vec<usize>,
}

/// The solver would hold this many coefficients, which is more than it may.
#[derive(Clone, Copy, Debug)]
pub struct TooManyCoefficients(pub usize);

/// A space, or `None` if there is no solution.
pub type Solutions = Result<Option<Space>, TooManyCoefficients>;

/// The solutions, of which the solver holds at most `limit` coefficients.
pub fn solve(ring: &Ring, system: Triangular, limit: usize) -> Solutions {
    let Triangular { constant, mut coefficients, mut scaling, precision } = system;
    if coefficients.is_empty() {
        // The recursion needs a term, and a zero one changes nothing.
        (coefficients, scaling.starts) = (vec![Vector::EMPTY], vec![0]);
    }
    Recursion { ring, coefficients, scaling, precision }.solve(constant, limit)
}

struct Recursion<'a> {
    ring: &'a Ring,
    coefficients: Vec<Vector>,
    scaling: Scaling,
    precision: usize,
}

/// The particular solution, or the one for a parameter.
struct Column {
    /// Solved coefficients, followed by the rows' running sums.
    terms: Vector,
    /// The root at which this solution is one; it is zero at the others.
    parameter: Option<usize>,
    /// The sums of the rows at the roots.
    constraints: Vector,
}

/// What the recursion reads.
struct Prepared {
    /// `-1 / P(u)`, and zero at the roots.
    pivots: Vector,
    roots: Vec<usize>,
    /// The first [`SUBSTITUTION_BLOCK`] coefficients of each `q_j`.
    heads: Vector,
    /// All the [transformed](Recursion::transformed) `q_j` for each size of a node, from the smallest.
    /// The root needs its own only once, so that is left out if it is large.
    levels: Vec<Spectra>,
    /// The first level whose halves are as long as every `q_j`.
    reach: usize,
}

impl Recursion<'_> {
    fn solve(&self, constant: Vector, limit: usize) -> Solutions {
        let pivots = self.pivots();
        let roots = pivots.as_slice().zeros();
        let held = (roots.len() + 1).saturating_mul(self.precision);
        if held > limit {
            return Err(TooManyCoefficients(held));
        }
        let column = |terms, parameter| Column {
            terms: resized(self.ring, terms, self.precision),
            parameter,
            constraints: Vector::EMPTY,
        };
        let mut columns = vec![column(constant, None)];
        columns.extend(roots.iter().map(|&root| column(Vector::EMPTY, Some(root))));

        let tables = self.tables(pivots, roots);
        self.solve_node(&tables, &mut columns, 0, self.depth());

        let (mut directions, mut images) = (Vec::new(), Vec::new());
        for column in columns {
            directions.push(column.terms);
            images.push(column.constraints);
        }
        let (offset, offset_image) = (directions.remove(0), images.remove(0));
        Ok(Space { offset, directions }.zeros_of(self.ring, offset_image, images))
    }

    /// `l_(j + 1)(u) / l_j(u)` for `u` from `start` up.
    fn ratios(&self, j: usize, start: usize) -> Slice<'_> {
        self.scaling.ratios.part(self.scaling.starts[j] + start..)
    }

    fn pivots(&self) -> Vector {
        let mut diagonal = self.ring.zeros(self.precision);
        let mut term = diagonal.clone();
        for (j, q) in self.coefficients.iter().enumerate().rev() {
            let constant = if q.is_empty() { self.ring.zero() } else { &q.get(0) };
            term.part_mut(..).fill(&self.ring.neg(constant));
            self.ring.mul_add(&mut diagonal, self.ratios(j, 0), &term);
        }
        self.ring.invert_all(&mut diagonal);
        diagonal
    }

    fn tables(&self, pivots: Vector, roots: Vec<usize>) -> Prepared {
        let mut heads = self.ring.zeros(self.coefficients.len() * SUBSTITUTION_BLOCK);
        for (mut head, q) in heads.part_mut(..).chunks(SUBSTITUTION_BLOCK).zip(&self.coefficients) {
            head.copy_from(q.low(SUBSTITUTION_BLOCK));
        }
        let (count, depth) = (self.coefficients.len(), self.depth());
        let longest = self.coefficients.iter().map(|q| q.trimmed().len()).max().unwrap_or(0);
        let reach = longest.div_ceil(SUBSTITUTION_BLOCK).next_power_of_two().ilog2() as usize + 1;
        let is_root_large = count > self.band(SUBSTITUTION_BLOCK << depth);
        let levels = 1..(depth + usize::from(!is_root_large)).min(reach + 1);
        Prepared {
            pivots,
            roots,
            reach,
            heads,
            levels: levels
                .map(|level| self.transformed(SUBSTITUTION_BLOCK << level, 0..count))
                .collect(),
        }
    }

    /// The level of the root, if blocks have level 0.
    fn depth(&self) -> usize {
        self.precision.div_ceil(SUBSTITUTION_BLOCK).next_power_of_two().ilog2() as usize
    }

    /// How many of the terms a thread transforms at a time, at this size.
    fn band(&self, size: usize) -> usize {
        let count = self.coefficients.len();
        let is_large =
            count.saturating_mul(size).saturating_mul(self.ring.tuning().bytes) > 2 * BAND_BYTES;
        if is_large { count.div_ceil(8) } else { count }
    }

    /// Some of the `q_j` modulo `x^size`. Where products do not wrap, each is cut in two: all the low
    /// halves, and then the high ones.
    fn transformed(&self, size: usize, orders: Range<usize>) -> Spectra {
        let len = if self.ring.products_wrap() { size } else { size / 2 };
        let mut parts = Vec::new();
        for start in (0..size).step_by(len) {
            parts.extend(self.coefficients[orders.clone()].iter().map(|q| q.high(start).low(len)));
        }
        self.ring.transform(size, &parts)
    }

    /// Solves the low half, adds its effect on the high half by a middle product, and solves that.
    fn solve_node(&self, tables: &Prepared, columns: &mut [Column], start: usize, level: usize) {
        let size = SUBSTITUTION_BLOCK << level;
        let end = self.precision.min(start + size);
        if level == 0 {
            return self.substitute(tables, columns, start, end);
        }
        let split = start + size / 2;
        self.solve_node(tables, columns, start, level - 1);
        if split >= end {
            return;
        }
        // Only the terms near the split act across it.
        let near = level.min(tables.reach);
        let half = SUBSTITUTION_BLOCK << (near - 1);
        let (from, to) = (split - half, end.min(split + half));
        let terms = columns.len().saturating_mul(self.coefficients.len());
        let work = self.ring.tuning().transforms_work(terms, 2 * half);
        parallel::for_chunks(work, columns, 1, |_, column| {
            let (solved, rows) = column[0].terms.part_mut(from..to).split_at(half);
            self.add_effect(tables, near, from, solved.as_slice().trimmed(), rows);
        });
        self.solve_node(tables, columns, split, level - 1);
    }

    fn add_effect(
        &self,
        tables: &Prepared,
        level: usize,
        start: usize,
        solved: Slice<'_>,
        mut rows: SliceMut<'_>,
    ) {
        let (ring, len) = (self.ring, solved.len());
        if len == 0 {
            return;
        }
        let (size, count) = (SUBSTITUTION_BLOCK << level, self.coefficients.len());
        // Each thread takes a run of the `q_j` from the weighting to the inverse transform.
        let work = ring.tuning().transforms_work(count, size);
        let (run, band) = (count.div_ceil(parallel::threads(work)), self.band(size));
        let effects = parallel::map(work, count.div_ceil(run), |part| {
            let (first, end) = (part * run, count.min((part + 1) * run));
            let mut weighted = dense::padded(ring, solved, 0, band.min(end - first) * len);
            let (mut place, mut sum) = (0, Vector::EMPTY);
            for j in 0..end {
                // `weighted` has a run for each term of the band so far.
                let next = j.saturating_sub(first) % band;
                if next != place {
                    weighted.part_mut(..).copy_within(place * len..(place + 1) * len, next * len);
                    place = next;
                }
                if j > 0 {
                    let terms = weighted.part_mut(place * len..(place + 1) * len);
                    ring.mul_assign(terms, self.ratios(j - 1, start));
                }
                if j >= first && (place + 1 == band || j + 1 == end) {
                    let (orders, weighted) = (j - place..j + 1, weighted.low((place + 1) * len));
                    let mut effect = self.effect(tables, level, orders, weighted, rows.len());
                    ring.add_assign(effect.part_mut(..sum.len()), &sum);
                    sum = effect;
                }
            }
            sum
        });
        effects.iter().for_each(|effect| ring.add_assign(&mut rows, effect));
    }

    /// What some terms add to the first `rows` of a node's high half, from their `weighted` low halves.
    fn effect(
        &self,
        tables: &Prepared,
        level: usize,
        orders: Range<usize>,
        weighted: Slice<'_>,
        rows: usize,
    ) -> Vector {
        let (ring, size, own) = (self.ring, SUBSTITUTION_BLOCK << level, &mut None);
        let (coefficients, first, count) = match tables.levels.get(level - 1) {
            Some(all) => (all, orders.start, self.coefficients.len()),
            None => (&*own.insert(self.transformed(size, orders.clone())), 0, orders.len()),
        };
        let parts: Vec<_> = weighted.chunks(weighted.len() / orders.len()).collect();
        let halves = if ring.products_wrap() { 1 } else { 2 };
        let terms = |half| (half * count + first..).zip(0..orders.len());
        let sums = Sums::of((0..halves).map(terms));
        let sums = ring.convolve(coefficients, &ring.transform(size, &parts), &sums);
        let mut effect = ring.zeros(rows);
        ring.read(&sums, 0, size / 2, &mut effect);
        if halves == 2 {
            let mut upper = ring.zeros(rows);
            ring.read(&sums, 1, 0, &mut upper);
            ring.add_assign(&mut effect, &upper);
        }
        effect
    }

    /// Forward substitution within one block.
    fn substitute(&self, tables: &Prepared, columns: &mut [Column], start: usize, end: usize) {
        let (ring, effects) = (self.ring, self.effects_in_block(tables, start..end));
        let effects_from = |degree: usize| effects.part((degree - start) * SUBSTITUTION_BLOCK..);
        let roots = &tables.roots[tables.roots.partition_point(|&root| root < start)..];
        for Column { terms, parameter, constraints } in columns {
            let solve = |terms: &mut Vector, rows: Range<usize>, pivots| {
                let (later, effects) = (terms.part_mut(rows.start..end), effects_from(rows.start));
                ring.substitute(later, rows.len(), pivots, effects, SUBSTITUTION_BLOCK);
            };
            let mut done = start;
            for &root in roots.iter().take_while(|&&root| root < end) {
                solve(terms, done..root, tables.pivots.part(done..root));
                constraints.extend(terms.run(root, 1));
                terms.set(root, if *parameter == Some(root) { ring.one() } else { ring.zero() });
                solve(terms, root..root + 1, Slice::empty());
                done = root + 1;
            }
            solve(terms, done..end, tables.pivots.part(done..end));
        }
    }

    /// For each of the `degrees` in a block, what its coefficient adds to the later rows there.
    fn effects_in_block(&self, tables: &Prepared, degrees: Range<usize>) -> Vector {
        let (ring, len, count) = (self.ring, degrees.len(), self.coefficients.len());
        let mut weights = ring.repeated(ring.one(), count * len);
        for j in 1..count {
            weights.part_mut(..).copy_within((j - 1) * len..j * len, j * len);
            ring.mul_assign(
                weights.part_mut(j * len..(j + 1) * len),
                self.ratios(j - 1, degrees.start),
            );
        }
        let weights = weights.as_slice().transposed(len);
        let mut effects = ring.zeros(len * SUBSTITUTION_BLOCK);
        for (row, effect) in effects.part_mut(..).chunks(SUBSTITUTION_BLOCK).enumerate() {
            let (effect, heads) = (effect.into_part(..len - row - 1), tables.heads.part(1..));
            ring.add_weighted_rows(effect, weights.run(row, count), heads, SUBSTITUTION_BLOCK);
        }
        effects
    }
}
