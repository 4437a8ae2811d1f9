//! Owned elements.

use super::moves;
use super::scalar::Scalar;
use super::slice::{AsSlice, Slice};
use super::slice_mut::{AsSliceMut, SliceMut};
use crate::heartbeat::spend;
use crate::wiped::Wiped;
use core::hash::{Hash, Hasher};
use core::ops::RangeBounds;

/// The first write to new memory is slow, so a long copy has a heartbeat after so many words.
const COPIED_WORDS: usize = 1 << 13;
/// The longest vector that counts as a short allocation.
const SHORT_WORDS: usize = 128;
/// The indices that wait on the stack for their elements.
const GATHERED_AT_ONCE: usize = 32;

/// What `Vec<Element>` would be. One without elements belongs to every ring.
#[derive(Clone, Debug, Default)]
pub struct Vector {
    /// Just enough for the elements. The bytes after those mean nothing.
    words: Wiped<u64>,
    len: usize,
    /// It may be zero if there is no element.
    stride: usize,
}

impl Vector {
    /// No elements.
    pub const EMPTY: Self = Self { words: Wiped::new(), len: 0, stride: 0 };

    /// The elements of all the `parts`, end to end.
    pub fn concat(parts: &[impl AsSlice]) -> Self {
        let bytes: usize = parts.iter().map(|part| part.as_slice().memory.len()).sum();
        let mut whole = Self { words: Wiped::with_capacity(bytes.div_ceil(8)), ..Self::EMPTY };
        parts.iter().for_each(|part| whole.extend(part));
        whole
    }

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

    /// Appends elements.
    #[inline]
    pub fn extend(&mut self, elements: impl AsSlice) {
        self.append(elements.as_slice());
    }

    /// Keeps at most `len` elements.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
        self.words.truncate((self.len * self.stride).div_ceil(8));
    }

    /// Drops the trailing zeros.
    #[inline]
    pub fn trim(&mut self) {
        self.truncate(self.trimmed().len());
    }

    /// Drops so many elements from the start.
    pub fn drop_first(&mut self, count: usize) {
        let len = self.len;
        self.as_slice_mut().copy_within(count..len, 0);
        self.truncate(len - count);
    }

    /// Frees the room that it does not use.
    pub fn shrink_to_fit(&mut self) {
        self.words.shrink_to_fit();
    }

    /// `&mut vector[range]`.
    #[inline]
    pub fn part_mut(&mut self, range: impl RangeBounds<usize>) -> SliceMut<'_> {
        self.as_slice_mut().into_part(range)
    }

    /// [`SliceMut::set`].
    #[inline]
    pub fn set(&mut self, index: usize, value: impl AsSlice) {
        self.as_slice_mut().set(index, value);
    }

    /// [`SliceMut::reverse`].
    #[inline]
    pub fn reverse(&mut self) {
        self.as_slice_mut().reverse();
    }

    #[inline(never)]
    pub(super) fn zeros(stride: usize, len: usize) -> Self {
        Self { words: zero_words(words_for(stride, len)), len, stride }
    }

    #[inline]
    pub(super) fn with_capacity(stride: usize, capacity: usize) -> Self {
        Self { words: Wiped::with_capacity(words_for(stride, capacity)), len: 0, stride }
    }

    pub(super) fn reserve_exact(&mut self, stride: usize, more: usize) {
        self.words.reserve_exact(words_for(stride, self.len + more) - self.words.len());
    }

    /// Cuts it short, or pads it with zeros.
    pub(super) fn resize(&mut self, stride: usize, len: usize) {
        if len <= self.len {
            return self.truncate(len);
        }
        let used = self.len * stride % 8;
        if let Some(last) = self.words.last_mut().filter(|_| used > 0) {
            *last &= u64::from_le(u64::MAX >> (64 - 8 * used));
        }
        self.words.resize(words_for(stride, len), 0);
        (self.len, self.stride) = (len, stride);
    }

    fn append(&mut self, elements: Slice<'_>) {
        let Slice { mut memory, len, stride } = elements;
        if len == 0 {
            return;
        }
        let start = self.len * stride;
        self.words.reserve(words_for(stride, self.len + len) - self.words.len());
        // Whole words follow the bytes that complete the last one.
        let gap = (8 * self.words.len() - start).min(memory.len());
        if gap > 0 {
            let bytes = bytemuck::cast_slice_mut::<u64, u8>(&mut self.words);
            moves::copy_element(&mut bytes[start..start + gap], &memory[..gap]);
            memory = &memory[gap..];
        }
        push_words(&mut self.words, memory);
        (self.len, self.stride) = (self.len + len, stride);
    }
}

/// Each is its namesake in [`Slice`].
#[allow(missing_docs)]
impl Vector {
    #[inline]
    pub fn part(&self, range: impl RangeBounds<usize>) -> Slice<'_> {
        self.as_slice().part(range)
    }

    #[inline]
    pub fn run(&self, index: usize, len: usize) -> Slice<'_> {
        self.as_slice().run(index, len)
    }

    #[inline]
    pub fn low(&self, len: usize) -> Slice<'_> {
        self.as_slice().low(len)
    }

    #[inline]
    pub fn high(&self, start: usize) -> Slice<'_> {
        self.as_slice().high(start)
    }

    #[inline]
    pub fn chunks(&self, len: usize) -> impl ExactSizeIterator<Item = Slice<'_>> + Clone {
        self.as_slice().chunks(len)
    }

    #[inline]
    pub fn at(&self, index: usize) -> Slice<'_> {
        self.as_slice().at(index)
    }

    #[inline]
    pub fn get(&self, index: usize) -> Scalar {
        self.as_slice().get(index)
    }

    #[inline]
    pub fn is_zero_at(&self, index: usize) -> bool {
        self.as_slice().is_zero_at(index)
    }

    #[inline]
    pub fn valuation(&self) -> Option<usize> {
        self.as_slice().valuation()
    }

    #[inline]
    pub fn trimmed(&self) -> Slice<'_> {
        self.as_slice().trimmed()
    }

    #[inline]
    pub fn reversed(&self) -> Self {
        self.as_slice().reversed()
    }
}

