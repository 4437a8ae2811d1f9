//! From a block to its remainder, its syndromes and its wrong bits.

use super::divider::{Divider, read, write};
use super::locator;
use super::roots::RootFinder;
use crate::binary::logarithms::Logarithms;
use crate::interface::corrector::{BitCorrector, BitOrder, CyclicCode};
use crate::thresholds::BCH_SEARCHED_BITS_PER_ERROR;
use crate::wiped::Wiped;
use alloc::{sync::Arc, vec, vec::Vec};

/// So many syndromes are added at once.
const RUN: usize = 8;
/// The exponent of an element that is the locator of no bit.
const NOWHERE: u16 = u16::MAX;

pub struct BchCorrector {
    field: Arc<Logarithms>,
    divider: Divider,
    roots: RootFinder,
    /// The bits of parity.
    parity: usize,
    /// The consecutive roots, and the logarithm of alpha.
    checks: usize,
    alpha: usize,
    first_root: usize,
    /// 2 if the roots start at alpha^1, so that each syndrome at an odd index is the square of an earlier one.
    step: usize,
    /// The other syndromes of each bit of a remainder, from the highest.
    syndromes: Vec<[u16; RUN]>,
    /// For each element, the power of alpha that it is.
    exponents: Vec<u16>,
}

impl BchCorrector {
    pub fn new(
        field: Arc<Logarithms>,
        parent: &CyclicCode<'_>,
        alpha: u16,
        generator: &[bool],
    ) -> Self {
        let (order, parity) = ((1 << field.degree()) - 1, generator.len() - 1);
        let (checks, alpha) = (parent.length - parent.dimension, field.logarithm(alpha));
        let (first_root, step) =
            (parent.first_root % order, 1 + usize::from(parent.first_root == 1));
        let locator = |exponent: usize| alpha * exponent % order;
        let mut exponents = vec![NOWHERE; order + 1];
        for exponent in 0..parent.length {
            exponents[usize::from(field.power(locator(exponent) as u32))] = exponent as u16;
        }
        let runs = checks.div_ceil(step * RUN);
        let mut syndromes = vec![[0; RUN]; parity * runs];
        for (exponent, row) in syndromes.chunks_mut(runs).rev().enumerate() {
            for (index, syndrome) in row.as_flattened_mut().iter_mut().enumerate() {
                let root = (first_root + step * index) % order;
                *syndrome = field.power((locator(exponent) * root) as u32);
            }
        }
        let (divider, roots) = (Divider::new(generator), RootFinder::new(field.clone()));
        Self {
            field,
            divider,
            roots,
            parity,
            checks,
            alpha,
            first_root,
            step,
            syndromes,
            exponents,
        }
    }

