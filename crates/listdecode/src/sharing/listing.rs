//! The candidates past half the distance, by list decoding.

use super::form::Form;
use super::roster::Roster;
use super::scheme::Scheme;
use crate::decoder::decode::Decoder;
use crate::decoder::list::List;
use crate::types::error::{Doubt, Error, Resource};
use crate::types::method::Method;
use alloc::vec::Vec;
use codes::runtime::Word;

/// A list is cheap at so many times the work of unique decoding, or at [`CHEAP_WORK`] in any case.
const CHEAP_FACTOR: u64 = 16;
const CHEAP_WORK: u64 = 1 << 22;

/// The work that a list may take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ListingEffort {
    Cheap,
    /// All that the limits allow.
    Full,
}

/// The shares of a roster, as a word.
pub struct Listing {
    decoder: Decoder,
    word: Word,
    exposed: usize,
}

impl Listing {
    /// For a roster with more places than the threshold.
    pub fn new<V: Form>(
        scheme: &Scheme,
        form: &V,
        roster: &Roster<'_, V::Item>,
        effort: ListingEffort,
    ) -> Result<Self, Error> {
        let points = scheme.points_of(roster.parties.iter().copied());
        let (decoder, mut limits) = (scheme.decoder_on(points, roster.width)?, scheme.limits);
        if effort == ListingEffort::Cheap {
            let unique = decoder.planner().plan(0).map_or(0, |plan| plan.work());
            limits.work = limits.work.min(unique.saturating_mul(CHEAP_FACTOR).max(CHEAP_WORK));
        }
        let element_bytes = scheme.field.format().element_bytes();
        let mut symbols = Vec::with_capacity(roster.vectors.len() * roster.width * element_bytes);
        for vector in &roster.vectors {
            symbols.extend_from_slice(&V::to_bytes(vector));
        }
        Ok(Self {
            decoder: decoder.with_method(Method::Certified).with_limits(limits),
            word: Word::of_bytes(form.field(), roster.width, symbols)?,
            exposed: roster.exposed.len(),
        })
    }

    /// The wrong places of the only sharing with at most so many `liars`, the exposed among them.
    pub fn only(&self, liars: usize) -> Result<Vec<usize>, Error> {
        let limits = self.decoder.planner().limits.max_list_size(1);
        let list = self.decode(&self.decoder.clone().with_limits(limits), liars)?;
        Ok(list.first().ok_or(Error::Inconsistent { liars })?.wrong().to_vec())
    }

    /// The same for the only one with the fewest.
    pub fn nearest(&self, liars: usize) -> Result<Vec<usize>, Error> {
        let reach = self.decoder.planner().largest_radius().unwrap_or(0) + self.exposed;
        let list = self.decode(&self.decoder.clone().with_nearest(true), liars.min(reach))?;
        match &list[..] {
            [] if reach < liars => Err(self.undecided(liars, Doubt::OutOfReach)),
            [] => Err(Error::Inconsistent { liars }),
            [only] => Ok(only.wrong().to_vec()),
            [first, ..] => Err(Error::ambiguous(first.wrong().len() + self.exposed)),
        }
    }

    fn decode(&self, decoder: &Decoder, liars: usize) -> Result<List, Error> {
        let undecided = |doubt| self.undecided(liars, doubt);
        decoder.decode(&self.word, liars - self.exposed).map_err(|error| match error {
            Error::LimitExceeded { resource: Resource::ListSize, limit }
                if limit == decoder.planner().limits.list_size as u64 && limit > 0 =>
            {
                Error::ambiguous(liars)
            }
            Error::LimitExceeded { .. } | Error::RadiusTooLarge { .. } => {
                undecided(Doubt::OutOfReach)
            }
            Error::Undecided { doubt, .. } => undecided(doubt),
            error => error,
        })
    }

    fn undecided(&self, liars: usize, doubt: Doubt) -> Error {
        let guaranteed = self.decoder.clone().with_method(Method::Auto).planner().largest_radius();
        let guaranteed = guaranteed.ok().map(|radius| radius + self.exposed);
        Error::Undecided { errors: liars, guaranteed, doubt, advice: "" }
    }
}
