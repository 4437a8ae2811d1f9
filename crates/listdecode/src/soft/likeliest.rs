//! The result of a search, on either face.

use core::ops::Deref;

/// The cheapest codeword that a search met. It has the methods of its `Entry`, which is [`Decoded`](crate::Decoded) or its
/// [run-time namesake](crate::runtime::Decoded). Its *wrong* symbols are those that differ from the hard word.
#[derive(Clone, Debug, PartialEq)]
#[must_use = "it may not be plausible"]
pub struct Likeliest<Entry> {
    pub(crate) entry: Entry,
    pub(super) cost: f64,
    pub(super) margin: f64,
    pub(super) is_proven: bool,
    pub(super) patterns: u64,
}

impl<Entry> Likeliest<Entry> {
    /// By how many nats it is less likely than the hard word.
    pub fn cost(&self) -> f64 {
        self.cost
    }

    /// Whether no codeword costs less, or none that passes the caller's test. Noise has a likeliest codeword too, so this does
    /// not say that it was sent.
    pub fn is_proven(&self) -> bool {
        self.is_proven
    }

    /// Whether its [margin](Self::margin) is not negative. Otherwise noise would have a codeword as good.
    pub fn is_plausible(&self) -> bool {
        self.margin >= 0.0
    }

    /// The evidence that it is no accident, in nats. A random word with the same reliabilities has a codeword this cheap with
    /// probability at most `exp(-margin)`.
    pub fn margin(&self) -> f64 {
        self.margin
    }

    /// The patterns that were tried.
    pub fn patterns(&self) -> u64 {
        self.patterns
    }

    pub(crate) fn map<Other>(self, convert: impl FnOnce(Entry) -> Other) -> Likeliest<Other> {
        let Self { entry, cost, margin, is_proven, patterns } = self;
        Likeliest { entry: convert(entry), cost, margin, is_proven, patterns }
    }
}

impl<Entry> Deref for Likeliest<Entry> {
    type Target = Entry;

    fn deref(&self) -> &Entry {
        &self.entry
    }
}
