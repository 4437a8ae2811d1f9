//! Reconstruction of each element on its own, for shares with typos.
//!
//! A run of elements that one sharing fits within the first bound has that verdict in each element.
//! So runs are halved only where they fail, and clean stretches cost no more than whole shares do.

use super::finding::Finding;
use super::form::Form;
use super::listing::Effort;
use super::rule::Judge;
use crate::types::error::Error;
use alloc::{collections::BTreeSet, vec, vec::Vec};
use fieldengine::internal::Wiped;

/// The secret of every element, with the parties that are wrong in any and the largest bound.
pub fn verdict<V: Form>(whole: &Judge<'_, V>) -> Result<Finding<V::Item>, Error> {
    let Judge { scheme, form, roster, .. } = *whole;
    let first_bound = whole.first_bound()?;
    if let Some(finding) = whole.sure_candidate(first_bound)? {
        return Ok(finding);
    }
    let share_len = roster.width * form.element_len();
    let degrees = if scheme.gives_coefficients { scheme.threshold } else { 0 };
    let mut all = Finding {
        secret: Wiped::filled(V::ZERO, scheme.secret_parts() * share_len),
        coefficients: Wiped::filled(V::ZERO, degrees * share_len),
        share_len,
        cheaters: Vec::new(),
        liars: 0,
    };

    let (mut pending, mut cheaters, mut ambiguity) =
        (vec![(0, roster.width)], BTreeSet::new(), None);
    while let Some((start, end)) = pending.pop() {
        // After an ambiguous element, all that is left to learn is whether another has no sharing.
        let effort = if ambiguity.is_some() { Effort::Cheap } else { whole.effort };
        let judge = Judge { scheme, form, roster: &roster.columns(form, start..end), effort };
        let found = match end - start {
            1 => judge.verdict().map(Some),
            _ => judge.sure_candidate(first_bound),
        };
        match found {
            Ok(Some(part)) => {
                all.insert(&part, start * form.element_len());
                cheaters.extend(part.cheaters);
            }
            Ok(None) => pending.extend([(start.midpoint(end), end), (start, start.midpoint(end))]),
            Err(error @ Error::Ambiguous { .. }) => ambiguity = ambiguity.or(Some(error)),
            Err(Error::Undecided { .. }) if ambiguity.is_some() => {}
            Err(error) => return Err(error),
        }
    }
    all.cheaters.extend(cheaters);
    ambiguity.map_or(Ok(all), Err)
}

impl<Item: Copy> Finding<Item> {
    /// Takes in the finding of some elements, whose items begin at `start` in a share.
    fn insert(&mut self, part: &Self, start: usize) {
        self.liars = self.liars.max(part.liars);
        let pairs =
            [(&mut self.secret, &part.secret), (&mut self.coefficients, &part.coefficients)];
        for (whole, piece) in pairs {
            for (out, items) in whole.chunks_mut(self.share_len).zip(piece.chunks(part.share_len)) {
                out[start..][..items.len()].copy_from_slice(items);
            }
        }
    }
}
