//! Buffers of transformed polynomials, and the sums of products to form from them.

use super::pool;
use crate::kernel::backend::LaneWord;
use crate::kernel::pointwise::Term;
use alloc::vec::Vec;
use core::ops::Range;

const CACHE_LINE: usize = 64;

/// Transformed polynomials of one size, in a layout that only their engine knows.
pub struct Spectra {
    buffer: Vec<u64>,
    /// The part in use, which starts on a cache line.
    used: Range<usize>,
    /// The words in each plane.
    pub(crate) len: usize,
    /// Words from one polynomial to the next.
    stride: usize,
    /// Whether these are finished sums: integers end to end, in place of planes.
    pub(crate) is_joined: bool,
}

impl Spectra {
    /// Room, with any contents, for `count` polynomials of `planes` runs of `size` words.
    pub(crate) fn reserve<W: LaneWord>(count: usize, planes: usize, size: usize) -> Self {
        let mut bytes = planes * size * size_of::<W>();
        // A stride of a power of two would send all operands of a sum to the same cache sets.
        if bytes.is_multiple_of(8 * CACHE_LINE) {
            bytes += 2 * CACHE_LINE;
        }
        let buffer = pool::take((count * bytes + 3 * CACHE_LINE) / 8);
        let offset = buffer.as_ptr().addr().wrapping_neg() % CACHE_LINE / 8;
        Self {
            buffer,
            used: offset..offset + count * bytes / 8,
            len: size,
            stride: bytes / size_of::<W>(),
            is_joined: false,
        }
    }

    /// The number of coefficients in each polynomial.
    pub fn size(&self) -> usize {
        self.len
    }

    pub(crate) fn stride(&self) -> usize {
        self.stride
    }

    /// With two vectors or more of junk at the end, so that reads need no mask.
    #[inline]
    pub(crate) fn words<W: LaneWord>(&self) -> &[W] {
        bytemuck::cast_slice(&self.buffer[self.used.start..])
    }

    #[inline]
    pub(crate) fn words_mut<W: LaneWord>(&mut self) -> &mut [W] {
        bytemuck::cast_slice_mut(&mut self.buffer[self.used.clone()])
    }
}

impl Drop for Spectra {
    fn drop(&mut self) {
        pool::give_back(core::mem::take(&mut self.buffer));
    }
}

/// A list of sums of products, each between a left and a right polynomial given by index.
#[derive(Clone, Debug)]
pub struct Sums {
    pub(crate) terms: Vec<Term>,
    /// Sum `i` is `terms[bounds[i]..bounds[i + 1]]`.
    pub(crate) bounds: Vec<usize>,
}

impl Sums {
    /// An empty list with room for so many sums and products.
    pub fn with_capacity(sums: usize, terms: usize) -> Self {
        let mut bounds = Vec::with_capacity(sums + 1);
        bounds.push(0);
        Self { terms: Vec::with_capacity(terms), bounds }
    }

    /// The list of these sums.
    pub fn of<T: IntoIterator<Item = (usize, usize)>>(sums: impl IntoIterator<Item = T>) -> Self {
        let mut list = Self::with_capacity(4, 4);
        for terms in sums {
            terms.into_iter().for_each(|(left, right)| list.push_term(left, right));
            list.end_sum();
        }
        list
    }

    /// Adds a product to the sum that is being built.
    #[inline]
    pub fn push_term(&mut self, left: usize, right: usize) {
        self.terms.push([left as u32, right as u32]);
    }

    /// Whether the sum that is being built has a product.
    #[inline]
    pub fn has_open_terms(&self) -> bool {
        self.bounds.last() != Some(&self.terms.len())
    }

    /// Ends the sum that is being built.
    #[inline]
    pub fn end_sum(&mut self) {
        self.bounds.push(self.terms.len());
    }

    /// The same sums over polynomials that are split into `parts` coordinates each. Every sum
    /// becomes one for each of the `groups`, which list the pairs of coordinates that meet in it.
    pub fn by_coordinates(&self, parts: usize, groups: &[Vec<(usize, usize)>]) -> Self {
        let mut split =
            Self::with_capacity(self.count() * groups.len(), self.terms.len() * parts * parts);
        for bounds in self.bounds.windows(2) {
            for group in groups {
                for &[left, right] in &self.terms[bounds[0]..bounds[1]] {
                    for &(i, j) in group {
                        split.push_term(left as usize * parts + i, right as usize * parts + j);
                    }
                }
                split.end_sum();
            }
        }
        split
    }

    /// The products in the longest sum.
    pub(crate) fn most_terms(&self) -> usize {
        self.bounds.windows(2).map(|bounds| bounds[1] - bounds[0]).max().unwrap_or(0)
    }

    /// The sums of at most `len` products of each, from its `first` on.
    pub(crate) fn part(&self, first: usize, len: usize) -> Self {
        let mut part = Self::with_capacity(self.count(), 0);
        for bounds in self.bounds.windows(2) {
            part.terms.extend(self.terms[bounds[0]..bounds[1]].iter().skip(first).take(len));
            part.end_sum();
        }
        part
    }

    /// The number of finished sums.
    #[inline]
    pub fn count(&self) -> usize {
        self.bounds.len() - 1
    }
}
