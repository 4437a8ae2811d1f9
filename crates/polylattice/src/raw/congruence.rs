//! Short solutions of linear congruences, from one approximant basis.
//!
//! The unknowns are a *remainder* R of weight 0 and polynomials `Q_j` of given weights. The first
//! congruence is `R + sum Q_j A_j = 0 mod G`, and any further ones are alike but lack R.
//!
//! Dividing by G turns a congruence into `sum Q_j S_j + h = -R / G`, where `S_j` is the fractional
//! part of `A_j / G`, a series in `z = 1/x`, and h is a polynomial. A short R means that the left
//! side starts late. So, reversed at its own degree, `(Q, h)` is an approximant of `(S, 1)`.

use super::approximant::{FactoredBasis, Observer, Solver};
use super::matrix::Matrix;
use super::reduction::reverse;
use alloc::{vec, vec::Vec};
use core::ops::ControlFlow;
use fieldpoly::internal::{Elements, Engine};
use fieldpoly::parallel;
use fieldpoly::raw::dense::{self, low, reversed, trim};
use fieldpoly::raw::division::Divisor;
use fieldpoly::raw::grid::{self, Factor, WHOLE};

/// A system that is being set up.
pub struct Congruences<'a, E: Engine> {
    engine: &'a E,
    weights: Vec<usize>,
    max_degree: usize,
    columns: Vec<Column<E>>,
    recovery: Recovery<E>,
}

/// One congruence, as a column of series.
struct Column<E: Engine> {
    /// For the unknowns from `first` on.
    series: Vec<Elements<E>>,
    first: usize,
    order: usize,
}

/// What turns `(Q, h)` into R.
struct Recovery<E: Engine> {
    /// The low coefficients of each `A_j` of the first congruence, and then of G.
    factors: Vec<Elements<E>>,
    /// The polynomial part of each `A_j / G`.
    quotients: Vec<Elements<E>>,
}

/// The rows of a reduced basis whose weighted degree is within the bound, shortest first.
pub struct ShortSolutions<'a, E: Engine> {
    engine: &'a E,
    weights: Vec<usize>,
    recovery: Recovery<E>,
    basis: FactoredBasis<E>,
    /// The weighted degree of each, and its row of the basis.
    rows: Vec<(i64, usize)>,
}

impl<'a, E: Engine> Congruences<'a, E> {
    /// For ascending `weights`, the first at most `max_degree`. Only solutions of weighted degree
    /// up to that are wanted, and it is below the degree of the first modulus.
    pub fn new(engine: &'a E, mut weights: Vec<usize>, max_degree: usize) -> Self {
        weights.retain(|&weight| weight <= max_degree);
        Self {
            engine,
            weights,
            max_degree,
            columns: Vec::new(),
            recovery: Recovery { factors: Vec::new(), quotients: Vec::new() },
        }
    }

    /// The number of unknowns `Q_j` that can be nonzero.
    pub fn unknowns(&self) -> usize {
        self.weights.len()
    }

    /// The precision that the modulus of the next congruence needs, if neither it nor any
    /// numerator has a degree above `degree`.
    pub fn precision(&self, degree: usize) -> usize {
        degree + if self.columns.is_empty() { 0 } else { self.max_degree + 1 } - self.weights[0]
    }

    /// Adds a congruence whose `numerators` are the `A_j` for the unknowns from `first` on. For the
    /// first congruence that is all of them.
    pub fn push(
        &mut self,
        modulus: &Divisor<E>,
        first: usize,
        numerators: impl Iterator<Item = Elements<E>>,
    ) {
        let (engine, degree, is_first) = (self.engine, modulus.degree(), self.columns.is_empty());
        let weights = &self.weights[first..];
        let order = degree + if is_first { 0 } else { self.max_degree + 1 } - (weights[0] + 1);
        let work = weights.len().saturating_mul(engine.tuning().transform(order + 1)) / 10;
        let mut lanes: Vec<_> = (0..parallel::threads(work).min(weights.len()))
            .map(|_| Expansion::new(modulus, is_first))
            .collect();
        let (mut numerators, mut series) = (numerators.fuse(), Vec::with_capacity(weights.len()));
        // Numerators are long, so only one for each thread exists at a time.
        for batch in weights.chunks(lanes.len()) {
            let lanes = &mut lanes[..batch.len()];
            for lane in lanes.iter_mut() {
                lane.coefficients = numerators.next().unwrap_or_default();
                if is_first {
                    self.recovery
                        .factors
                        .push(trim::<E>(low(&lane.coefficients, self.max_degree + 1).to_vec()));
                }
            }
            parallel::for_chunks(work, lanes, 1, |index, lane| {
                lane[0].expand(engine, order, batch[index] - weights[0])
            });
            for lane in lanes {
                series.push(core::mem::take(&mut lane.coefficients));
                self.recovery.quotients.extend(lane.quotient.as_mut().map(core::mem::take));
            }
        }
        if is_first {
            self.recovery
                .factors
                .push(trim::<E>(low(modulus.polynomial(), self.max_degree + 1).to_vec()));
        }
        self.columns.push(Column { series, first, order });
    }

