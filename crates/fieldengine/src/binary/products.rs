//! Products of polynomials over a binary field, by additive transforms in a fixed field.
//!
//! A coefficient is a polynomial over GF(2). It is cut into *pieces* whose products fit the fixed
//! field without being reduced, and each piece has a *plane* of its own. So p planes in each factor
//! give 2p - 1 in the product. The transform evaluates on a subspace, so these products do not wrap:
//! they must fit their size.

use super::butterflies::Transforms;
use super::cantor;
use super::isa::MAX_BYTES;
use crate::parallel;
use crate::thresholds::CACHED_BLOCK_BYTES;
use crate::transform::spectra::{Spectra, Sums};
use alloc::vec::Vec;
use bytemuck::Pod;

/// Two vectors, which a butterfly needs.
const MIN_BYTES: usize = 2 * MAX_BYTES;

/// A fixed field, and the pieces of a coefficient in it.
#[derive(Clone, Copy)]
pub struct Planes {
    pub field: &'static dyn Transforms,
    pub pieces: usize,
}

impl Planes {
    /// Transforms `count` polynomials of at most `longest` coefficients. `fill` gets the index of
    /// one, and zeros for its planes, which are of one length and lie end to end.
    pub fn transform<W: Pod>(
        self,
        size: usize,
        count: usize,
        longest: usize,
        fill: &(dyn Fn(usize, &mut [W]) + Sync),
    ) -> Spectra {
        let bytes = self.plane_bytes(size);
        let filled = self.plane_bytes(longest.next_power_of_two());
        let steps = cantor::steps(longest.next_power_of_two(), size_of::<W>());
        self.build(size, count * self.pieces, self.pieces, &|first, batch| {
            let used = batch.len() / bytes * filled;
            batch[..used].fill(0);
            let polynomials = batch[..used].chunks_exact_mut(self.pieces * filled);
            for (index, out) in (first / self.pieces..).zip(polynomials) {
                fill(index, bytemuck::cast_slice_mut(out));
            }
            self.field.forward(batch, bytes, filled, &steps);
        })
    }

    /// The coefficients of the sums, each as `2 pieces - 1` planes.
    pub fn convolve(self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra {
        let (size, pieces, planes) = (left.size(), self.pieces, 2 * self.pieces - 1);
        let bytes = self.plane_bytes(size);
        let steps = cantor::steps(size, self.field.element_bytes());
        let [left, right] =
            [left, right].map(|spectra| bytemuck::cast_slice(spectra.words::<u64>()));
        self.build(size, sums.count() * planes, 1, &|first, batch| {
            let mut pairs = Vec::new();
            for (index, out) in (first..).zip(batch.chunks_exact_mut(bytes)) {
                let (sum, plane) = (index / planes, index % planes);
                let mut terms = &sums.terms[sums.bounds[sum]..sums.bounds[sum + 1]];
                if pieces > 1 {
                    pairs.clear();
                    for own in (plane + 1).saturating_sub(pieces)..pieces.min(plane + 1) {
                        let [pieces, own, other] = [pieces, own, plane - own].map(|i| i as u32);
                        pairs.extend(
                            terms.iter().map(|[a, b]| [a * pieces + own, b * pieces + other]),
                        );
                    }
                    terms = &pairs;
                }
                self.field.sum_products(out, left, right, terms);
            }
            self.field.inverse(batch, bytes, &steps);
        })
    }

    /// The planes of sum `index`, each from degree `start` up.
    pub fn read<W: Pod>(
        self,
        products: &Spectra,
        index: usize,
        start: usize,
    ) -> impl Iterator<Item = &[W]> {
        let (planes, len) =
            (2 * self.pieces - 1, self.plane_bytes(products.size()) / size_of::<W>());
        let words: &[W] = bytemuck::cast_slice(products.words::<u64>());
        (index * planes..(index + 1) * planes).map(move |plane| &words[plane * len..][start..len])
    }

    fn plane_bytes(self, size: usize) -> usize {
        (size * self.field.element_bytes()).max(MIN_BYTES)
    }

    /// So many planes, which `task` writes from the one with a given index on. They come in batches
    /// of a multiple of `group`, so that each pass over short planes is still a long loop.
    fn build(
        self,
        size: usize,
        planes: usize,
        group: usize,
        task: &(dyn Fn(usize, &mut [u8]) + Sync),
    ) -> Spectra {
        let bytes = self.plane_bytes(size);
        let mut spectra = Spectra::reserve::<u64>(1, planes, bytes / 8);
        spectra.len = size;
        let all = &mut bytemuck::cast_slice_mut(spectra.words_mut::<u64>())[..planes * bytes];
        let batch = CACHED_BLOCK_BYTES.div_ceil(group * bytes) * group * bytes;
        parallel::for_chunks(all.len() / 2, all, batch, |index, out| {
            task(index * batch / bytes, out)
        });
        spectra
    }
}
