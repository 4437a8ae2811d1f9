//! Moving and comparing elements in plain memory. Each loop is compiled for the usual strides, as it
//! would be for a type of that size, and once more for any other.
//!
//! Memory starts a whole number of strides after a word boundary, so the casts here are aligned.

use crate::heartbeat::{paced, spend};
use alloc::vec::Vec;
use bytemuck::{cast_slice, cast_slice_mut};

/// Evaluates `$typed` with `$element` naming a type of `$stride` bytes, if that stride is usual.
macro_rules! by_stride {
    ($stride:expr, $element:ident => $typed:expr, else $other:expr) => {
        by_stride!($stride, $element, $typed, $other; 2: u16, 4: u32, 8: u64, 16: [u64; 2], 32: [u64; 4])
    };
    ($stride:expr, $element:ident, $typed:expr, $other:expr; $($size:literal: $type:ty),*) => {
        match $stride {
            $($size => {
                type $element = $type;
                $typed
            })*
            _ => $other,
        }
    };
}

#[inline]
pub fn is_zero(element: &[u8]) -> bool {
    match *element {
        [a, b] => u16::from_ne_bytes([a, b]) == 0,
        [a, b, c, d] => u32::from_ne_bytes([a, b, c, d]) == 0,
        [a, b, c, d, e, f, g, h] => u64::from_ne_bytes([a, b, c, d, e, f, g, h]) == 0,
        _ => first_nonzero_word(element).is_none(),
    }
}

#[inline]
pub fn copy_element(out: &mut [u8], element: &[u8]) {
    match out.len() {
        2 => out.copy_from_slice(element),
        4 => out.copy_from_slice(element),
        8 => out.copy_from_slice(element),
        _ => copy_wide_element(out, element),
    }
}

/// Apart, so that the compiler does not merge the short copies with this call.
#[inline(never)]
fn copy_wide_element(out: &mut [u8], element: &[u8]) {
    out.copy_from_slice(element);
}

/// The offset of the first byte that is not zero.
pub fn first_nonzero(memory: &[u8]) -> Option<usize> {
    let start = first_nonzero_word(memory)?;
    memory[start..].iter().position(|&byte| byte != 0).map(|offset| start + offset)
}

/// The offset of the last byte that is not zero.
pub fn last_nonzero(memory: &[u8]) -> Option<usize> {
    let (_, words) = memory.as_rchunks::<8>();
    let zeros = words.iter().rev().take_while(|&&word| word == [0; 8]).count();
    memory[..memory.len() - 8 * zeros].iter().rposition(|&byte| byte != 0)
}

/// An offset before which all is zero, and within 8 bytes of which something is not.
fn first_nonzero_word(memory: &[u8]) -> Option<usize> {
    let (words, rest) = memory.as_chunks::<8>();
    match words.iter().position(|&word| word != [0; 8]) {
        Some(index) => Some(8 * index),
        None => rest.iter().any(|&byte| byte != 0).then_some(8 * words.len()),
    }
}

pub fn fill(memory: &mut [u8], element: &[u8]) {
    by_stride!(element.len(), T => cast_slice_mut::<_, T>(memory).fill(cast_slice(element)[0]), else {
        memory.chunks_exact_mut(element.len()).for_each(|out| out.copy_from_slice(element))
    })
}

pub fn reverse(memory: &mut [u8], stride: usize) {
    by_stride!(stride, T => cast_slice_mut::<_, T>(memory).reverse(), else {
        let mut elements = memory.chunks_exact_mut(stride.max(1));
        while let (Some(first), Some(last)) = (elements.next(), elements.next_back()) {
            first.swap_with_slice(last);
        }
    })
}

/// `source` is as long as `out`.
pub fn copy_reversed(out: &mut [u8], source: &[u8], stride: usize) {
    by_stride!(stride, T => {
        let (out, source) = (cast_slice_mut::<_, T>(out), cast_slice::<_, T>(source));
        out.iter_mut().zip(source.iter().rev()).for_each(|(out, element)| *out = *element)
    }, else {
        for (out, element) in out.chunks_exact_mut(stride.max(1)).zip(source.rchunks(stride.max(1))) {
            out.copy_from_slice(element);
        }
    });
    spend(source.len());
}

