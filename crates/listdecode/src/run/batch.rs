//! The way in: words of one code go to elements, along their routes, and come back as bytes.

use super::experience::Experience;
use super::word;
use crate::job::outcome::{Hit, Outcome};
use crate::job::received::Received;
use crate::job::tables::CodeTables;
use crate::job::word_job::Job;
use crate::methods::capacity;
use crate::plan::choice::Plan;
use crate::plan::facts::Reuse;
use crate::plan::route::route;
use crate::plan::steps::{Route, Step};
use crate::types::error::Error;
use crate::types::progress::Reporter;
use crate::types::settings::Settings;
use alloc::{borrow::Cow, vec::Vec};
use codes::runtime::Word;
use core::mem::take;
use fieldpoly::raw::{AsSlice, Poly, Slice};
use fieldpoly::runtime::AffineSpace;

/// A word of the code, with the plan for it.
pub struct Request<'a> {
    /// A word that is given by value is freed before the work starts.
    pub word: Cow<'a, Word>,
    pub plan: Plan,
    /// A route to take in the place of the plan's own.
    pub detour: Option<&'a Route>,
}

/// The list of a request.
pub struct Answer {
    pub outcome: Outcome<Vec<u8>>,
    pub plan: Plan,
    /// The step that found it.
    pub step: Step,
}

/// Decodes a batch, and delivers each answer in the order of the requests. A word that has no plan
/// keeps its error. One word is a batch of one.
pub fn decode(
    tables: &CodeTables,
    settings: &Settings,
    reuse: Reuse,
    requests: &mut dyn Iterator<Item = Result<Request<'_>, Error>>,
    reporter: &mut Reporter<'_>,
    deliver: &mut dyn FnMut(Result<Answer, Error>),
) {
    let (mut experience, mut latest) = (Experience::default(), None);
    for request in requests {
        let Request { word, plan, detour } = match request {
            Ok(request) => request,
            Err(error) => {
                deliver(Err(error));
                continue;
            }
        };
        latest.take_if(|(latest, _)| *latest != plan);
        let (plan, own) = latest.get_or_insert_with(|| (plan, route(&plan, &tables.facts(reuse))));
        let mut job = Job::new(tables, settings, import(tables, word), plan, detour.unwrap_or(own));
        let found = word::decode(&mut job, experience.trusted.as_ref(), reporter);
        deliver(found.map(|(outcome, step)| {
            experience.learn(&job, &outcome, step);
            Answer { outcome: export(&job, outcome), plan: *job.plan, step }
        }));
    }
}

/// The solutions of every short equation, for a capacity plan.
pub fn candidate_space(
    tables: &CodeTables,
    settings: &Settings,
    word: &Word,
    plan: Plan,
) -> Result<Option<AffineSpace>, Error> {
    let (code, route) = (&tables.code, route(&plan, &tables.facts(Reuse::FirstWord)));
    let mut job = Job::new(tables, settings, import(tables, Cow::Borrowed(word)), &plan, &route);
    let Some(mut space) = capacity::decode::candidate_space(&mut job)? else { return Ok(None) };
    for vector in space.directions.iter_mut().chain([&mut space.offset]) {
        *vector = code.data_of(Poly::new(take(vector)), Slice::empty()).into_coefficients();
    }
    Ok(Some(AffineSpace::export(code.field(), space, code.dimension())))
}

fn import(tables: &CodeTables, word: Cow<'_, Word>) -> Received {
    Received::import(tables.code.field().ring(), word.as_blocks())
}

/// The caller's data in the place of each polynomial.
fn export(job: &Job<'_>, outcome: Outcome) -> Outcome<Vec<u8>> {
    let mut hits = Vec::with_capacity(outcome.hits.len());
    for Hit { message, wrong } in outcome.hits {
        // A systematic code finds its data in the blocks before the first damage.
        let damaged = wrong.first().copied().into_iter().chain(job.word.irregular_blocks().next());
        let intact = damaged.min().unwrap_or(job.plan.shape.blocks) * job.plan.shape.width;
        let data = job.tables.code.data_of(message, job.word.symbols().low(intact));
        hits.push(Hit { message: job.ring.export(data.as_slice()), wrong });
    }
    Outcome { hits, guarantee: outcome.guarantee }
}