    /// The total that the observer of [`Self::solve`] will hear of, at most.
    pub fn order(&self) -> usize {
        self.columns.iter().map(|column| column.order).max().unwrap_or(0)
    }

    /// Reduces the system.
    pub fn solve(self, observer: &mut Observer<'_>) -> ControlFlow<(), ShortSolutions<'a, E>> {
        let Self { engine, mut weights, max_degree, columns, recovery } = self;
        let (unknowns, width) = (weights.len(), columns.len());
        let orders = columns.iter().map(|column| column.order).collect();
        let mut entries = vec![Vec::new(); (unknowns + width) * width];
        for (index, column) in columns.into_iter().enumerate() {
            weights.push(weights[column.first] + 1);
            entries[(unknowns + index) * width + index] = vec![engine.one()];
            (column.first..)
                .zip(column.series)
                .for_each(|(row, series)| entries[row * width + index] = series);
        }
        let mut degrees: Vec<i64> = weights.iter().map(|&weight| weight as i64).collect();
        let mut solver =
            Solver { engine, degrees: &mut degrees, max_degree: max_degree as i64, observer };
        let basis = solver
            .factored_basis(Matrix { rows: unknowns + width, columns: width, entries }, orders)?;
        let mut rows: Vec<_> = degrees
            .into_iter()
            .zip(0..)
            .filter(|&(degree, _)| degree <= max_degree as i64)
            .collect();
        rows.sort_unstable();
        ControlFlow::Continue(ShortSolutions { engine, weights, recovery, basis, rows })
    }
}

/// Turns numerators into series, keeping the transform of the reciprocal from one to the next.
struct Expansion<'a, E: Engine> {
    modulus: &'a Divisor<E>,
    /// With its number of terms.
    reciprocal: (usize, Factor<'a, E>),
    /// The numerator, and then its series.
    coefficients: Elements<E>,
    /// The polynomial part, if it is wanted.
    quotient: Option<Elements<E>>,
}

impl<'a, E: Engine> Expansion<'a, E> {
    fn new(modulus: &'a Divisor<E>, wants_quotient: bool) -> Self {
        Self {
            modulus,
            reciprocal: (0, Factor::single(&[])),
            coefficients: Vec::new(),
            quotient: wants_quotient.then(Vec::new),
        }
    }

    /// The fractional part's first `order` terms, after `delay` zeros.
    fn expand(&mut self, engine: &E, order: usize, delay: usize) {
        let (mut numerator, degree) =
            (core::mem::take(&mut self.coefficients), self.modulus.degree());
        // Descending, the series of the quotient has `whole` terms before its fractional part.
        let (whole, delay) = (numerator.len().saturating_sub(degree), delay.min(order));
        numerator.resize(degree + whole, E::ZERO);
        numerator.reverse();
        let terms = whole + order - delay;
        if self.reciprocal.0 < terms {
            self.reciprocal = (terms, Factor::single(self.modulus.reciprocal(terms)));
        }
        let start = if self.quotient.is_some() { 0 } else { whole };
        let mut numerator = Factor::single(low(&numerator, terms));
        let mut series =
            grid::product(engine, &mut self.reciprocal.1, &mut numerator, start..terms)
                .swap_remove(0);
        if let Some(quotient) = &mut self.quotient {
            *quotient =
                trim::<E>(reversed(&dense::resized::<E>(low(&series, whole).to_vec(), whole)));
        }
        series.splice(..series.len().min(whole - start), core::iter::repeat_n(E::ZERO, delay));
        self.coefficients = trim::<E>(series);
    }
}

impl<E: Engine> ShortSolutions<'_, E> {
    /// Each as R and the `Q_j`, trimmed, computed when it is asked for.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Elements<E>, Vec<Elements<E>>)> {
        self.rows.iter().map(|&(degree, row)| self.solution(degree, row))
    }

    fn solution(&self, degree: i64, row: usize) -> (Elements<E>, Vec<Elements<E>>) {
        let (engine, Recovery { factors, quotients }) = (self.engine, &self.recovery);
        let (unknowns, len) = (quotients.len(), degree as usize + 1);
        let row = self.basis.row(engine, row).entries;
        let reverse =
            |(entry, &weight): (&Elements<E>, &usize)| reverse::<E>(entry, degree - weight as i64);
        let mut solution: Vec<_> =
            row.iter().zip(&self.weights).take(unknowns + 1).map(reverse).collect();

        // R = -(sum Q_j A_j + (h - sum Q_j quotient_j) G), and only its low coefficients are nonzero.
        let mut multipliers = Factor::of(1, unknowns, &solution[..unknowns]);
        let whole_parts =
            grid::product(engine, &mut multipliers, &mut Factor::of(unknowns, 1, quotients), WHOLE);
        solution[unknowns] =
            dense::sub(engine, core::mem::take(&mut solution[unknowns]), &whole_parts[0]);
        let mut left = Factor::new(1, unknowns + 1, solution.iter().map(|entry| low(entry, len)));
        let mut right = Factor::new(unknowns + 1, 1, factors.iter().map(|factor| low(factor, len)));
        let remainder = dense::sub(
            engine,
            Vec::new(),
            &grid::product(engine, &mut left, &mut right, 0..len)[0],
        );
        solution.truncate(unknowns);
        (remainder, solution)
    }
}
