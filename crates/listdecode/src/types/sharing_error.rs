//! Faults in the set-up of a sharing, or in the form of its shares.

/// Why shares cannot be dealt or read at all. Indices count from 0, and no value is ever shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SharingError {
    /// No share would be needed.
    #[error("the threshold must be at least 1")]
    ZeroThreshold,
    /// The sharing needs `parties` or `points`, and not both.
    #[error("a sharing needs exactly one of `parties` and `points`")]
    Parties,
    /// The field has too few nonzero elements, or a code would be too long.
    #[error("{parties} parties are too many: there is room for {available}")]
    #[non_exhaustive]
    TooManyParties {
        /// The number asked for.
        parties: usize,
        /// The most that there can be.
        available: usize,
    },
    /// Two parties have one point.
    #[error("parties {first} and {second} have the same point{advice}")]
    #[non_exhaustive]
    RepeatedPoint {
        /// The earlier party.
        first: usize,
        /// The later one.
        second: usize,
        #[doc(hidden)]
        advice: &'static str,
    },
    /// There are fewer parties, or shares from distinct parties, than the threshold.
    #[error("the threshold is {threshold}, but the parties with shares number only {parties}")]
    #[non_exhaustive]
    BelowThreshold {
        /// The distinct parties.
        parties: usize,
        /// The threshold.
        threshold: usize,
    },
    /// A share's index or point is none of the sharing's.
    #[error("share {share} is from no party of this sharing")]
    #[non_exhaustive]
    UnknownParty {
        /// Its place among the shares, or its party's index in a [`Collector`](crate::Collector).
        share: usize,
    },
    /// A share or a secret has no elements, or `at` has no points.
    #[error("{what} must have at least one element")]
    #[non_exhaustive]
    Empty {
        /// Which of those.
        what: &'static str,
    },
    /// A share is not as long as most are, or as the sharing states. Where no length has a majority,
    /// that share may be an honest one.
    #[error("the lengths do not agree: share {share} has {found} elements, not {width}")]
    #[non_exhaustive]
    ShareLength {
        /// Its place among the shares.
        share: usize,
        /// The elements that it should have.
        width: usize,
        /// Those that it has.
        found: usize,
    },
    /// A secret has a part for each point of `at`, and this one does not split so.
    #[error("a secret at {points} points is a vector whose length is a multiple of {points}")]
    #[non_exhaustive]
    SecretLength {
        /// The points of `at`.
        points: usize,
    },
    /// A dealt secret could not take any values at the points of `at`.
    #[error("to deal, the points of `at` must be distinct, and no more than the threshold")]
    SecretPoints,
    /// Dealing would hand a party a part of the secret.
    #[error("party {party} is at a point of the secret, so its share would give that away")]
    #[non_exhaustive]
    ExposedSecret {
        /// Which party.
        party: usize,
    },
    /// Without a bound on the liars, no shares are ever enough for [`open`](crate::Sharing::open) or a
    /// [`Collector`](crate::Collector).
    #[error("to open a secret or collect shares, a sharing needs a number of `liars`")]
    UnknownLiars,
    /// A share would be a part of the secret itself.
    #[error("share {share} is at a point of the secret, where no party can be")]
    #[non_exhaustive]
    ShareAtSecret {
        /// Its place among the shares.
        share: usize,
    },
    /// The [fewest liars](crate::SharingBuilder::fewest_liars) were asked for, and any shares would fit.
    #[error("to find the fewest liars, there must be more shares than the threshold")]
    NoSpareShare,
}
