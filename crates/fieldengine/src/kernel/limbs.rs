//! Multi-word integers, one in each lane, as limbs of 52 bits. A limb may hold pending carries.

use super::backend::{Lanes, MASK_52, SimdVector};
use super::modulus::Montgomery;
use alloc::vec::Vec;
use num_bigint::BigUint;

/// The 64-bit lanes of the widest back end.
const MAX_LANES: usize = 8;

/// The limbs that an integer of `words` 64-bit words takes.
pub const fn limb_count(words: usize) -> usize {
    (64 * words).div_ceil(52)
}

/// The limbs of `value`; the last one takes all that is left.
pub fn split(value: &BigUint, count: usize) -> Vec<u64> {
    let word = |limb: usize| (value >> (52 * limb)).iter_u64_digits().next().unwrap_or(0);
    (0..count)
        .map(|limb| if limb + 1 < count { word(limb) & MASK_52 } else { word(limb) })
        .collect()
}

/// An odd multi-word modulus.
pub struct LimbModulus {
    limbs: Vec<u64>,
    /// The limbs of `T - p`, where `T` is bit 63 of the last limb.
    complement: Vec<u64>,
    minus_inverse: u64,
}

impl LimbModulus {
    pub fn new(modulus: &BigUint, count: usize) -> Self {
        let limbs = split(modulus, count);
        let top_bit = BigUint::from(1u8) << (52 * (count - 1) + 63);
        let minus_inverse = Montgomery::word_inverse(limbs[0]).wrapping_neg();
        Self { limbs, complement: split(&(top_bit - modulus), count), minus_inverse }
    }

    /// Divides `value` by `2^(52 steps)` modulo p, leaving the result in `value[steps..]`.
    /// That is below p plus the plain quotient.
    #[inline(always)]
    pub fn shift_down<V: Lanes>(&self, zero: V, value: &mut [V], steps: usize) {
        let limbs = &self.limbs[..value.len() - steps];
        for step in 0..steps {
            let quotient = zero.add_low52(value[step], zero.splat(self.minus_inverse));
            add_product(&mut value[step..], quotient, limbs);
            value[step + 1] = value[step + 1].add64(value[step].shr(52));
        }
    }

    /// Subtracts p where `value` reaches it, and resolves the carries.
    #[inline(always)]
    pub fn reduce_once<V: Lanes>(&self, zero: V, value: &mut [V]) {
        let complement = &self.complement[..value.len()];
        let mut top = zero;
        for (limb, &word) in value.iter().zip(complement) {
            top = limb.add64(zero.splat(word)).add64(top.shr(52));
        }
        let reaches = zero.sub64(top.shr(63));
        for (index, &word) in complement.iter().enumerate() {
            let sum = value[index].add64(zero.splat(word).and(reaches));
            if index + 1 < value.len() {
                value[index + 1] = value[index + 1].add64(sum.shr(52));
                value[index] = sum.and(zero.splat(MASK_52));
            } else {
                value[index] = sum.and(zero.splat(u64::MAX >> 1));
            }
        }
    }
}

/// Adds `factor` times the constant `limbs` to `sum`, which is at least one limb longer.
#[inline(always)]
pub fn add_product<V: Lanes>(sum: &mut [V], factor: V, limbs: &[u64]) {
    for (index, &limb) in limbs.iter().enumerate() {
        let limb = factor.splat(limb);
        sum[index] = sum[index].add_low52(factor, limb);
        sum[index + 1] = sum[index + 1].add_high52(factor, limb);
    }
}

/// Reads the first integers of `source`, each `words.len()` words long and `stride` apart, into `limbs`.
/// Lanes past the end are zero; `words` is scratch space.
#[inline(always)]
pub fn load<V: SimdVector, const N: usize>(
    zero: [V; N],
    source: &[u64],
    stride: usize,
    words: &mut [[V; N]],
    limbs: &mut [[V; N]],
) {
    let count = words.len();
    for register in 0..N {
        let source = source.get(register * V::lanes::<u64>() * stride..).unwrap_or(&[]);
        gather(zero[0], source, stride, words, register);
    }
    for (index, limb) in limbs.iter_mut().enumerate() {
        let (word, bit) = (52 * index / 64, (52 * index % 64) as u32);
        *limb = words[word].shr(bit);
        if bit > 12 && word + 1 < count {
            *limb = limb.or(words[word + 1].shl(64 - bit));
        }
        *limb = limb.and(zero.splat(MASK_52));
    }
}

