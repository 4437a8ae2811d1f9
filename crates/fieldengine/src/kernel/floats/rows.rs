//! Weighted sums of long rows of residues.

use super::prime::{FloatPrime, MAX_TERMS};
use crate::kernel::backend::{FloatVector, Lanes};

/// The most columns that are summed together.
pub const MAX_STEP: usize = 16;

/// Sets `out[i]` to the sum over t of `weights[t] rows[t stride + i]`, which is at most q. The factors are
/// reduced, there is a weight, and `out` is a multiple of [`MAX_STEP`].
///
/// A few rows are read at a time, each from end to end, which suits the prefetcher.
#[inline(always)]
pub fn weighted_sum<V: FloatVector>(
    zero: V,
    prime: FloatPrime,
    out: &mut [u64],
    weights: &[u64],
    rows: &[u64],
    stride: usize,
) {
    let (zeros, step) = ([zero; 4], 4 * V::lanes::<u64>());
    for (burst, weights) in weights.chunks(MAX_TERMS).enumerate() {
        for (index, out) in out.chunks_exact_mut(step).enumerate() {
            let mut sum = prime.start_sum(if burst == 0 { zeros } else { zero.load_several(out) });
            let mut at = burst * MAX_TERMS * stride + index * step;
            for &weight in weights {
                sum.add_product(zero.load_several(&rows[at..]), zeros.splat(weight));
                at += stride;
            }
            V::store_several(prime.finish_sum(sum), out);
        }
    }
}
