//! `decode`: from `received` to `list`.

use std::io::Write;
use std::ops::ControlFlow;

use listdecode::runtime::{List, Word};
use listdecode::{Guarantee, Pruning, Radius};
use serde::Serialize;

use super::hints::{suggest_reach, warn_of_strays};
use super::job::Job;
use super::settings::Settings;
use crate::arguments::{DecodeFlags, LimitFlags, PruningName};
use crate::error::Result;
use crate::format::document::Header;
use crate::format::element::Notation;
use crate::format::hex_output::Spelling;
use crate::format::plan::PlanKeys;
use crate::format::word::{Blocks, read_word};
use crate::json::{self, Array, Object};
use crate::terminal::Bar;

pub(super) const KEYS: &[&str] =
    &["field", "code", "received", "errors", "method", "nearest", "erasures"];

pub(super) fn read(
    document: &Object<'_>,
    notation: Notation,
    flags: &DecodeFlags,
    limits: &LimitFlags,
) -> Result<Job> {
    let (header, code) = Header::read(document, &notation)?;
    let word = read_word(document.required("received")?, &notation, &code, &header.erasures)?;
    let settings = Settings::new(header.request, &flags.request, limits);
    let nearest = flags.nearest || header.request.nearest == Some(true);
    let mut decoder =
        settings.decoder(&code).with_pruning(flags.pruning.into()).with_nearest(nearest);
    if let Some(seed) = flags.seed {
        let mut bytes = [0; 32];
        bytes[..8].copy_from_slice(&seed.to_le_bytes());
        decoder = decoder.with_seed(bytes);
    }
    let extras = Extras {
        codewords: flags.codewords,
        locators: flags.locators,
        is_hexadecimal: flags.hex_output,
    };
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

/// What each entry gets beside its message and its wrong blocks, and how all that is spelt.
#[derive(Clone, Copy)]
struct Extras {
    codewords: bool,
    locators: bool,
    is_hexadecimal: bool,
}

fn write(list: &List, extras: Extras, notation: &Notation, output: &mut dyn Write) -> Result<()> {
    const FRESH: &str = "a list that was just decoded knows its code";
    let spell = |elements| Spelling::new(notation, elements, extras.is_hexadecimal);
    let spell_word = |word: Word| match extras.is_hexadecimal {
        true => Codeword::Hexadecimal(Spelling::hexadecimal_word(notation, &word)),
        false => Codeword::Decimal(notation.word(word)),
    };
    let entries = list.iter().map(|decoded| Entry {
        message: spell(decoded.message::<u8>()),
        wrong: decoded.wrong(),
        codeword: extras.codewords.then(|| spell_word(decoded.codeword().expect(FRESH))),
        locator: extras.locators.then(|| spell(decoded.locator::<u8>().expect(FRESH))),
    });
    let failure_bits = match list.guarantee() {
        Guarantee::Sampled { failure_bits, .. } => Some(failure_bits),
        _ => None,
    };
    let answer = DecodingKeys {
        errors: list.plan().errors(),
        plan: list.plan().into(),
        guarantee: if failure_bits.is_some() { "sampled" } else { "exact" },
        failure_bits,
        list: Array(entries),
    };
    json::write(output, &answer)
}

#[derive(Serialize)]
struct DecodingKeys<Entries> {
    errors: usize,
    plan: PlanKeys,
    guarantee: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    failure_bits: Option<u32>,
    list: Entries,
}

#[derive(Serialize)]
struct Undecided {
    verdict: &'static str,
    errors: usize,
    guaranteed_radius: Option<usize>,
}

#[derive(Serialize)]
struct Entry<'a> {
    message: Spelling<'a>,
    wrong: &'a [usize],
    #[serde(skip_serializing_if = "Option::is_none")]
    codeword: Option<Codeword<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    locator: Option<Spelling<'a>>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Codeword<'a> {
    Decimal(Blocks<'a, Word>),
    Hexadecimal(Spelling<'a>),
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
