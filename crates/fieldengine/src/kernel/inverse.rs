//! Inversion modulo a prime of several words, by Bernstein and Yang's division steps.
//!
//! A step halves g, after adding or subtracting an odd f, and sometimes exchanges the two. It depends only on
//! their low bits. So many steps are found on one word, and then applied to the whole integers as one matrix.

use super::multiword;

/// The steps in one matrix. The absolute values in each of its rows add up to at most `2^STEPS`.
const STEPS: u32 = 62;

/// Replaces a nonzero residue by its inverse. `minus_inverse` is that of the prime modulo 2^64, and
/// `scratch` has four integers of one word more than the prime.
#[inline(always)]
pub fn invert(residue: &mut [u64], prime: &[u64], minus_inverse: u64, scratch: &mut [u64]) {
    // Each has a last word for its sign. Throughout, f is `f_factor` times the residue, and likewise g.
    let len = prime.len();
    scratch.fill(0);
    let (f, scratch) = scratch.split_at_mut(len + 1);
    let (g, scratch) = scratch.split_at_mut(len + 1);
    let (f_factor, g_factor) = scratch[..2 * (len + 1)].split_at_mut(len + 1);
    f[..len].copy_from_slice(prime);
    g[..len].copy_from_slice(residue);
    g_factor[0] = 1;

    let mut balance = 1;
    while g.iter().any(|&word| word != 0) {
        let matrix = steps(&mut balance, f[0], g[0]);
        apply(matrix, [f, g], [0, 0], prime);
        // A multiple of the prime makes each division exact, and leaves a factor between -p and 2p.
        let multiples = matrix.map(|[a, b]| {
            let low =
                f_factor[0].wrapping_mul(a as u64).wrapping_add(g_factor[0].wrapping_mul(b as u64));
            low.wrapping_mul(minus_inverse) % (1 << STEPS)
        });
        apply(matrix, [f_factor, g_factor], multiples, prime);
        normalise(f_factor, prime);
        normalise(g_factor, prime);
    }
    // Now f is 1 or -1.
    if f[len] == 0 {
        residue.copy_from_slice(&f_factor[..len]);
    } else {
        residue.fill(0);
        multiword::sub_modulo(residue, &f_factor[..len], prime);
    }
}

/// The matrix that takes f and g, of which these are the low words, to `2^STEPS` times their later values.
/// A step exchanges them if g is odd and the `balance` is positive.
fn steps(balance: &mut i64, mut f: u64, mut g: u64) -> [[i64; 2]; 2] {
    let (mut f_row, mut g_row, mut left) = ([1i64, 0], [0i64, 1], STEPS);
    loop {
        let zeros = g.trailing_zeros().min(left);
        (g, f_row) = (g >> zeros, f_row.map(|entry| entry << zeros));
        (*balance, left) = (*balance + i64::from(zeros), left - zeros);
        if left == 0 {
            return [f_row, g_row];
        }
        if *balance > 0 {
            (f, g, *balance) = (g, f.wrapping_neg(), -*balance);
            (f_row, g_row) = (g_row, f_row.map(|entry| -entry));
        }
        // The steps before the next exchange only add multiples of f. Modulo 64, `-1 / f` is `f (f^2 - 2)`.
        let bits = (1 - *balance).min(left.into()).min(6);
        let multiple =
            g.wrapping_mul(f).wrapping_mul(f.wrapping_mul(f).wrapping_sub(2)) % (1 << bits);
        g = g.wrapping_add(multiple.wrapping_mul(f));
        g_row = [0, 1].map(|column| g_row[column] + multiple as i64 * f_row[column]);
    }
}

/// Multiplies a pair of signed integers by a matrix, adds `multiples` of the prime, and divides by `2^STEPS`.
#[inline(always)]
fn apply(matrix: [[i64; 2]; 2], mut pair: [&mut [u64]; 2], multiples: [u64; 2], prime: &[u64]) {
    let (len, mut totals) = (prime.len(), [0i128; 2]);
    for index in 0..=len {
        let (words, prime_word) = match prime.get(index) {
            Some(&word) => ([0, 1].map(|side| i128::from(pair[side][index])), word),
            None => ([0, 1].map(|side| i128::from(pair[side][index] as i64)), 0),
        };
        for side in 0..2 {
            let [a, b] = matrix[side].map(i128::from);
            totals[side] +=
                a * words[0] + b * words[1] + i128::from(multiples[side]) * i128::from(prime_word);
            pair[side][index] = totals[side] as u64;
            totals[side] >>= 64;
        }
    }
    for (integer, total) in pair.iter_mut().zip(totals) {
        multiword::shift_down(integer, total as u64, STEPS);
    }
}

/// From between -p and 2p to below p.
#[inline(always)]
fn normalise(value: &mut [u64], prime: &[u64]) {
    let (words, sign) = value.split_at_mut(prime.len());
    if (sign[0] as i64) < 0 {
        multiword::add(words, prime);
    } else {
        multiword::reduce_once(words, sign[0] != 0, prime);
    }
    sign[0] = 0;
}