    /// A remainder, and the room for elements after it.
    fn rows<'a>(&self, scratch: &'a mut Wiped<u8>) -> (&'a mut [u64], &'a mut [u16]) {
        let most = self.checks / 2;
        let elements = 2 * self.checks + RUN + 3 * (most + 1) + self.roots.scratch_len(most);
        // One more word leaves room to align them.
        let bytes = 8 * (self.divider.words + elements.div_ceil(4) + 1);
        if scratch.len() < bytes {
            *scratch = Wiped::filled(0, bytes);
        }
        let (remainder, rest) =
            bytemuck::pod_align_to_mut(scratch).1.split_at_mut(self.divider.words);
        (remainder, bytemuck::cast_slice_mut(rest))
    }

    /// Adds the bits of parity to a `remainder`, without their padding.
    fn add_parity(&self, parity: &[u8], order: BitOrder, remainder: &mut [u64]) {
        for (word, bytes) in remainder.iter_mut().zip(parity.chunks(8)) {
            let mut padded = [0; 8];
            padded.iter_mut().zip(bytes).for_each(|(out, &byte)| *out = byte);
            *word ^= read(padded, order);
        }
        remainder[remainder.len() - 1] &= u64::MAX << (64 * remainder.len() - self.parity);
    }

    fn find_syndromes(&self, remainder: &[u64], syndromes: &mut [u16], room: &mut [u16]) {
        let runs = self.syndromes.len() / self.parity;
        for (run, out) in room.as_chunks_mut().0[..runs].iter_mut().enumerate() {
            let mut sum = [0; RUN];
            for (index, mut bits) in remainder.iter().copied().enumerate() {
                while bits != 0 {
                    let row = &self.syndromes
                        [(64 * index + 63 - bits.trailing_zeros() as usize) * runs + run];
                    sum.iter_mut().zip(row).for_each(|(sum, term)| *sum ^= term);
                    bits &= bits - 1;
                }
            }
            *out = sum;
        }
        if self.step == 1 {
            return syndromes.copy_from_slice(&room[..self.checks]);
        }
        for index in 0..self.checks {
            let half = syndromes[index / 2];
            syndromes[index] =
                if index % 2 == 0 { room[index / 2] } else { self.field.mul(half, half) };
        }
    }

    /// As [`RootFinder::find`], by trying the locator of each of so many bits (Chien).
    fn search(&self, monic: &mut [u16], bits: usize, room: &mut [u16]) -> bool {
        let (field, order, degree) = (&*self.field, self.exponents.len() - 1, monic.len());
        // The roots so far, and each term of the polynomial beside its growth from one bit to the next.
        let (roots, rest) = room.split_at_mut(degree);
        let terms = &mut rest.as_chunks_mut().0[..=degree];
        for (index, term) in terms.iter_mut().enumerate() {
            *term = [monic.get(index).copied().unwrap_or(1), (self.alpha * index % order) as u16];
        }
        let mut found = 0;
        for exponent in 0..bits {
            let mut value = 0;
            for [term, growth] in &mut *terms {
                value ^= *term;
                *term = field.mul_power(*term, usize::from(*growth));
            }
            if value == 0 {
                roots[found] = field.power((self.alpha * exponent) as u32);
                found += 1;
                if found == degree {
                    monic.copy_from_slice(roots);
                    return true;
                }
            }
        }
        false
    }

    /// Whether flipping the bits with these `locators` leaves no syndrome. From alpha^1 on, it always does.
    fn are_flips(&self, locators: &[u16], syndromes: &mut [u16]) -> bool {
        let (field, order) = (&*self.field, self.exponents.len() - 1);
        for logarithm in locators.iter().map(|&locator| field.logarithm(locator)) {
            let mut power = field.power((logarithm * self.first_root % order) as u32);
            for syndrome in &mut *syndromes {
                *syndrome ^= power;
                power = field.mul_power(power, logarithm);
            }
        }
        syndromes.iter().all(|&syndrome| syndrome == 0)
    }
}

impl BitCorrector for BchCorrector {
    fn fill_parity(&self, block: &mut [u8], order: BitOrder, scratch: &mut Wiped<u8>) {
        let (data, parity) = block.split_at_mut(block.len() - self.parity.div_ceil(8));
        let (remainder, _) = self.rows(scratch);
        self.divider.remainder(data, order, remainder);
        for (bytes, &word) in parity.chunks_mut(8).zip(&*remainder) {
            bytes.iter_mut().zip(write(word, order)).for_each(|(out, byte)| *out = byte);
        }
    }

    fn locate<'a>(
        &self,
        block: &[u8],
        order: BitOrder,
        most: usize,
        scratch: &'a mut Wiped<u8>,
    ) -> Option<&'a [u16]> {
        let (data, parity) = block.split_at(block.len() - self.parity.div_ceil(8));
        let (remainder, room) = self.rows(scratch);
        self.divider.remainder(data, order, remainder);
        self.add_parity(parity, order, remainder);
        if remainder.iter().all(|&word| word == 0) {
            return Some(&[]);
        }
        let (bits, most) = (8 * data.len() + self.parity, most.min(self.checks / 2));
        let (syndromes, room) = room.split_at_mut(self.checks);
        self.find_syndromes(remainder, syndromes, room);
        let degree = locator::find(&self.field, syndromes, self.step, most, room)?;
        let (roots, room) = room.split_at_mut(degree);
        let splits = match degree > 2 && bits <= BCH_SEARCHED_BITS_PER_ERROR * degree {
            true => self.search(roots, bits, room),
            false => self.roots.find(roots, room),
        };
        if !splits || self.step == 1 && !self.are_flips(roots, syndromes) {
            return None;
        }
        for root in &mut *roots {
            *root = (bits - 1).checked_sub(self.exponents[usize::from(*root)].into())? as u16;
        }
        Some(roots)
    }
}
