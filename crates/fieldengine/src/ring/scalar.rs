//! One element.

use super::moves;
use crate::wiped::Wiped;
use core::hash::{Hash, Hasher};

/// Elements of up to so many words need no allocation.
const INLINE_WORDS: usize = 4;

/// An element of a [`Ring`](super::Ring).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scalar {
    words: ScalarWords,
    stride: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum ScalarWords {
    Inline([u64; INLINE_WORDS]),
    Boxed(Wiped<u64>),
}

impl Scalar {
    /// Whether it is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        moves::is_zero(self.memory())
    }

    #[inline]
    pub(super) fn zero(stride: usize) -> Self {
        let words = if stride <= size_of::<[u64; INLINE_WORDS]>() {
            ScalarWords::Inline([0; INLINE_WORDS])
        } else {
            ScalarWords::Boxed(Wiped::filled(0, stride.div_ceil(8)))
        };
        Self { words, stride }
    }

    /// A short element is built in a register. Moving a copy that was written in parts would stall.
    #[inline]
    pub(super) fn of(memory: &[u8]) -> Self {
        let word = match *memory {
            [a, b] => [a, b, 0, 0, 0, 0, 0, 0],
            [a, b, c, d] => [a, b, c, d, 0, 0, 0, 0],
            [a, b, c, d, e, f, g, h] => [a, b, c, d, e, f, g, h],
            _ => return Self::of_wide(memory),
        };
        let words = ScalarWords::Inline([u64::from_ne_bytes(word), 0, 0, 0]);
        Self { words, stride: memory.len() }
    }

    fn of_wide(memory: &[u8]) -> Self {
        let mut scalar = Self::zero(memory.len());
        scalar.memory_mut().copy_from_slice(memory);
        scalar
    }

    #[inline]
    pub(super) fn memory(&self) -> &[u8] {
        let words = match &self.words {
            ScalarWords::Inline(words) => &words[..],
            ScalarWords::Boxed(words) => words,
        };
        &bytemuck::cast_slice(words)[..self.stride]
    }

    #[inline]
    pub(super) fn memory_mut(&mut self) -> &mut [u8] {
        let words = match &mut self.words {
            ScalarWords::Inline(words) => &mut words[..],
            ScalarWords::Boxed(words) => words,
        };
        &mut bytemuck::cast_slice_mut(words)[..self.stride]
    }
}

impl Hash for Scalar {
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write(self.memory());
    }
}
