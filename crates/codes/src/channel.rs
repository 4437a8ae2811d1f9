//! Seeded damage, for tests, demonstrations and benchmarks.

use crate::{Block, Error, Word};
use alloc::vec::Vec;
use ark_ff::{Field, PrimeField};
use rand::seq::SliceRandom;
use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Makes exactly so many random blocks of a word wrong, and erases so many others.
/// Within one release, the same seed gives the same damage.
#[derive(Clone, Debug)]
#[must_use]
pub struct Channel {
    rng: ChaCha8Rng,
    errors: usize,
    erasures: usize,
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
        Self { rng: ChaCha8Rng::seed_from_u64(seed), errors: 0, erasures: 0 }
    }

    /// The number of blocks to replace by random different ones.
    pub fn errors(self, errors: usize) -> Self {
        Self { errors, ..self }
    }

    /// The number of further blocks to erase.
    pub fn erasures(self, erasures: usize) -> Self {
        Self { erasures, ..self }
    }

    /// Damages a word, in linear time; each call draws fresh positions. Erased blocks and sets of
    /// candidates are left alone.
    ///
    /// # Errors
    /// [`Error::TooMuchDamage`].
    pub fn corrupt<F: Field>(&mut self, word: &mut Word<F>) -> Result<Damage, Error> {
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
            let block = loop {
                let block: Vec<F> = (0..word.width()).map(|_| self.random_element()).collect();
                if word.block(index) != Some(Block::Symbols(&block)) {
                    break block;
                }
            };
            word.set_block(index, &block)?;
        }
        erased.iter().try_for_each(|&index| word.erase(index))?;
        Ok(Damage { wrong: wrong.to_vec(), erased: erased.to_vec() })
    }

    /// Draws integers, since `F::rand` depends on the representation and may never give zero.
    fn random_element<F: Field>(&mut self) -> F {
        let bits = F::BasePrimeField::MODULUS_BIT_SIZE;
        let mut coordinate = || loop {
            let mut integer = <F::BasePrimeField as PrimeField>::BigInt::default();
            for (word, start) in integer.as_mut().iter_mut().zip((0..bits).step_by(64)) {
                *word = self.rng.next_u64() >> (start + 64).saturating_sub(bits);
            }
            if let Some(coordinate) = F::BasePrimeField::from_bigint(integer) {
                break coordinate;
            }
        };
        F::from_base_prime_field_elems((0..F::extension_degree()).map(|_| coordinate()))
            .expect("there is one coordinate for each degree")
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
