//! Products of matrices of polynomials, transforming each entry once.
//!
//! Long entries are cut into chunks, and `plan` picks the chunk length from the actual lengths.
//! So the cost follows the average degree and not the largest, and has no step at powers of two.

mod overlap_add;
mod overlap_save;
mod plan;

use super::dense::{add_at, trim};
use super::product::{add_schoolbook, product_len};
use crate::engine::{Elements, Engine, Spectra};
use crate::thresholds::BAND_BYTES;
use alloc::{vec, vec::Vec};
use core::ops::Range;
use plan::Plan;

/// The entries of `left right`, row by row: their coefficients in `window`, trimmed.
pub fn product<E: Engine>(
    engine: &E,
    left: &mut Factor<'_, E>,
    right: &mut Factor<'_, E>,
    window: Range<usize>,
) -> Vec<Elements<E>> {
    debug_assert_eq!(left.columns, right.rows);
    let window = window.start..window.end.min(product_len(left.longest, right.longest));
    if window.is_empty() {
        return vec![Vec::new(); left.rows * right.columns];
    }
    let tuning = engine.tuning();
    let bytes =
        left.columns.saturating_mul(left.longest + right.longest).saturating_mul(tuning.bytes);
    if left.rows * right.columns == 1 && left.columns > 2 && bytes > 2 * BAND_BYTES {
        return vec![inner_product_by_halves(engine, left, right, window)];
    }
    let entries = match plan::cheapest(&tuning, left, right, &window) {
        Plan::Schoolbook => schoolbook(engine, left, right, window),
        Plan::OverlapAdd(cut) => overlap_add::product(engine, left, right, window, cut),
        Plan::OverlapSave(cut) => overlap_save::product(engine, left, right, window, cut),
    };
    entries.into_iter().map(trim::<E>).collect()
}

/// The window of a whole product.
pub const WHOLE: Range<usize> = 0..usize::MAX;

/// A borrowed matrix of polynomials, which keeps its last transform for the next product.
pub struct Factor<'a, E: Engine> {
    rows: usize,
    columns: usize,
    entries: Vec<&'a [E::Element]>,
    longest: usize,
    transformed: Option<Chunks>,
}

/// A transform size, and the length of the chunks that go into it.
#[derive(Clone, Copy)]
struct Cut {
    size: usize,
    chunk: usize,
}

/// The transforms of the chunks of every entry.
struct Chunks {
    cut: Cut,
    /// The chunks of entry `i` are the spectra `bounds[i]..bounds[i + 1]`.
    bounds: Vec<usize>,
    spectra: Spectra,
}

impl Chunks {
    #[inline]
    fn of(&self, entry: usize) -> Range<usize> {
        self.bounds[entry]..self.bounds[entry + 1]
    }
}

impl<'a, E: Engine> Factor<'a, E> {
    /// The matrix with these entries, row by row.
    pub fn new(
        rows: usize,
        columns: usize,
        entries: impl IntoIterator<Item = &'a [E::Element]>,
    ) -> Self {
        let entries: Vec<_> = entries.into_iter().collect();
        debug_assert_eq!(entries.len(), rows * columns);
        let longest = entries.iter().map(|entry| entry.len()).max().unwrap_or(0);
        Self { rows, columns, entries, longest, transformed: None }
    }

    /// The matrix whose entries, row by row, are these vectors.
    pub fn of(rows: usize, columns: usize, entries: &'a [Elements<E>]) -> Self {
        Self::new(rows, columns, entries.iter().map(Vec::as_slice))
    }

    /// The number of coefficients of the longest entry.
    pub fn longest(&self) -> usize {
        self.longest
    }

    /// A matrix of one entry.
    pub fn single(entry: &'a [E::Element]) -> Self {
        Self::new(1, 1, [entry])
    }

    /// Transforms the entries for many short windows of a product, none of which would repay that
    /// alone. Returns the length of a window that takes one transform.
    pub fn prepare_for_blocks(&mut self, engine: &E) -> usize {
        let size = (2 * self.longest).next_power_of_two().max(engine.tuning().min_transform);
        let cut = Cut { size, chunk: self.longest.max(1) };
        self.transform(engine, cut);
        overlap_save::hop(cut, self.longest)
    }

    /// Runs of so many rows.
    fn bands(&self, rows: usize) -> impl Iterator<Item = Self> {
        let band = |entries: &[_]| {
            Self::new(entries.len() / self.columns, self.columns, entries.iter().copied())
        };
        self.entries.chunks(rows * self.columns).map(band)
    }

    fn has_transform(&self, cut: Cut) -> bool {
        self.transformed.as_ref().is_some_and(|Chunks { cut: old, .. }| {
            old.size == cut.size && old.chunk.min(self.longest) == cut.chunk.min(self.longest)
        })
    }

    fn transform(&mut self, engine: &E, cut: Cut) {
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
                let chunk;
                (chunk, rest) = rest.split_at(rest.len().min(cut.chunk));
                chunks.push(chunk);
            }
            bounds.push(chunks.len());
        }
        self.transformed =
            Some(Chunks { cut, bounds, spectra: engine.transform(cut.size, &chunks) });
    }

    fn chunks(&self) -> &Chunks {
        self.transformed.as_ref().expect("`transform` came first")
    }
}

/// The indices of the left and right entries that meet in entry `index` of the product.
#[inline]
fn pairs(
    inner: usize,
    columns: usize,
    index: usize,
) -> impl Iterator<Item = (usize, usize)> + Clone {
    let (row, column) = (index / columns, index % columns);
    (0..inner).map(move |middle| (row * inner + middle, middle * columns + column))
}

/// The number of coefficients of entry `index` of the product that can lie in `window`.
#[inline]
fn entry_len<E: Engine>(
    left: &Factor<'_, E>,
    right: &Factor<'_, E>,
    index: usize,
    window: &Range<usize>,
) -> usize {
    let lens = pairs(left.columns, right.columns, index)
        .map(|(a, b)| product_len(left.entries[a].len(), right.entries[b].len()));
    lens.max().unwrap_or(0).min(window.end).saturating_sub(window.start)
}

/// A row times a column, with fewer transforms in memory at once.
fn inner_product_by_halves<E: Engine>(
    engine: &E,
    row: &Factor<'_, E>,
    column: &Factor<'_, E>,
    window: Range<usize>,
) -> Elements<E> {
    let (mut sum, half) = (Vec::new(), row.columns.div_ceil(2));
    for (row, column) in row.entries.chunks(half).zip(column.entries.chunks(half)) {
        let (mut row, mut column) =
            (Factor::new(1, row.len(), row.to_vec()), Factor::new(row.len(), 1, column.to_vec()));
        add_at(engine, &mut sum, 0, &product(engine, &mut row, &mut column, window.clone())[0]);
    }
    trim::<E>(sum)
}

fn schoolbook<E: Engine>(
    engine: &E,
    left: &Factor<'_, E>,
    right: &Factor<'_, E>,
    window: Range<usize>,
) -> Vec<Elements<E>> {
    let entry = |index| {
        let mut out = vec![E::ZERO; entry_len(left, right, index, &window)];
        for (a, b) in pairs(left.columns, right.columns, index) {
            add_schoolbook(engine, &mut out, left.entries[a], right.entries[b], window.start);
        }
        out
    };
    (0..left.rows * right.columns).map(entry).collect()
}
