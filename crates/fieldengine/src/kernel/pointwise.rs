//! Sums of pointwise products of transformed polynomials.

use super::backend::SimdVector;
use super::product_sums::ProductSums;
use crate::heartbeat::spend;

/// Bytes of each operand that are used up before moving on, so that all of them stay in cache.
const TILE_BYTES: usize = 2048;

/// The indices of a left and a right factor.
pub type Term = [u32; 2];

/// Output `i` is the sum of the products `terms[bounds[i]..bounds[i + 1]]`. Among the factors,
/// polynomial `i` is the `len` words from `i * stride`.
pub struct Pointwise<'a, W> {
    pub out: &'a mut [W],
    pub left: &'a [W],
    pub right: &'a [W],
    pub len: usize,
    pub stride: usize,
    pub out_stride: usize,
    pub terms: &'a [Term],
    pub bounds: &'a [usize],
}

#[inline(always)]
pub fn sum_products<V: SimdVector, M: ProductSums<V>>(
    zero: V,
    modulus: M,
    job: Pointwise<'_, M::Residue>,
) {
    // Each step of a fused multiplier waits for the one before, unless there are many sums.
    if const { V::NATIVE_52 || M::IN_FLOATS } && job.len >= 4 * V::lanes::<M::Residue>() {
        sum_products_by([zero; 4], modulus, job);
    } else {
        sum_products_by([zero; 2], modulus, job);
    }
}

#[inline(always)]
fn sum_products_by<V: SimdVector, M: ProductSums<V>, const N: usize>(
    zeros: [V; N],
    modulus: M,
    job: Pointwise<'_, M::Residue>,
) {
    let Pointwise { out, left, right, len, stride, out_stride, terms, bounds } = job;
    let (zero, lanes) = (zeros[0], V::lanes::<M::Residue>());
    let tile = len.min(TILE_BYTES / size_of::<M::Residue>());
    // A product of two 32-bit numbers cannot overflow, which spares a check for each load.
    let short_stride = u32::try_from(stride).expect("transforms are shorter than 2^32 words");
    for start in (0..len).step_by(tile) {
        spend(tile.saturating_mul(bounds[bounds.len() - 1] - bounds[0]));
        for (index, bounds) in bounds.windows(2).enumerate() {
            let terms = &terms[bounds[0]..bounds[1]];
            let mut at = start;
            while at < start + tile {
                let (left, right) = (&left[at..], &right[at..]);
                // In a matrix product, this fetches the next tile of every operand once.
                for pair in 0..N / 2 {
                    zero.prefetch_pair(left, index * stride + tile + 2 * pair * lanes);
                    zero.prefetch_pair(right, index * stride + tile + 2 * pair * lanes);
                }
                let sum = modulus.sums(
                    zeros,
                    terms.len(),
                    #[inline(always)]
                    |term| {
                        let [a, b] =
                            terms[term].map(|factor| factor as usize * short_stride as usize);
                        (
                            zero.load_several(&left[a..a + N * lanes]),
                            zero.load_several(&right[b..b + N * lanes]),
                        )
                    },
                );
                V::store_several(sum, &mut out[index * out_stride + at..]);
                at += N * lanes;
            }
        }
    }
}
