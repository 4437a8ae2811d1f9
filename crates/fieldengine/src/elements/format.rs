//! Elements as bytes: the form in which they pass between the crates and the engines.
//!
//! An element is a run of *parts*, each a little-endian integer in the fewest bytes that hold it.
//! A part is a coordinate over the prime field; in a binary field one part holds all the bits.

use super::error::FieldError;
use super::limb::Limb;
use crate::wiped::Wiped;
use alloc::{borrow::Cow, vec, vec::Vec};
use core::cmp::Ordering;
use num_bigint::BigUint;
use rand::RngCore;

/// The bytes of the elements of a field of some size.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Format {
    prime: BigUint,
    degree: usize,
    small_characteristic: usize,
    parts: usize,
    /// The largest value of a part.
    largest: Vec<u8>,
}

impl Format {
    /// For a field with `prime^degree` elements.
    pub fn new(prime: BigUint, degree: usize) -> Self {
        let small_characteristic = usize::try_from(&prime).unwrap_or(usize::MAX);
        let (parts, part_size) = if small_characteristic == 2 {
            (1, BigUint::from(1u8) << degree)
        } else {
            (degree, prime.clone())
        };
        let largest = (part_size - 1u8).to_bytes_le();
        Self { prime, degree, small_characteristic, parts, largest }
    }

    /// The characteristic.
    pub fn prime(&self) -> &BigUint {
        &self.prime
    }

    /// The words of the characteristic, lowest first.
    pub fn prime_words(&self) -> Vec<u64> {
        self.prime.to_u64_digits()
    }

    /// The characteristic, or `usize::MAX` if it is larger.
    #[inline]
    pub fn small_characteristic(&self) -> usize {
        self.small_characteristic
    }

    /// Whether the characteristic is 2.
    pub fn is_binary(&self) -> bool {
        self.small_characteristic == 2
    }

    /// The degree over the prime field.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The number of elements.
    pub fn size(&self) -> BigUint {
        self.prime.pow(self.degree as u32)
    }

    /// The number of elements, or `usize::MAX` if it is larger.
    pub fn small_size(&self) -> usize {
        self.small_characteristic.saturating_pow(self.degree as u32)
    }

    /// The exponent of 2 in `prime - 1`.
    pub fn two_adicity(&self) -> usize {
        if self.is_binary() {
            return 0;
        }
        (1..).find(|&bit| self.prime.bit(bit as u64)).unwrap_or(0)
    }

    /// Whether an element's bytes are those of its integer.
    pub fn is_one_integer(&self) -> bool {
        self.parts == 1
    }

    /// The bytes of one element.
    #[inline]
    pub fn element_bytes(&self) -> usize {
        self.parts * self.part_bytes()
    }

    /// The limbs of one element.
    pub fn element_len<L: Limb>(&self) -> usize {
        self.parts * self.part_bytes().div_ceil(size_of::<L>())
    }

    /// The number of elements in `bytes`.
    #[inline]
    pub fn count(&self, bytes: &[u8]) -> usize {
        bytes.len() / self.element_bytes()
    }

