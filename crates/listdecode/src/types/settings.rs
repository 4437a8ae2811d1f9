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
    /// With [`Limits::for_stand_in`].
    pub fn for_stand_in(&self) -> Self {
        Self { limits: self.limits.for_stand_in(), ..*self }
    }
}
