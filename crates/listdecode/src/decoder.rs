//! The decoder: the boundary between the caller's field and the pipelines.

use crate::pipeline::{Job, Moduli, Outcome, Received};
use crate::progress::Reporter;
use crate::prune::Settings;
use crate::{
    AffineSpace, Code, Decoded, Error, Limits, List, Method, Plan, Planner, Progress, Pruning,
    Radius, Word,
};
use ark_ff::Field;
use core::ops::ControlFlow;
use fieldpoly::internal::{Erased, Represents, export_space};
use fieldpoly::{parallel, with_engine};

/// Decodes words of one code. Build it once and reuse it: it keeps the tables that words share.
///
/// It is `Send + Sync`, and clones share the tables. Decoding is **not constant-time**: its time
/// and memory accesses depend on the word and on the messages.
#[derive(Clone, Debug)]
pub struct Decoder<F: Field> {
    code: Code<F>,
    planner: Planner,
    pruning: Pruning,
    seed: Seed,
    moduli: Erased,
}

/// Kept out of debugging output, since it may be secret.
#[derive(Clone, Copy, Default)]
struct Seed([u8; 32]);

impl core::fmt::Debug for Seed {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        formatter.write_str("..")
    }
}

impl<F: Field> Decoder<F> {
    /// A decoder that picks the cheapest method for each radius. Tables are built on first use.
    pub fn new(code: &Code<F>) -> Self {
        let moduli = with_engine!(F, engine => Erased::new(Moduli::new(engine, code.width())));
        Self {
            code: code.clone(),
            planner: Planner::for_code(code),
            pruning: Pruning::Auto,
            seed: Seed::default(),
            moduli,
        }
    }

    /// Uses only this method.
    #[must_use]
    pub fn with_method(mut self, method: Method) -> Self {
        self.planner.method = method;
        self
    }

    /// Prunes this way in capacity decoding.
    #[must_use]
    pub fn with_pruning(self, pruning: Pruning) -> Self {
        Self { pruning, ..self }
    }

    /// Mixes this into the seed of sampled pruning, which is a hash of the word's constraints.
    ///
    /// No seed is needed: whoever tries q words misses with probability below `q 2^-128`. A secret
    /// seed removes the factor q.
    #[must_use]
    pub fn with_seed(self, seed: [u8; 32]) -> Self {
        Self { seed: Seed(seed), ..self }
    }

    /// Replaces the default limits.
    #[must_use]
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.planner.limits = limits;
        self
    }

    /// The code.
    pub fn code(&self) -> &Code<F> {
        &self.code
    }

    /// Shows what this decoder would do, without doing it.
    pub fn planner(&self) -> Planner {
        self.planner
    }

    /// Exactly the messages within `radius` of the word; a `usize` is a number of wrong blocks.
    ///
    /// The time is near-linear in the length for a fixed plan; see [`Plan::work`].
    ///
    /// # Errors
    /// [`Error::WordShape`], those of [`Planner::plan`], or [`Error::LimitExceeded`].
    pub fn decode(&self, word: &Word<F>, radius: impl Into<Radius>) -> Result<List<F>, Error> {
        self.decode_with_progress(word, radius, |_| ControlFlow::Continue(()))
    }

    /// [`Self::decode`], calling `callback` at the start of each stage and often in between, but
    /// never twice at once. `ControlFlow::Break` stops the work.
    ///
    /// # Errors
    /// As for [`Self::decode`], or [`Error::Cancelled`].
    pub fn decode_with_progress(
        &self,
        word: &Word<F>,
        radius: impl Into<Radius>,
        mut callback: impl FnMut(Progress) -> ControlFlow<()> + Send,
    ) -> Result<List<F>, Error> {
        self.run(word, self.plan(self.planner, word, radius.into())?, Reporter(&mut callback))
    }

    /// The affine space that capacity decoding prunes, whatever the decoder's method. It holds
    /// every message within the radius, and its dimension is at most the plan's order. `None`
    /// means that there is no such message. It costs about as much as [`Self::decode`].
    ///
    /// # Errors
    /// [`Error::WordShape`], or those of [`Planner::plan`] for [`Method::Capacity`].
    pub fn candidate_space(
        &self,
        word: &Word<F>,
        radius: impl Into<Radius>,
    ) -> Result<Option<AffineSpace<F>>, Error> {
        let mut planner = self.planner;
        planner.method = Method::Capacity;
        let plan = self.plan(planner, word, radius.into())?;
        with_engine!(F, engine => {
            let space = in_pool(&plan, || self.job(engine, word, plan).candidate_space())?;
            Ok(space.map(|space| export_space(engine, space)))
        })
    }

    pub(crate) fn plan(
        &self,
        planner: Planner,
        word: &Word<F>,
        radius: Radius,
    ) -> Result<Plan, Error> {
        let (code_blocks, code_width) = (self.code.blocks(), self.code.width());
        if (word.blocks(), word.width()) != (code_blocks, code_width) {
            return Err(Error::WordShape {
                blocks: word.blocks(),
                width: word.width(),
                code_blocks,
                code_width,
            });
        }
        planner.for_word(word).plan(radius)
    }

    fn run(
        &self,
        word: &Word<F>,
        plan: Plan,
        mut reporter: Reporter<'_>,
    ) -> Result<List<F>, Error> {
        with_engine!(F, engine => {
            let outcome = in_pool(&plan, || self.job(engine, word, plan).decode(&mut reporter))?;
            Ok(export_list(engine, outcome, plan))
        })
    }

    pub(crate) fn job<'a, E: Represents<F>>(
        &'a self,
        engine: &'a E,
        word: &Word<F>,
        plan: Plan,
    ) -> Job<'a, E> {
        Job {
            engine,
            encoder: self.code.encoder(engine),
            moduli: self.moduli.get(),
            received: Received::import(engine, word),
            plan,
            pruning: Settings {
                pruning: self.pruning,
                seed: self.seed.0,
                limits: self.planner.limits,
            },
        }
    }
}

pub(crate) fn export_list<F: Field, E: Represents<F>>(
    engine: &E,
    outcome: Outcome<E>,
    plan: Plan,
) -> List<F> {
    let entries = outcome
        .hits
        .into_iter()
        .map(|hit| Decoded { message: engine.export_polynomial(&hit.message), wrong: hit.wrong });
    List::new(entries.collect(), plan, outcome.guarantee)
}

fn in_pool<R: Send>(plan: &Plan, task: impl FnOnce() -> R + Send) -> R {
    // Only the top levels of a decode are parallel, so a small one stays on its thread.
    parallel::in_pool((plan.work() / 16).try_into().unwrap_or(usize::MAX), task)
}
