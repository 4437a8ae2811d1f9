//! What a bound on the liars leaves to decide.

use super::roster::Roster;
use crate::types::error::Error;

/// Some shares, of which at most so many are wrong.
#[derive(Clone, Copy)]
pub struct Bound {
    /// The liars that are not yet exposed.
    pub hidden: usize,
    /// The shares beyond `threshold + liars`. A sharing with no more wrong ones than this is too far
    /// from any other candidate.
    pub margin: usize,
}

impl Bound {
    /// # Errors
    /// The verdict, if the counts alone give it.
    pub fn new<Item: PartialEq>(
        roster: &Roster<'_, Item>,
        threshold: usize,
        liars: usize,
    ) -> Result<Self, Error> {
        let hidden =
            liars.checked_sub(roster.exposed.len()).ok_or(Error::Inconsistent { liars })?;
        let margin = roster.senders().checked_sub(threshold.saturating_add(liars));
        Ok(Self { hidden, margin: margin.ok_or(Error::ambiguous(liars))? })
    }

    /// A sharing with at most so many wrong places is the only candidate. Unique decoding finds it.
    pub fn sure_radius(self) -> usize {
        self.hidden.min(self.margin)
    }

    /// Whether there can be no candidate beyond that.
    pub fn is_decisive(self) -> bool {
        self.hidden <= self.margin
    }
}
