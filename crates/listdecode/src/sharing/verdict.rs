//! The rule of a reconstruction.
//!
//! The *candidates* are the sharings with at most `liars` wrong shares. A secret is recovered only
//! if there is exactly one. Without `liars`, the bound is half the spare shares. If that leaves no
//! candidate, and shares have s elements, it is `s / (s + 1)` of them.

use super::form::Form;
use super::nearest::{Candidate, nearest, with_wrong_places};
use super::recovered::Recovered;
use super::roster::Roster;
use super::scheme::Scheme;
use crate::types::error::{Doubt, Error, Resource};
use crate::types::method::Method;
use alloc::vec::Vec;
use codes::runtime::Word;

/// The secret and the cheaters of shares that are given with their parties' indices.
pub fn reconstruct<V: Form>(
    scheme: &Scheme,
    form: &V,
    shares: Vec<(usize, &[V::Item])>,
) -> Result<Recovered<Vec<V::Item>>, Error> {
    let roster = Roster::new(scheme, form, shares).map_err(Error::Sharing)?;
    let spare = roster.senders() - scheme.threshold;
    let mut liars = scheme.liars.unwrap_or(spare / 2);
    let mut found = only_candidate(scheme, form, &roster, liars);

    // That is `width * spare / (width + 1)`, without the product.
    let further = spare - spare.div_ceil(roster.width + 1);
    if scheme.liars.is_none() && further > liars && matches!(found, Err(Error::Inconsistent { .. }))
    {
        liars = further;
        found = only_candidate(scheme, form, &roster, liars);
    }
    let Candidate { secret, wrong_parties: mut cheaters, .. } = found?;
    cheaters.extend(roster.equivocators);
    cheaters.sort_unstable();
    Ok(Recovered { secret, cheaters, liars })
}

fn only_candidate<V: Form>(
    scheme: &Scheme,
    form: &V,
    roster: &Roster<'_, V::Item>,
    liars: usize,
) -> Result<Candidate<V::Item>, Error> {
    let inconsistent = Error::Inconsistent { liars };
    let ambiguous = Error::Ambiguous { liars };
    // A party that sent two shares is wrong for every sharing.
    let Some(hidden) = liars.checked_sub(roster.equivocators.len()) else {
        return Err(inconsistent);
    };
    let Some(margin) = (roster.senders() - scheme.threshold).checked_sub(liars) else {
        return Err(ambiguous);
    };

    // A sharing with no more wrong shares than the margin is too far from any other candidate.
    if let Some(candidate) = nearest(scheme, form, roster, hidden.min(margin))? {
        return Ok(candidate);
    }
    if hidden <= margin {
        return Err(inconsistent);
    }
    // Without a margin, every `threshold` shares make a candidate, and they are not all the same.
    if margin == 0 {
        return Err(ambiguous);
    }
    let wrong = wrong_places_by_list(scheme, form, roster, liars)?;
    Ok(with_wrong_places(scheme, form, roster, &wrong))
}

/// Lists the candidates, past half the distance.
fn wrong_places_by_list<V: Form>(
    scheme: &Scheme,
    form: &V,
    roster: &Roster<'_, V::Item>,
    liars: usize,
) -> Result<Vec<usize>, Error> {
    let (width, known) = (roster.width, roster.equivocators.len());
    let decoder = scheme
        .decoder_on(scheme.points_of(roster.parties.iter().copied()), width)?
        .with_method(Method::Certified)
        .with_limits(scheme.limits.max_list_size(1));
    let undecided = |doubt| {
        let guaranteed = decoder.clone().with_method(Method::Auto).planner().largest_radius();
        let guaranteed = guaranteed.ok().map(|radius| radius + known);
        Error::Undecided { errors: liars, guaranteed, doubt }
    };
    if decoder.planner().plan(liars - known).is_err() {
        return Err(undecided(Doubt::OutOfReach));
    }

    let mut symbols = Vec::new();
    for vector in &roster.vectors {
        symbols.extend_from_slice(&V::to_bytes(vector));
    }
    match decoder.decode(&Word::of_bytes(form.field(), width, symbols)?, liars - known) {
        Ok(list) => Ok(list.first().ok_or(Error::Inconsistent { liars })?.wrong().to_vec()),
        Err(Error::LimitExceeded { resource: Resource::ListSize, limit: 1 }) => {
            Err(Error::Ambiguous { liars })
        }
        Err(Error::LimitExceeded { .. }) => Err(undecided(Doubt::OutOfReach)),
        Err(Error::Undecided { doubt, .. }) => Err(undecided(doubt)),
        Err(error) => Err(error),
    }
}
