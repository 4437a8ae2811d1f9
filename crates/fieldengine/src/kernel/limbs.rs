//! Multi-word integers, one in each lane, as limbs of 52 bits. A limb may hold pending carries.

use super::backend::{Lanes, MASK_52, Vector};
use super::modulus::Montgomery;
use alloc::vec::Vec;
use num_bigint::BigUint;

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

/// Reads the first integers of `source`, each `words.len()` words long, into `limbs`.
/// Lanes past the end are zero; `words` is scratch space.
#[inline(always)]
pub fn load<V: Vector, const N: usize>(
    zero: [V; N],
    source: &[u64],
    words: &mut [[V; N]],
    limbs: &mut [[V; N]],
) {
    let count = words.len();
    for register in 0..N {
        let source = source.get(register * V::lanes::<u64>() * count..).unwrap_or(&[]);
        gather(zero[0], source, words, register);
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
pub fn store<V: Vector, const N: usize>(
    zero: [V; N],
    limbs: &[[V; N]],
    words: &mut [[V; N]],
    out: &mut [u64],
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
            out.get_mut(register * V::lanes::<u64>() * count..).unwrap_or(&mut []),
        );
    }
}

/// Puts word `w` of the first integers of `source` into one register of `words[w]`.
#[inline(always)]
fn gather<V: Vector, const N: usize>(
    zero: V,
    source: &[u64],
    words: &mut [[V; N]],
    register: usize,
) {
    let (lanes, count) = (V::lanes::<u64>(), words.len());
    match words {
        [word] => word[register] = zero.load_partial(source),
        [a, b, c, d] => {
            let mut parts = [zero; 4];
            if source.len() >= 4 * lanes {
                ([parts[0], parts[1]], [parts[2], parts[3]]) =
                    (zero.load_pair(source), zero.load_pair(&source[2 * lanes..]));
            } else {
                for (index, part) in parts.iter_mut().enumerate() {
                    *part = zero.load_partial(source.get(index * lanes..).unwrap_or(&[]));
                }
            }
            let (first, second) =
                (parts[0].unzip::<u64>(parts[1]), parts[2].unzip::<u64>(parts[3]));
            (a[register], c[register]) = first.0.unzip::<u64>(second.0);
            (b[register], d[register]) = first.1.unzip::<u64>(second.1);
        }
        _ => {
            for (index, word) in words.iter_mut().enumerate() {
                let lane = |lane: usize| source.get(lane * count + index).copied().unwrap_or(0);
                word[register] = zero.load::<u64>(&core::array::from_fn::<_, 8, _>(lane));
            }
        }
    }
}

/// Undoes [`gather`].
#[inline(always)]
fn scatter<V: Vector, const N: usize>(words: &[[V; N]], register: usize, out: &mut [u64]) {
    let lanes = V::lanes::<u64>();
    match *words {
        [word] => word[register].store_partial(out),
        [a, b, c, d] => {
            let (even, odd) =
                (a[register].zip::<u64>(c[register]), b[register].zip::<u64>(d[register]));
            let (first, second) = (even.0.zip::<u64>(odd.0), even.1.zip::<u64>(odd.1));
            if out.len() >= 4 * lanes {
                V::store_pair([first.0, first.1], out);
                V::store_pair([second.0, second.1], &mut out[2 * lanes..]);
            } else {
                for (index, part) in [first.0, first.1, second.0, second.1].into_iter().enumerate()
                {
                    part.store_partial(out.get_mut(index * lanes..).unwrap_or(&mut []));
                }
            }
        }
        _ => {
            for (index, word) in words.iter().enumerate() {
                let mut column = [0u64; 8];
                word[register].store(&mut column);
                for (integer, &word) in out.chunks_exact_mut(words.len()).zip(&column[..lanes]) {
                    integer[index] = word;
                }
            }
        }
    }
}