    /// Each element of `bytes`.
    pub fn elements<'a>(&self, bytes: &'a [u8]) -> core::slice::ChunksExact<'a, u8> {
        bytes.chunks_exact(self.element_bytes())
    }

    /// So many zeros.
    pub fn zeros(&self, count: usize) -> Vec<u8> {
        vec![0; count * self.element_bytes()]
    }

    /// A polynomial without its trailing zeros.
    pub fn trimmed<'a>(&self, bytes: &'a [u8]) -> &'a [u8] {
        let used = bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
        &bytes[..used.next_multiple_of(self.element_bytes())]
    }

    /// [`Self::write`], with zeros up to `len` elements.
    pub fn write_padded<L: Limb>(&self, bytes: &[u8], len: usize) -> Vec<L> {
        let mut limbs = self.write(bytes);
        limbs.resize(len * self.element_len::<L>(), L::zeroed());
        limbs
    }

    /// Compares two vectors as sequences of integers. A vector is zero past its end.
    pub fn compare(&self, a: &[u8], b: &[u8]) -> Ordering {
        let (a, b) = (self.trimmed(a), self.trimmed(b));
        match self.elements(a).zip(self.elements(b)).find(|(a, b)| a != b) {
            Some((a, b)) => compare_little_endian(a, b),
            None => a.len().cmp(&b.len()),
        }
    }

    /// So many uniform elements, drawn one coordinate at a time.
    pub fn random(&self, count: usize, rng: &mut dyn RngCore) -> Vec<u8> {
        let (prime, mut bytes) = (self.prime_words(), self.zeros(count));
        let mut coordinate = Wiped::from(prime.clone());
        for part in bytes.chunks_exact_mut(self.part_bytes()) {
            if self.is_binary() {
                for bit in 0..self.degree {
                    draw_below(&prime, rng, &mut coordinate);
                    part[bit / 8] |= (coordinate[0] as u8) << (bit % 8);
                }
            } else {
                draw_below(&prime, rng, &mut coordinate);
                write_words(&coordinate, part);
            }
        }
        bytes
    }

    /// The integer whose digits, in the characteristic, are the coordinates of `element`.
    pub fn to_integer(&self, element: &[u8]) -> BigUint {
        let mut digits = element.rchunks_exact(self.part_bytes()).map(BigUint::from_bytes_le);
        let top = digits.next().unwrap_or_default();
        digits.fold(top, |value, digit| value * &self.prime + digit)
    }

    /// [`Self::to_integer`] in a field whose size fits a `usize`.
    #[inline]
    pub fn small_integer(&self, element: &[u8]) -> usize {
        match *element {
            [byte] => byte.into(),
            _ => {
                let digits = element.rchunks_exact(self.part_bytes()).map(read_word);
                digits.fold(0, |value, digit| value * self.small_characteristic + digit as usize)
            }
        }
    }

    /// Every element of a small field, in the order of their integers.
    pub fn all_elements(&self) -> Vec<u8> {
        let base =
            if self.is_one_integer() { self.small_size() } else { self.small_characteristic };
        let mut bytes = self.zeros(self.small_size());
        for (mut integer, element) in bytes.chunks_exact_mut(self.element_bytes()).enumerate() {
            for part in element.chunks_exact_mut(self.part_bytes()) {
                part.iter_mut()
                    .zip((integer % base).to_le_bytes())
                    .for_each(|(out, byte)| *out = byte);
                integer /= base;
            }
        }
        bytes
    }

    /// Undoes [`Self::to_integer`]; `None` if the integer is not below the size of the field.
    pub fn element_of(&self, mut integer: BigUint) -> Option<Vec<u8>> {
        // Divisions take quadratic time, so a huge integer is turned away first.
        if integer.bits() > 8 * self.element_bytes() as u64 {
            return None;
        }
        let mut element = Vec::with_capacity(self.element_bytes());
        for _ in 1..self.parts {
            self.push_part(&(&integer % &self.prime), &mut element)?;
            integer /= &self.prime;
        }
        self.push_part(&integer, &mut element)?;
        Some(element)
    }

    /// `element` times a `factor` from the prime field, in odd characteristic.
    pub fn scaled(&self, element: &[u8], factor: &BigUint) -> Vec<u8> {
        let mut scaled = Vec::with_capacity(element.len());
        for part in element.chunks_exact(self.part_bytes()) {
            self.push_part(&(BigUint::from_bytes_le(part) * factor % &self.prime), &mut scaled);
        }
        scaled
    }

    /// The bytes of the elements in a caller's slice, which are checked.
    pub fn read<'a, L: Limb>(&self, limbs: &'a [L]) -> Result<Cow<'a, [u8]>, FieldError> {
        let (found, element_len) = (limbs.len(), self.element_len::<L>());
        if !found.is_multiple_of(element_len) {
            return Err(FieldError::SliceLength { found, element_len });
        }
        let padded_len = self.part_bytes().next_multiple_of(size_of::<L>());
        if cfg!(target_endian = "little") {
            return self.unpad(bytemuck::cast_slice(limbs), padded_len);
        }
        let swapped = Wiped::collect(limbs.iter().map(|limb| limb.little_endian()));
        Ok(self.unpad(bytemuck::cast_slice(&swapped), padded_len)?.into_owned().into())
    }

    /// [`Self::read`] for exactly one element.
    pub fn read_one<'a, L: Limb>(&self, limbs: &'a [L]) -> Result<Cow<'a, [u8]>, FieldError> {
        let (found, element_len) = (limbs.len(), self.element_len::<L>());
        if found != element_len {
            return Err(FieldError::SliceLength { found, element_len });
        }
        self.read(limbs)
    }

    /// Undoes [`Self::read`].
    pub fn write<L: Limb>(&self, bytes: &[u8]) -> Vec<L> {
        let mut limbs = vec![L::zeroed(); self.count(bytes) * self.element_len::<L>()];
        let padded_len = self.part_bytes().next_multiple_of(size_of::<L>());
        self.pad(bytes, padded_len, bytemuck::cast_slice_mut(&mut limbs));
        for limb in &mut limbs {
            *limb = limb.little_endian();
        }
        limbs
    }

    #[inline]
    fn part_bytes(&self) -> usize {
        self.largest.len()
    }

    fn holds(&self, part: &[u8]) -> bool {
        compare_little_endian(part, &self.largest).is_le()
    }

    fn push_part(&self, value: &BigUint, out: &mut Vec<u8>) -> Option<()> {
        let mut part = value.to_bytes_le();
        if part.len() > self.part_bytes() {
            return None;
        }
        part.resize(self.part_bytes(), 0);
        self.holds(&part).then(|| out.extend(part))
    }

    /// Checks parts that take `padded_len` bytes each, and drops their padding.
    fn unpad<'a>(&self, padded: &'a [u8], padded_len: usize) -> Result<Cow<'a, [u8]>, FieldError> {
        let len = self.part_bytes();
        let takes_any_bytes = padded_len == len && self.largest.iter().all(|&byte| byte == u8::MAX);
        let is_outside = |part: &[u8]| !self.holds(&part[..len]) || !is_zero(&part[len..]);
        if !takes_any_bytes && let Some(part) = padded.chunks_exact(padded_len).position(is_outside)
        {
            return Err(FieldError::OutsideField { index: part / self.parts });
        }
        if padded_len == len {
            return Ok(Cow::Borrowed(padded));
        }
        let mut bytes = Vec::with_capacity(padded.len() / padded_len * len);
        for part in padded.chunks_exact(padded_len) {
            bytes.extend_from_slice(&part[..len]);
        }
        Ok(Cow::Owned(bytes))
    }

    fn pad(&self, bytes: &[u8], padded_len: usize, zeros: &mut [u8]) {
        let len = self.part_bytes();
        if padded_len == len {
            return zeros.copy_from_slice(bytes);
        }
        for (out, part) in zeros.chunks_exact_mut(padded_len).zip(bytes.chunks_exact(len)) {
            out[..len].copy_from_slice(part);
        }
    }
}

