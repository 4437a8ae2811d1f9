//! `reconstruct`: from shares to the one secret that they allow, or to a verdict.

use std::collections::HashSet;
use std::io::Write;

use listdecode::Recovered;
use listdecode::runtime::{Sharing, SharingBuilder};
use serde::Serialize;

use super::job::Job;
use crate::arguments::{LimitFlags, ReconstructFlags};
use crate::error::{Error, Result};
use crate::format::element::{Elements, Notation};
use crate::format::field::read_field;
use crate::format::hex_output::Hexadecimal;
use crate::json::{self, Node, Object};
use crate::shares::{Base, Bases, Shares, read_document, read_lines};

const KEYS: &[&str] = &["field", "threshold", "shares", "liars", "at"];

/// Reads a document or a text; flags override the document's keys.
pub(super) fn read(text: &str, flags: &ReconstructFlags, limits: &LimitFlags) -> Result<Job> {
    let document = if is_document(text) {
        Some(Object::new(Node::root(text)?.with_secrecy(true), KEYS)?)
    } else {
        None
    };
    let sources = Sources { document: document.as_ref() };
    let field = flags.field.as_deref().map(field_as_json);
    let field = read_field(sources.required("field", "--field", field.as_deref())?)?;
    let notation = Notation::new(field, limits.max_symbols);
    let threshold = flags.threshold.map(|count| count.to_string());
    let threshold = sources.required("threshold", "--threshold", threshold.as_deref())?;
    let threshold = threshold.integer_between(1, usize::MAX)?;
    let mut liars = flags.liars;
    if let (None, Some(node)) = (liars, sources.key("liars")) {
        liars = Some(node.count()?);
    }

    let shares = match &document {
        Some(_) if flags.hex_input || flags.point_base.is_some() => {
            let cause = "a JSON document spells its own bases, with \"0x..\" and {\"hex\": \"..\"}";
            return Err(Error::at("--hex-input and --point-base", cause));
        }
        Some(document) => read_document(document.required("shares")?, &notation)?,
        None => {
            let values =
                if flags.hex_input || flags.hex { Base::Hexadecimal } else { Base::Decimal };
            read_lines(text, Bases { values, points: flags.point_base }, &notation)?
        }
    };

    let limits = limits.applied_to(SharingBuilder::default_limits());
    let mut sharing = Sharing::with_threshold(notation.field(), threshold).limits(limits);
    if let Some(liars) = liars {
        sharing = sharing.liars(liars);
    }
    let at = (!flags.at.is_empty()).then(|| serde_json::json!(flags.at).to_string());
    if let Some(node) = sources.get("at", "--at", at.as_deref())? {
        sharing = sharing.at(&read_at(node, &shares, &notation)?);
    }
    let place = if document.is_some() { "shares" } else { "the text" };
    let is_hexadecimal = flags.hex_output || flags.hex;
    Ok(Box::new(move |output| {
        let pairs = shares.pairs(&notation);
        match sharing.reconstruct_by_point::<u8>(&pairs) {
            Ok(recovered) => write(&recovered, &pairs, is_hexadecimal, &notation, output),
            Err(error) => Err(write_verdict(error, place, output)),
        }
    }))
}

/// Whether the input is meant as JSON, even if a fence or a comment spoils it.
fn is_document(text: &str) -> bool {
    text.trim_start().starts_with('[')
        || text.lines().any(|line| line.trim_start().starts_with('{'))
}

/// `--field` is a name, a prime, or the object that a document would have.
fn field_as_json(flag: &str) -> String {
    match flag.trim_start().chars().next() {
        Some('{') => flag.to_owned(),
        Some('0'..='9') => serde_json::json!({ "prime": flag }).to_string(),
        _ => serde_json::json!(flag).to_string(),
    }
}

/// Where a setting comes from: a flag, or else a key of the document.
struct Sources<'a> {
    document: Option<&'a Object<'a>>,
}

impl<'a> Sources<'a> {
    /// The flag's value, given as JSON, or else the key's.
    fn get(
        &self,
        key: &str,
        flag: &'static str,
        json: Option<&'a str>,
    ) -> Result<Option<Node<'a>>> {
        if let Some(json) = json {
            return Node::named(flag, json).map(Some);
        }
        Ok(self.key(key))
    }

    /// Unlike the shares, a setting may be quoted in a refusal.
    fn key(&self, key: &str) -> Option<Node<'a>> {
        Some(self.document?.get(key)?.with_secrecy(false))
    }

    fn required(&self, key: &str, flag: &'static str, json: Option<&'a str>) -> Result<Node<'a>> {
        self.get(key, flag, json)?.ok_or_else(|| match self.document {
            Some(_) => Error::at(key, format_args!("the key is missing; give it, or {flag}")),
            None => Error::at(
                flag,
                "the input is no JSON document, and a text of shares needs this flag",
            ),
        })
    }
}

fn read_at(node: Node<'_>, shares: &Shares, notation: &Notation) -> Result<Vec<u8>> {
    let points = notation.read_elements(node)?;
    if points.is_empty() {
        return Err(node.expected("at least one point"));
    }
    let len = (points.len() / notation.element_len()).saturating_mul(shares.width);
    if len > notation.max_symbols() {
        let cause = format!("the secret would have {len} elements");
        return Err(Error::past_limit(node, cause, "--max-symbols"));
    }
    Ok(points)
}

fn write(
    recovered: &Recovered<Vec<u8>, Vec<u8>>,
    shares: &[(&[u8], &[u8])],
    is_hexadecimal: bool,
    notation: &Notation,
    output: &mut dyn Write,
) -> Result<()> {
    let cheaters: HashSet<&[u8]> = recovered.cheaters().iter().map(Vec::as_slice).collect();
    let secret = if is_hexadecimal {
        Secret::Hexadecimal(Hexadecimal::new(notation, recovered.secret()))
    } else {
        Secret::Decimal(notation.array(recovered.secret()))
    };
    let answer = ReconstructionKeys {
        verdict: "recovered",
        secret,
        wrong: (0..shares.len()).filter(|&share| cheaters.contains(shares[share].0)).collect(),
        wrong_points: notation.array(recovered.cheaters().concat()),
        liars: recovered.liars(),
    };
    json::write(output, &answer)
}

/// Writes the verdict, unless the error is a refusal of the shares at this `place`.
fn write_verdict(error: listdecode::Error, place: &str, output: &mut dyn Write) -> Error {
    #[derive(Serialize)]
    struct Verdict {
        verdict: &'static str,
    }
    let (verdict, advice) = match error {
        listdecode::Error::Inconsistent { .. } => {
            ("inconsistent", ". Check the field and the threshold, add shares, or raise --liars")
        }
        listdecode::Error::Ambiguous { .. } => ("ambiguous", ""),
        listdecode::Error::Undecided { .. } => ("undecided", ". Add shares, or lower --liars"),
        _ => return Error::at(place, error),
    };
    json::write_unproven(output, &Verdict { verdict }, format_args!("{error}{advice}"))
}

#[derive(Serialize)]
struct ReconstructionKeys<'a> {
    verdict: &'static str,
    secret: Secret<'a>,
    wrong: Vec<usize>,
    wrong_points: Elements<'a, Vec<u8>>,
    liars: usize,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Secret<'a> {
    Decimal(Elements<'a, &'a Vec<u8>>),
    Hexadecimal(Hexadecimal),
}
