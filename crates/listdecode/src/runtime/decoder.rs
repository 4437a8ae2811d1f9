//! The decoder: it checks a word, plans, and calls the pipelines of the field's engine.

use super::list::List;
use crate::callback::with_callback;
use crate::error::Error;
use crate::limits::Limits;
use crate::method::{Algorithm, Method, Radius};
use crate::pipeline::compiled::{DecoderCore, Pipelines, any_core};
use crate::plan::choice::Plan;
use crate::plan::planner::Planner;
use crate::progress::{Callback, Progress, Reporter};
use crate::prune::settings::{Pruning, Settings};
use alloc::{borrow::Cow, sync::Arc, vec::Vec};
use codes::runtime::{Code, Word};
use core::fmt;
use core::ops::ControlFlow;
use fieldengine::{FieldError, parallel};
use fieldpoly::runtime::AffineSpace;

/// Word multiplications that a symbol costs at the least.
const SYMBOL_WORK: usize = 100;

/// [`crate::Decoder`] over a field that is given at run time. Build it once and reuse it.
///
/// It is `Send + Sync`, and clones share the tables. Decoding is **not constant-time**.
#[derive(Clone)]
pub struct Decoder {
    code: Code,
    planner: Planner,
    settings: Settings,
    pipelines: Arc<dyn Pipelines>,
}

impl Decoder {
    /// A decoder that picks the cheapest method for each radius. Tables are built on first use.
    pub fn new(code: &Code) -> Self {
        Self::on_core(code, any_core(code.field()))
    }

    /// Uses only this method.
    #[must_use]
    pub fn with_method(mut self, method: Method) -> Self {
        self.planner.method = method;
        self
    }

    /// Prunes this way in capacity decoding.
    #[must_use]
    pub fn with_pruning(mut self, pruning: Pruning) -> Self {
        self.settings.pruning = pruning;
        self
    }

    /// Mixes this into the seed of sampled pruning, as [`crate::Decoder::with_seed`] does.
    #[must_use]
    pub fn with_seed(mut self, seed: [u8; 32]) -> Self {
        self.settings.seed = seed;
        self
    }

    /// Replaces the default limits.
    #[must_use]
    pub fn with_limits(mut self, limits: Limits) -> Self {
        (self.planner.limits, self.settings.limits) = (limits, limits);
        self
    }

    /// The code.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// Shows what this decoder would do, without doing it.
    pub fn planner(&self) -> Planner {
        self.planner
    }

    /// Exactly the messages within `radius` of the word; a `usize` is a number of wrong blocks.
    ///
    /// # Errors
    /// [`Error::Code`] for a word over another field, or those of [`crate::Decoder::decode`].
    pub fn decode(&self, word: &Word, radius: impl Into<Radius>) -> Result<List, Error> {
        self.run(Cow::Borrowed(word), radius.into(), None)
    }

    /// [`Self::decode`], with a `callback` as in [`crate::Decoder::decode_with_progress`].
    ///
    /// # Errors
    /// As for [`Self::decode`], or [`Error::Cancelled`].
    pub fn decode_with_progress(
        &self,
        word: &Word,
        radius: impl Into<Radius>,
        mut callback: impl FnMut(Progress) -> ControlFlow<()> + Send,
    ) -> Result<List, Error> {
        self.run(Cow::Borrowed(word), radius.into(), Some(&mut callback))
    }

    /// The lists of [`Self::decode`] for each word, as fast as [`crate::Decoder::decode_batch`] says.
    ///
    /// # Errors
    /// Each word has its own result, as from [`Self::decode`].
    pub fn decode_batch(
        &self,
        words: &[Word],
        radius: impl Into<Radius>,
    ) -> Vec<Result<List, Error>> {
        self.decode_each(words, radius.into(), |word| Cow::Borrowed(word), |list| list)
    }

