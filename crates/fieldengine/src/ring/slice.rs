//! Borrowed elements.

use super::moves;
use super::scalar::Scalar;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use core::ops::{Bound, Range, RangeBounds};

/// What `&[Element]` would be. Slices are ordered by their memory, which means nothing.
#[derive(Clone, Copy, Debug)]
pub struct Slice<'a> {
    pub(super) memory: &'a [u8],
    pub(super) len: usize,
    /// It may be zero if there is no element.
    pub(super) stride: usize,
}

/// Whatever reads as a [`Slice`].
pub trait AsSlice {
    /// All its elements.
    fn as_slice(&self) -> Slice<'_>;
}

impl<'a> Slice<'a> {
    /// No elements, of any ring.
    #[inline]
    pub fn empty() -> Self {
        Self { memory: bytemuck::cast_slice::<u64, u8>(&[]), len: 0, stride: 0 }
    }

    /// The number of elements.
    #[inline]
    pub fn len(self) -> usize {
        self.len
    }

    /// Whether there is no element.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.len == 0
    }

    /// The elements in the engine's own form, to hash or to measure.
    #[inline]
    pub fn memory(self) -> &'a [u8] {
        self.memory
    }

    /// `&slice[range]`.
    #[inline]
    pub fn part(self, range: impl RangeBounds<usize>) -> Self {
        let Range { start, end } = resolve(range, self.len);
        let memory = &self.memory[start * self.stride..end * self.stride];
        Self { memory, len: end - start, stride: self.stride }
    }

    /// The run with this `index` among those of `len` elements, such as a row of a table.
    #[inline]
    pub fn run(self, index: usize, len: usize) -> Self {
        self.part(index * len..(index + 1) * len)
    }

    /// Up to `len` elements from the start: a polynomial modulo `x^len`.
    #[inline]
    pub fn low(self, len: usize) -> Self {
        self.part(..len.min(self.len))
    }

    /// Any elements from `start` on: a polynomial's quotient by `x^start`.
    #[inline]
    pub fn high(self, start: usize) -> Self {
        self.part(start.min(self.len)..)
    }

    /// Runs of `len` elements, of which the last may be shorter.
    #[inline]
    pub fn chunks(self, len: usize) -> impl ExactSizeIterator<Item = Self> + Clone + use<'a> {
        (0..self.len).step_by(len).map(move |start| self.part(start..).low(len))
    }

    /// One element, where it lies.
    #[inline]
    pub fn at(self, index: usize) -> Self {
        self.part(index..=index)
    }

    /// A copy of one element.
    #[inline]
    pub fn get(self, index: usize) -> Scalar {
        Scalar::of(self.at(index).memory)
    }

    /// Whether one element is zero.
    #[inline]
    pub fn is_zero_at(self, index: usize) -> bool {
        moves::is_zero(self.at(index).memory)
    }

    /// Whether every element is zero.
    #[inline]
    pub fn is_zero(self) -> bool {
        moves::is_zero(self.memory)
    }

    /// The index of the first element that is not zero.
    pub fn valuation(self) -> Option<usize> {
        let offset = moves::first_nonzero(self.memory)?;
        Some(if offset < self.stride { 0 } else { offset / self.stride })
    }

    /// The slice without its trailing zeros.
    #[inline]
    pub fn trimmed(self) -> Self {
        if self.len > 0 && self.is_zero_at(self.len - 1) {
            return self.part(..self.significant_len());
        }
        self
    }

    /// The indices of the zero elements, ascending.
    pub fn zeros(self) -> Vec<usize> {
        moves::zeros(self.memory, self.stride)
    }

    /// The indices at which it differs from `other`, ascending, as far as both go.
    pub fn differences(self, other: Slice<'_>) -> Vec<usize> {
        moves::differences(self.memory, other.memory, self.stride)
    }

    /// The first of [`Self::differences`].
    pub fn first_difference(self, other: Slice<'_>) -> Option<usize> {
        let offset = self.memory.iter().zip(other.memory).position(|(a, b)| a != b)?;
        Some(offset / self.stride)
    }

    /// The number of indices at which it equals `other`.
    pub fn agreement(self, other: Slice<'_>) -> usize {
        moves::agreement(self.memory, other.memory, self.stride)
    }

    fn significant_len(self) -> usize {
        moves::last_nonzero(self.memory).map_or(0, |offset| offset / self.stride + 1)
    }
}

#[inline]
pub(super) fn resolve(range: impl RangeBounds<usize>, len: usize) -> Range<usize> {
    let start = match range.start_bound() {
        Bound::Included(&start) => start,
        Bound::Excluded(&before) => before + 1,
        Bound::Unbounded => 0,
    };
    let end = match range.end_bound() {
        Bound::Included(&last) => last + 1,
        Bound::Excluded(&end) => end,
        Bound::Unbounded => len,
    };
    debug_assert!(start <= end && end <= len, "{start}..{end} is not within {len} elements");
    start..end
}

impl AsSlice for Slice<'_> {
    #[inline]
    fn as_slice(&self) -> Slice<'_> {
        *self
    }
}

impl AsSlice for Scalar {
    #[inline]
    fn as_slice(&self) -> Slice<'_> {
        let memory = self.memory();
        Slice { memory, len: 1, stride: memory.len() }
    }
}

impl<T: AsSlice> AsSlice for &T {
    #[inline]
    fn as_slice(&self) -> Slice<'_> {
        T::as_slice(self)
    }
}

impl PartialEq for Slice<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.memory == other.memory
    }
}

impl Eq for Slice<'_> {}

impl PartialOrd for Slice<'_> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Slice<'_> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.memory.cmp(other.memory)
    }
}

impl Hash for Slice<'_> {
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.memory.hash(hasher);
    }
}
