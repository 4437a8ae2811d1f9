//! Polynomials over GF(2) as slices of words: bit i is the coefficient of x^i.

use crate::wiped::Wiped;
use core::hint::select_unpredictable;

/// The number of coefficients up to the leading one.
pub fn len(polynomial: &[u64]) -> usize {
    match polynomial.iter().rposition(|&word| word != 0) {
        Some(top) => 64 * top + polynomial[top].ilog2() as usize + 1,
        None => 0,
    }
}

/// `out += other`.
#[inline]
pub fn add(out: &mut [u64], other: &[u64]) {
    out.iter_mut().zip(other).for_each(|(out, other)| *out ^= other);
}

/// `out += other x^places`, dropping what does not fit.
pub fn add_shifted(out: &mut [u64], other: &[u64], places: usize) {
    let (bits, mut below) = (places % 64, 0);
    for (out, &word) in out[places / 64..].iter_mut().zip(other.iter().chain(&[0])) {
        *out ^= ((u128::from(word) << 64 | u128::from(below)) >> (64 - bits)) as u64;
        below = word;
    }
}

/// Replaces a residue modulo `x^degree + tail` by its inverse, or by zero if it has none.
///
/// This is Euclid's algorithm, in which each remainder is its factor times the residue.
pub fn invert(residue: &mut [u64], tail: &[u64], degree: usize) {
    let double = |words: &[u64]| words.iter().rfold(0, |sum, &word| sum << 64 | u128::from(word));
    match residue {
        [word] => *word = invert_word(*word, double(tail) as u64, degree as u32),
        [_, _] => {
            let inverse = invert_double_word(double(residue), double(tail), degree as u32);
            residue.copy_from_slice(&[inverse as u64, (inverse >> 64) as u64]);
        }
        _ => invert_long(residue, tail, degree),
    }
}

macro_rules! inversions {
    ($($name:ident: $word:ty),*) => {$(
        fn $name(residue: $word, tail: $word, degree: u32) -> $word {
            if residue <= 1 {
                return residue;
            }
            // The modulus may have a bit too many, which the first step cancels.
            let places = degree - residue.ilog2();
            let rest = tail ^ <$word>::unbounded_shl(1, degree) ^ residue << places;
            let (mut u, mut v): ([$word; 2], [$word; 2]) = ([rest, 1 << places], [residue, 1]);
            loop {
                let [large, large_factor, small, small_factor] = [
                    u[0].max(v[0]),
                    select_unpredictable(u[0] < v[0], v[1], u[1]),
                    u[0].min(v[0]),
                    select_unpredictable(u[0] < v[0], u[1], v[1]),
                ];
                if small <= 1 {
                    return small * small_factor;
                }
                let places = large.ilog2() - small.ilog2();
                u = [large ^ small << places, large_factor ^ small_factor << places];
                v = [small, small_factor];
            }
        }
    )*};
}

inversions!(invert_word: u64, invert_double_word: u128);

fn invert_long(residue: &mut [u64], tail: &[u64], degree: usize) {
    let words = residue.len() + 1;
    let mut scratch = Wiped::filled(0, 4 * words);
    let (remainders, factors) = scratch.split_at_mut(2 * words);
    let (mut u, mut v) = remainders.split_at_mut(words);
    let (mut u_factor, mut v_factor) = factors.split_at_mut(words);
    add(u, residue);
    add(v, tail);
    add_shifted(v, &[1], degree);
    u_factor[0] = 1;
    let (mut u_len, mut v_len) = (len(u), degree + 1);
    while u_len > 1 {
        if u_len < v_len {
            (u, v, u_factor, v_factor, u_len, v_len) = (v, u, v_factor, u_factor, v_len, u_len);
        }
        // The factor grows by what the other remainder has lost.
        let (places, used) = (u_len - v_len, u_len.div_ceil(64));
        add_shifted(&mut u[..used], v, places);
        add_shifted(&mut u_factor[..(degree + 2 - v_len).div_ceil(64)], v_factor, places);
        u_len = len(&u[..used]);
    }
    residue.fill(0);
    if u_len == 1 {
        add(residue, u_factor);
    }
}