    /// The affine space that capacity decoding prunes, as in [`crate::Decoder::candidate_space`].
    ///
    /// # Errors
    /// [`Error::Code`] for a word over another field, or those of its namesake.
    pub fn candidate_space(
        &self,
        word: &Word,
        radius: impl Into<Radius>,
    ) -> Result<Option<AffineSpace>, Error> {
        let mut planner = self.planner;
        planner.method = Method::Capacity;
        let plan = self.plan(planner, word, radius.into())?;
        in_pool(&plan, || self.pipelines.candidate_space(word, plan))
    }

    /// [`Self::decode`] by these parameters, whatever the planner would choose. It is for tests.
    #[doc(hidden)]
    pub fn decode_by(
        &self,
        algorithm: Algorithm,
        word: &Word,
        errors: usize,
    ) -> Result<List, Error> {
        self.check(word)?;
        let plan = self.planner.for_runtime_word(word).force(algorithm, errors)?;
        self.run_plan(Cow::Borrowed(word), plan, None)
    }

    pub(crate) fn on_core(code: &Code, core: &dyn DecoderCore) -> Self {
        Self {
            code: code.clone(),
            planner: Planner::for_code(code),
            settings: Settings::default(),
            pipelines: core.pipelines(code),
        }
    }

    pub(crate) fn run(
        &self,
        word: Cow<'_, Word>,
        radius: Radius,
        callback: Option<Callback<'_>>,
    ) -> Result<List, Error> {
        let plan = self.plan(self.planner, &word, radius)?;
        self.run_plan(word, plan, callback)
    }

    fn run_plan(
        &self,
        word: Cow<'_, Word>,
        plan: Plan,
        callback: Option<Callback<'_>>,
    ) -> Result<List, Error> {
        let decode =
            |reporter: Reporter<'_>| self.pipelines.decode(word, plan, &self.settings, reporter);
        let outcome = in_pool(&plan, || match callback {
            Some(callback) => with_callback(callback, decode),
            None => decode(Reporter(&mut |_| ControlFlow::Continue(()))),
        })?;
        Ok(List::new(&self.code, outcome, plan))
    }

    /// A batch of words and lists of any types. Each thread converts and decodes one run of them.
    pub(crate) fn decode_each<W: Sync, L: Send>(
        &self,
        words: &[W],
        radius: Radius,
        import: fn(&W) -> Cow<'_, Word>,
        export: fn(List) -> L,
    ) -> Vec<Result<L, Error>> {
        let work = words.len().saturating_mul(self.code.symbol_count()).saturating_mul(SYMBOL_WORK);
        let runs: Vec<_> =
            words.chunks(words.len().div_ceil(parallel::threads(work)).max(1)).collect();
        let lists = parallel::map(work, runs.len(), |index| {
            let mut run = self.pipelines.start_run();
            let decode = |word| {
                let word = import(word);
                let plan = self.plan(self.planner, &word, radius)?;
                Ok(export(List::new(&self.code, run(word, plan, &self.settings)?, plan)))
            };
            runs[index].iter().map(decode).collect()
        });
        lists.into_iter().flatten().collect()
    }

    fn plan(&self, planner: Planner, word: &Word, radius: Radius) -> Result<Plan, Error> {
        self.check(word)?;
        planner.for_runtime_word(word).plan(radius)
    }

    fn check(&self, word: &Word) -> Result<(), Error> {
        if word.field() != self.code.field() {
            return Err(FieldError::DifferentFields.into());
        }
        let (blocks, width) = (word.blocks(), word.width());
        let (code_blocks, code_width) = (self.code.blocks(), self.code.width());
        if (blocks, width) != (code_blocks, code_width) {
            return Err(Error::WordShape { blocks, width, code_blocks, code_width });
        }
        Ok(())
    }
}

/// The seed is left out, since it may be secret.
impl fmt::Debug for Decoder {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Decoder")
            .field("code", &self.code)
            .field("planner", &self.planner)
            .field("pruning", &self.settings.pruning)
            .finish_non_exhaustive()
    }
}

fn in_pool<R: Send>(plan: &Plan, task: impl FnOnce() -> R + Send) -> R {
    // Only the top levels of a decode are parallel, so a small one stays on its thread.
    parallel::in_pool((plan.work() / 16).try_into().unwrap_or(usize::MAX), task)
}
