//! A matrix over a prime of several words, as its residues modulo the transform primes.
//!
//! A term of a vector times that matrix is then one product for each transform prime, and not one for each
//! pair of limbs. Only the vector is split, and only the result joined.

use crate::heartbeat::spend;
use crate::interface::capabilities::PreparedRows;
use crate::interface::packed::Arithmetic;
use crate::kernel::floats::compiled::ROW_STEP;
use crate::thresholds::{RESIDUE_MIN_COLUMNS, RESIDUE_MIN_ROWS};
use crate::transform::multi_prime::MultiPrime;
use crate::transform::prime_set::PrimeSet;
use crate::wiped::{Wiped, WipedCow};
use alloc::{boxed::Box, sync::Arc};
use bytemuck::{cast_slice, cast_slice_mut};

/// Columns whose sums are joined together, inside the first-level cache.
const TILE: usize = 128;

pub struct ResidueRows {
    field: Arc<dyn Arithmetic>,
    primes: Arc<MultiPrime>,
    height: usize,
    /// For each transform prime, the entries row by row.
    planes: Wiped<u64>,
    plane_len: usize,
}

impl ResidueRows {
    /// `None` unless that is faster, for this field, back end and shape.
    pub fn pack(
        field: Arc<dyn Arithmetic>,
        primes: Arc<MultiPrime>,
        rows: &[u64],
        width: usize,
    ) -> Option<Box<dyn PreparedRows>> {
        let count = rows.len() / field.stride();
        if width < RESIDUE_MIN_COLUMNS || count < RESIDUE_MIN_ROWS * width {
            return None;
        }
        let height = count / width;
        // A sum runs on to a whole step.
        let plane_len = (count + ROW_STEP).next_multiple_of(ROW_STEP);
        let planes = split(primes.for_rows(height)?, field.stride(), rows, plane_len);
        Some(Box::new(Self { field, primes, height, planes, plane_len }))
    }
}

impl PreparedRows for ResidueRows {
    fn least_shape(&self) -> [usize; 2] {
        [RESIDUE_MIN_ROWS, RESIDUE_MIN_COLUMNS]
    }

    fn add_product(&self, out: &mut [u8], weights: &[u8], start: usize, step: usize) {
        let (field, stride) = (&*self.field, self.field.stride());
        let primes = self.primes.for_rows(self.height).expect("the matrix was packed for these");
        let (out, weights): (&mut [u64], &[u64]) = (cast_slice_mut(out), cast_slice(weights));
        let (terms, words) = (weights.len() / stride, primes.words());
        let weights_len = terms.next_multiple_of(ROW_STEP);
        let weights = split(primes, stride, weights, weights_len);

        let kernels = primes.row_kernels();
        let tile = TILE.min(out.len() / stride).next_multiple_of(ROW_STEP);
        let mut scratch = Wiped::filled(0, (kernels.len() + stride) * tile);
        let (sums, elements) = scratch.split_at_mut(kernels.len() * tile);
        for (index, out) in out.chunks_mut(TILE * stride).enumerate() {
            let count = out.len() / stride;
            spend(count.saturating_mul(terms).saturating_mul(kernels.len()));
            for (plane, kernels) in kernels.iter().enumerate() {
                kernels.weighted_sum(
                    &mut sums[plane * tile..][..count.next_multiple_of(ROW_STEP)],
                    &weights[plane * weights_len..][..terms],
                    &self.planes[plane * self.plane_len + start + index * TILE..],
                    step,
                );
            }
            primes.join(sums, tile, 1, &mut elements[..count * words]);
            spread(elements, count, words, stride);
            field.add_assign(out, elements);
        }
    }
}

/// The planes of some `elements`, each with zeros up to `plane_len`.
fn split(primes: &PrimeSet, stride: usize, elements: &[u64], plane_len: usize) -> Wiped<u64> {
    let mut integers = WipedCow::Borrowed(elements);
    if primes.words() < stride {
        let mut packed = Wiped::with_capacity(elements.len() / stride * primes.words());
        for element in elements.chunks(stride) {
            packed.extend_from_slice(&element[..primes.words()]);
        }
        integers = WipedCow::Owned(packed);
    }
    let mut planes = Wiped::filled(0, primes.transformers().len() * plane_len);
    primes.split(&integers, &mut planes, plane_len, plane_len);
    planes
}

/// Moves so many integers of `words`, which lie end to end, to the starts of elements.
fn spread(elements: &mut [u64], count: usize, words: usize, stride: usize) {
    if words < stride {
        for index in (0..count).rev() {
            elements.copy_within(index * words..(index + 1) * words, index * stride);
            elements[index * stride + words..(index + 1) * stride].fill(0);
        }
    }
}
