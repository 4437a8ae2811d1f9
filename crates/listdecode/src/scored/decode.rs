//! The decoder's calls for a word with scores.

use super::list::{Scored, ScoredList};
use super::word::ScoredWord;
use crate::decoder::decode::{Decoder, in_pool};
use crate::decoder::list::Decoded;
use crate::plan::scores::choice::ScoredPlan;
use crate::plan::scores::planner::ScorePlanner;
use crate::plan::scores::table::ScoreTable;
use crate::run::scores::{self, ScoredOutcome};
use crate::types::callback::with_any_callback;
use crate::types::error::Error;
use crate::types::guarantee::Guarantee;
use crate::types::progress::{Callback, Progress};
use crate::types::soft_error::SoftError;
use alloc::vec::Vec;
use codes::Family;
use core::ops::ControlFlow;
use fieldpoly::raw::order;

impl Decoder {
    /// Exactly the messages whose scores add up to at least the `total`, as in [`crate::Decoder::decode_scored`].
    ///
    /// # Errors
    /// [`Error::Code`] for a word over another field, or those of its namesake.
    pub fn decode_scored(
        &self,
        word: &ScoredWord,
        total: u64,
    ) -> Result<ScoredList<Decoded>, Error> {
        self.scored_list(word, total, None)
    }

    /// [`Self::decode_scored`], with a `callback` as in [`crate::Decoder::decode_with_progress`].
    ///
    /// # Errors
    /// As for [`Self::decode_scored`], or [`Error::Cancelled`].
    pub fn decode_scored_with_progress(
        &self,
        word: &ScoredWord,
        total: u64,
        mut callback: impl FnMut(Progress) -> ControlFlow<()> + Send,
    ) -> Result<ScoredList<Decoded>, Error> {
        self.scored_list(word, total, Some(&mut callback))
    }

    /// What [`Self::decode_scored`] would do, and its cost.
    ///
    /// # Errors
    /// Those of [`crate::Decoder::plan_scored`].
    pub fn plan_scored(&self, word: &ScoredWord, total: u64) -> Result<ScoredPlan, Error> {
        self.score_planner(&word.table(self.code())?)?.plan(total)
    }

    /// The least total that has a plan for this word within the limits.
    ///
    /// # Errors
    /// Those of [`crate::Decoder::least_total`].
    pub fn least_total(&self, word: &ScoredWord) -> Result<u64, Error> {
        Ok(self.score_planner(&word.table(self.code())?)?.least_total())
    }

    fn scored_list(
        &self,
        word: &ScoredWord,
        total: u64,
        callback: Option<Callback<'_>>,
    ) -> Result<ScoredList<Decoded>, Error> {
        let (code, table) = (self.code(), word.table(self.code())?);
        let plan = self.score_planner(&table)?.plan(total)?;
        let Some(equation) = plan.equation else {
            return Ok(ScoredList { entries: Vec::new(), plan, guarantee: Guarantee::Exact });
        };
        let ScoredOutcome { mut hits, guarantee } = in_pool(plan.work(), || {
            with_any_callback(callback, |mut reporter| {
                let word = (self.planner().shape, &word.import(code, table));
                reporter.never_back(|reporter| {
                    scores::decode(&self.tables, &self.settings, word, (equation, total), reporter)
                })
            })
        })?;
        order::sort_by(&mut hits, |(a, first), (b, second)| {
            second.cmp(first).then_with(|| code.field().format().compare(&a.message, &b.message))
        });
        let entries =
            hits.into_iter().map(|(hit, total)| Scored { entry: Decoded::new(code, hit), total });
        Ok(ScoredList { entries: entries.collect(), plan, guarantee })
    }

    fn score_planner<'a>(&self, table: &'a ScoreTable) -> Result<ScorePlanner<'a>, SoftError> {
        let (code, planner) = (self.code().definition(), self.planner());
        let orders = match code.family {
            _ if code.has_values_at_points() => 0,
            Family::Folded | Family::Multiplicity if !code.is_bit_reversed => {
                planner.capacity_orders()
            }
            family => return Err(SoftError::UnsuitableCode { family, input: "scores" }),
        };
        Ok(ScorePlanner { shape: planner.shape.as_folds(), table, limits: planner.limits, orders })
    }
}
