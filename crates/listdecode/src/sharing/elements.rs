//! Reconstruction of each element on its own, for shares with typos.
//!
//! A run of elements that one sharing fits within the first bound has that verdict in each element.
//! So runs are halved only where they fail, and clean stretches cost no more than whole shares do.

use super::finding::Finding;
use super::form::Form;
use super::listing::ListingEffort;
use super::rule::Judge;
use crate::types::error::Error;
use alloc::{collections::BTreeSet, vec, vec::Vec};
use core::ops::Range;
use fieldengine::internal::Wiped;

/// The secret of every element, with the parties that are wrong in any and the largest bound.
pub fn verdict<V: Form>(whole: &Judge<'_, V>) -> Result<Finding<V::Item>, Error> {
    let Judge { scheme, form, roster, .. } = *whole;
    if roster.width == 1 {
        return whole.verdict();
    }
    let first_bound = whole.first_bound()?;
    if let Some(finding) = whole.sure_candidate(first_bound)? {
        return Ok(finding);
    }
    let share_len = roster.width * form.element_len();
    let degrees = if scheme.gives_coefficients { scheme.threshold } else { 0 };
    let mut all = Finding {
        secret: Wiped::filled(V::ZERO, scheme.secret_parts() * share_len),
        coefficients: vec![Wiped::filled(V::ZERO, share_len); degrees],
        cheaters: Vec::new(),
        liars: 0,
    };

    let (mut pending, mut cheaters, mut ambiguity) =
        (Vec::from(halves(0, roster.width)), BTreeSet::new(), None);
    while let Some((start, end)) = pending.pop() {
        // After an ambiguous element, all that is left to learn is whether another has no sharing.
        let effort = if ambiguity.is_some() { ListingEffort::Cheap } else { whole.effort };
        let judge = Judge { scheme, form, roster: &roster.columns(form, start..end), effort };
        let found = match end - start {
            1 => judge.verdict().map(Some),
            _ => judge.sure_candidate(first_bound),
        };
        match found {
            Ok(Some(part)) => {
                all.insert(&part, start * form.element_len()..end * form.element_len(), share_len);
                cheaters.extend(part.cheaters);
            }
            Ok(None) => pending.extend(halves(start, end)),
            Err(error @ Error::Ambiguous { .. }) => ambiguity = ambiguity.or(Some(error)),
            Err(Error::Undecided { .. }) if ambiguity.is_some() => {}
            Err(error) => return Err(error),
        }
    }
    all.cheaters.extend(cheaters);
    ambiguity.map_or(Ok(all), Err)
}

/// The halves of a run of elements, with the first on top of the stack.
fn halves(start: usize, end: usize) -> [(usize, usize); 2] {
    [(start.midpoint(end), end), (start, start.midpoint(end))]
}

impl<Item: Copy> Finding<Item> {
    /// Takes in the finding of some elements, which are these `items` of each share.
    fn insert(&mut self, part: &Self, items: Range<usize>, share_len: usize) {
        self.liars = self.liars.max(part.liars);
        for (whole, piece) in self.secret.chunks_mut(share_len).zip(part.secret.chunks(items.len()))
        {
            whole[items.clone()].copy_from_slice(piece);
        }
        for (whole, piece) in self.coefficients.iter_mut().zip(&part.coefficients) {
            whole[items.clone()].copy_from_slice(piece);
        }
    }
}
