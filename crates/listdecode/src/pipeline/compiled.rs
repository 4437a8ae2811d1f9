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

    /// The list of a word, which may be one of a run with some `experience`.
    #[inline(never)]
    fn list(
        &self,
        word: Cow<'_, Word>,
        plan: Plan,
        settings: &Settings,
        experience: Option<&mut Experience<E>>,
        reporter: &mut Reporter<'_>,
    ) -> Found {
        let task = self.task(word, plan);
        let outcome = if plan.shape.is_by_rows() {
            rounds::decode(&task, &self.rows, settings, reporter)?
        } else if let Some(experience) = experience {
            experience.decode(&task, &self.tables, settings)?
        } else {
            dispatch::decode(&task, &self.tables, settings, reporter)?
        };
        let mut hits = Vec::with_capacity(outcome.hits.len());
        for Hit { message, wrong } in outcome.hits {
            let message = self.message(message, intact_start(&task, &wrong));
            hits.push(Hit { message: task.engine.export(&message), wrong });
        }
        Ok(Outcome { hits, guarantee: outcome.guarantee })
    }

    /// The message of a polynomial. That of a cyclic code is the `start` of its codeword, which the
    /// caller may know.
    fn message(&self, polynomial: Poly<E>, start: Option<&[E::Element]>) -> Poly<E> {
        if self.tables.code.family() != Family::Cyclic {
            return polynomial;
        }
        match start {
            Some(data) => Poly::from_slice(data),
            None => self.tables.code.data_of(&polynomial),
        }
    }
}

/// As many of the word's first symbols as the dimension, if all its damage is in later blocks.
fn intact_start<'a, E: PolyEngine>(
    task: &'a Task<'_, E>,
    wrong: &[usize],
) -> Option<&'a [E::Element]> {
    let dimension = task.plan.shape.dimension;
    let mut damaged = wrong.iter().copied().chain(task.word.irregular_blocks());
    damaged.all(|block| block >= dimension).then(|| &task.word.symbols()[..dimension])
}

impl<E: PolyEngine> Pipelines for OnEngine<E> {
    fn decode(
        &self,
        word: Cow<'_, Word>,
        plan: Plan,
        settings: &Settings,
        mut reporter: Reporter<'_>,
    ) -> Found {
        self.list(word, plan, settings, None, &mut reporter)
    }

    fn candidate_space(&self, word: &Word, plan: Plan) -> Result<Option<AffineSpace>, Error> {
        let space =
            dispatch::candidate_space(&self.task(Cow::Borrowed(word), plan), &self.tables.moduli)?;
        let (code, Some(mut space)) = (&self.tables.code, space) else { return Ok(None) };
        for vector in space.directions.iter_mut().chain([&mut space.offset]) {
            *vector = self.message(Poly::new(core::mem::take(vector)), None).into_coefficients();
        }
        Ok(Some(AffineSpace::export(code.field(), space, code.dimension())))
    }

    fn start_run(&self) -> Run<'_> {
        let mut experience = Experience::NONE;
        Box::new(move |word, plan, settings| {
            Reporter::silent(|reporter| {
                self.list(word, plan, settings, Some(&mut experience), reporter)
            })
        })
    }
}