impl Slice<'_> {
    /// A copy.
    #[inline(never)]
    pub fn to_vector(self) -> Vector {
        Vector { words: words_of(self.memory), len: self.len, stride: self.stride }
    }

    /// The elements in the opposite order.
    #[inline(never)]
    pub fn reversed(self) -> Vector {
        let mut reversed = Vector::zeros(self.stride, self.len);
        reversed.as_slice_mut().copy_reversed(self);
        reversed
    }

    /// The elements at these indices.
    pub fn gather(self, mut indices: impl ExactSizeIterator<Item = usize>) -> Vector {
        let mut gathered = Vector::zeros(self.stride, indices.len());
        // In runs, so that the loops for each stride are not compiled again for each iterator.
        let mut run = [0; GATHERED_AT_ONCE];
        for start in (0..gathered.len).step_by(GATHERED_AT_ONCE) {
            let run = &mut run[..GATHERED_AT_ONCE.min(gathered.len - start)];
            run.iter_mut().zip(&mut indices).for_each(|(slot, index)| *slot = index);
            self.gather_run(run, &mut gathered, start);
        }
        gathered
    }

    #[inline(never)]
    fn gather_run(self, indices: &[usize], out: &mut Vector, start: usize) {
        spend(indices.len() * self.stride);
        out.part_mut(start..).copy_each(self, indices.iter().copied().enumerate());
    }

    /// The elements at the indices 0, `step`, `2 step` and so on.
    pub fn every(self, step: usize) -> Vector {
        self.gather((0..self.len).step_by(step))
    }

    /// The [runs](Self::run) of `len` elements with these indices, end to end.
    pub fn select(self, indices: &[usize], len: usize) -> Vector {
        if len == 1 {
            return self.gather(indices.iter().copied());
        }
        let mut selected = Vector::with_capacity(self.stride, indices.len() * len);
        for &index in indices {
            spend(len * self.stride);
            selected.append(self.run(index, len));
        }
        selected
    }

    /// The columns of a table whose rows have `width` elements, one after the other.
    pub fn transposed(self, width: usize) -> Vector {
        let mut columns = Vector::zeros(self.stride, self.len);
        if !self.is_empty() {
            let (out, sides) = (columns.as_slice_mut().memory, [self.len / width, width]);
            moves::transpose(out, self.memory, self.stride, sides);
        }
        columns
    }
}

fn words_of(memory: &[u8]) -> Wiped<u64> {
    let mut words = Wiped::with_capacity(memory.len().div_ceil(8));
    push_words(&mut words, memory);
    words
}

/// The last word is filled up with zeros.
#[inline(always)]
fn push_words(words: &mut Wiped<u64>, memory: &[u8]) {
    let (whole, rest) = memory.as_chunks::<8>();
    for run in whole.chunks(COPIED_WORDS) {
        words.extend(run.iter().map(|&word| u64::from_ne_bytes(word)));
        if run.len() == COPIED_WORDS {
            spend(size_of_val(run));
        }
    }
    if !rest.is_empty() {
        let last = rest.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte));
        words.push(last.to_le());
    }
}

/// Allocators serve short plain blocks from a cache, which they bypass for zeroed ones.
fn zero_words(count: usize) -> Wiped<u64> {
    static ZEROS: [u64; SHORT_WORDS] = [0; SHORT_WORDS];
    // The compiler would otherwise turn the copy back into a zeroed allocation.
    core::hint::black_box(&ZEROS).get(..count).map_or_else(|| Wiped::filled(0, count), Wiped::from)
}

/// It saturates, so that a length past all memory fails to allocate, as a `Vec`'s would.
#[inline]
fn words_for(stride: usize, len: usize) -> usize {
    len.checked_mul(stride).map_or(usize::MAX, |bytes| bytes.div_ceil(8))
}

impl AsSlice for Vector {
    #[inline]
    fn as_slice(&self) -> Slice<'_> {
        let memory = &bytemuck::cast_slice(&self.words)[..self.len * self.stride];
        Slice { memory, len: self.len, stride: self.stride }
    }
}

impl AsSliceMut for Vector {
    #[inline]
    fn as_slice_mut(&mut self) -> SliceMut<'_> {
        let memory = &mut bytemuck::cast_slice_mut(&mut self.words)[..self.len * self.stride];
        SliceMut { memory, len: self.len, stride: self.stride }
    }
}

impl FromIterator<Scalar> for Vector {
    fn from_iter<I: IntoIterator<Item = Scalar>>(elements: I) -> Self {
        let mut vector = Self::EMPTY;
        elements.into_iter().for_each(|element| vector.extend(element));
        vector
    }
}

impl PartialEq for Vector {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.as_slice() == other.as_slice()
    }
}

impl Eq for Vector {}

impl Hash for Vector {
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.as_slice().hash(hasher);
    }
}
