//! Triangular systems on the coefficients of a series, by divide and conquer.
//!
//! The system is `b + sum q_j L_j(f) = 0 mod x^precision`, where `L_j` scales the coefficient of
//! `x^u` by some `l_j(u)`. Its diagonal is `P(u) = sum q_j(0) l_j(u)`, which should have few roots.
//! At a root of P the coefficient is a free parameter, and that row is a constraint on the earlier
//! parameters.

use super::dense::{self, high, low, resized, trimmed};
use super::space::Space;
use super::tasks;
use crate::thresholds::{BAND_BYTES, SUBSTITUTION_BLOCK};
use alloc::{vec, vec::Vec};
use core::ops::Range;
use fieldengine::internal::{Elements, Engine, Spectra, Sums};
use fieldengine::parallel;

/// The system, whose polynomials are reduced modulo `x^precision`.
pub struct Triangular<E: Engine> {
    /// b.
    pub constant: Elements<E>,
    /// The `q_j`.
    pub coefficients: Vec<Elements<E>>,
    /// The `l_j`.
    pub scaling: Scaling<E>,
    /// The number of unknown coefficients, and of rows.
    pub precision: usize,
}

/// The `l_j(u)`, given by `l_0 = 1` and the ratios `l_(j + 1)(u) / l_j(u) = ratios[starts[j] + u]`.
pub struct Scaling<E: Engine> {
    /// One table for all j, of at least as many ratios as the precision.
    pub ratios: Elements<E>,
    /// Where each j starts in it.
    pub starts: Vec<usize>,
}

/// The solver would hold this many coefficients, which is more than it may.
#[derive(Clone, Copy, Debug)]
pub struct TooManyCoefficients(pub usize);

/// A space, or `None` if there is no solution.
pub type Solutions<E> = Result<Option<Space<E>>, TooManyCoefficients>;

/// The solutions, of which the solver holds at most `limit` coefficients.
#[inline(never)]
pub(super) fn solve<E: Engine>(engine: &E, system: Triangular<E>, limit: usize) -> Solutions<E> {
    let Triangular { constant, mut coefficients, mut scaling, precision } = system;
    if coefficients.is_empty() {
        // The recursion needs a term, and a zero one changes nothing.
        (coefficients, scaling.starts) = (vec![Vec::new()], vec![0]);
    }
    Recursion { engine, coefficients, scaling, precision }.solve(constant, limit)
}

struct Recursion<'a, E: Engine> {
    engine: &'a E,
    coefficients: Vec<Elements<E>>,
    scaling: Scaling<E>,
    precision: usize,
}

/// The particular solution, or the one for a parameter.
struct Column<E: Engine> {
    /// Solved coefficients, followed by the rows' running sums.
    terms: Elements<E>,
    /// The root at which this solution is one; it is zero at the others.
    parameter: Option<usize>,
    /// The sums of the rows at the roots.
    constraints: Elements<E>,
}

/// What the recursion reads.
struct Tables<E: Engine> {
    /// `-1 / P(u)`, and zero at the roots.
    pivots: Elements<E>,
    /// The first [`SUBSTITUTION_BLOCK`] coefficients of each `q_j`.
    heads: Elements<E>,
    /// All the [transformed](Recursion::transformed) `q_j` for each size of a node, from the smallest.
    /// The root needs its own only once, so that is left out if it is large.
    levels: Vec<Spectra>,
    /// The first level whose halves are as long as every `q_j`.
    reach: usize,
}

