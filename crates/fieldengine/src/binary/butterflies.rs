//! The additive transform of Lin, Chung and Han, and sums of products of its values.
//!
//! In [their basis](super::cantor) a block is `low + s high`, and s is constant on each half of the
//! block's points: its twiddle t on the first, and t + 1 on the second. So a butterfly takes the
//! halves to `low + t high`, and that plus `high`. The values come out in an order of their own.

use super::cantor::{self, CantorStep};
use super::isa::{Isa, TransformField};
use crate::heartbeat::spend;
use crate::kernel::pointwise::Term;
use crate::thresholds::CACHED_BLOCK_BYTES;

/// Transforms over one field. Sizes are in bytes: powers of two, of at least two vectors. A slice
/// holds any number of polynomials, end to end.
pub trait Transforms: Send + Sync {
    fn element_bytes(&self) -> usize;
    /// Replaces polynomials of `filled` bytes, at the start of the slice, by values of `size`
    /// bytes, which fill it. The `steps` are those for the polynomials.
    fn forward(&self, bytes: &mut [u8], size: usize, filled: usize, steps: &[CantorStep]);
    fn inverse(&self, bytes: &mut [u8], size: usize, steps: &[CantorStep]);
    /// Sets one polynomial's values to a sum of products of those in `left` and in `right`.
    fn sum_products(&self, out: &mut [u8], left: &[u8], right: &[u8], terms: &[Term]);
}

impl<F: TransformField> Transforms for F {
    fn element_bytes(&self) -> usize {
        F::BYTES
    }

    fn forward(&self, bytes: &mut [u8], size: usize, filled: usize, steps: &[CantorStep]) {
        let count = bytes.len() / size;
        self.isa().enable(
            #[inline(always)]
            || cantor::convert::<_, true>(self.isa(), steps, &mut bytes[..count * filled]),
        );
        // Where the high half is zero, a butterfly is a copy.
        if filled < size {
            for copy in (1..bytes.len() / filled).rev() {
                let source = (copy >> (size / filled).ilog2()) * filled;
                bytes.copy_within(source..source + filled, copy * filled);
            }
        }
        descend(self, bytes, LevelPlace { offset: 0, size }, filled);
    }

    fn inverse(&self, bytes: &mut [u8], size: usize, steps: &[CantorStep]) {
        ascend(self, bytes, LevelPlace { offset: 0, size }, size);
        self.isa().enable(
            #[inline(always)]
            || cantor::convert::<_, false>(self.isa(), steps, bytes),
        );
    }

    fn sum_products(&self, out: &mut [u8], left: &[u8], right: &[u8], terms: &[Term]) {
        spend((out.len() / 4).saturating_mul(terms.len()));
        let (isa, size, width) = (self.isa(), out.len(), F::Isa::BYTES);
        isa.enable(
            #[inline(always)]
            || {
                for (index, out) in out.chunks_exact_mut(2 * width).enumerate() {
                    let mut sums = [[isa.zero(); 2]; 2];
                    for &[a, b] in terms {
                        let a = &left[a as usize * size + index * 2 * width..][..2 * width];
                        let b = &right[b as usize * size + index * 2 * width..][..2 * width];
                        sums[0] = self.add_product(sums[0], isa.load(a), isa.load(b));
                        sums[1] =
                            self.add_product(sums[1], isa.load(&a[width..]), isa.load(&b[width..]));
                    }
                    isa.store(self.reduce(sums[0]), out);
                    isa.store(self.reduce(sums[1]), &mut out[width..]);
                }
            },
        );
    }
}

/// Where a slice starts among polynomials of one size.
#[derive(Clone, Copy)]
struct LevelPlace {
    offset: usize,
    size: usize,
}

impl LevelPlace {
    /// The number, within its polynomial, of the slice's block `index` of `block` bytes.
    #[inline(always)]
    fn number(self, block: usize, index: usize) -> usize {
        let bits = block.trailing_zeros();
        (self.offset >> bits).wrapping_add(index) & (self.size >> bits).wrapping_sub(1)
    }
}

