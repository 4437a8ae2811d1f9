//! Shares in the caller's own memory, which are converted a strip at a time or not at all.

use super::transfer::Transfer;
use super::transfer::basis::Basis;
use crate::algebra::random::uniform;
use alloc::{sync::Arc, vec::Vec};
use core::ops::Range;
use fieldengine::FiniteField;
use fieldengine::internal::{Wiped, WipedCow};
use fieldpoly::fingerprint;
use fieldpoly::raw::{Ring, Vector};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// Converted strips lie so many bytes apart, or they would share the few same sets of the cache.
const STRIP_PADDING: usize = 64;
/// A check of more columns than this may start with a short strip.
const MIN_PROBED_COLUMNS: usize = 256;

/// How a face holds elements.
pub trait Form: Sized {
    /// An element, or a byte of one.
    type Item: Copy + PartialEq;
    const ZERO: Self::Item;
    /// Whether [`Self::multiples`] needs room.
    const IS_CONVERTED: bool;

    fn field(&self) -> &FiniteField;
    /// The items in an element.
    fn element_len(&self) -> usize;
    fn to_bytes(items: &[Self::Item]) -> WipedCow<'_, u8>;
    fn from_bytes(bytes: &[u8]) -> WipedCow<'_, Self::Item>;

    /// The bytes of some elements, each times a nonzero constant of the form's own choice. They
    /// are the items themselves, or are put in the `room`.
    fn multiples<'a>(&self, items: &'a [Self::Item], room: &'a mut [u8]) -> &'a [u8];
    /// Undoes [`Self::multiples`].
    fn set_multiples(&self, items: &mut [Self::Item], bytes: &[u8]);

    /// The bytes of each vector's sum.
    fn sums(&self, vectors: &[&[Self::Item]]) -> Wiped<u8> {
        sums_on_engine(self, vectors, false)
    }

    /// [`Transfer::to_values`], or another that this form runs faster.
    fn transfer(
        &self,
        basis: &Arc<Basis>,
        checked: &[u8],
        outputs: &[u8],
        columns: usize,
    ) -> Transfer {
        Transfer::to_values(basis, checked, outputs, columns)
    }

    /// Runs a pass from the column `first` on.
    ///
    /// # Errors
    /// The first column in which a checked vector differs. The outputs are written up to there.
    fn run(&self, pass: &mut Pass<'_, '_, Self::Item>, first: usize) -> Result<(), usize> {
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
pub struct Pass<'a, 'out, Item> {
    pub transfer: &'a Transfer,
    /// The vectors at the basis.
    pub sources: &'a [&'a [Item]],
    pub checked: &'a [&'a [Item]],
    pub outputs: &'a mut [&'out mut [Item]],
}

/// The form of the run-time face.
pub struct Bytes<'a> {
    pub field: &'a FiniteField,
}

impl Form for Bytes<'_> {
    type Item = u8;
    const ZERO: u8 = 0;
    const IS_CONVERTED: bool = false;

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

    fn multiples<'a>(&self, items: &'a [u8], _: &'a mut [u8]) -> &'a [u8] {
        items
    }

    fn set_multiples(&self, items: &mut [u8], bytes: &[u8]) {
        items.copy_from_slice(bytes);
    }
}

/// For each of some vectors of one length, the sum of its elements. With `is_weighted` the sums
/// have weights that depend on all the vectors, so that nobody can arrange for them to cancel.
pub fn sums_on_engine<V: Form>(form: &V, vectors: &[&[V::Item]], is_weighted: bool) -> Wiped<u8> {
    fn sums(ring: &Ring, vectors: &[WipedCow<'_, u8>], is_weighted: bool) -> Wiped<u8> {
        let vectors = Vec::from_iter(vectors.iter().map(|vector| &**vector));
        let len = ring.format().count(vectors[0]);
        let weights = if is_weighted {
            let mut rng = ChaCha8Rng::from_seed(fingerprint::of(&&vectors[..]));
            ring.import(&uniform(ring.format(), len, &mut rng))
        } else {
            ring.repeated(ring.one(), len)
        };
        let sums = vectors.iter().map(|vector| ring.dot(ring.import(vector), &weights));
        ring.export(Vector::from_iter(sums)).into()
    }
    let bytes: Vec<_> = vectors.iter().map(|vector| V::to_bytes(vector)).collect();
    sums(form.field().ring(), &bytes, is_weighted)
}

/// [`Form::run`] by the transfer itself.
pub fn run_on_engine<V: Form>(
    form: &V,
    pass: &mut Pass<'_, '_, V::Item>,
    first: usize,
) -> Result<(), usize> {
    let (width, element_bytes) =
        (form.count(pass.sources[0]), form.field().format().element_bytes());
    let (strip, count) = (pass.transfer.strip(), pass.sources.len() + pass.checked.len());
    let room_len =
        if V::IS_CONVERTED { strip.min(width) * element_bytes + STRIP_PADDING } else { 1 };
    let (mut rooms, mut scratch) = (Wiped::filled(0, count * room_len), Wiped::new());
    let is_probed = !pass.checked.is_empty() && width - first > MIN_PROBED_COLUMNS;
    let (mut start, mut len) = (first, if is_probed { pass.transfer.first_strip() } else { strip });
    while start < width {
        let end = width.min(start + len);
        let items = start * form.element_len()..end * form.element_len();
        let mut vectors = Vec::with_capacity(count);
        for (vector, room) in
            pass.sources.iter().chain(pass.checked).zip(rooms.chunks_mut(room_len))
        {
            vectors.push(form.multiples(&vector[items.clone()], room));
        }
        let emit = &mut |output: usize, bytes: &[u8]| {
            form.set_multiples(&mut pass.outputs[output][items.clone()], bytes);
        };
        pass.transfer.apply(&vectors, &mut scratch, emit).map_err(|column| start + column)?;
        (start, len) = (end, strip);
    }
    Ok(())
}
