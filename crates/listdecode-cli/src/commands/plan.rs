//! `plan`: a code's radius against its cost, and the route of a decode.

use std::io::{self, Write};

use indicatif::HumanBytes;
use listdecode::runtime::{Decoder, Word};
use listdecode::steps::{Route, Step};
use listdecode::{Method, Plan, Planner};
use serde::Serialize;

use super::hints::rounded;
use super::job::Job;
use super::scores::{self, Total};
use super::settings::Settings;
use crate::arguments::{LimitFlags, PlanFlags};
use crate::error::{Error, Result};
use crate::format::document::Header;
use crate::format::element::Notation;
use crate::format::plan::PlanKeys;
use crate::format::word::ReceivedKeys;
use crate::json::{self, Object};

pub(super) const KEYS: &[&str] =
    &["field", "code", "message", "received", "errors", "total", "method", "nearest", "erasures"];

pub(super) fn read(
    document: &Object<'_>,
    notation: Notation,
    flags: &PlanFlags,
    limits: &LimitFlags,
) -> Result<Job> {
    let (header, code) = Header::read(document, &notation)?;
    // No plan depends on the message, but a document with a bad one is still refused.
    document.optional("message", |node| notation.read_elements(node))?;
    let settings = Settings::new(header.request, &flags.request, limits);
    let received = document.optional("received", |node| {
        ReceivedKeys::read(node, &notation, &code, &header.erasures)
    })?;
    let (decoder, total) = (settings.decoder(&code), Total::of(header.request, &flags.request)?);
    if total.is_some() || received.as_ref().is_some_and(ReceivedKeys::has_scores) {
        let received = received.ok_or_else(|| {
            Error::at("received", "a plan for a total depends on the word's scores")
        })?;
        return Ok(scores::plan(decoder, received.into_scored()?, total, flags.json));
    }
    let word = received.map(ReceivedKeys::into_word).transpose()?;
    let planner_of = |decoder: &Decoder| {
        for_words(decoder.planner().erasures(header.erasures.len()), word.as_ref(), flags)
    };
    let (planner, auto) =
        (planner_of(&decoder), planner_of(&decoder.clone().with_method(Method::Auto)));
    let shape = Shape {
        blocks: code.blocks(),
        width: code.width(),
        dimension: code.dimension(),
        rate: code.rate(),
        distance: code.distance(),
    };
    let as_json = flags.json;
    Ok(Box::new(move |output| {
        let chosen = planner.plan(settings.radius).map_err(|error| settings.refuse(error))?;
        let guaranteed_radius = auto.largest_radius().ok();
        let reach = Reach {
            guaranteed_radius,
            certified_radius: auto.certified_radius().or(guaranteed_radius),
        };
        let route = decoder.route(&chosen);
        let report = Report { shape, reach, chosen, route, table: planner.table() };
        if as_json { report.write_json(output) } else { Ok(report.write_table(output)?) }
    }))
}

/// The planner for words like this one, as the flags amend it.
fn for_words(mut planner: Planner, word: Option<&Word>, flags: &PlanFlags) -> Planner {
    if let Some(word) = word {
        planner = planner.for_runtime_word(word);
    }
    if let Some(erasures) = flags.erasures {
        planner = planner.erasures(erasures);
    }
    if let Some(candidates) = flags.candidates {
        planner = planner.candidates_per_block(candidates);
    }
    planner
}

/// The largest radii within the limits, whatever the method that was asked for.
#[derive(Serialize)]
struct Reach {
    guaranteed_radius: Option<usize>,
    certified_radius: Option<usize>,
}

#[derive(Serialize)]
struct Shape {
    blocks: usize,
    width: usize,
    dimension: usize,
    rate: f64,
    distance: usize,
}

struct Report {
    shape: Shape,
    reach: Reach,
    /// What `decode` would run, given the same document and flags.
    chosen: Plan,
    route: Route,
    table: Vec<Plan>,
}

impl Report {
    fn write_json(self, output: &mut dyn Write) -> Result<()> {
        #[derive(Serialize)]
        struct PlanningKeys {
            #[serde(flatten)]
            shape: Shape,
            #[serde(flatten)]
            reach: Reach,
            plan: PlanKeys,
            route: Vec<&'static str>,
            table: Vec<PlanKeys>,
        }
        let route = self.route.steps().map(Step::name).collect();
        let table = self.table.iter().map(PlanKeys::from).collect();
        json::write(
            output,
            &PlanningKeys {
                shape: self.shape,
                reach: self.reach,
                plan: (&self.chosen).into(),
                route,
                table,
            },
        )
    }

    fn write_table(&self, output: &mut dyn Write) -> io::Result<()> {
        let Shape { blocks, width, dimension, rate, distance } = self.shape;
        writeln!(
            output,
            "{blocks} blocks of width {width}, dimension {dimension}: \
             rate {rate:.3}, distance {distance}"
        )?;
        if let Reach { guaranteed_radius: Some(guaranteed), certified_radius: Some(certified) } =
            self.reach
            && certified > guaranteed
        {
            writeln!(
                output,
                "{guaranteed} errors are guaranteed; `--method certified` reaches {certified}, but may be undecided"
            )?;
        }
        writeln!(output)?;
        write_row(
            output,
            ' ',
            ["errors", "share", "list", "strays", "work", "time", "memory", "method"],
        )?;
        let errors = self.chosen.errors();
        let below = self.table.iter().filter(|plan| plan.errors() < errors);
        let above = self.table.iter().filter(|plan| plan.errors() > errors);
        for plan in below.chain([&self.chosen]).chain(above) {
            let mark = if plan.errors() == errors { '*' } else { ' ' };
            write_row(output, mark, cells(plan, blocks).each_ref().map(String::as_str))?;
        }
        writeln!(
            output,
            "\n* is the plan that `decode` takes. The list size is a bound. Strays are the messages that a random\n  \
             word has so close. They, the work (field multiplications), time and memory are estimates."
        )?;
        writeln!(output, "\nIts route, which ends at the first step that proves the list:")?;
        for (step, number) in self.route.steps().zip(1..) {
            writeln!(output, "  {number}. {step}")?;
        }
        Ok(())
    }
}

fn cells(plan: &Plan, blocks: usize) -> [String; 8] {
    [
        plan.errors().to_string(),
        format!("{:.1}%", 100.0 * plan.errors() as f64 / blocks as f64),
        match plan.list_bound() {
            u64::MAX => "-".to_owned(),
            bound @ 10_000_000.. => format!("{bound:.1e}"),
            bound => bound.to_string(),
        },
        rounded(plan.strays()),
        format!("{:.1e}", plan.work()),
        format!("{:.1?}", plan.time()),
        HumanBytes(plan.memory()).to_string(),
        match plan.first_attempt() {
            Some(attempt) => {
                format!("{}, after an attempt of {:.1e}", plan.algorithm(), attempt.work())
            }
            None => plan.algorithm().to_string(),
        },
    ]
}

fn write_row(output: &mut dyn Write, mark: char, cells: [&str; 8]) -> io::Result<()> {
    let [errors, share, list, strays, work, time, memory, method] = cells;
    writeln!(
        output,
        "{mark} {errors:>8} {share:>6} {list:>7} {strays:>8} {work:>8} {time:>9} {memory:>11}  {method}"
    )
}
