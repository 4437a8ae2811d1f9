//! Integers of several words, one in each lane, to and from limbs.
//!
//! A *group* is the integers of `N` registers.

use super::backend::{FloatVector, Lanes, unrolled};
use crate::wiped::Wiped;

/// In place of a constant number of limbs: that known only at run time.
pub const ANY: usize = 0;

/// Runs `$body` for each `$index` below `$count`. Unless `$limbs` is [`ANY`], the count is a constant of at most
/// `$limbs`, and that at most 9. The loop is then written out, which the compiler would not do by itself.
macro_rules! for_limbs {
    ($limbs:ident, $index:ident < $count:expr => $body:expr) => {
        if const { $limbs == $crate::kernel::groups::ANY || cfg!(debug_assertions) } {
            for $index in 0..$count {
                $body;
            }
        } else {
            for_limbs!(0 1 2 3 4 5 6 7 8; $limbs, $index < $count => $body);
        }
    };
    ($($value:literal)*; $limbs:ident, $index:ident < $count:expr => $body:expr) => {$(
        #[allow(unused_assignments, reason = "the last copy's carry")]
        if const { $value < $limbs } && $value < $count {
            let $index: usize = $value;
            $body;
        }
    )*};
}
pub(super) use for_limbs;

/// Scratch space: at most `LEN` items on the stack for a constant number of limbs, and else on the heap.
pub struct Room<T: Copy, const LEN: usize> {
    zero: T,
    on_stack: [T; LEN],
    on_heap: Wiped<T>,
}

impl<T: Copy, const LEN: usize> Room<T, LEN> {
    #[inline(always)]
    pub fn new(zero: T) -> Self {
        Self { zero, on_stack: [zero; LEN], on_heap: Wiped::new() }
    }

    #[inline(always)]
    pub fn first<const LIMBS: usize>(&mut self, len: usize) -> &mut [T] {
        if const { LIMBS == ANY } {
            self.on_heap = Wiped::filled(self.zero, len);
            &mut self.on_heap
        } else {
            &mut self.on_stack[..len]
        }
    }
}

/// The `bits` of an integer from `start` up; fewer than 64 of them.
#[inline(always)]
pub fn bits_at(words: &[u64], start: u32, bits: u32) -> u64 {
    let word = |index: usize| u128::from(words.get(index).copied().unwrap_or(0));
    let first = start as usize / 64;
    ((word(first + 1) << 64 | word(first)) >> (start % 64)) as u64 & ((1 << bits) - 1)
}

/// Reads each word of a whole group, whose integers start `stride` words apart.
#[inline(always)]
pub fn load_words<V: FloatVector, const N: usize>(
    zero: V,
    group: &[u64],
    stride: usize,
    words: &mut [[V; N]],
) {
    let (count, step) = (words.len(), V::lanes::<u64>() * stride);
    if count == 1 {
        words[0] = zero.load_several(group);
        return;
    }
    for pair in 0..count.div_ceil(2) {
        // An odd word is read with the one before it.
        let first = (2 * pair).min(count - 2);
        unrolled!(index < N => {
            [words[first][index], words[first + 1][index]] =
                zero.load_two_words(&group[index * step + first..], stride);
        });
    }
}

/// Undoes [`load_words`].
#[inline(always)]
pub fn store_words<V: FloatVector, const N: usize>(
    words: &[[V; N]],
    group: &mut [u64],
    stride: usize,
) {
    let (count, step) = (words.len(), V::lanes::<u64>() * stride);
    if count == 1 {
        return V::store_several(words[0], group);
    }
    for pair in 0..count.div_ceil(2) {
        let first = (2 * pair).min(count - 2);
        unrolled!(index < N => {
            let pair = [words[first][index], words[first + 1][index]];
            V::store_two_words(pair, &mut group[index * step + first..], stride);
        });
    }
}

/// Cuts integers times `2^shift` into `limbs` of so many `bits`. The shift is less than a limb.
#[inline(always)]
pub fn unpack<L: Lanes, const LIMBS: usize>(
    zero: L,
    words: &[L],
    shift: u32,
    bits: u32,
    limbs: &mut [L],
) {
    let mask = zero.splat((1u64 << bits) - 1);
    for_limbs!(LIMBS, index < limbs.len() => {
        let limb = match index {
            0 => words[0].shl(shift),
            _ => bits_from(zero, words, bits * index as u32 - shift, bits),
        };
        limbs[index] = limb.and(mask);
    });
}

/// At least so many `bits` of each integer, from `start` up.
#[inline(always)]
fn bits_from<L: Lanes>(zero: L, words: &[L], start: u32, bits: u32) -> L {
    let (word, bit) = (start as usize / 64, start % 64);
    let low = if word < words.len() { words[word].shr(bit) } else { zero };
    if bit + bits > 64 && word + 1 < words.len() {
        low.or(words[word + 1].shl(64 - bit))
    } else {
        low
    }
}

/// Joins `limbs` of so many `bits` to the `words` that hold them.
#[inline(always)]
pub fn pack<L: Lanes, const LIMBS: usize>(zero: L, limbs: &[L], bits: u32, words: &mut [L]) {
    let (mut word, mut filled, mut done) = (zero, 0, 0);
    for_limbs!(LIMBS, index < limbs.len() => {
        (word, filled) = (word.or(limbs[index].shl(filled)), filled + bits);
        if filled >= 64 {
            if done < words.len() {
                (words[done], done) = (word, done + 1);
            }
            filled -= 64;
            word = limbs[index].shr(bits - filled);
        }
    });
    for rest in &mut words[done..] {
        (*rest, word) = (word, zero);
    }
}

/// Whether a lane is not zero.
#[inline(always)]
pub fn any<V: FloatVector, const N: usize>(registers: [V; N]) -> bool {
    let (mut all, mut lanes) = (registers[0], [0u64; 4]);
    for register in registers {
        all = all.or(register);
    }
    all.store(&mut lanes);
    lanes[0] | lanes[1] | lanes[2] | lanes[3] != 0
}
