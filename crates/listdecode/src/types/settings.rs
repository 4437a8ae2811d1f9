//! What a decoder's owner may choose besides the method.

use crate::types::limits::Limits;

/// How capacity decoding finds the close messages in its space of candidates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pruning {
    /// [`Self::Exact`] within a near-linear budget, and then [`Self::Sampled`].
    #[default]
    Auto,
    /// A deterministic search. It is linear on ordinary words, but a crafted one can make it slow
    /// enough to exceed the limit on work.
    Exact,
    /// Random trials, near-linear on every word, that miss a message with probability below 2^-128.
    Sampled,
}

/// What a decoder's owner chose.
#[derive(Clone, Copy, Default)]
pub(crate) struct Settings {
    pub pruning: Pruning,
    pub seed: [u8; 32],
    pub limits: Limits,
}

impl Settings {
    /// For a word that stands in for the caller's, and may have a longer list.
    pub fn for_stand_in(&self) -> Self {
        let list_size = self.limits.list_size.max(Limits::default().list_size);
        Self { limits: self.limits.max_list_size(list_size), ..*self }
    }
}
