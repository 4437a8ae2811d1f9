//! `reconstruct`: from shares to the one secret that they allow, or to a verdict.

use listdecode::runtime::SharingBuilder;

use super::job::Job;
use super::recovered::{write, write_verdict};
use super::sharing_rule::{Rule, Sources};
use crate::arguments::{LimitFlags, ReconstructFlags};
use crate::error::{Error, Result};
use crate::format::element::Notation;
use crate::format::field::read_field;
use crate::json::{Node, Object};
use crate::shares::{Base, Bases, Shares, has_decimal_values, read_document, read_lines};
use crate::terminal::note;

const KEYS: &[&str] =
    &["field", "threshold", "shares", "liars", "at", "each_element", "share_length"];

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
    let rule = Rule::read(&sources, flags)?;
    let mut shares = read_shares(text, document.as_ref(), flags, &notation)?;
    if rule.liars.is_none() {
        shares.check_values()?;
    }

    let limits = limits.applied_to(SharingBuilder::default_limits());
    let mut sharing = rule.sharing(&notation).limits(limits).coefficients(flags.coefficients);
    let at = (!flags.at.is_empty()).then(|| serde_json::json!(flags.at).to_string());
    if let Some(node) = sources.get("at", "--at", at.as_deref())? {
        let share_length = rule.share_length.unwrap_or(shares.usual_length(&notation));
        sharing = sharing.at(&read_at(node, share_length, &notation)?);
    }
    let is_hexadecimal = flags.hex_output || flags.hex;
    Ok(Box::new(move |output| {
        let pairs = shares.pairs(&notation);
        let found = if rule.only_opens {
            rule.open(sharing, &pairs)
        } else {
            sharing.reconstruct_by_point::<u8>(&pairs).map(Some)
        };
        match found {
            Ok(Some(recovered)) => write(&recovered, &pairs, is_hexadecimal, &notation, output),
            Ok(None) => {
                let advice = "too few shares agree yet. Add shares, or leave out --open";
                Err(write_verdict("undecided", advice.to_owned(), output))
            }
            Err(error) => Err(rule.report(error, shares, &notation, output)),
        }
    }))
}

fn read_shares(
    text: &str,
    document: Option<&Object<'_>>,
    flags: &ReconstructFlags,
    notation: &Notation,
) -> Result<Shares> {
    let Some(document) = document else {
        let values = if flags.hex_input || flags.hex { Base::Hexadecimal } else { Base::Decimal };
        return read_lines(text, Bases { values, points: flags.point_base }, notation);
    };
    if flags.hex_input || flags.point_base.is_some() {
        let cause = "a JSON document spells its own bases, with \"0x..\" and {\"hex\": \"..\"}";
        return Err(Error::at("--hex-input and --point-base", cause));
    }
    let node = document.required("shares")?;
    let shares = read_document(node, notation)?;
    if flags.hex && has_decimal_values(node) {
        note(format_args!(
            "warning: --hex does not apply to a JSON document's values, which were read as decimal. \
             If they are hexadecimal, write each with \"0x\". If not, give --hex-output instead"
        ));
    }
    Ok(shares)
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

fn read_at(node: Node<'_>, share_length: usize, notation: &Notation) -> Result<Vec<u8>> {
    let points = notation.read_elements(node)?;
    if points.is_empty() {
        return Err(node.expected("at least one point"));
    }
    let len = (points.len() / notation.element_len()).saturating_mul(share_length);
    if len > notation.max_symbols() {
        let cause = format!("the secret would have {len} elements");
        return Err(Error::past_limit(node, cause, "--max-symbols"));
    }
    Ok(points)
}
