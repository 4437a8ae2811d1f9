//! Short solutions of linear congruences, from one approximant basis.
//!
//! The unknowns are a *remainder* R of weight 0 and *multipliers* `Q_j` of given weights. The first
//! congruence is `R + sum Q_j A_j = 0 mod G`, and any further ones are alike but lack R.
//!
//! Dividing by G turns a congruence into `sum Q_j S_j + h = -R / G`, where `S_j` is the fractional
//! part of `A_j / G`, a series in `z = 1/x`, and h is a polynomial. A short R means that the left
//! side starts late. So, reversed at its own degree, `(Q, h)` is an approximant of `(S, 1)`.

use super::approximant::{ApproximantSolver, FactoredBasis, Observer};
use super::expansion::{Expanded, Expander};
use super::matrix::Matrix;
use super::shift::short_rows;
use alloc::{borrow::Cow, boxed::Box, vec::Vec};
use core::ops::ControlFlow;
use fieldengine::parallel;
use fieldpoly::raw::division::Divisor;
use fieldpoly::raw::{Poly, Ring, Vector};

/// The most of the `A_j` that are computed at a time, unless two are larger.
const MAX_NUMERATOR_BYTES: usize = 4 << 20;

/// Series are expanded side by side while their transforms are this small together. A longer one is
/// shared between the threads by itself.
const LANE_BYTES: usize = 2 << 20;

/// A system that is being set up.
pub struct Congruences<'a> {
    ring: &'a Ring,
    weights: Vec<usize>,
    max_degree: usize,
    columns: Vec<CongruenceColumn>,
    recovery: Recovery<'a>,
}

/// A reduced basis of the solutions whose weighted degree is within the bound, shortest first.
pub struct ShortSolutions<'a> {
    ring: &'a Ring,
    /// Those of the multipliers, and then of each congruence's h.
    weights: Vec<usize>,
    recovery: Recovery<'a>,
    basis: FactoredBasis,
    rows: Vec<ShortRow>,
}

/// Computes the `A_j` of a congruence in turn, or at least their [low terms](Congruences::remainder_len).
pub type Numerators<'a> = Box<dyn Fn() -> Box<dyn Iterator<Item = Poly> + 'a> + Send + Sync + 'a>;

/// One solution.
pub struct Solution {
    /// R.
    pub remainder: Poly,
    /// The `Q_j`.
    pub multipliers: Vec<Poly>,
}

/// One congruence, as a column of the approximant problem.
struct CongruenceColumn {
    /// The first multiplier that it involves.
    first: usize,
    /// The `S_j` from there on.
    series: Vec<Poly>,
    order: usize,
}

/// An approximant holds the `Q_j` and h, but not R. This is what R is computed from afterwards.
/// R is short, so only the low coefficients of the first congruence are kept for it.
struct Recovery<'a> {
    /// The `A_j`, truncated.
    numerators: Vec<Poly>,
    /// What gives those instead, where that is cheap.
    source: Option<Numerators<'a>>,
    /// G, truncated.
    modulus: Poly,
    /// The polynomial part of each `A_j / G`.
    quotients: Vec<Poly>,
}

struct ShortRow {
    weighted_degree: i64,
    index: usize,
}

impl<'a> Congruences<'a> {
    /// For ascending `weights`, the first at most `max_degree`. Only solutions of weighted degree
    /// up to that are wanted, and it is below the degree of the first modulus.
    pub fn new(ring: &'a Ring, mut weights: Vec<usize>, max_degree: usize) -> Self {
        weights.retain(|&weight| weight <= max_degree);
        let recovery = Recovery {
            numerators: Vec::new(),
            source: None,
            modulus: Poly::ZERO,
            quotients: Vec::new(),
        };
        Self { ring, weights, max_degree, columns: Vec::new(), recovery }
    }

    /// The number of multipliers that can be nonzero.
    pub fn multiplier_count(&self) -> usize {
        self.weights.len()
    }

    /// The precision that the modulus of the next congruence needs, if neither it nor any
    /// numerator has a degree above `degree`.
    pub fn precision(&self, degree: usize) -> usize {
        degree + self.exactness() - self.weights[0]
    }

    /// Adds a congruence whose `numerators` are the `A_j` for the multipliers from `first` on. For
    /// the first congruence that is all of them.
    pub fn push(
        &mut self,
        modulus: &Divisor,
        first: usize,
        numerators: &mut dyn Iterator<Item = Poly>,
    ) {
        let order = self.terms(modulus, first);
        let series = self.expand(modulus, first, order, numerators);
        self.columns.push(CongruenceColumn { first, series, order });
    }

    /// The terms that the next congruence needs of the series of multiplier `first`.
    pub fn terms(&self, modulus: &Divisor, first: usize) -> usize {
        modulus.degree() + self.exactness() - (self.weights[first] + 1)
    }

    /// The most coefficients that R can have.
    pub fn remainder_len(&self) -> usize {
        self.max_degree + 1
    }

    /// [`Self::push`] for all the multipliers, when they have one weight and the caller has each
    /// `A_j / G`: its polynomial part among the `quotients`, and `S_j / z` among the `series`.
    pub fn push_expanded(
        &mut self,
        modulus: &Divisor,
        numerators: Numerators<'a>,
        quotients: Vec<Poly>,
        series: Vec<Vector>,
    ) {
        let order = self.terms(modulus, 0);
        if self.columns.is_empty() {
            let modulus = Poly::from_slice(modulus.polynomial().low(self.remainder_len()));
            self.recovery =
                Recovery { numerators: Vec::new(), source: Some(numerators), modulus, quotients };
        }
        let series = Poly::each(series);
        self.columns.push(CongruenceColumn { first: 0, series, order });
    }

