//! Many words of one code, which often share their wrong blocks.

use super::check::{excludes_others, settle};
use super::dispatch::{self, Tables};
use crate::error::Error;
use crate::outcome::{Outcome, check_list_size};
use crate::progress::Reporter;
use crate::prune::settings::Settings;
use crate::task::Task;
use alloc::{boxed::Box, vec::Vec};
use codes::internal::Encoder;
use fieldpoly::raw::{Poly, PolyEngine};

/// What earlier words showed.
pub struct Experience<E: PolyEngine> {
    trusted: Option<Trusted<E>>,
    /// The words in a row that needed a whole decode.
    misses: usize,
}

/// Just enough blocks to fix a message, all right in an earlier word.
struct Trusted<E: PolyEngine> {
    blocks: Vec<usize>,
    /// The code of only those.
    code: Box<dyn Encoder<E>>,
}

impl<E: PolyEngine> Experience<E> {
    pub const NONE: Self = Self { trusted: None, misses: 0 };

    pub fn decode(
        &mut self,
        task: &Task<'_, E>,
        tables: &Tables<E>,
        settings: &Settings,
    ) -> Result<Outcome<Poly<E>>, Error> {
        if let Some(outcome) = self.guess(task) {
            self.misses = 0;
            check_list_size(outcome.hits.len(), &task.plan, &settings.limits)?;
            return Ok(outcome);
        }
        let outcome =
            Reporter::silent(|reporter| dispatch::decode(task, tables, settings, reporter))?;
        // On elements this small, a short code's whole decode is as fast as a guess.
        if size_of::<E::Element>() <= 2 && tables.short(task).is_some() {
            return Ok(outcome);
        }
        self.misses += 1;
        // Ever rarer attempts keep a batch of unrelated words as fast as single decodes.
        self.trusted = if self.misses.is_power_of_two() { learn(task, &outcome) } else { None };
        Ok(outcome)
    }

    /// The list, if the message through the trusted blocks settles it.
    fn guess(&self, task: &Task<'_, E>) -> Option<Outcome<Poly<E>>> {
        let Trusted { blocks, code } = self.trusted.as_ref()?;
        let outcome = settle(task, code.interpolate(task.word.select(blocks)))?;
        // An empty list is left to a whole decode, which may give it another guarantee.
        (!outcome.hits.is_empty()).then_some(outcome)
    }
}

fn learn<E: PolyEngine>(task: &Task<'_, E>, outcome: &Outcome<Poly<E>>) -> Option<Trusted<E>> {
    let hit = outcome.hits.first().filter(|hit| excludes_others(task, hit))?;
    let present = task.word.present().map(|(block, _)| block);
    let right = present.filter(|block| hit.wrong.binary_search(block).is_err());
    let blocks: Vec<usize> = right.take(task.plan.shape.overlap() + 1).collect();
    Some(Trusted { code: task.code.restrict(&blocks), blocks })
}
