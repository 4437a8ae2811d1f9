//! Shares in the caller's own memory, which are converted a strip at a time or not at all.

use super::lagrange::{Transfer, sums};
use alloc::vec::Vec;
use core::ops::Range;
use fieldengine::FiniteField;
use fieldengine::internal::{Wiped, WipedCow};

/// A pass takes the columns in strips, whose sources have about so many bytes and stay in the cache.
const STRIP_BYTES: usize = 32 << 10;
/// A strip's columns are a multiple of this, so that they fill the kernels' vectors.
const STRIP_UNIT: usize = 64;

/// How a face holds elements.
pub trait Form: Sized {
    /// An element, or a byte of one.
    type Item: Copy + PartialEq;
    const ZERO: Self::Item;

    fn field(&self) -> &FiniteField;
    /// The items in an element.
    fn element_len(&self) -> usize;
    fn to_bytes(items: &[Self::Item]) -> WipedCow<'_, u8>;
    fn from_bytes(bytes: &[u8]) -> WipedCow<'_, Self::Item>;

    /// The bytes of each vector's sum.
    fn sums(&self, vectors: &[&[Self::Item]]) -> Wiped<u8> {
        sums_on_engine(self, vectors, false)
    }

    /// Runs a pass from the column `first` on.
    ///
    /// # Errors
    /// The first column in which a checked vector differs. The outputs are written up to there.
    fn run(&self, pass: &mut Pass<'_, Self::Item>, first: usize) -> Result<(), usize> {
        run_on_engine(self, pass, first)
    }

    /// The elements in some items.
    fn count(&self, items: &[Self::Item]) -> usize {
        items.len() / self.element_len()
    }

    /// Some of those elements.
    fn columns<'a>(&self, items: &'a [Self::Item], columns: Range<usize>) -> &'a [Self::Item] {
        &items[columns.start * self.element_len()..columns.end * self.element_len()]
    }
}

/// One application of a transfer, whose first targets are checked and whose others are written.
/// All its vectors are equally long.
pub struct Pass<'a, Item> {
    pub transfer: &'a Transfer,
    /// The vectors at the basis.
    pub sources: &'a [&'a [Item]],
    pub checked: &'a [&'a [Item]],
    /// Vectors end to end.
    pub outputs: &'a mut [Item],
}

/// The form of the run-time face.
pub struct Bytes<'a> {
    pub field: &'a FiniteField,
}

impl Form for Bytes<'_> {
    type Item = u8;
    const ZERO: u8 = 0;

    fn field(&self) -> &FiniteField {
        self.field
    }

    fn element_len(&self) -> usize {
        self.field.format().element_bytes()
    }

    fn to_bytes(items: &[u8]) -> WipedCow<'_, u8> {
        WipedCow::Borrowed(items)
    }

    fn from_bytes(bytes: &[u8]) -> WipedCow<'_, u8> {
        WipedCow::Borrowed(bytes)
    }
}

/// [`sums`] of a face's vectors.
pub fn sums_on_engine<V: Form>(form: &V, vectors: &[&[V::Item]], is_weighted: bool) -> Wiped<u8> {
    let bytes: Vec<_> = vectors.iter().map(|vector| V::to_bytes(vector)).collect();
    sums(form.field().ring(), &borrow(&bytes), is_weighted)
}

/// [`Form::run`] by the transfer itself.
pub fn run_on_engine<V: Form>(
    form: &V,
    pass: &mut Pass<'_, V::Item>,
    first: usize,
) -> Result<(), usize> {
    let (width, element_bytes) =
        (form.count(pass.sources[0]), form.field().format().element_bytes());
    // A ring holds an element of one byte in two.
    let held_bytes = element_bytes.max(2);
    let strip = (STRIP_BYTES / held_bytes / pass.sources.len() / STRIP_UNIT).max(1) * STRIP_UNIT;
    for start in (first..width).step_by(strip) {
        let columns = start..width.min(start + strip);
        let strip_of = |vector| V::to_bytes(form.columns(vector, columns.clone()));
        let sources: Vec<_> = pass.sources.iter().map(|&vector| strip_of(vector)).collect();
        let images = pass.transfer.apply(&borrow(&sources));
        let mut images = images.chunks(columns.len() * element_bytes);

        let mut mismatch = usize::MAX;
        for (&vector, image) in pass.checked.iter().zip(&mut images) {
            let held = strip_of(vector);
            if *held != *image {
                let same = held.iter().zip(image).take_while(|(a, b)| a == b).count();
                mismatch = mismatch.min(start + same / element_bytes);
            }
        }
        for (output, image) in pass.outputs.chunks_mut(pass.sources[0].len()).zip(images) {
            let items = V::from_bytes(image);
            output[start * form.element_len()..][..items.len()].copy_from_slice(&items);
        }
        if mismatch < width {
            return Err(mismatch);
        }
    }
    Ok(())
}

fn borrow<'a>(vectors: &'a [WipedCow<'_, u8>]) -> Vec<&'a [u8]> {
    vectors.iter().map(|vector| &**vector).collect()
}
