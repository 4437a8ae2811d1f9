//! `likeliest`: from `llr` or `costs` to the likeliest codeword that a search finds.

use listdecode::runtime::{Code, Decoder};
use listdecode::{Effort, Limits, SoftError, SoftWord};
use serde::Serialize;

use super::entries::Entry;
use super::job::Job;
use crate::arguments::{LikeliestFlags, LimitFlags};
use crate::error::{Error, Result};
use crate::format::document::Header;
use crate::format::element::Notation;
use crate::json::{self, Node, Object};
use crate::terminal::note;

pub(super) const KEYS: &[&str] = &["field", "code", "llr", "costs", "budget", "prove"];

/// A search for a proof then ends within seconds.
const MAX_WORK: u64 = 1 << 34;

#[derive(Serialize)]
struct LikeliestKeys<'a> {
    verdict: &'static str,
    #[serde(flatten)]
    entry: Entry<'a>,
    cost: f64,
    plausible: bool,
    margin: f64,
    patterns: u64,
}

#[derive(Serialize)]
struct NothingMet {
    verdict: &'static str,
    patterns: u64,
}

pub(super) fn read(
    document: &Object<'_>,
    notation: Notation,
    flags: &LikeliestFlags,
    limits: &LimitFlags,
) -> Result<Job> {
    let (_, code) = Header::read(document, &notation)?;
    let (key, values) = match (document.get("llr"), document.get("costs")) {
        (Some(node), None) => ("llr", node.list(usize::MAX, |item| item.real().map(narrowed))?),
        (None, Some(node)) => ("costs", read_costs(node, &code)?),
        (Some(_), Some(_)) => {
            return Err(Error::at("costs", "`llr` and `costs` cannot both be given"));
        }
        (None, None) => return Err(Error::at("llr", "the document needs `llr` or `costs`")),
    };
    let wants_proof =
        document.optional("prove", |node| node.boolean())?.unwrap_or(false) || flags.prove;
    let budget =
        flags.budget.or(document.optional("budget", |node| node.integer_between(0, u64::MAX))?);
    let effort = budget.into_iter().fold(Effort::default().prove(wants_proof), Effort::budget);
    let decoder =
        Decoder::new(&code).with_limits(limits.applied_to(Limits::default().max_work(MAX_WORK)));
    let extras = flags.entries;
    Ok(Box::new(move |output| {
        let word = if key == "llr" { SoftWord::Ratios(&values) } else { SoftWord::Costs(&values) };
        let found = match decoder.likeliest(word, effort) {
            Err(error @ listdecode::Error::Soft(SoftError::NoCodewordMet { patterns, .. })) => {
                return Err(json::write_unproven(
                    output,
                    &NothingMet { verdict: "undecided", patterns },
                    error,
                ));
            }
            found => found.map_err(|error| refusal(error, key))?,
        };
        if !found.is_plausible() {
            note(format_args!(
                "warning: this codeword is not plausible, since noise would have one as likely"
            ));
        }
        let answer = LikeliestKeys {
            verdict: if found.is_proven() { "proven" } else { "best-found" },
            entry: Entry::new(&found, extras, &notation),
            cost: found.cost(),
            plausible: found.is_plausible(),
            margin: found.margin(),
            patterns: found.patterns(),
        };
        json::write(output, &answer)
    }))
}

/// Each row has its least cost taken off first, so that a large constant costs no precision.
fn read_costs(node: Node<'_>, code: &Code) -> Result<Vec<f32>> {
    let size = if code.family().is_binary() { 2 } else { code.field().format().small_size() };
    let mut costs = Vec::new();
    let rows = node.for_each(&mut |_, row| {
        let own = row.list(usize::MAX, |item| item.real())?;
        if own.len() != size {
            let due =
                if size == usize::MAX { code.field().size().to_string() } else { size.to_string() };
            return Err(row.refuse(format_args!(
                "there are {} costs, and {due} are due: one for each element",
                own.len()
            )));
        }
        let floor = Some(own.iter().copied().fold(f64::INFINITY, f64::min))
            .filter(|floor| floor.is_finite());
        costs.extend(own.iter().map(|cost| narrowed(cost - floor.unwrap_or(0.0))));
        Ok(())
    })?;
    if rows != code.blocks() {
        return Err(node.refuse(format_args!(
            "the number of positions is {rows}, but the code has {}",
            code.blocks()
        )));
    }
    Ok(costs)
}

/// A finite number stays finite.
fn narrowed(value: f64) -> f32 {
    if value.is_finite() { (value as f32).clamp(f32::MIN, f32::MAX) } else { value as f32 }
}

fn refusal(error: listdecode::Error, key: &str) -> Error {
    match error {
        listdecode::Error::Soft(SoftError::UnsuitableCode { .. }) => Error::at("code", error),
        _ => Error::at(key, error),
    }
}