    /// So many terms of the series. It also keeps what R is computed from.
    fn expand(
        &mut self,
        modulus: &Divisor,
        first: usize,
        order: usize,
        numerators: &mut dyn Iterator<Item = Poly>,
    ) -> Vec<Poly> {
        let (ring, has_remainder) = (self.ring, self.columns.is_empty());
        let (weights, remainder_len) = (&self.weights[first..], self.remainder_len());
        let work = ring.tuning().transforms_work(weights.len(), order + 1);
        let lane_bytes = order.saturating_mul(ring.tuning().bytes).max(1);
        let threads =
            parallel::threads(work).min(weights.len()).min(LANE_BYTES / lane_bytes).max(1);
        let mut lanes: Vec<_> =
            (0..threads).map(|_| Expander::new(modulus, has_remainder)).collect();

        // Numerators are long, so only one for each thread exists at a time.
        let mut series = Vec::with_capacity(weights.len());
        for batch in weights.chunks(threads) {
            let lanes = &mut lanes[..batch.len()];
            for lane in lanes.iter_mut() {
                let numerator = numerators.next().unwrap_or_default();
                if has_remainder {
                    self.recovery.numerators.push(numerator.truncated(remainder_len));
                }
                lane.load(numerator);
            }
            // A heavier multiplier is shorter, so its series starts later.
            parallel::for_chunks(work, lanes, 1, |index, lane| {
                lane[0].expand(ring, order, batch[index] - weights[0])
            });
            for lane in lanes {
                let Expanded { quotient, fraction } = lane.take();
                self.recovery.quotients.extend(quotient);
                series.push(fraction);
            }
        }
        if has_remainder {
            self.recovery.modulus = Poly::from_slice(modulus.polynomial().low(remainder_len));
        }
        series
    }

    /// The total that the observer of [`Self::solve`] will hear of, at most.
    pub fn order(&self) -> usize {
        self.columns.iter().map(|column| column.order).max().unwrap_or(0)
    }

    /// Reduces the system.
    pub fn solve(self, observer: &mut Observer<'_>) -> ControlFlow<(), ShortSolutions<'a>> {
        let Self { ring, mut weights, max_degree, columns, recovery } = self;
        let (multipliers, max_degree) = (weights.len(), max_degree as i64);
        let orders = columns.iter().map(|column| column.order).collect();

        // There is a row for each multiplier, and one for each congruence's h.
        let mut series = Matrix::zero(multipliers + columns.len(), columns.len());
        for (index, column) in columns.into_iter().enumerate() {
            for (row, fraction) in (column.first..).zip(column.series) {
                series.row_mut(row)[index] = fraction;
            }
            series.row_mut(multipliers + index)[index] = Poly::one(ring);
            weights.push(weights[column.first] + 1);
        }

        let mut degrees: Vec<i64> = weights.iter().map(|&weight| weight as i64).collect();
        let mut solver = ApproximantSolver { ring, degrees: &mut degrees, max_degree, observer };
        let basis = solver.factored_basis(series, orders)?;
        let mut rows = Vec::new();
        for index in short_rows(&degrees, max_degree) {
            rows.push(ShortRow { weighted_degree: degrees[index], index });
        }
        ControlFlow::Continue(ShortSolutions { ring, weights, recovery, basis, rows })
    }

    /// A congruence without R must hold exactly, which takes so many more terms of its series.
    fn exactness(&self) -> usize {
        if self.columns.is_empty() { 0 } else { self.max_degree + 1 }
    }
}

impl ShortSolutions<'_> {
    /// The solutions, each computed when it is asked for.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Solution> {
        self.rows.iter().map(|row| self.solution(row))
    }

    fn solution(&self, row: &ShortRow) -> Solution {
        let (ring, recovery) = (self.ring, &self.recovery);
        let approximant = self.basis.row(ring, row.index);
        let mut multipliers = Vec::new();
        let unknowns = approximant.entries.into_iter().zip(&self.weights);
        for (entry, &weight) in unknowns.take(recovery.quotients.len() + 1) {
            multipliers.push(entry.reciprocal(ring, row.weighted_degree - weight as i64));
        }
        let h = multipliers.pop().expect("the first congruence has an h");

        // R = -(sum Q_j A_j + (h - sum Q_j quotient_j) G), of which only the low terms are nonzero.
        multipliers
            .push(h.sub(ring, &Poly::inner_product(ring, &multipliers, &recovery.quotients)));
        let (mut remainder, len) = (Poly::ZERO, row.weighted_degree as usize + 1);
        let mut factors = recovery.numerators().chain([Cow::Borrowed(&recovery.modulus)]);
        for left in multipliers.chunks((MAX_NUMERATOR_BYTES / (len * ring.stride())).max(2)) {
            let right: Vec<_> = factors.by_ref().take(left.len()).collect();
            let sum = Poly::truncated_inner_product(ring, left, right.iter().map(Cow::as_ref), len);
            remainder = remainder.sub(ring, &sum);
        }
        multipliers.pop();
        Solution { remainder, multipliers }
    }
}

impl Recovery<'_> {
    /// The `A_j` in turn.
    fn numerators(&self) -> Box<dyn Iterator<Item = Cow<'_, Poly>> + '_> {
        match &self.source {
            Some(source) => Box::new(source().take(self.quotients.len()).map(Cow::Owned)),
            None => Box::new(self.numerators.iter().map(Cow::Borrowed)),
        }
    }
}
