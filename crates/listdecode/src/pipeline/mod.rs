//! The three pipelines, on an engine's own elements: interpolate, solve, prune, check.

mod capacity;
mod johnson;
mod received;
mod unique;

pub(crate) use capacity::Moduli;
pub(crate) use received::Received;

use crate::progress::Reporter;
use crate::prune::Settings;
use crate::{Algorithm, Error, Guarantee, Plan, Stage};
use alloc::{vec, vec::Vec};
use codes::internal::Encoder;
use core::ops::ControlFlow;
use fieldpoly::internal::{Elements, Engine};
use fieldpoly::raw::{dense::trim, space::Space};
use polylattice::raw::congruence::{Congruences, ShortSolutions};

/// One word, with all that decoding it needs.
pub(crate) struct Job<'a, E: Engine> {
    pub engine: &'a E,
    pub encoder: &'a Encoder<E>,
    pub moduli: &'a Moduli<E>,
    pub received: Received<E>,
    pub plan: Plan,
    pub pruning: Settings,
}

/// A message that was compared with the word.
pub(crate) struct Hit<E: Engine> {
    pub message: Elements<E>,
    pub wrong: Vec<usize>,
}

/// The messages within the radius, in any order.
pub(crate) struct Outcome<E: Engine> {
    pub hits: Vec<Hit<E>>,
    pub guarantee: Guarantee,
}

/// The word's first, second, .. candidates, as a polynomial that has them on these blocks.
#[derive(Clone)]
struct Layer<E: Engine> {
    blocks: Vec<usize>,
    interpolant: Elements<E>,
}

impl<'a, E: Engine> Job<'a, E> {
    pub fn decode(&self, reporter: &mut Reporter<'_>) -> Result<Outcome<E>, Error> {
        reporter.start(Stage::Interpolate)?;
        let Some(layers) = self.layers() else { return self.check([], Guarantee::Exact, reporter) };
        // A word without errors is its own interpolant's codeword.
        let short =
            Some(&layers[0].interpolant).filter(|first| first.len() <= self.plan.shape.dimension);
        let outcome =
            match (short.and_then(|message| self.settle(message.clone())), self.plan.algorithm) {
                (Some(outcome), _) => outcome,
                (
                    _,
                    Algorithm::Unique
                    | Algorithm::Capacity { order: 0 }
                    | Algorithm::Johnson { y_degree: 1, .. },
                ) => self.decode_unique(layers, reporter)?,
                (_, Algorithm::Johnson { multiplicity, y_degree }) => {
                    self.decode_johnson(layers, multiplicity, y_degree, reporter)?
                }
                (_, Algorithm::Capacity { order }) => {
                    self.decode_to_capacity(layers, order, reporter)?
                }
            };
        self.pruning.check_list_size::<E>(outcome.hits.len(), &self.plan)?;
        let is_alone =
            |hit: &Hit<E>| self.plan.shape.excludes_others(hit.wrong.len(), self.plan.errors());
        let guarantee =
            if outcome.hits.iter().any(is_alone) { Guarantee::Exact } else { outcome.guarantee };
        Ok(Outcome { guarantee, ..outcome })
    }

    /// The solutions of every short equation, for a capacity plan.
    pub fn candidate_space(&self) -> Result<Option<Space<E>>, Error> {
        let order = if let Algorithm::Capacity { order } = self.plan.algorithm { order } else { 0 };
        let Some(layers) = self.layers() else { return Ok(None) };
        let reporter = &mut Reporter(&mut |_| ControlFlow::Continue(()));
        let equations = self.interpolate_linear(layers, order, self.plan.agreement, reporter)?;
        self.solve_linear(&equations, |_| false, reporter)
    }

    /// The whole list, if this message is so close to the word that no other can be in it.
    pub fn settle(&self, message: Elements<E>) -> Option<Outcome<E>> {
        let hit = self.compare(message);
        self.plan.shape.excludes_others(hit.wrong.len(), self.plan.errors()).then(|| Outcome {
            hits: if hit.wrong.len() <= self.plan.errors() { vec![hit] } else { Vec::new() },
            guarantee: Guarantee::Exact,
        })
    }

    /// `None` if too few blocks have any candidate for a message to be close.
    fn layers(&self) -> Option<Vec<Layer<E>>> {
        let layer = |depth| {
            let (blocks, symbols) = self.received.layer(depth);
            Layer { blocks, interpolant: self.encoder.interpolate(self.engine, symbols) }
        };
        let layers: Vec<_> = (0..self.plan.shape.layers).map(layer).collect();
        (layers[0].blocks.len() >= self.plan.agreement).then_some(layers)
    }

    fn reduce(
        &self,
        lattice: Congruences<'a, E>,
        reporter: &mut Reporter<'_>,
    ) -> Result<ShortSolutions<'a, E>, Error> {
        let (total, mut done) = (lattice.order() as u64, 0);
        let mut observer = |order: usize| {
            done += order as u64;
            reporter
                .report(Stage::Interpolate, done, total)
                .map_or(ControlFlow::Break(()), ControlFlow::Continue)
        };
        lattice.solve(&mut observer).continue_value().ok_or(Error::Cancelled)
    }

    /// Keeps the distinct `candidates` that are within the radius.
    fn check(
        &self,
        candidates: impl IntoIterator<Item = Elements<E>, IntoIter: ExactSizeIterator>,
        guarantee: Guarantee,
        reporter: &mut Reporter<'_>,
    ) -> Result<Outcome<E>, Error> {
        reporter.start(Stage::Check)?;
        let candidates = candidates.into_iter();
        let (total, mut hits) = (candidates.len() as u64, Vec::new());
        for (candidate, done) in candidates.zip(1..) {
            hits.extend(
                Some(self.compare(candidate)).filter(|hit| hit.wrong.len() <= self.plan.errors()),
            );
            reporter.report(Stage::Check, done, total)?;
        }
        Ok(Outcome { hits, guarantee })
    }

    /// The first `dimension` coefficients of `message` against the word.
    fn compare(&self, mut message: Elements<E>) -> Hit<E> {
        message.truncate(self.plan.shape.dimension);
        let message = trim::<E>(message);
        Hit {
            wrong: self.received.wrong_blocks(&self.encoder.encode(self.engine, &message)),
            message,
        }
    }
}
