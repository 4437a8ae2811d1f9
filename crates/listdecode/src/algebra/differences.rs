//! Where two blocks of symbols differ.

use core::array::from_fn;

/// The bytes that are compared at once, one for each bit of a word.
const RUN: usize = 64;

/// Calls `visit` with the index of each symbol of this width in which two blocks differ, ascending.
pub fn for_each_difference(a: &[u8], b: &[u8], width: usize, mut visit: impl FnMut(usize)) {
    if width > 2 {
        let pairs = a.chunks(width).zip(b.chunks(width)).enumerate();
        return pairs.filter(|(_, (a, b))| a != b).for_each(|(index, _)| visit(index));
    }
    for (run, (a, b)) in a.chunks(RUN).zip(b.chunks(RUN)).enumerate() {
        let mut bits = match (a.first_chunk(), b.first_chunk()) {
            (Some(a), Some(b)) => differing_bytes(a, b),
            _ => differing_bytes(&padded(a), &padded(b)),
        };
        if width == 2 {
            bits = (bits | bits >> 1) & 0x5555_5555_5555_5555;
        }
        while bits != 0 {
            visit((run * RUN + bits.trailing_zeros() as usize) >> (width - 1));
            bits &= bits - 1;
        }
    }
}

fn differing_bytes(a: &[u8; RUN], b: &[u8; RUN]) -> u64 {
    let flags: [u8; RUN] = from_fn(|index| u8::from(a[index] != b[index]));
    // The product gathers the low bits of a word's bytes in its top byte.
    let pack = |word: &[u8; 8]| u64::from_le_bytes(*word).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags.as_chunks().0.iter().rfold(0, |bits, word| bits << 8 | pack(word))
}

fn padded(bytes: &[u8]) -> [u8; RUN] {
    let mut run = [0; RUN];
    run[..bytes.len()].copy_from_slice(bytes);
    run
}
