//! The sweep over scales. Reach is not monotone in the scale, so each is tried.

use super::choice::{EquationKind, ScoredEquation, ScoredPlan};
use super::knapsack::Knapsack;
use super::orders::{OrderCounts, Scale};
use super::table::ScoreTable;
use crate::plan::cost::{Cost, ExtraCost};
use crate::plan::lattice::{Footprint, Lattice, Reduction};
use crate::plan::shape::{Shape, first_where};
use crate::types::error::Error;
use crate::types::limits::Limits;
use crate::types::soft_error::SoftError;
use alloc::{vec, vec::Vec};
use core::iter;

/// Past so many steps of one, a sweep goes on in steps of one part in so many.
const FINE_STEPS: usize = 24;
/// The widths that a sweep tries for the best score, in eighths of the widest. Those above it cut fewer blocks.
const WIDTH_EIGHTHS: [usize; 10] = [8, 9, 10, 11, 12, 14, 16, 24, 32, 64];

/// Plans for the scores of one word.
pub struct ScorePlanner<'a> {
    /// That of the code.
    pub shape: Shape,
    pub table: &'a ScoreTable,
    pub limits: Limits,
    /// The orders of linear equations are below this. For a plain code it is 0.
    pub orders: usize,
}

/// The orders of one scale, and the degree bounds that they allow within the limits.
struct Trial {
    scale: Scale,
    counts: OrderCounts,
    /// The y-degree, or the order of the linear equation, with the least bound.
    rows: usize,
}

