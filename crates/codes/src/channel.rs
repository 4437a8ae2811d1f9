//! Seeded damage, for tests, demonstrations and benchmarks.

use crate::blocks::{Block, Blocks};
use crate::error::Error;
use alloc::vec::Vec;
use fieldengine::internal::Format;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

/// Makes exactly so many random blocks of a word wrong, and erases so many others.
/// Within one release, the same seed gives the same damage.
#[derive(Clone, Debug)]
#[must_use]
pub struct Channel {
    rng: ChaCha8Rng,
    errors: usize,
    erasures: usize,
    flips_bits: bool,
}

/// The blocks that a [`Channel`] changed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Damage {
    wrong: Vec<usize>,
    erased: Vec<usize>,
}

impl Channel {
    /// A channel that does no damage yet.
    pub fn new(seed: u64) -> Self {
        Self { rng: ChaCha8Rng::seed_from_u64(seed), errors: 0, erasures: 0, flips_bits: false }
    }

    /// The number of blocks to replace by random different ones.
    pub fn errors(self, errors: usize) -> Self {
        Self { errors, ..self }
    }

    /// The number of further blocks to erase.
    pub fn erasures(self, erasures: usize) -> Self {
        Self { erasures, ..self }
    }

    /// Whether an error flips a bit, as the words of BCH and Goppa codes need: 1 becomes 0, and any other symbol 1.
    pub fn flip_bits(self, flips_bits: bool) -> Self {
        Self { flips_bits, ..self }
    }

    /// Draws bytes, so that a seed does the same damage whatever type holds the elements.
    pub(crate) fn damage<T: Copy + PartialEq>(
        &mut self,
        word: &mut Blocks<T>,
        format: &Format,
        convert: fn(&[u8]) -> Vec<T>,
    ) -> Result<Damage, Error> {
        let plain = word.iter().enumerate().filter(|(_, block)| matches!(block, Block::Symbols(_)));
        let mut intact: Vec<usize> = plain.map(|(index, _)| index).collect();
        let requested = self.errors.saturating_add(self.erasures);
        if requested > intact.len() {
            return Err(Error::TooMuchDamage { requested, available: intact.len() });
        }
        let (wrong, erased) =
            intact.partial_shuffle(&mut self.rng, requested).0.split_at_mut(self.errors);
        wrong.sort_unstable();
        erased.sort_unstable();
        for &index in &*wrong {
            let held = word.block(index);
            let is_new = |block: &Vec<T>| held != Some(Block::Symbols(block));
            let block = if self.flips_bits {
                let mut ones = format.zeros(word.width());
                ones.iter_mut().step_by(format.element_bytes()).for_each(|low| *low = 1);
                let zeros = || convert(&format.zeros(word.width()));
                Some(convert(&ones)).filter(is_new).unwrap_or_else(zeros)
            } else {
                loop {
                    let block = convert(&format.random(word.width(), &mut self.rng));
                    if is_new(&block) {
                        break block;
                    }
                }
            };
            word.set_block(index, &block)?;
        }
        for &index in &*erased {
            word.erase(index)?;
        }
        Ok(Damage { wrong: wrong.to_vec(), erased: erased.to_vec() })
    }
}

impl Damage {
    /// The blocks that were made wrong, ascending.
    pub fn wrong(&self) -> &[usize] {
        &self.wrong
    }

    /// The blocks that were erased, ascending.
    pub fn erased(&self) -> &[usize] {
        &self.erased
    }
}