/// Copies element `from` of `source` to element `to` of `out`, for each pair `(to, from)`.
#[inline]
pub fn copy_each(
    out: &mut [u8],
    source: &[u8],
    stride: usize,
    pairs: impl Iterator<Item = (usize, usize)>,
) {
    by_stride!(stride, T => {
        let (out, source) = (cast_slice_mut::<_, T>(out), cast_slice::<_, T>(source));
        pairs.for_each(|(to, from)| out[to] = source[from])
    }, else {
        for (to, from) in pairs {
            out[to * stride..][..stride].copy_from_slice(&source[from * stride..][..stride]);
        }
    })
}

/// Writes the columns of a `table` of so many rows and columns to `out`, one after the other.
pub fn transpose(out: &mut [u8], table: &[u8], stride: usize, [height, width]: [usize; 2]) {
    /// Rows that stay in the cache while all their columns are read.
    const BAND: usize = 16;
    by_stride!(stride, T => {
        let (out, table) = (cast_slice_mut::<_, T>(out), cast_slice::<_, T>(table));
        for (band, rows) in table.chunks(BAND * width).enumerate() {
            for column in paced(0..width) {
                let out = out[column * height + band * BAND..].iter_mut();
                out.zip(rows.chunks_exact(width)).for_each(|(out, row)| *out = row[column]);
            }
            spend(size_of_val(rows));
        }
    }, else {
        for (index, element) in table.chunks_exact(stride).enumerate() {
            spend(stride);
            let place = index % width * height + index / width;
            out[place * stride..][..stride].copy_from_slice(element);
        }
    })
}

/// The indices of the zero elements.
pub fn zeros(memory: &[u8], stride: usize) -> Vec<usize> {
    by_stride!(stride, T => {
        let elements = cast_slice::<_, T>(memory);
        places(elements, elements, |element, _| *element == T::default())
    }, else {
        let elements = paced(memory.chunks_exact(stride.max(1)).enumerate());
        elements.filter(|(_, element)| is_zero(element)).map(|(index, _)| index).collect()
    })
}

/// The indices at which the elements differ.
pub fn differences(a: &[u8], b: &[u8], stride: usize) -> Vec<usize> {
    by_stride!(stride, T => places::<T>(cast_slice(a), cast_slice(b), |a, b| a != b), else {
        let pairs = a.chunks_exact(stride.max(1)).zip(b.chunks_exact(stride.max(1)));
        paced(pairs.enumerate()).filter(|(_, (a, b))| a != b).map(|(index, _)| index).collect()
    })
}

/// The number of indices at which the elements are equal.
pub fn agreement(a: &[u8], b: &[u8], stride: usize) -> usize {
    by_stride!(stride, T => {
        // Narrow counters fill more lanes.
        let runs = cast_slice::<_, T>(a).chunks(1 << 15).zip(cast_slice::<_, T>(b).chunks(1 << 15));
        let count = |a: &[T], b: &[T]| a.iter().zip(b).map(|(a, b)| u16::from(a == b)).sum::<u16>();
        runs.map(|(a, b)| usize::from(count(a, b))).sum()
    }, else {
        let pairs = a.chunks_exact(stride.max(1)).zip(b.chunks_exact(stride.max(1)));
        pairs.filter(|(a, b)| a == b).count()
    })
}

/// The places where two slices pass a test. It does not branch on that, as errors fall at random.
fn places<T>(a: &[T], b: &[T], test: impl Fn(&T, &T) -> bool) -> Vec<usize> {
    let mut places = Vec::new();
    for (chunk, (a, b)) in a.chunks(64).zip(b.chunks(64)).enumerate() {
        spend(size_of_val(a));
        let mut passes = [0u8; 64];
        for ((pass, a), b) in passes.iter_mut().zip(a).zip(b) {
            *pass = test(a, b).into();
        }
        push_places(&mut places, 64 * chunk, &passes);
    }
    places
}

fn push_places(places: &mut Vec<usize>, first: usize, passes: &[u8; 64]) {
    let mut mask = 0;
    for (index, &eight) in passes.as_chunks().0.iter().enumerate() {
        // The product gathers the low bit of each byte in its top byte.
        let bits = u64::from_le_bytes(eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
        mask |= bits << (8 * index);
    }
    if mask != 0 {
        places.reserve(16.max(mask.count_ones() as usize));
    }
    while mask != 0 {
        places.push(first + mask.trailing_zeros() as usize);
        mask &= mask - 1;
    }
}
