//! The result of a decode by scores, on either face.

use crate::plan::scores::choice::ScoredPlan;
use crate::types::guarantee::Guarantee;
use alloc::vec::Vec;
use core::ops::Deref;

/// Exactly the messages with the total, as a slice of [`Scored`]: the largest total first, and then by message.
///
/// `Entry` is [`Decoded`](crate::Decoded), or its [run-time namesake](crate::runtime::Decoded).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ScoredList<Entry> {
    pub(crate) entries: Vec<Scored<Entry>>,
    pub(crate) plan: ScoredPlan,
    pub(crate) guarantee: Guarantee,
}

/// One message of a [`ScoredList`]. It has the methods of its `Entry`, whose *wrong* blocks are those that have candidates
/// of positive score, but not the message's own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scored<Entry> {
    pub(crate) entry: Entry,
    pub(crate) total: u64,
}

impl<Entry> ScoredList<Entry> {
    /// The total and the parameters that were used.
    pub fn plan(&self) -> &ScoredPlan {
        &self.plan
    }

    /// Why the list is complete.
    pub fn guarantee(&self) -> Guarantee {
        self.guarantee
    }

    pub(crate) fn map<Other>(self, convert: impl Fn(Entry) -> Other) -> ScoredList<Other> {
        let entries = self
            .entries
            .into_iter()
            .map(|Scored { entry, total }| Scored { entry: convert(entry), total });
        ScoredList { entries: entries.collect(), plan: self.plan, guarantee: self.guarantee }
    }
}

impl<Entry> Scored<Entry> {
    /// The sum of the scores of the message's blocks.
    pub fn total(&self) -> u64 {
        self.total
    }
}

impl<Entry> Deref for Scored<Entry> {
    type Target = Entry;

    fn deref(&self) -> &Entry {
        &self.entry
    }
}

impl<Entry> Deref for ScoredList<Entry> {
    type Target = [Scored<Entry>];

    fn deref(&self) -> &[Scored<Entry>] {
        &self.entries
    }
}

impl<Entry> IntoIterator for ScoredList<Entry> {
    type Item = Scored<Entry>;
    type IntoIter = alloc::vec::IntoIter<Scored<Entry>>;

    fn into_iter(self) -> Self::IntoIter {
        self.entries.into_iter()
    }
}

impl<'a, Entry> IntoIterator for &'a ScoredList<Entry> {
    type Item = &'a Scored<Entry>;
    type IntoIter = core::slice::Iter<'a, Scored<Entry>>;

    fn into_iter(self) -> Self::IntoIter {
        self.entries.iter()
    }
}
