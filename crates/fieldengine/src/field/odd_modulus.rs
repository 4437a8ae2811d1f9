//! Residues modulo any odd integer, for a test of it that no engine has to be built for.

use crate::kernel::modulus::Montgomery;
use crate::kernel::multiword::{self, words_of};
use alloc::{vec, vec::Vec};
use num_bigint::BigUint;

pub struct OddModulus<'a> {
    integer: &'a BigUint,
    words: Vec<u64>,
    minus_inverse: u64,
}

/// In Montgomery form, with as many words as the modulus.
#[derive(Clone, PartialEq)]
pub struct Residue(Vec<u64>);

impl Residue {
    pub fn is_zero(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }
}

impl<'a> OddModulus<'a> {
    pub fn new(integer: &'a BigUint) -> Self {
        let words = integer.to_u64_digits();
        let minus_inverse = Montgomery::word_inverse(words[0]).wrapping_neg();
        Self { integer, words, minus_inverse }
    }

    pub fn residue(&self, value: BigUint) -> Residue {
        let len = self.words.len();
        Residue(words_of(&((value << (64 * len)) % self.integer), len))
    }

    pub fn sub(&self, mut a: Residue, b: &Residue) -> Residue {
        multiword::sub_modulo(&mut a.0, &b.0, &self.words);
        a
    }

    pub fn mul(&self, a: &Residue, b: &Residue) -> Residue {
        let Self { words, minus_inverse, .. } = self;
        let mut product = vec![0; words.len()];
        let overflow =
            multiword::montgomery_product(&mut product, &a.0, &b.0, words, *minus_inverse);
        multiword::reduce_once(&mut product, overflow, words);
        Residue(product)
    }
}
