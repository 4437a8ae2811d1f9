//! `decode` and `plan` for a word whose candidates have scores.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use listdecode::runtime::{Decoder, ScoredWord};
use listdecode::{ScoredPlan, SoftError};
use serde::Serialize;

use super::entries::{Entry, GuaranteeKeys};
use super::job::Job;
use crate::arguments::{EntryFlags, RequestFlags};
use crate::error::{Error, Result, limit_flag};
use crate::format::document::Request;
use crate::format::element::Notation;
use crate::format::plan::parameters;
use crate::json::{self, Array};
use crate::terminal::Bar;

/// The total that is asked for, and the key or flag that gave it.
#[derive(Clone, Copy)]
pub(super) struct Total {
    value: u64,
    place: &'static str,
}

impl Total {
    /// A radius among the flags overrides the document's total, as a total there does its radius.
    pub(super) fn of(document: Request, flags: &RequestFlags) -> Result<Option<Self>> {
        let has_radius = flags.errors.is_some() || flags.agreement.is_some() || flags.gap.is_some();
        let total = match (flags.total, document.total) {
            (Some(value), _) => Self { value, place: "--total" },
            (None, Some(_)) if !has_radius && document.errors.is_some() => {
                return Err(Error::at("total", "`total` and `errors` cannot both be given"));
            }
            (None, Some(value)) if !has_radius => Self { value, place: "total" },
            _ => return Ok(None),
        };
        Ok(Some(total))
    }

    fn refuse(self, error: listdecode::Error) -> Error {
        match error {
            listdecode::Error::Soft(SoftError::TotalTooLow { .. }) => Error::at(self.place, error),
            _ => refusal(error),
        }
    }
}

fn refusal(error: listdecode::Error) -> Error {
    match error {
        listdecode::Error::Soft(SoftError::UnsuitableCode { .. }) => Error::at("code", error),
        listdecode::Error::LimitExceeded { resource, .. } => {
            Error::past_limit("received", error, limit_flag(resource))
        }
        _ => Error::at("received", error),
    }
}

#[derive(Serialize)]
struct ScoredPlanKeys {
    total: u64,
    method: &'static str,
    #[serde(flatten)]
    parameters: BTreeMap<&'static str, usize>,
    work: u64,
    memory: u64,
    seconds: f64,
}

impl From<&ScoredPlan> for ScoredPlanKeys {
    fn from(plan: &ScoredPlan) -> Self {
        let method = match plan.algorithm() {
            Some(listdecode::Algorithm::Capacity { .. }) => "capacity",
            Some(_) => "koetter-vardy",
            None => "none",
        };
        let (work, memory, seconds) = (plan.work(), plan.memory(), plan.time().as_secs_f64());
        Self {
            total: plan.total(),
            method,
            parameters: plan.algorithm().map(parameters).unwrap_or_default(),
            work,
            memory,
            seconds,
        }
    }
}

pub(super) fn decode(
    decoder: Decoder,
    word: ScoredWord,
    total: Total,
    extras: EntryFlags,
    notation: Notation,
) -> Job {
    #[derive(Serialize)]
    struct ScoredListKeys<Entries> {
        total: u64,
        plan: ScoredPlanKeys,
        #[serde(flatten)]
        guarantee: GuaranteeKeys,
        list: Entries,
    }
    Box::new(move |output| {
        let bar = Bar::start();
        let list = decoder.decode_scored_with_progress(&word, total.value, |progress| {
            bar.show(&progress);
            ControlFlow::Continue(())
        });
        drop(bar);
        let list = list.map_err(|error| total.refuse(error))?;
        let entries =
            list.iter().map(|entry| Entry::new(entry, extras, &notation).with_total(entry.total()));
        let (plan, guarantee) = (list.plan().into(), list.guarantee().into());
        json::write(
            output,
            &ScoredListKeys { total: total.value, plan, guarantee, list: Array(entries) },
        )
    })
}

/// The plan for the `total`, or else for the least that has one.
pub(super) fn plan(decoder: Decoder, word: ScoredWord, total: Option<Total>, as_json: bool) -> Job {
    #[derive(Serialize)]
    struct ScoredPlanningKeys {
        least_total: u64,
        plan: ScoredPlanKeys,
    }
    Box::new(move |output| {
        let least_total = decoder.least_total(&word).map_err(refusal)?;
        let total = total.unwrap_or(Total { value: least_total, place: "received" });
        let plan = decoder.plan_scored(&word, total.value).map_err(|error| total.refuse(error))?;
        if as_json {
            return json::write(output, &ScoredPlanningKeys { least_total, plan: (&plan).into() });
        }
        let method =
            plan.algorithm().map_or("no message can have it".to_owned(), |own| own.to_string());
        writeln!(output, "The least total within the limits is {least_total}.")?;
        let (work, time) = (plan.work(), plan.time());
        Ok(writeln!(
            output,
            "A total of {}: {method}, with an estimated work of {work:.1e} and time of {time:.1?}.",
            plan.total()
        )?)
    })
}