/// Undoes [`load`] for limbs without carries, dropping the integers that `out` has no room for.
#[inline(always)]
pub fn store<V: SimdVector, const N: usize>(
    zero: [V; N],
    limbs: &[[V; N]],
    words: &mut [[V; N]],
    out: &mut [u64],
    stride: usize,
) {
    let count = words.len();
    words.fill(zero);
    for (index, limb) in limbs.iter().enumerate() {
        let (word, bit) = (52 * index / 64, (52 * index % 64) as u32);
        words[word] = words[word].or(limb.shl(bit));
        if bit > 12 && word + 1 < count {
            words[word + 1] = words[word + 1].or(limb.shr(64 - bit));
        }
    }
    for register in 0..N {
        scatter(
            words,
            register,
            stride,
            out.get_mut(register * V::lanes::<u64>() * stride..).unwrap_or(&mut []),
        );
    }
}

/// Puts word `w` of the first integers of `source` into one register of `words[w]`.
#[inline(always)]
fn gather<V: SimdVector, const N: usize>(
    zero: V,
    source: &[u64],
    stride: usize,
    words: &mut [[V; N]],
    register: usize,
) {
    let lanes = V::lanes::<u64>();
    match words {
        [word] if stride == 1 => word[register] = zero.load_partial(source),
        [a, b, c, d] if stride == 4 => {
            let mut parts = [zero; 4];
            for (index, part) in parts.iter_mut().enumerate() {
                *part = zero.load_partial(source.get(index * lanes..).unwrap_or(&[]));
            }
            [a[register], b[register], c[register], d[register]] = columns_of_four(parts);
        }
        _ => {
            // Each square of a vector's worth of words from as many integers is transposed.
            for (square, words) in words.chunks_mut(lanes).enumerate() {
                let mut rows = [zero; MAX_LANES];
                for (index, row) in rows[..lanes].iter_mut().enumerate() {
                    *row = zero
                        .load_partial(source.get(index * stride + square * lanes..).unwrap_or(&[]));
                }
                for (word, column) in words.iter_mut().zip(transposed(rows)) {
                    word[register] = column;
                }
            }
        }
    }
}

/// Undoes [`gather`].
#[inline(always)]
fn scatter<V: SimdVector, const N: usize>(
    words: &[[V; N]],
    register: usize,
    stride: usize,
    out: &mut [u64],
) {
    let lanes = V::lanes::<u64>();
    match *words {
        [word] if stride == 1 => word[register].store_partial(out),
        [a, b, c, d] if stride == 4 => {
            let (even, odd) =
                (a[register].zip::<u64>(c[register]), b[register].zip::<u64>(d[register]));
            let (first, second) = (even.0.zip::<u64>(odd.0), even.1.zip::<u64>(odd.1));
            for (index, part) in [first.0, first.1, second.0, second.1].into_iter().enumerate() {
                part.store_partial(out.get_mut(index * lanes..).unwrap_or(&mut []));
            }
        }
        _ => {
            for (square, words) in words.chunks(lanes).enumerate() {
                let mut columns = [words[0][register]; MAX_LANES];
                for (column, word) in columns.iter_mut().zip(words) {
                    *column = word[register];
                }
                for (integer, row) in
                    out.chunks_exact_mut(stride).zip(&transposed(columns)[..lanes])
                {
                    row.store_partial(&mut integer[square * lanes..][..words.len()]);
                }
            }
        }
    }
}

/// The four columns of a table whose rows lie end to end in these vectors.
#[inline(always)]
fn columns_of_four<V: SimdVector>([a, b, c, d]: [V; 4]) -> [V; 4] {
    let (first, second) = (a.unzip::<u64>(b), c.unzip::<u64>(d));
    let (even, odd) = (first.0.unzip::<u64>(second.0), first.1.unzip::<u64>(second.1));
    [even.0, odd.0, even.1, odd.1]
}

/// Transposes the square of 64-bit lanes in the first vectors, by perfect shuffles.
#[inline(always)]
fn transposed<V: SimdVector>(mut rows: [V; MAX_LANES]) -> [V; MAX_LANES] {
    let half = V::lanes::<u64>() / 2;
    for _ in 0..V::lanes::<u64>().ilog2() {
        let old = rows;
        for index in 0..half {
            (rows[2 * index], rows[2 * index + 1]) = old[index].zip::<u64>(old[index + half]);
        }
    }
    rows
}
