//! `decode`: from `received` to `list`.

use std::io::Write;
use std::ops::ControlFlow;

use listdecode::runtime::List;
use listdecode::{Pruning, Radius};
use serde::Serialize;

use super::entries::{Entry, GuaranteeKeys};
use super::hints::{suggest_reach, warn_of_strays};
use super::job::Job;
use super::scores::{self, Total};
use super::settings::Settings;
use crate::arguments::{DecodeFlags, EntryFlags, LimitFlags, PruningName};
use crate::error::{Error, Result};
use crate::format::document::Header;
use crate::format::element::Notation;
use crate::format::plan::PlanKeys;
use crate::format::word::ReceivedKeys;
use crate::json::{self, Array, Object};
use crate::terminal::Bar;

pub(super) const KEYS: &[&str] =
    &["field", "code", "received", "errors", "total", "method", "nearest", "erasures"];

pub(super) fn read(
    document: &Object<'_>,
    notation: Notation,
    flags: &DecodeFlags,
    limits: &LimitFlags,
) -> Result<Job> {
    let (header, code) = Header::read(document, &notation)?;
    let received =
        ReceivedKeys::read(document.required("received")?, &notation, &code, &header.erasures)?;
    let settings = Settings::new(header.request, &flags.request, limits);
    let nearest = flags.nearest || header.request.nearest == Some(true);
    let mut decoder =
        settings.decoder(&code).with_pruning(flags.pruning.into()).with_nearest(nearest);
    if let Some(seed) = flags.seed {
        let mut bytes = [0; 32];
        bytes[..8].copy_from_slice(&seed.to_le_bytes());
        decoder = decoder.with_seed(bytes);
    }
    let extras = flags.entries;
    if let Some(total) = Total::of(header.request, &flags.request)? {
        if nearest {
            return Err(Error::at(
                "nearest",
                "it does not go with a total; the list has the largest total first",
            ));
        }
        return Ok(scores::decode(decoder, received.into_scored()?, total, extras, notation));
    }
    let word = received.into_word()?;
    Ok(Box::new(move |output| {
        let bar = Bar::start();
        let list = decoder.decode_with_progress(&word, settings.radius, |progress| {
            bar.show(&progress);
            ControlFlow::Continue(())
        });
        drop(bar);
        match list {
            Ok(list) => {
                if list.is_empty() && settings.radius == Radius::Moderate {
                    suggest_reach(&decoder, &word, list.plan().errors());
                }
                warn_of_strays(&decoder, &word, &list, nearest);
                write(&list, extras, &notation, output)
            }
            Err(error @ listdecode::Error::Undecided { errors, guaranteed, .. }) => {
                let verdict =
                    Undecided { verdict: "undecided", errors, guaranteed_radius: guaranteed };
                let advice =
                    if nearest { ". Lower --errors" } else { ". Try --nearest, or lower --errors" };
                Err(json::write_unproven(output, &verdict, error.with_advice(advice)))
            }
            Err(error) => Err(settings.refuse(error)),
        }
    }))
}

fn write(
    list: &List,
    extras: EntryFlags,
    notation: &Notation,
    output: &mut dyn Write,
) -> Result<()> {
    let answer = DecodingKeys {
        errors: list.plan().errors(),
        plan: list.plan().into(),
        guarantee: list.guarantee().into(),
        list: Array(list.iter().map(|decoded| Entry::new(decoded, extras, notation))),
    };
    json::write(output, &answer)
}

#[derive(Serialize)]
struct DecodingKeys<Entries> {
    errors: usize,
    plan: PlanKeys,
    #[serde(flatten)]
    guarantee: GuaranteeKeys,
    list: Entries,
}

#[derive(Serialize)]
struct Undecided {
    verdict: &'static str,
    errors: usize,
    guaranteed_radius: Option<usize>,
}

impl From<PruningName> for Pruning {
    fn from(name: PruningName) -> Self {
        match name {
            PruningName::Auto => Self::Auto,
            PruningName::Exact => Self::Exact,
            PruningName::Sampled => Self::Sampled,
        }
    }
}