/// Whether all the elements in `bytes` are zero.
pub fn is_zero(bytes: &[u8]) -> bool {
    bytes.iter().all(|&byte| byte == 0)
}

/// The little-endian integer in at most eight bytes.
#[inline(always)]
pub fn read_word(bytes: &[u8]) -> u64 {
    let mut word = [0; 8];
    word[..bytes.len()].copy_from_slice(bytes);
    u64::from_le_bytes(word)
}

/// Sets `words` to the little-endian integer in `bytes`, which fits.
#[inline(always)]
pub fn read_words(bytes: &[u8], words: &mut [u64]) {
    let (whole, rest) = bytes.as_chunks::<8>();
    for (word, &bytes) in words.iter_mut().zip(whole) {
        *word = u64::from_le_bytes(bytes);
    }
    if let [partial, zeros @ ..] = &mut words[whole.len()..] {
        *partial = read_word(rest);
        zeros.fill(0);
    }
}

/// Undoes [`read_words`].
#[inline(always)]
pub fn write_words(words: &[u64], bytes: &mut [u8]) {
    let (whole, rest) = bytes.as_chunks_mut::<8>();
    for (bytes, word) in whole.iter_mut().zip(words) {
        *bytes = word.to_le_bytes();
    }
    if !rest.is_empty() {
        rest.copy_from_slice(&words[whole.len()].to_le_bytes()[..rest.len()]);
    }
}

fn draw_below(bound: &[u64], rng: &mut dyn RngCore, out: &mut [u64]) {
    let top = bound.len() - 1;
    loop {
        out.fill_with(|| rng.next_u64());
        out[top] >>= bound[top].leading_zeros();
        if out.iter().rev().lt(bound.iter().rev()) {
            return;
        }
    }
}

fn compare_little_endian(a: &[u8], b: &[u8]) -> Ordering {
    a.iter().rev().cmp(b.iter().rev())
}
