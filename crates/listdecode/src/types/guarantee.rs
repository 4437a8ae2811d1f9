//! What a list rests on.

/// Why a list is complete. Either way, every message in it was checked against the word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Guarantee {
    /// A deterministic argument proves that no message is missing.
    Exact,
    /// Pruning was sampled.
    #[non_exhaustive]
    Sampled {
        /// A message is missing with probability below `2^-failure_bits`.
        failure_bits: u32,
    },
}
