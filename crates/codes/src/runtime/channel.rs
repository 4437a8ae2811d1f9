//! Seeded damage.

use super::word::Word;
use crate::channel::{self, Damage};
use crate::error::Error;

/// [`crate::Channel`] for words over a field that is given at run time. A seed does the same damage
/// through both.
#[derive(Clone, Debug)]
#[must_use]
pub struct Channel(channel::Channel);

impl Channel {
    /// A channel that does no damage yet.
    pub fn new(seed: u64) -> Self {
        Self(channel::Channel::new(seed))
    }

    /// The number of blocks to replace by random different ones.
    pub fn errors(self, errors: usize) -> Self {
        Self(self.0.errors(errors))
    }

    /// The number of further blocks to erase.
    pub fn erasures(self, erasures: usize) -> Self {
        Self(self.0.erasures(erasures))
    }

    /// Whether an error flips a bit, as in [`crate::Channel::flip_bits`].
    pub fn flip_bits(self, flips_bits: bool) -> Self {
        Self(self.0.flip_bits(flips_bits))
    }

    /// Damages a word; each call draws fresh positions.
    ///
    /// # Errors
    /// [`Error::TooMuchDamage`].
    pub fn corrupt(&mut self, word: &mut Word) -> Result<Damage, Error> {
        self.0.damage(&mut word.blocks, word.field.format(), <[u8]>::to_vec)
    }
}
