//! Remainders of packed bits by a polynomial over GF(2), by tables as for a CRC.

use crate::interface::corrector::BitOrder;
use alloc::{vec, vec::Vec};
use core::iter;

/// A remainder is some words with its highest coefficient first, and zeros after its lowest.
pub struct Divider {
    pub words: usize,
    /// For each byte of a word from the lowest, and each of its values: its remainder, once a whole remainder follows it.
    tables: Vec<u64>,
}

impl Divider {
    /// For a monic `generator` of positive degree, constant term first.
    pub fn new(generator: &[bool]) -> Self {
        let words = (generator.len() - 1).div_ceil(64);
        let mut reduced = vec![0; words];
        for (index, &bit) in generator.iter().rev().skip(1).enumerate() {
            reduced[index / 64] |= u64::from(bit) << (63 - index % 64);
        }
        let (mut tables, mut power) = (vec![0; 8 * 256 * words], reduced.clone());
        for table in tables.chunks_mut(256 * words) {
            for bit in 0..8 {
                let (known, new) = table.split_at_mut(words << bit);
                for (index, (new, known)) in new.iter_mut().zip(&*known).enumerate() {
                    *new = known ^ power[index % words];
                }
                times_x(&mut power, &reduced);
            }
        }
        Self { words, tables }
    }

    /// That of the `data` with room for the parity after it.
    pub fn remainder(&self, data: &[u8], order: BitOrder, out: &mut [u64]) {
        match self.words {
            1 => out.copy_from_slice(&self.short_remainder::<1>(data, order)),
            2 => out.copy_from_slice(&self.short_remainder::<2>(data, order)),
            3 => out.copy_from_slice(&self.short_remainder::<3>(data, order)),
            4 => out.copy_from_slice(&self.short_remainder::<4>(data, order)),
            _ => self.long_remainder(data, order, out),
        }
    }

    /// It stays in registers.
    fn short_remainder<const WORDS: usize>(&self, data: &[u8], order: BitOrder) -> [u64; WORDS] {
        let tables = &self.tables.as_chunks::<WORDS>().0.as_chunks::<256>().0[..8];
        let mut remainder = [0; WORDS];
        for word in words(data, order) {
            let (bytes, mut next) = ((remainder[0] ^ word).to_le_bytes(), [0; WORDS]);
            next[..WORDS - 1].copy_from_slice(&remainder[1..]);
            for at in 0..8 {
                add(&mut next, &tables[at][usize::from(bytes[at])]);
            }
            remainder = next;
        }
        remainder
    }

    fn long_remainder(&self, data: &[u8], order: BitOrder, remainder: &mut [u64]) {
        let len = remainder.len();
        remainder.fill(0);
        for word in words(data, order) {
            let (bytes, mut rows) = ((remainder[0] ^ word).to_le_bytes(), [&[][..]; 8]);
            for at in 0..8 {
                rows[at] = &self.tables[(256 * at + usize::from(bytes[at])) * len..][..len];
            }
            for index in 0..len {
                let next = remainder.get(index + 1).copied().unwrap_or(0);
                remainder[index] = rows.iter().fold(next, |sum, row| sum ^ row[index]);
            }
        }
    }
}

/// The first is padded with leading zeros.
fn words(data: &[u8], order: BitOrder) -> impl Iterator<Item = u64> {
    let ((head, whole), mut first) = (data.as_rchunks::<8>(), [0; 8]);
    first[8 - head.len()..].copy_from_slice(head);
    iter::once(first).chain(whole.iter().copied()).map(move |bytes| read(bytes, order))
}

#[inline(always)]
fn add<const WORDS: usize>(sum: &mut [u64; WORDS], row: &[u64; WORDS]) {
    for index in 0..WORDS {
        sum[index] ^= row[index];
    }
}

/// The word whose highest bit is the first of these bytes.
#[inline(always)]
pub fn read(bytes: [u8; 8], order: BitOrder) -> u64 {
    match order {
        BitOrder::HighestFirst => u64::from_be_bytes(bytes),
        BitOrder::LowestFirst => u64::from_le_bytes(bytes).reverse_bits(),
    }
}

/// Undoes [`read`].
pub fn write(word: u64, order: BitOrder) -> [u8; 8] {
    match order {
        BitOrder::HighestFirst => word.to_be_bytes(),
        BitOrder::LowestFirst => word.reverse_bits().to_le_bytes(),
    }
}

/// `reduced` is the generator without its leading term.
fn times_x(remainder: &mut [u64], reduced: &[u64]) {
    let overflow = remainder[0] >> 63;
    for index in 0..remainder.len() {
        let carry = remainder.get(index + 1).map_or(0, |next| next >> 63);
        remainder[index] = (remainder[index] << 1 | carry) ^ (reduced[index] * overflow);
    }
}