impl ScorePlanner<'_> {
    /// The cheapest plan among the first scales that reach the total.
    pub fn plan(&self, total: u64) -> Result<ScoredPlan, Error> {
        if self.table.peaks().sum::<u64>() < total {
            return Ok(ScoredPlan { total, equation: None });
        }
        let mut best: Option<ScoredEquation> = None;
        for round in self.rounds() {
            let is_late = best.is_some();
            for trial in &round {
                let found = self.reaching(trial, total, best.map_or(u64::MAX, |best| best.work));
                best = found.or(best);
            }
            // A slightly larger scale can be cheaper through a smaller y-degree, but a larger order cannot.
            if is_late || best.is_some() && self.orders > 0 {
                break;
            }
        }
        match best {
            Some(_) => Ok(ScoredPlan { total, equation: best }),
            None => Err(SoftError::TotalTooLow { total, least: self.least_total() }.into()),
        }
    }

    /// The least total that has a plan.
    pub fn least_total(&self) -> u64 {
        let totals = self
            .rounds()
            .flatten()
            .map(|trial| self.knapsack(&trial).best(self.degree(&trial, trial.rows)));
        totals.fold(self.table.peaks().sum(), u64::min) + 1
    }

    /// The trials of each largest multiplicity, or of each order, until the limits allow none.
    fn rounds(&self) -> impl Iterator<Item = Vec<Trial>> {
        let references = self.references();
        let (first, end) =
            if self.orders > 0 { (0, self.orders) } else { (1, self.limits.lattice_rows) };
        let levels = iter::successors(Some(first), |level| Some(level + 1 + level / FINE_STEPS));
        let round = move |level: usize| {
            let mut trials = Vec::new();
            for scale in references.iter().flat_map(|&reference| self.scales(reference, level)) {
                trials.extend(self.trial(scale, level));
            }
            Some(trials).filter(|trials| !trials.is_empty())
        };
        levels.take_while(move |&level| level < end).map_while(round)
    }

    /// The largest score, and the median of the blocks' largest if a few dwarf it.
    fn references(&self) -> Vec<u64> {
        let mut peaks = Vec::from_iter(self.table.peaks());
        peaks.sort_unstable();
        match (peaks.last(), peaks.get(peaks.len() / 2)) {
            (Some(&most), Some(&median)) if median < most / 4 => vec![most, median],
            (most, _) => Vec::from_iter(most.copied()),
        }
    }

    fn scales(&self, reference: u64, level: usize) -> Vec<Scale> {
        let cap = if self.orders > 0 { self.shape.width - level } else { level };
        let mut quarters = match self.orders {
            0 if level < FINE_STEPS / 2 => Vec::from_iter(4 * cap..4 * cap + 4),
            0 => vec![4 * cap + 2],
            _ if cap < FINE_STEPS / 2 => Vec::from_iter(
                (4 * cap..6 * cap).chain([7, 8, 12, 16, 32].map(|factor| factor * cap)),
            ),
            _ => Vec::from_iter(WIDTH_EIGHTHS.map(|eighths| cap * eighths / 2)),
        };
        quarters.dedup();
        let roundings = if cap < FINE_STEPS / 2 { &[true, false][..] } else { &[true] };
        let scale = |quarters| {
            roundings.iter().map(move |&is_rounded| Scale { reference, quarters, is_rounded, cap })
        };
        quarters.into_iter().flat_map(scale).collect()
    }

    fn trial(&self, scale: Scale, level: usize) -> Option<Trial> {
        let mut trial = Trial { scale, counts: scale.steps().count(self.table), rows: level };
        if self.orders == 0 {
            let has_least = |y_degree| {
                let [conditions, weight] =
                    [trial.counts.sum(triangle), self.shape.dimension as u128 - 1];
                weight * triangle(y_degree as u128 + 1) >= conditions
            };
            trial.rows = first_where(1, self.limits.lattice_rows.max(2) - 1, has_least);
            // At dimension 1, every further row lowers the bound.
            if self.shape.dimension == 1 {
                let is_too_dear =
                    |y_degree| self.cost(&trial, y_degree).excess(&self.limits).is_some();
                trial.rows = (first_where(1, trial.rows + 1, is_too_dear) - 1).max(1);
            }
        }
        self.cost(&trial, trial.rows).excess(&self.limits).is_none().then_some(trial)
    }

    /// The equation of this trial with the fewest rows that reaches the total, if it is less work than the `rival`.
    fn reaching(&self, trial: &Trial, total: u64, rival: u64) -> Option<ScoredEquation> {
        let knapsack = self.knapsack(trial);
        let reaches = |degree: u128| knapsack.best(degree) < total;
        if !reaches(self.degree(trial, trial.rows)) {
            return None;
        }
        let (kind, rows, degree);
        if self.orders == 0 {
            rows = first_where(1, trial.rows, |y_degree| reaches(self.degree(trial, y_degree)));
            kind = EquationKind::Bivariate { multiplicity: trial.counts.top(), y_degree: rows };
            degree = self.degree(trial, rows) as usize;
        } else {
            // Every equation up to the largest degree that suffices helps to cut the space.
            let all = trial.counts.sum_of_peaks(u64::MAX, |order| order) as usize;
            (kind, rows) = (EquationKind::Linear { order: trial.rows }, trial.rows);
            degree = first_where(0, all, |degree| !reaches(degree as u128)) - 1;
        }
        let (cost, conditions) = (self.cost(trial, rows), self.conditions(trial) as u64);
        let (work, memory, time) = (cost.work(), cost.memory(), cost.time());
        (work < rival).then_some(ScoredEquation {
            scale: trial.scale,
            kind,
            degree,
            conditions,
            work,
            memory,
            time,
        })
    }

    fn knapsack(&self, Trial { scale, counts, .. }: &Trial) -> Knapsack {
        let degree = counts.sum_of_peaks(u64::MAX, |order| order);
        Knapsack::new(self.table, &scale.steps(), counts.sum(|_| 1), degree)
    }

    /// D, by Minkowski's bound, for this y-degree or order.
    fn degree(&self, Trial { counts, .. }: &Trial, rows: usize) -> u128 {
        let (weight, rows) = (self.shape.dimension as u128 - 1, rows as u128);
        match self.orders {
            0 => (counts.sum(triangle) + weight * triangle(rows)) / (rows + 1),
            _ => (counts.sum(|order| order) + weight * (rows + 1)) / (rows + 2),
        }
    }

    /// Those that re-encoding leaves.
    fn conditions(&self, Trial { counts, .. }: &Trial) -> u128 {
        match self.orders {
            0 => counts.sum(triangle) - counts.sum_of_peaks(self.shape.dimension as u64, triangle),
            _ => counts.sum(|order| order),
        }
    }

    fn cost(&self, trial: &Trial, rows: usize) -> Cost {
        let (shape, degree) = (&self.shape, self.degree(trial, rows));
        let (constraints, layers) = (self.conditions(trial), trial.counts.layers.max(1));
        if self.orders > 0 {
            let whole = Reduction::congruences(
                &Shape { candidates: 0, layers, ..*shape },
                rows + 1,
                1,
                degree,
            );
            let reduction = Reduction { constraints: whole.constraints + constraints, ..whole };
            return Cost::new(Lattice::new(shape, reduction), ExtraCost::NONE, shape.field);
        }
        let reduction = Reduction {
            rows: rows as u128 + 1,
            constraints,
            series: (rows + 1 + layers * trial.counts.top()) as u128,
            len: constraints + (shape.blocks * trial.counts.top().max(1)) as u128,
            has_layers: false,
        };
        let mut lattice = Lattice::new(shape, reduction);
        lattice.footprint = Footprint::Bivariate;
        Cost::new(lattice, ExtraCost::roots(shape.field, rows), shape.field)
    }
}

/// The conditions of a zero with this multiplicity.
fn triangle(multiplicity: u128) -> u128 {
    multiplicity * (multiplicity + 1) / 2
}