/// The levels from blocks of `block` bytes down, depth first until a block is in the cache.
fn descend<F: TransformField>(field: &F, bytes: &mut [u8], place: LevelPlace, block: usize) {
    let part = block.max(CACHED_BLOCK_BYTES);
    for (index, bytes) in bytes.chunks_mut(part).enumerate() {
        let place = LevelPlace { offset: place.offset + index * part, ..place };
        if block > CACHED_BLOCK_BYTES {
            level::<F, true>(field, bytes, place, block);
            descend(field, bytes, place, block / 2);
            continue;
        }
        for bits in (F::BYTES.ilog2() + 1..=block.ilog2()).rev() {
            level::<F, true>(field, bytes, place, 1 << bits);
        }
    }
}

/// Undoes [`descend`].
fn ascend<F: TransformField>(field: &F, bytes: &mut [u8], place: LevelPlace, block: usize) {
    let part = block.max(CACHED_BLOCK_BYTES);
    for (index, bytes) in bytes.chunks_mut(part).enumerate() {
        let place = LevelPlace { offset: place.offset + index * part, ..place };
        if block > CACHED_BLOCK_BYTES {
            ascend(field, bytes, place, block / 2);
            level::<F, false>(field, bytes, place, block);
            continue;
        }
        for bits in F::BYTES.ilog2() + 1..=block.ilog2() {
            level::<F, false>(field, bytes, place, 1 << bits);
        }
    }
}

/// The butterflies of every block of `block` bytes.
fn level<F: TransformField, const FORWARD: bool>(
    field: &F,
    bytes: &mut [u8],
    place: LevelPlace,
    block: usize,
) {
    spend(bytes.len() / 8);
    field.isa().enable(
        #[inline(always)]
        || match block / 2 {
            half if half >= F::Isa::BYTES => {
                across_vectors::<F, FORWARD>(field, bytes, place, half)
            }
            32 => within_vectors::<F, FORWARD, 32>(field, bytes, place),
            16 => within_vectors::<F, FORWARD, 16>(field, bytes, place),
            8 => within_vectors::<F, FORWARD, 8>(field, bytes, place),
            4 => within_vectors::<F, FORWARD, 4>(field, bytes, place),
            _ => within_vectors::<F, FORWARD, 2>(field, bytes, place),
        },
    );
}

#[inline(always)]
fn across_vectors<F: TransformField, const FORWARD: bool>(
    field: &F,
    bytes: &mut [u8],
    place: LevelPlace,
    half: usize,
) {
    let (isa, width) = (field.isa(), F::Isa::BYTES);
    for (index, block) in bytes.chunks_exact_mut(2 * half).enumerate() {
        let ((lows, highs), number) = (block.split_at_mut(half), place.number(2 * half, index));
        if number == 0 {
            cantor::add(isa, highs, lows);
            continue;
        }
        for (lows, highs) in lows.chunks_exact_mut(width).zip(highs.chunks_exact_mut(width)) {
            let (mut low, mut high) = (isa.load(lows), isa.load(highs));
            if FORWARD {
                low = isa.xor(low, field.twist(high, number));
                high = isa.xor(high, low);
            } else {
                high = isa.xor(high, low);
                low = isa.xor(low, field.twist(high, number));
            }
            isa.store(low, lows);
            isa.store(high, highs);
        }
    }
}

/// For halves of `RUN` bytes. After the exchanges of this level and of those above, one vector of
/// a pair has the low halves of its blocks in order, and the other has the high halves.
#[inline(always)]
fn within_vectors<F: TransformField, const FORWARD: bool, const RUN: usize>(
    field: &F,
    bytes: &mut [u8],
    place: LevelPlace,
) {
    let (isa, width) = (field.isa(), F::Isa::BYTES);
    if RUN >= width || RUN < F::BYTES {
        return;
    }
    let runs = field.runs(RUN);
    for (index, pair) in bytes.chunks_exact_mut(2 * width).enumerate() {
        let first = place.number(2 * width, index).wrapping_mul(width / RUN);
        let [mut low, mut high] = [isa.load(pair), isa.load(&pair[width..])];
        if FORWARD {
            [low, high] = isa.exchange::<RUN>([low, high]);
            low = isa.xor(low, field.twist_runs(high, first, &runs));
            high = isa.xor(high, low);
        } else {
            high = isa.xor(high, low);
            low = isa.xor(low, field.twist_runs(high, first, &runs));
            [low, high] = isa.exchange::<RUN>([low, high]);
        }
        isa.store(low, pair);
        isa.store(high, &mut pair[width..]);
    }
}