impl<E: Engine> Recursion<'_, E> {
    #[inline(never)]
    fn solve(&self, constant: Elements<E>, limit: usize) -> Solutions<E> {
        let pivots = self.pivots();
        let roots = (0..self.precision).filter(|&degree| pivots[degree] == E::ZERO);
        let held = (roots.clone().count() + 1).saturating_mul(self.precision);
        if held > limit {
            return Err(TooManyCoefficients(held));
        }
        let column = |terms, parameter| Column::<E> {
            terms: resized::<E>(terms, self.precision),
            parameter,
            constraints: Vec::new(),
        };
        let mut columns = vec![column(constant, None)];
        columns.extend(roots.map(|root| column(Vec::new(), Some(root))));

        let tables = self.tables(pivots);
        self.solve_node(&tables, &mut columns, 0, self.depth());

        let (mut directions, mut images) = (Vec::new(), Vec::new());
        for column in columns {
            directions.push(column.terms);
            images.push(column.constraints);
        }
        let (offset, offset_image) = (directions.remove(0), images.remove(0));
        Ok(Space { offset, directions }.zeros_of(self.engine, offset_image, images))
    }

    /// `l_(j + 1)(u) / l_j(u)` for `u` from `start` up.
    fn ratios(&self, j: usize, start: usize) -> &[E::Element] {
        &self.scaling.ratios[self.scaling.starts[j] + start..]
    }

    #[inline(never)]
    fn pivots(&self) -> Elements<E> {
        let mut diagonal = dense::zeros::<E>(self.precision);
        let mut term = diagonal.clone();
        for (j, q) in self.coefficients.iter().enumerate().rev() {
            term.fill(q.first().map_or(E::ZERO, |&constant| self.engine.neg(constant)));
            self.engine.mul_add(&mut diagonal, self.ratios(j, 0), &term);
        }
        dense::invert_all(self.engine, &mut diagonal);
        diagonal
    }

    #[inline(never)]
    fn tables(&self, pivots: Elements<E>) -> Tables<E> {
        let mut heads = Vec::with_capacity(self.coefficients.len() * SUBSTITUTION_BLOCK);
        for q in &self.coefficients {
            let end = heads.len() + SUBSTITUTION_BLOCK;
            heads.extend_from_slice(low(q, SUBSTITUTION_BLOCK));
            dense::resize::<E>(&mut heads, end);
        }
        let (count, depth) = (self.coefficients.len(), self.depth());
        let longest = self.coefficients.iter().map(|q| trimmed::<E>(q).len()).max().unwrap_or(0);
        let reach = longest.div_ceil(SUBSTITUTION_BLOCK).next_power_of_two().ilog2() as usize + 1;
        let is_root_large = count > self.band(SUBSTITUTION_BLOCK << depth);
        let levels = 1..(depth + usize::from(!is_root_large)).min(reach + 1);
        Tables {
            pivots,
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
            count.saturating_mul(size).saturating_mul(self.engine.tuning().bytes) > 2 * BAND_BYTES;
        if is_large { count.div_ceil(8) } else { count }
    }

    /// Some of the `q_j` modulo `x^size`. Where products do not wrap, each is cut in two: all the low
    /// halves, and then the high ones.
    #[inline(never)]
    fn transformed(&self, size: usize, orders: Range<usize>) -> Spectra {
        let len = if self.engine.products_wrap() { size } else { size / 2 };
        let mut parts = Vec::new();
        for start in (0..size).step_by(len) {
            parts
                .extend(self.coefficients[orders.clone()].iter().map(|q| low(high(q, start), len)));
        }
        self.engine.transform(size, &parts)
    }

    /// Solves the low half, adds its effect on the high half by a middle product, and solves that.
    #[inline(never)]
    fn solve_node(
        &self,
        tables: &Tables<E>,
        columns: &mut [Column<E>],
        start: usize,
        level: usize,
    ) {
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
        let work = self.engine.tuning().transforms_work(terms, 2 * half);
        tasks::for_chunks(work, columns, 1, &|_, column| {
            let (solved, rows) = column[0].terms[from..to].split_at_mut(half);
            self.add_effect(tables, near, from, trimmed::<E>(solved), rows);
        });
        self.solve_node(tables, columns, split, level - 1);
    }

    #[inline(never)]
    fn add_effect(
        &self,
        tables: &Tables<E>,
        level: usize,
        start: usize,
        solved: &[E::Element],
        rows: &mut [E::Element],
    ) {
        let (engine, len) = (self.engine, solved.len());
        if len == 0 {
            return;
        }
        let (size, count) = (SUBSTITUTION_BLOCK << level, self.coefficients.len());
        // Each thread takes a run of the `q_j` from the weighting to the inverse transform.
        let work = engine.tuning().transforms_work(count, size);
        let (run, band) = (count.div_ceil(parallel::threads(work)), self.band(size));
        let effects = tasks::map(work, count.div_ceil(run), &|part| {
            let (mut orders, end) = (part * run..part * run, count.min((part + 1) * run));
            let (mut weighted, mut sum) = (Vec::with_capacity(run.min(band) * len), Vec::new());
            weighted.extend_from_slice(solved);
            for j in 0..end {
                if orders.len() == band {
                    weighted.drain(..(band - 1) * len);
                    orders.start = j;
                } else if !orders.is_empty() {
                    weighted.extend_from_within(weighted.len() - len..);
                }
                if j > 0 {
                    let last = weighted.len() - len;
                    engine.mul_assign(&mut weighted[last..], self.ratios(j - 1, start));
                }
                orders.end = orders.end.max(j + 1);
                if orders.len() == band || j + 1 == end {
                    let mut effect =
                        self.effect(tables, level, orders.clone(), &weighted, rows.len());
                    engine.add_assign(&mut effect[..sum.len()], &sum);
                    sum = effect;
                }
            }
            sum
        });
        effects.iter().for_each(|effect| engine.add_assign(rows, effect));
    }

    /// What some terms add to the first `rows` of a node's high half, from their `weighted` low halves.
    #[inline(never)]
    fn effect(
        &self,
        tables: &Tables<E>,
        level: usize,
        orders: Range<usize>,
        weighted: &[E::Element],
        rows: usize,
    ) -> Elements<E> {
        let (engine, size, own) = (self.engine, SUBSTITUTION_BLOCK << level, &mut None);
        let (coefficients, first, count) = match tables.levels.get(level - 1) {
            Some(all) => (all, orders.start, self.coefficients.len()),
            None => (&*own.insert(self.transformed(size, orders.clone())), 0, orders.len()),
        };
        let parts: Vec<_> = weighted.chunks(weighted.len() / orders.len()).collect();
        let halves = if engine.products_wrap() { 1 } else { 2 };
        let terms = |half| (half * count + first..).zip(0..orders.len());
        let sums = Sums::of((0..halves).map(terms));
        let sums = engine.convolve(coefficients, &engine.transform(size, &parts), &sums);
        let mut effect = dense::zeros::<E>(rows);
        engine.read(&sums, 0, size / 2, &mut effect);
        if halves == 2 {
            let mut upper = dense::zeros::<E>(rows);
            engine.read(&sums, 1, 0, &mut upper);
            engine.add_assign(&mut effect, &upper);
        }
        effect
    }

    /// Forward substitution within one block.
    #[inline(never)]
    fn substitute(&self, tables: &Tables<E>, columns: &mut [Column<E>], start: usize, end: usize) {
        let engine = self.engine;
        let mut weights = vec![engine.one(); self.coefficients.len()];
        for degree in start..end {
            for j in 1..weights.len() {
                weights[j] = engine.mul(weights[j - 1], self.ratios(j - 1, degree)[0]);
            }
            let effect = &mut [E::ZERO; SUBSTITUTION_BLOCK][..end - degree - 1];
            engine.add_weighted_rows(effect, &weights, &tables.heads[1..], SUBSTITUTION_BLOCK);
            for column in columns.iter_mut() {
                let (sum, pivot) = (column.terms[degree], tables.pivots[degree]);
                if pivot == E::ZERO {
                    column.constraints.push(sum);
                }
                let value = if column.parameter == Some(degree) {
                    engine.one()
                } else {
                    engine.mul(sum, pivot)
                };
                column.terms[degree] = value;
                engine.add_scaled(&mut column.terms[degree + 1..end], effect, value);
            }
        }
    }
}
