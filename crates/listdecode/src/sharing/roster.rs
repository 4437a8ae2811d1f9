//! Who sent what.

use super::form::Form;
use super::scheme::{Liars, Scheme};
use crate::types::sharing_error::SharingError;
use alloc::{collections::BTreeMap, vec::Vec};
use core::{cmp::Reverse, ops::Range};

/// One share from each of some parties, all of one length.
pub struct Roster<'a, Item> {
    /// Ascending. A *place* is an index into these, and into `vectors`.
    pub parties: Vec<usize>,
    pub vectors: Vec<&'a [Item]>,
    /// The parties whose shares are wrong for every sharing, ascending: they sent two, or one of
    /// another length. They have no place.
    pub exposed: Vec<usize>,
    /// The elements in a share.
    pub width: usize,
}

/// The shares whose length is not the roster's.
pub struct OddShares {
    /// The refusal that names the first.
    first: Option<SharingError>,
    /// The parties that sent one, and nothing else.
    parties: usize,
    /// The most of those that agree on a length which could be the true one.
    pub rivals: usize,
}

impl<'a, Item: PartialEq> Roster<'a, Item> {
    /// Sorts shares, which may come in any order and more than once. Their length is the one that
    /// the sharing states, or else that of the most parties.
    pub fn new(
        scheme: &Scheme,
        form: &impl Form<Item = Item>,
        shares: &[(usize, &'a [Item])],
    ) -> Result<(Self, OddShares), SharingError> {
        if let Some(share) = shares.iter().position(|(party, _)| *party >= scheme.parties()) {
            return Err(SharingError::UnknownParty { share });
        }
        let mut sorted = shares.to_vec();
        sorted.sort_unstable_by_key(|(party, _)| *party);
        // Each party, with its share unless it sent two.
        let (mut senders, mut votes) = (Vec::with_capacity(sorted.len()), BTreeMap::new());
        for sent in sorted.chunk_by(|a, b| a.0 == b.0) {
            let (party, vector) = sent[0];
            let is_single = sent[1..].iter().all(|(_, again)| *again == vector);
            senders.push((party, is_single.then_some(vector)));
            if is_single && !vector.is_empty() {
                *votes.entry(form.count(vector)).or_insert(0) += 1;
            }
        }

        let lengths = shares.iter().map(|(_, vector)| form.count(vector));
        let commonest = || {
            let nonempty = lengths.clone().filter(|&length| length > 0);
            nonempty.min_by_key(|length| Reverse(votes.get(length))).unwrap_or(0)
        };
        let width = scheme.share_length.map_or_else(commonest, usize::from);
        votes.retain(|&length, _| length != width && scheme.share_length.is_none());
        let first = lengths.enumerate().find(|&(_, found)| found != width);
        let mut odd = OddShares {
            first: first.map(|(share, found)| SharingError::ShareLength { share, width, found }),
            parties: 0,
            rivals: votes.into_values().max().unwrap_or(0),
        };

        let mut roster =
            Self { parties: Vec::new(), vectors: Vec::new(), exposed: Vec::new(), width };
        for (party, vector) in senders {
            match vector {
                Some(vector) if width > 0 && form.count(vector) == width => {
                    roster.parties.push(party);
                    roster.vectors.push(vector);
                }
                _ => {
                    odd.parties += usize::from(vector.is_some());
                    roster.exposed.push(party);
                }
            }
        }
        Ok((roster, odd))
    }

    /// Refuses shares that are too few, or whose `odd` ones cannot be put down to liars.
    pub fn check(&self, scheme: &Scheme, odd: &OddShares) -> Result<(), SharingError> {
        let is_length_clear = scheme.share_length.is_some() || 2 * odd.parties < self.senders();
        if let Some(fault) = odd.first
            && (scheme.liars == Liars::Unstated || !is_length_clear)
        {
            return Err(fault);
        }
        let (parties, threshold) = (self.senders(), scheme.threshold);
        if parties < threshold {
            return Err(SharingError::BelowThreshold { parties, threshold });
        }
        if self.width == 0 {
            return Err(SharingError::Empty { what: "a share" });
        }
        Ok(())
    }

    /// The distinct parties that sent anything.
    pub fn senders(&self) -> usize {
        self.parties.len() + self.exposed.len()
    }

    /// The share of a party that has a place.
    pub fn vector_of(&self, party: usize) -> &'a [Item] {
        self.vectors[self.parties.partition_point(|&earlier| earlier < party)]
    }

    /// The same parties, with only some elements of each share.
    pub fn columns(&self, form: &impl Form<Item = Item>, columns: Range<usize>) -> Self {
        let part = |vector: &&'a [Item]| form.columns(vector, columns.clone());
        Self {
            parties: self.parties.clone(),
            vectors: self.vectors.iter().map(part).collect(),
            exposed: self.exposed.clone(),
            width: columns.len(),
        }
    }
}
