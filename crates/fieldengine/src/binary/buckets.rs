//! A vector times a matrix in a field of up to 16 bits, by XORs that any compiler vectorises.
//!
//! Each row is added to one bucket for each four bits of its weight. The buckets then add up to
//! one sum for each bit, and Horner's rule in x joins those.

use crate::wiped::Wiped;
use core::ops::BitXorAssign;

/// The columns that are done together, so that the buckets stay in the cache.
const COLUMNS: usize = 256;

/// `out[i] += sum over t of weights[t] rows[t stride + i]`, modulo this polynomial.
pub fn add_weighted_rows<T: Copy + Default + BitXorAssign + Into<u16>>(
    modulus: u32,
    out: &mut [u16],
    weights: &[u16],
    rows: &[T],
    stride: usize,
) {
    let scratch = &mut Wiped::filled(T::default(), scratch_len(modulus, out.len()));
    add_weighted_rows_in(scratch, modulus, out, weights, rows, stride);
}

/// The buckets for so many columns.
pub fn scratch_len(modulus: u32, columns: usize) -> usize {
    16 * modulus.ilog2().div_ceil(4) as usize * columns.next_multiple_of(32).min(COLUMNS)
}

/// [`add_weighted_rows`] in the caller's scratch space.
pub fn add_weighted_rows_in<T: Copy + Default + BitXorAssign + Into<u16>>(
    scratch: &mut [T],
    modulus: u32,
    out: &mut [u16],
    weights: &[u16],
    rows: &[T],
    stride: usize,
) {
    let degree = modulus.ilog2() as usize;
    let (digits, top, tail) = (degree.div_ceil(4), 1 << (degree - 1), modulus as u16);
    let add = |sums: &mut [T], terms: &[T]| sums.iter_mut().zip(terms).for_each(|(a, &b)| *a ^= b);
    for (chunk, out) in out.chunks_mut(COLUMNS).enumerate() {
        // Whole vectors are faster, and what they add past the last column is dropped.
        let len = out.len().next_multiple_of(32);
        let buckets = &mut scratch[..16 * digits * len];
        buckets.fill(T::default());
        for (term, &weight) in weights.iter().enumerate() {
            let row = &rows[term * stride + chunk * COLUMNS..];
            for digit in 0..digits {
                let bucket = 16 * digit + usize::from(weight >> (4 * digit) & 15);
                add(&mut buckets[bucket * len..][..len], row);
            }
        }
        let total = &mut [0u16; COLUMNS][..len];
        for buckets in buckets.chunks_exact_mut(16 * len).rev() {
            // The upper half of the buckets has the highest bit. It is added to the lower half for
            // the bits below, and to its own first bucket for this one.
            for half in [8, 4, 2, 1] {
                let (lower, upper) = buckets[..2 * half * len].split_at_mut(half * len);
                add(lower, upper);
                let (sum, others) = upper.split_at_mut(len);
                others.chunks_exact(len).for_each(|other| add(sum, other));
                for (total, &term) in total.iter_mut().zip(&*sum) {
                    *total = *total << 1 ^ if *total & top == 0 { 0 } else { tail } ^ term.into();
                }
            }
        }
        out.iter_mut().zip(total).for_each(|(out, total)| *out ^= *total);
    }
}
