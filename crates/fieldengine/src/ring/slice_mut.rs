//! Borrowed elements that can be changed.

use super::moves;
use super::scalar::Scalar;
use super::slice::{AsSlice, Slice, resolve};
use core::ops::{Range, RangeBounds};

/// What `&mut [Element]` would be.
#[derive(Debug)]
pub struct SliceMut<'a> {
    pub(super) memory: &'a mut [u8],
    pub(super) len: usize,
    pub(super) stride: usize,
}

/// Whatever can be changed as a [`SliceMut`].
pub trait AsSliceMut {
    /// All its elements.
    fn as_slice_mut(&mut self) -> SliceMut<'_>;
}

impl<'a> SliceMut<'a> {
    /// The number of elements.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there is no element.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// `&mut slice[range]`.
    #[inline]
    pub fn part_mut(&mut self, range: impl RangeBounds<usize>) -> SliceMut<'_> {
        self.as_slice_mut().into_part(range)
    }

    /// [`Self::part_mut`] for as long as this slice lives.
    #[inline]
    pub fn into_part(self, range: impl RangeBounds<usize>) -> Self {
        let Range { start, end } = resolve(range, self.len);
        let memory = &mut self.memory[start * self.stride..end * self.stride];
        Self { memory, len: end - start, stride: self.stride }
    }

    /// The elements before an index, and the others.
    #[inline]
    pub fn split_at(self, index: usize) -> (Self, Self) {
        let Self { memory, len, stride } = self;
        let (first, second) = memory.split_at_mut(index * stride);
        (
            Self { memory: first, len: index, stride },
            Self { memory: second, len: len - index, stride },
        )
    }

    /// Runs of `len` elements, of which the last may be shorter.
    #[inline]
    pub fn chunks(self, len: usize) -> impl Iterator<Item = Self> + use<'a> {
        let mut rest = Some(self);
        core::iter::from_fn(move || {
            let whole = rest.take().filter(|whole| !whole.is_empty())?;
            let end = len.min(whole.len);
            let (chunk, later) = whole.split_at(end);
            rest = Some(later);
            Some(chunk)
        })
    }

    /// Replaces one element.
    #[inline]
    pub fn set(&mut self, index: usize, value: impl AsSlice) {
        moves::copy_element(self.part_mut(index..=index).memory, value.as_slice().memory);
    }

    /// Replaces the first elements by all those of `source`.
    #[inline]
    pub fn copy_from(&mut self, source: impl AsSlice) {
        let source = source.as_slice().memory;
        self.memory[..source.len()].copy_from_slice(source);
    }

    /// [`Self::copy_from`], in the opposite order.
    #[inline]
    pub fn copy_reversed(&mut self, source: Slice<'_>) {
        moves::copy_reversed(&mut self.memory[..source.memory.len()], source.memory, source.stride);
    }

    /// Copies element `from` of `source` to the index `to`, for each pair `(to, from)`.
    #[inline]
    pub fn copy_each(&mut self, source: Slice<'_>, pairs: impl Iterator<Item = (usize, usize)>) {
        moves::copy_each(self.memory, source.memory, self.stride, pairs);
    }

    /// Copies the elements of `source` to the indices 0, `step`, `2 step` and so on.
    pub fn spread(&mut self, source: Slice<'_>, step: usize) {
        self.copy_each(source, (0..source.len).map(|index| (index * step, index)));
    }

    /// As `slice::copy_within`.
    #[inline]
    pub fn copy_within(&mut self, from: Range<usize>, to: usize) {
        let stride = self.stride;
        self.memory.copy_within(from.start * stride..from.end * stride, to * stride);
    }

    /// Replaces every element.
    pub fn fill(&mut self, value: &Scalar) {
        moves::fill(self.memory, value.memory());
    }

    /// Makes every element zero.
    #[inline]
    pub fn set_zero(&mut self) {
        self.memory.fill(0);
    }

    /// Puts the elements in the opposite order.
    pub fn reverse(&mut self) {
        moves::reverse(self.memory, self.stride);
    }
}

impl AsSlice for SliceMut<'_> {
    #[inline]
    fn as_slice(&self) -> Slice<'_> {
        Slice { memory: self.memory, len: self.len, stride: self.stride }
    }
}

impl AsSliceMut for SliceMut<'_> {
    #[inline]
    fn as_slice_mut(&mut self) -> SliceMut<'_> {
        SliceMut { memory: self.memory, len: self.len, stride: self.stride }
    }
}

impl<T: AsSliceMut> AsSliceMut for &mut T {
    #[inline]
    fn as_slice_mut(&mut self) -> SliceMut<'_> {
        T::as_slice_mut(self)
    }
}
