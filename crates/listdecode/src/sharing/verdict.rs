//! A reconstruction, from the shares as they were sent to its verdict.

use super::elements;
use super::finding::Finding;
use super::form::Form;
use super::listing::ListingEffort;
use super::roster::Roster;
use super::rule::Judge;
use super::scheme::{Liars, Scheme};
use crate::types::error::Error;

/// The secret and the cheaters of shares that are given with their parties' indices.
pub fn reconstruct<V: Form>(
    scheme: &Scheme,
    form: &V,
    shares: &[(usize, &[V::Item])],
) -> Result<Finding<V::Item>, Error> {
    let (roster, odd) = Roster::new(scheme, form, shares).map_err(Error::Sharing)?;
    roster.check(scheme, &odd).map_err(Error::Sharing)?;
    let judge = Judge { scheme, form, roster: &roster, effort: ListingEffort::Full };
    let verdict = if scheme.each_element { elements::verdict(&judge) } else { judge.verdict() };

    // With so many liars, those who agree on another length could be the honest ones.
    let verdict = verdict.and_then(|finding| {
        let has_rival = odd.rivals + finding.liars >= roster.senders();
        if has_rival { Err(Error::ambiguous(finding.liars)) } else { Ok(finding) }
    });
    verdict.map_err(|error| error.with_advice(advice(scheme, roster.width)))
}

/// The settings that could still give an answer.
fn advice(scheme: &Scheme, width: usize) -> &'static str {
    match (scheme.liars != Liars::Fewest, !scheme.each_element && width > 1) {
        (true, true) => ". Try `fewest_liars`, or `each_element` if the shares have typos",
        (true, false) => ". Try `fewest_liars`",
        (false, true) => ". Try `each_element` if the shares have typos",
        (false, false) => "",
    }
}
