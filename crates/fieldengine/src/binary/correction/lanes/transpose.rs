//! Between blocks that lie end to end, and rows.

use crate::binary::isa::ByteLanes;
use bytemuck::cast_slice;

/// The positions that are turned at once, which is the span of a byte shuffle.
pub const SIDE: usize = 16;

/// The rows of the positions from `first` on. There must be [`SIDE`] bytes from there in every block.
#[inline(always)]
pub fn load<I: ByteLanes>(
    isa: I,
    blocks: &[u8],
    length: usize,
    first: usize,
) -> [I::SimdVector; SIDE] {
    let mut square = [isa.zero(); SIDE];
    for (index, vector) in square.iter_mut().enumerate() {
        *vector = isa.gather(&blocks[index * length + first..], SIDE * length);
    }
    turned(isa, square)
}

/// Writes up to [`SIDE`] rows to the positions from `first` on, in as many blocks as there are.
#[inline(always)]
pub fn store<I: ByteLanes>(
    isa: I,
    rows: &[I::SimdVector],
    blocks: &mut [u8],
    (length, first): (usize, usize),
) {
    let mut square = [isa.zero(); SIDE];
    square[..rows.len()].copy_from_slice(rows);
    let square = turned(isa, square);
    let runs: &[[u8; SIDE]] = cast_slice(&square);
    for (lane, block) in blocks.chunks_exact_mut(length).enumerate() {
        let run = &runs[lane % SIDE * (I::BYTES / SIDE) + lane / SIDE];
        match rows.len() {
            SIDE => block[first..][..SIDE].copy_from_slice(run),
            len => block[first..][..len].copy_from_slice(&run[..len]),
        }
    }
}

/// Transposes each square of 16 bytes by 16 vectors, by four perfect shuffles.
#[inline(always)]
fn turned<I: ByteLanes>(isa: I, mut square: [I::SimdVector; SIDE]) -> [I::SimdVector; SIDE] {
    for _ in 0..SIDE.ilog2() {
        let before = square;
        for index in 0..SIDE / 2 {
            [square[2 * index], square[2 * index + 1]] =
                isa.interleave(before[index], before[index + SIDE / 2]);
        }
    }
    square
}
