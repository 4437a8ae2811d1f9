//! Who sent what.

use super::form::Form;
use super::scheme::Scheme;
use crate::types::sharing_error::SharingError;
use alloc::vec::Vec;

/// One share from each of some parties.
pub struct Roster<'a, Item> {
    /// Ascending. A *place* is an index into these, and into `vectors`.
    pub parties: Vec<usize>,
    pub vectors: Vec<&'a [Item]>,
    /// The parties that sent two different shares, ascending. They have no place.
    pub equivocators: Vec<usize>,
    /// The elements in a share.
    pub width: usize,
}

impl<'a, Item: PartialEq> Roster<'a, Item> {
    /// Checks shares, which may come in any order and more than once.
    pub fn new(
        scheme: &Scheme,
        form: &impl Form<Item = Item>,
        mut shares: Vec<(usize, &'a [Item])>,
    ) -> Result<Self, SharingError> {
        let width = shares.first().map_or(0, |(_, vector)| form.count(vector));
        for (share, &(party, vector)) in shares.iter().enumerate() {
            if party >= scheme.parties() {
                return Err(SharingError::UnknownParty { share });
            }
            if form.count(vector) != width {
                return Err(SharingError::ShareLength { share, width, found: form.count(vector) });
            }
        }
        shares.sort_unstable_by_key(|(party, _)| *party);
        let mut roster =
            Self { parties: Vec::new(), vectors: Vec::new(), equivocators: Vec::new(), width };
        for sent in shares.chunk_by(|a, b| a.0 == b.0) {
            let (party, vector) = sent[0];
            if sent[1..].iter().all(|(_, again)| *again == vector) {
                roster.parties.push(party);
                roster.vectors.push(vector);
            } else {
                roster.equivocators.push(party);
            }
        }
        let (parties, threshold) = (roster.senders(), scheme.threshold);
        if parties < threshold {
            return Err(SharingError::BelowThreshold { parties, threshold });
        }
        if width == 0 {
            return Err(SharingError::Empty { what: "a share" });
        }
        Ok(roster)
    }

    /// The distinct parties that sent anything.
    pub fn senders(&self) -> usize {
        self.parties.len() + self.equivocators.len()
    }
}
