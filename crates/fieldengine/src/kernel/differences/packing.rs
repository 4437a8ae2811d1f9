//! Between little-endian integers that lie end to end, and their 32-bit limbs in 64-bit lanes.

use crate::kernel::backend::SimdVector;

/// The 64-bit lanes of the widest back end.
pub const MAX_LANES: usize = 8;
/// The length of the integers that are transposed by shuffles. Others move a word at a time.
pub const SHUFFLED_BYTES: usize = 32;

/// The bytes that [`load`] and [`store`] touch: they move the last integer in whole words.
#[inline(always)]
pub fn reach<V: SimdVector>(len: usize) -> usize {
    (V::lanes::<u64>() - 1) * len + len.next_multiple_of(8)
}

/// Reads an integer of `len` bytes into each lane.
#[inline(always)]
pub fn load<V: SimdVector>(zero: V, bytes: &[u8], len: usize, limbs: &mut [V]) {
    let low_half = zero.splat(u64::from(u32::MAX));
    if len == SHUFFLED_BYTES {
        let mut parts = [zero; 4];
        for (index, part) in parts.iter_mut().enumerate() {
            *part = gather(zero, &bytes[index * V::BYTES..], 8);
        }
        let (first, second) = (parts[0].unzip::<u64>(parts[1]), parts[2].unzip::<u64>(parts[3]));
        let (even, odd) = (first.0.unzip::<u64>(second.0), first.1.unzip::<u64>(second.1));
        for (index, word) in [even.0, odd.0, even.1, odd.1].into_iter().enumerate() {
            (limbs[2 * index], limbs[2 * index + 1]) = (word.and(low_half), word.shr(32));
        }
        return;
    }
    for (index, pair) in limbs.chunks_mut(2).enumerate() {
        let own_bytes = u64::MAX >> (8 * (8 * index + 8).saturating_sub(len));
        let word = gather(zero, &bytes[8 * index..], len).and(zero.splat(own_bytes));
        pair[0] = word.and(low_half);
        if let [_, high] = pair {
            *high = word.shr(32);
        }
    }
}

/// Undoes [`load`], and spoils the bytes that follow the last integer.
#[inline(always)]
pub fn store<V: SimdVector>(zero: V, limbs: &[V], len: usize, out: &mut [u8]) {
    if len == SHUFFLED_BYTES {
        let even = limbs[0].low_halves(limbs[1]).zip::<u64>(limbs[4].low_halves(limbs[5]));
        let odd = limbs[2].low_halves(limbs[3]).zip::<u64>(limbs[6].low_halves(limbs[7]));
        let (first, second) = (even.0.zip::<u64>(odd.0), even.1.zip::<u64>(odd.1));
        for (index, part) in [first.0, first.1, second.0, second.1].into_iter().enumerate() {
            scatter(part, &mut out[index * V::BYTES..], 8);
        }
        return;
    }
    // The top words go first, since they may run into the next integer.
    for (index, pair) in limbs.chunks(2).enumerate().rev() {
        let high = if let [_, high] = pair { *high } else { zero };
        scatter(pair[0].low_halves(high), &mut out[8 * index..], len);
    }
}

/// The words that start `step` bytes apart.
#[inline(always)]
fn gather<V: SimdVector>(zero: V, bytes: &[u8], step: usize) -> V {
    let (bytes, mut words) = (&bytes[..(V::lanes::<u64>() - 1) * step + 8], [0u64; MAX_LANES]);
    for (lane, word) in words[..V::lanes::<u64>()].iter_mut().enumerate() {
        *word = u64::from_le(bytemuck::pod_read_unaligned(&bytes[lane * step..][..8]));
    }
    zero.load(&words)
}

/// Undoes [`gather`], lane after lane.
#[inline(always)]
fn scatter<V: SimdVector>(vector: V, out: &mut [u8], step: usize) {
    let (out, mut words) = (&mut out[..(V::lanes::<u64>() - 1) * step + 8], [0u64; MAX_LANES]);
    vector.store(&mut words);
    for (lane, word) in words[..V::lanes::<u64>()].iter().enumerate() {
        out[lane * step..][..8].copy_from_slice(&word.to_le_bytes());
    }
}
