//! The decoder over an arkworks field: it converts, and calls the run-time one.

use super::list::List;
use crate::decoder::decode as runtime;
use crate::plan::choice::Plan;
use crate::plan::planner::Planner;
use crate::plan::steps::{Route, Step};
use crate::types::error::Error;
use crate::types::limits::Limits;
use crate::types::method::{Algorithm, Method, Radius};
use crate::types::progress::Progress;
use crate::types::settings::Pruning;
use alloc::{borrow::Cow, vec::Vec};
use arkworks::ff::Field;
use codes::{Code, Word};
use core::ops::ControlFlow;
use fieldpoly::AffineSpace;

/// Decodes words of one code. Build it once and reuse it: it keeps the tables that words share.
///
/// It is `Send + Sync`, and clones share the tables. Decoding is **not constant-time**: its time
/// and memory accesses depend on the word and on the messages.
#[derive(Clone, Debug)]
pub struct Decoder<F: Field> {
    code: Code<F>,
    pub(crate) decoder: runtime::Decoder,
}

impl<F: Field> Decoder<F> {
    /// A decoder that picks the cheapest method for each radius. Tables are built on first use.
    pub fn new(code: &Code<F>) -> Self {
        Self { code: code.clone(), decoder: runtime::Decoder::new(code.as_runtime()) }
    }

    /// Uses only this method.
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { decoder: self.decoder.with_method(method), ..self }
    }

    /// Of the messages within the radius, lists only those with the fewest wrong blocks.
    ///
    /// A decode then costs what their distance costs, so the radius can be generous. The list keeps the
    /// plan of that radius, which is what a word with no closer message costs.
    ///
    /// ```
    /// use listdecode::{Code, Decoder, Gf256};
    ///
    /// let code = Code::<Gf256>::reed_solomon().blocks(26).dimension(16).build()?;
    /// let word = code.encode(&[Gf256::from(7_u64)])?;
    /// let list = Decoder::new(&code).with_nearest(true).decode(&word, 9)?;
    /// assert!(list.only()?.wrong().is_empty());
    /// # Ok::<(), listdecode::Error>(())
    /// ```
    #[must_use]
    pub fn with_nearest(self, only_nearest: bool) -> Self {
        Self { decoder: self.decoder.with_nearest(only_nearest), ..self }
    }

    /// Prunes this way in capacity decoding.
    #[must_use]
    pub fn with_pruning(self, pruning: Pruning) -> Self {
        Self { decoder: self.decoder.with_pruning(pruning), ..self }
    }

    /// Mixes this into the seed of sampled pruning, which is a hash of the word's constraints.
    ///
    /// No seed is needed: whoever tries q words misses with probability below `q 2^-128`. A secret
    /// seed removes the factor q.
    #[must_use]
    pub fn with_seed(self, seed: [u8; 32]) -> Self {
        Self { decoder: self.decoder.with_seed(seed), ..self }
    }

    /// Replaces the default limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { decoder: self.decoder.with_limits(limits), ..self }
    }

    /// The code.
    pub fn code(&self) -> &Code<F> {
        &self.code
    }

    /// Shows what this decoder would do, without doing it.
    pub fn planner(&self) -> Planner {
        self.decoder.planner()
    }

    /// Exactly the messages within `radius` of the word; a `usize` is a number of wrong blocks.
    ///
    /// The time is near-linear in the length for a fixed plan; see [`Plan::work`].
    ///
    /// # Errors
    /// [`Error::WordShape`], those of [`Planner::plan`], [`Error::LimitExceeded`], or under
    /// [`Method::Certified`] also [`Error::Undecided`].
    pub fn decode(&self, word: &Word<F>, radius: impl Into<Radius>) -> Result<List<F>, Error> {
        self.decoder
            .decode_one(Cow::Owned(word.to_runtime()), radius.into(), None)
            .map(List::from_runtime)
    }

    /// [`Self::decode`], calling `callback` at the start of each stage and about every millisecond in
    /// between, from any thread of the decode but never twice at once. `ControlFlow::Break` stops
    /// the work at once, and the decoder can be used again.
    ///
    /// Stopping within a step, such as root finding or building a table, takes unwinding. With
    /// `panic = "abort"` the step runs to its end first, and without `std` it makes no calls either.
    /// Set `panic = "abort"` in the Cargo profile: if only the final crate is built with
    /// `-C panic=abort`, a stop within a step aborts the program.
    ///
    /// # Errors
    /// As for [`Self::decode`], or [`Error::Cancelled`].
    pub fn decode_with_progress(
        &self,
        word: &Word<F>,
        radius: impl Into<Radius>,
        mut callback: impl FnMut(Progress) -> ControlFlow<()> + Send,
    ) -> Result<List<F>, Error> {
        let word = Cow::Owned(word.to_runtime());
        self.decoder.decode_one(word, radius.into(), Some(&mut callback)).map(List::from_runtime)
    }

    /// [`Self::decode`] by these parameters, whatever the planner would choose. It is for tests.
    #[doc(hidden)]
    pub fn decode_by(
        &self,
        algorithm: Algorithm,
        word: &Word<F>,
        errors: usize,
    ) -> Result<List<F>, Error> {
        self.decoder.decode_by(algorithm, &word.to_runtime(), errors).map(List::from_runtime)
    }

    /// The route of a plan for this code, for a decoder's first word.
    #[doc(hidden)]
    pub fn route(&self, plan: &Plan) -> Route {
        self.decoder.route(plan)
    }

    /// [`Self::decode`] along a route that suits the word's plan, and the step that found the list.
    /// It is for tests.
    #[doc(hidden)]
    pub fn decode_along(
        &self,
        route: Route,
        word: &Word<F>,
        errors: usize,
    ) -> Result<(List<F>, Step), Error> {
        let (list, step) = self.decoder.decode_along(route, &word.to_runtime(), errors)?;
        Ok((List::from_runtime(list), step))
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
        let space = self.decoder.candidate_space(&word.to_runtime(), radius)?;
        Ok(space.as_ref().map(AffineSpace::from_runtime))
    }

    /// The lists of [`Self::decode`] for each word, on all threads under the `parallel` feature.
    ///
    /// Words that share their wrong blocks, such as many secrets from the same parties, have those
    /// found once. Each further word then costs an interpolation and an encoding, as long as the
    /// code's distance proves that its list has no second message.
    ///
    /// # Errors
    /// Each word has its own result, as from [`Self::decode`].
    pub fn decode_batch(
        &self,
        words: &[Word<F>],
        radius: impl Into<Radius>,
    ) -> Vec<Result<List<F>, Error>> {
        self.decoder.decode_each(
            words,
            radius.into(),
            |word| Cow::Owned(word.to_runtime()),
            List::from_runtime,
        )
    }
}
