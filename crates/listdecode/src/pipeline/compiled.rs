//! The boundary: the pipelines, compiled here once for each engine, behind types that name none.

use super::batch::Experience;
use super::dispatch::{self, Tables};
use super::interleaved::{plain::RowCodes, rounds};
use crate::error::Error;
use crate::outcome::{Hit, Outcome};
use crate::plan::choice::Plan;
use crate::progress::Reporter;
use crate::prune::settings::Settings;
use crate::received::Received;
use crate::task::Task;
use alloc::{borrow::Cow, boxed::Box, sync::Arc, vec::Vec};
use codes::Family;
use codes::internal::CodeCore;
use codes::runtime::{Code, Word};
use fieldengine::{FiniteField, with_any_engine};
use fieldpoly::impl_for_each_engine;
use fieldpoly::raw::{Poly, PolyEngine};
use fieldpoly::runtime::AffineSpace;

/// An engine, with the encoders and the pipelines that were compiled for it.
pub trait DecoderCore: CodeCore {
    fn pipelines(&self, code: &Code) -> Arc<dyn Pipelines>;
}

impl_for_each_engine! {
    impl DecoderCore {
        fn pipelines(&self, code: &Code) -> Arc<dyn Pipelines> {
            let rows = RowCodes::new(code, |engine: &Self| engine);
            Arc::new(OnEngine::<Self> { tables: Tables::new(code), rows })
        }
    }
}

/// The core for a field that is given at run time. Whoever calls this links every engine.
pub fn any_core(field: &FiniteField) -> &dyn DecoderCore {
    with_any_engine!(field, engine => engine as &dyn DecoderCore)
}

/// A list whose messages are bytes.
pub type Found = Result<Outcome<Vec<u8>>, Error>;

/// Decodes words one after another, and learns from each.
pub type Run<'a> = Box<dyn FnMut(Cow<'_, Word>, Plan, &Settings) -> Found + 'a>;

/// The decoders of one code. Each word is one of that code, and each plan is for its word. A word
/// that is given by value is freed before the work starts.
pub trait Pipelines: Send + Sync {
    fn decode(
        &self,
        word: Cow<'_, Word>,
        plan: Plan,
        settings: &Settings,
        reporter: Reporter<'_>,
    ) -> Found;
    fn candidate_space(&self, word: &Word, plan: Plan) -> Result<Option<AffineSpace>, Error>;
    fn start_run(&self) -> Run<'_>;
}

struct OnEngine<E: PolyEngine> {
    tables: Tables<E>,
    rows: RowCodes<E>,
}

impl<E: PolyEngine> OnEngine<E> {
    fn task(&self, word: Cow<'_, Word>, plan: Plan) -> Task<'_, E> {
        let engine = self.tables.code.field().engine();
        Task {
            engine,
            code: self.tables.code.encoder(),
            word: Received::import(engine, word.as_blocks()),
            plan,
            is_wanted: &|_| true,
        }
    }

    fn export(&self, task: &Task<'_, E>, outcome: Outcome<Poly<E>>) -> Outcome<Vec<u8>> {
        let mut hits = Vec::with_capacity(outcome.hits.len());
        for hit in outcome.hits {
            let message = match self.tables.code.family() {
                Family::Cyclic => task.engine.export(&self.data(task, &hit)),
                _ => task.engine.export(&hit.message),
            };
            hits.push(Hit { message, wrong: hit.wrong });
        }
        Outcome { hits, guarantee: outcome.guarantee }
    }

    /// The message of a cyclic code. If the damage is all in the parity, the word starts with it.
    fn data(&self, task: &Task<'_, E>, hit: &Hit<Poly<E>>) -> Poly<E> {
        let dimension = task.plan.shape.dimension;
        let mut damaged = hit.wrong.iter().copied().chain(task.word.irregular_blocks());
        if damaged.any(|block| block < dimension) {
            return self.tables.code.data_of(&hit.message);
        }
        Poly::from_slice(&task.word.symbols()[..dimension])
    }
}

impl<E: PolyEngine> Pipelines for OnEngine<E> {
    fn decode(
        &self,
        word: Cow<'_, Word>,
        plan: Plan,
        settings: &Settings,
        mut reporter: Reporter<'_>,
    ) -> Found {
        let task = self.task(word, plan);
        let outcome = if plan.shape.is_by_rows() {
            rounds::decode(&task, &self.rows, settings, &mut reporter)?
        } else {
            dispatch::decode(&task, &self.tables, settings, &mut reporter)?
        };
        Ok(self.export(&task, outcome))
    }

    fn candidate_space(&self, word: &Word, plan: Plan) -> Result<Option<AffineSpace>, Error> {
        let space =
            dispatch::candidate_space(&self.task(Cow::Borrowed(word), plan), &self.tables.moduli)?;
        let (code, Some(mut space)) = (&self.tables.code, space) else { return Ok(None) };
        if code.family() == Family::Cyclic {
            for vector in space.directions.iter_mut().chain([&mut space.offset]) {
                *vector = code.data_of::<E>(&Poly::from_slice(vector)).into_coefficients();
            }
        }
        Ok(Some(AffineSpace::export(code.field(), space, code.dimension())))
    }

    fn start_run(&self) -> Run<'_> {
        let mut experience = Experience::NONE;
        Box::new(move |word, plan, settings| {
            let task = self.task(word, plan);
            let outcome = if plan.shape.is_by_rows() {
                Reporter::silent(|reporter| rounds::decode(&task, &self.rows, settings, reporter))?
            } else {
                experience.decode(&task, &self.tables, settings)?
            };
            Ok(self.export(&task, outcome))
        })
    }
}
