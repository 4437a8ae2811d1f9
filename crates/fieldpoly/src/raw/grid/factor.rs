//! One factor of a matrix product, and its transforms.

use crate::raw::schoolbook::product_len;
use alloc::{vec, vec::Vec};
use core::ops::Range;
use fieldengine::internal::Spectra;
use fieldengine::ring::{AsSlice, Ring, Slice};

/// A borrowed matrix of polynomials, which keeps its last transform for the next product.
pub struct Factor<'a> {
    pub(super) rows: usize,
    pub(super) columns: usize,
    pub(super) entries: Vec<Slice<'a>>,
    pub(super) longest: usize,
    transformed: Option<Chunks>,
}

/// A transform size, and the length of the chunks that go into it.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    pub(super) size: usize,
    pub(super) chunk: usize,
}

impl Cut {
    /// The length of a block of a wrapped product. With several left chunks it must be their length.
    pub(super) fn hop(self, left_longest: usize) -> usize {
        if left_longest <= self.chunk { self.size + 1 - self.chunk } else { self.chunk }
    }
}

/// The transforms of the chunks of every entry.
pub(super) struct Chunks {
    cut: Cut,
    /// The chunks of entry `i` are the spectra `bounds[i]..bounds[i + 1]`.
    bounds: Vec<usize>,
    pub(super) spectra: Spectra,
}

impl Chunks {
    #[inline]
    pub(super) fn of(&self, entry: usize) -> Range<usize> {
        self.bounds[entry]..self.bounds[entry + 1]
    }
}

impl<'a> Factor<'a> {
    /// The matrix with these entries, row by row.
    pub fn new(rows: usize, columns: usize, entries: Vec<Slice<'a>>) -> Self {
        debug_assert_eq!(entries.len(), rows * columns);
        let longest = entries.iter().map(|entry| entry.len()).max().unwrap_or(0);
        Self { rows, columns, entries, longest, transformed: None }
    }

    /// The matrix whose entries, row by row, are these vectors.
    pub fn of(rows: usize, columns: usize, entries: &'a [impl AsSlice]) -> Self {
        Self::new(rows, columns, entries.iter().map(AsSlice::as_slice).collect())
    }

    /// A matrix of one row.
    pub fn row(entries: &'a [impl AsSlice]) -> Self {
        Self::of(1, entries.len(), entries)
    }

    /// A matrix of one column.
    pub fn column(entries: &'a [impl AsSlice]) -> Self {
        Self::of(entries.len(), 1, entries)
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.columns
    }

    /// The number of coefficients of the longest entry.
    pub fn longest(&self) -> usize {
        self.longest
    }

    /// A matrix of one entry.
    pub fn single(entry: Slice<'a>) -> Self {
        Self::new(1, 1, vec![entry])
    }

    /// Transforms the entries for many short windows of a product, none of which would repay that
    /// alone. Returns the length of a window that takes one transform.
    pub fn prepare_for_blocks(&mut self, ring: &Ring) -> usize {
        let size = (2 * self.longest).next_power_of_two().max(ring.tuning().min_transform);
        let cut = Cut { size, chunk: self.longest.max(1) };
        self.transform(ring, cut);
        cut.hop(self.longest)
    }

    /// Runs of so many rows.
    pub(super) fn bands(&self, rows: usize) -> Vec<Self> {
        let mut bands = Vec::new();
        for entries in self.entries.chunks(rows * self.columns) {
            bands.push(Self::new(entries.len() / self.columns, self.columns, entries.to_vec()));
        }
        bands
    }

    pub(super) fn has_transform(&self, cut: Cut) -> bool {
        self.transformed.as_ref().is_some_and(|Chunks { cut: old, .. }| {
            old.size == cut.size && old.chunk.min(self.longest) == cut.chunk.min(self.longest)
        })
    }

    pub(super) fn transform(&mut self, ring: &Ring, cut: Cut) {
        if self.has_transform(cut) {
            return;
        }
        self.transformed = None;
        let mut chunks = Vec::with_capacity(self.entries.len());
        let mut bounds = Vec::with_capacity(self.entries.len() + 1);
        bounds.push(0);
        for entry in &self.entries {
            let mut rest = *entry;
            while !rest.is_empty() {
                chunks.push(rest.low(cut.chunk));
                rest = rest.high(cut.chunk);
            }
            bounds.push(chunks.len());
        }
        self.transformed = Some(Chunks { cut, bounds, spectra: ring.transform(cut.size, &chunks) });
    }

    pub(super) fn chunks(&self) -> &Chunks {
        self.transformed.as_ref().expect("`transform` came first")
    }
}

/// The indices of the left and right entries that meet in entry `index` of the product.
#[inline]
pub(super) fn pairs(
    inner: usize,
    columns: usize,
    index: usize,
) -> impl Iterator<Item = (usize, usize)> + Clone {
    let (row, column) = (index / columns, index % columns);
    (0..inner).map(move |middle| (row * inner + middle, middle * columns + column))
}

/// For each entry of the product, the number of its coefficients that can lie in `window`.
pub(super) fn entry_lens(
    left: &Factor<'_>,
    right: &Factor<'_>,
    window: &Range<usize>,
) -> Vec<usize> {
    let mut lens = Vec::with_capacity(left.rows * right.columns);
    for row in left.entries.chunks(left.columns) {
        let first = lens.len();
        lens.resize(first + right.columns, 0);
        let right_rows = right.entries.chunks(right.columns);
        for (a, right_row) in row.iter().zip(right_rows).filter(|(a, _)| !a.is_empty()) {
            for (len, b) in lens[first..].iter_mut().zip(right_row) {
                *len = product_len(a.len(), b.len()).max(*len);
            }
        }
    }
    for len in &mut lens {
        *len = window.end.min(*len).saturating_sub(window.start);
    }
    lens
}
