//! The rule of `reconstruct`, merged from the flags and the document.

use std::collections::HashSet;
use std::io::Write;

use listdecode::Recovered;
use listdecode::runtime::{Sharing, SharingBuilder};

use super::recovered::write_verdict;
use crate::arguments::ReconstructFlags;
use crate::error::{Error, Result};
use crate::format::element::Notation;
use crate::json::{Node, Object};
use crate::shares::Shares;

type ByPoint = Recovered<Vec<u8>, Vec<u8>>;

pub(super) struct Rule {
    threshold: usize,
    pub(super) liars: Option<Liars>,
    pub(super) share_length: Option<usize>,
    each_element: bool,
    pub(super) only_opens: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Liars {
    AtMost(usize),
    Fewest,
}

impl Rule {
    pub(super) fn read(sources: &Sources<'_>, flags: &ReconstructFlags) -> Result<Self> {
        let positive = |node: Node<'_>| node.integer_between(1, usize::MAX);
        let threshold = flags.threshold.map(|count| count.to_string());
        let share_length = flags.share_length.map(|count| count.to_string());
        let liars = flags.liars.as_ref().map(|text| serde_json::json!(text).to_string());
        let each_element = flags.each_element.then_some("true");
        let rule = Self {
            threshold: positive(sources.required(
                "threshold",
                "--threshold",
                threshold.as_deref(),
            )?)?,
            liars: sources
                .get("liars", "--liars", liars.as_deref())?
                .map(read_liars)
                .transpose()?,
            share_length: sources
                .get("share_length", "--share-length", share_length.as_deref())?
                .map(positive)
                .transpose()?,
            each_element: sources
                .get("each_element", "--each-element", each_element)?
                .map_or(Ok(false), |node| node.boolean())?,
            only_opens: flags.open,
        };
        if rule.only_opens && (rule.each_element || !matches!(rule.liars, Some(Liars::AtMost(_)))) {
            return Err(Error::at(
                "--open",
                "it needs a number of --liars, and takes shares whole",
            ));
        }
        Ok(rule)
    }

    pub(super) fn sharing(&self, notation: &Notation) -> SharingBuilder {
        let mut sharing = Sharing::with_threshold(notation.field(), self.threshold)
            .each_element(self.each_element);
        if let Some(elements) = self.share_length {
            sharing = sharing.share_length(elements);
        }
        match self.liars {
            Some(Liars::AtMost(liars)) => sharing.liars(liars),
            Some(Liars::Fewest) => sharing.fewest_liars(),
            None => sharing,
        }
    }

    /// Opens the secret among the parties that sent these shares.
    pub(super) fn open(
        &self,
        sharing: SharingBuilder,
        shares: &[(&[u8], &[u8])],
    ) -> std::result::Result<Option<ByPoint>, listdecode::Error> {
        let mut seen = HashSet::new();
        let points = shares.iter().map(|(point, _)| *point).filter(|point| seen.insert(*point));
        let points = Vec::from_iter(points);
        if points.len() < self.threshold {
            return Ok(None);
        }
        sharing.points(&points.concat()).build()?.open_by_point(shares)
    }

    /// Writes the verdict with the flags that could change it, unless the error is a refusal.
    pub(super) fn report(
        &self,
        error: listdecode::Error,
        shares: Shares,
        notation: &Notation,
        output: &mut dyn Write,
    ) -> Error {
        let is_fewest = self.liars == Some(Liars::Fewest);
        let (verdict, mut advice) = match error {
            listdecode::Error::Inconsistent { .. } => {
                ("inconsistent", vec!["check the field and the threshold", "add shares"])
            }
            listdecode::Error::Ambiguous { .. } => ("ambiguous", Vec::new()),
            listdecode::Error::Undecided { .. } => {
                ("undecided", vec!["add shares", "raise --max-work"])
            }
            _ => return shares.refusal(error),
        };
        if !is_fewest && verdict == "inconsistent" {
            advice.push("raise --liars");
        } else if !is_fewest {
            let has_spare = shares.count() > self.threshold;
            advice.push(if has_spare { "give --liars fewest" } else { "lower --liars" });
        }
        if !self.each_element && shares.usual_length(notation) > 1 {
            advice.push("give --each-element if the shares have typos");
        }
        let mut message = error.with_advice("").to_string();
        if !advice.is_empty() {
            message = format!("{message}. You could {}", advice.join(", or "));
        }
        write_verdict(verdict, message, output)
    }
}

fn read_liars(node: Node<'_>) -> Result<Liars> {
    if node.string().is_some_and(|name| name.trim().eq_ignore_ascii_case("fewest")) {
        return Ok(Liars::Fewest);
    }
    node.count().map(Liars::AtMost).map_err(|_| node.expected("a number of shares, or `fewest`"))
}

/// Where a setting comes from: a flag, or else a key of the document.
pub(super) struct Sources<'a> {
    pub(super) document: Option<&'a Object<'a>>,
}

impl<'a> Sources<'a> {
    /// The flag's value, given as JSON, or else the key's.
    pub(super) fn get(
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

    pub(super) fn required(
        &self,
        key: &str,
        flag: &'static str,
        json: Option<&'a str>,
    ) -> Result<Node<'a>> {
        self.get(key, flag, json)?.ok_or_else(|| match self.document {
            Some(_) => Error::at(key, format_args!("the key is missing; give it, or {flag}")),
            None => Error::at(
                flag,
                "the input is no JSON document, and a text of shares needs this flag",
            ),
        })
    }
}
