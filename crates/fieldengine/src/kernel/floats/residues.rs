//! Between integers below a prime p and their residues, in doubles, modulo T transform primes whose
//! product is M.

use super::combination::{Bounds, Combination, LimbShape, ratio};
use super::prime::FloatPrime;
use super::sum::{ExactSum, ROUNDER, power_of_two, rounder};
use crate::kernel::backend::{FloatVector, Floats, Lanes, unrolled};
use crate::kernel::groups::{ANY, Room, for_limbs, load_words, pack, store_words, unpack};
use crate::kernel::modulus::Montgomery;
use alloc::vec::Vec;
use num_bigint::BigUint;

/// The registers in a group, whose sums hide one another's latency.
const REGISTERS: usize = 4;
const MAX_LIMB_BITS: u32 = 44;

type Group<V> = [V; REGISTERS];
/// The words of a last group that is not whole.
type PaddedGroup = Room<u64, 64>;

/// The words and the most transform primes of the integers whose limbs, of [`MAX_LIMB_BITS`], are so many.
const fn fixed_sizes(limbs: usize) -> (usize, usize) {
    match limbs {
        1 | 2 => (1, 4),
        _ => (4, 11),
    }
}

/// The constants for one field prime.
pub struct FloatResidues {
    /// The 64-bit words in an integer.
    words: usize,
    shape: LimbShape,
    /// Starts a sum of limbs times their weights.
    rounder: f64,
    channels: Vec<FloatChannel>,
    /// For the constants `M / q`.
    cofactors: Combination,
    /// The limbs of `-M mod p`, and that over p.
    overflow: Vec<f64>,
    overflow_ratio: f64,
}

/// The constants for one transform prime q.
struct FloatChannel {
    prime: FloatPrime,
    /// `2^(B l)` for each limb l.
    limb_weights: Vec<f64>,
    /// For each log size: q / M, over the size.
    scales: Vec<[f64; 2]>,
}

impl FloatResidues {
    /// Each of the `primes` comes with its scales, below it. The `cofactors` are each `M / q` and then
    /// `-M`, modulo the field's prime.
    pub fn new(
        modulus: &BigUint,
        words: usize,
        primes: Vec<(Montgomery, Vec<u64>)>,
        cofactors: &[BigUint],
    ) -> Self {
        // A digit is at most 5q / 8, and the multiple of M at most T + 1.
        let count = primes.len();
        let bounds = |bits: u32| Bounds {
            digits: count,
            digits_total: (5 * count as u128) << 47,
            extra_limb: (count as u128 + 1) << (bits - 1),
        };
        let bits = (1..=MAX_LIMB_BITS).rfind(|&bits| bounds(bits).allow(bits));
        let bits = bits.expect("some limbs suit every prime up to `MAX_PRIME_BITS`");
        let shape = LimbShape { count: modulus.bits().div_ceil(bits.into()) as usize, bits };
        let channel = |(q, scales): (Montgomery, Vec<u64>)| {
            let (prime, base, mut weight) = (FloatPrime::new(q.prime), q.integer(1 << bits), 1);
            let mut limb_weights = Vec::with_capacity(shape.count);
            for _ in 0..shape.count {
                limb_weights.push(prime.balanced(weight));
                weight = q.mul(weight, base);
            }
            let scales = scales.into_iter().map(|scale| prime.prepare(scale)).collect();
            FloatChannel { prime, limb_weights, scales }
        };
        let [whole, fraction] = ratio(&cofactors[count], modulus, 0);
        Self {
            words,
            shape,
            rounder: rounder(bounds(bits).grid_bits(bits)),
            channels: primes.into_iter().map(channel).collect(),
            cofactors: Combination::new(modulus, &cofactors[..count], shape, bounds(bits)),
            overflow: shape.balanced(&cofactors[count], modulus),
            overflow_ratio: whole + fraction,
        }
    }

    /// The constant that [`Self::split`] and [`Self::join`] may take as `LIMBS`, besides [`ANY`].
    pub fn fixed_limbs(&self) -> usize {
        let LimbShape { count, bits } = self.shape;
        let (words, most_primes) = fixed_sizes(count);
        let is_usual = bits == MAX_LIMB_BITS && self.words == words;
        if is_usual && self.channels.len() <= most_primes { count } else { ANY }
    }

    /// The words and the limbs of an integer, as constants if they can be.
    #[inline(always)]
    fn sizes<const LIMBS: usize>(&self) -> (usize, LimbShape) {
        match LIMBS {
            ANY => (self.words, self.shape),
            _ => (fixed_sizes(LIMBS).0, LimbShape { count: LIMBS, bits: MAX_LIMB_BITS }),
        }
    }

    /// Writes the reduced residues of `integers` to planes that are `stride` apart. Zeros follow them
    /// up to `filled`, a multiple of the lanes.
    #[inline(always)]
    pub fn split<V: FloatVector, const LIMBS: usize>(
        &self,
        zero: V,
        integers: &[u64],
        planes: &mut [u64],
        stride: usize,
        filled: usize,
    ) {
        let (zeros, len) = ([zero; REGISTERS], REGISTERS * V::lanes::<u64>());
        let (word_count, shape) = self.sizes::<LIMBS>();
        let (mut words, mut limbs) = (Room::<_, 4>::new(zeros), Room::<_, LIMBS>::new(zeros));
        let (words, limbs) = (words.first::<LIMBS>(word_count), limbs.first::<LIMBS>(shape.count));
        let mut done = 0;
        for group in integers.chunks(len * word_count) {
            if group.len() == len * word_count {
                load_words(zero, group, word_count, words);
            } else {
                let mut padded = PaddedGroup::new(0);
                let padded = padded.first::<LIMBS>(len * word_count);
                padded[..group.len()].copy_from_slice(group);
                load_words(zero, padded, word_count, words);
            }
            unpack::<_, LIMBS>(zeros, words, 0, shape.bits, limbs);
            // From 2^52 to 2^53, the low bits of a double are an integer.
            let offset = zeros.splat_float(power_of_two(52));
            for limb in &mut *limbs {
                *limb = limb.or(offset).sub_floats(offset);
            }
            let wanted = len.min(filled - done);
            for (plane, channel) in self.channels.iter().enumerate() {
                let (residues, out) = (
                    self.residues::<_, LIMBS>(channel, limbs),
                    &mut planes[plane * stride + done..],
                );
                if wanted == len {
                    V::store_several(residues, out);
                    continue;
                }
                unrolled!(index < REGISTERS => if index * V::lanes::<u64>() < wanted {
                    residues[index].store(&mut out[index * V::lanes::<u64>()..]);
                });
            }
            done += wanted;
        }
        if done < filled {
            for plane in 0..self.channels.len() {
                planes[plane * stride..][done..filled].fill(0);
            }
        }
    }

    /// There are at most T products, each below `2^(B + 49)`, and a first limb below `2^B`. The bounds on
    /// the join's sums cover those, so the low part is at most 2^51.
    #[inline(always)]
    fn residues<L: Floats, const LIMBS: usize>(&self, channel: &FloatChannel, limbs: &[L]) -> L {
        if limbs.len() == 1 {
            return limbs[0];
        }
        let (prime, mut sum) = (channel.prime, ExactSum::new(self.rounder, limbs[0]));
        let weights = &channel.limb_weights[..limbs.len()];
        for_limbs!(LIMBS, index < limbs.len() - 1 => {
            sum.add_product(limbs[index + 1], sum.low.splat_float(weights[index + 1]));
        });
        prime.reduce(prime.reduce(sum.rounded(self.rounder)).add_floats(sum.low))
    }

    /// Recovers integers modulo p from residues of at most q, after inverse transforms of `size`. It may
    /// read, and ignore, a group past the end of each plane.
    ///
    /// With digits `y_q = x q / M mod q`, the integer is the sum of `y_q M / q` less a multiple of M. It is
    /// from 0 to M / 2, so the sum of the fractions `y_q / q`, less a quarter, is within a quarter of that
    /// multiple. Its rounding errors are below 2^-37.
    #[inline(always)]
    pub fn join<V: FloatVector, const LIMBS: usize>(
        &self,
        zero: V,
        planes: &[u64],
        stride: usize,
        size: usize,
        integers: &mut [u64],
    ) {
        let (zeros, len) = ([zero; REGISTERS], REGISTERS * V::lanes::<u64>());
        let (log_size, count) = (size.ilog2() as usize, self.channels.len());
        let (word_count, shape) = self.sizes::<LIMBS>();
        let (mut words, mut limbs) = (Room::<_, 4>::new(zeros), Room::<_, LIMBS>::new(zeros));
        let (words, limbs) = (words.first::<LIMBS>(word_count), limbs.first::<LIMBS>(shape.count));
        let (mut few, mut many) = (Room::<_, 6>::new(zeros), Room::<_, 13>::new(zeros));
        let digits = match LIMBS {
            1 | 2 => few.first::<LIMBS>(count + 2),
            _ => many.first::<LIMBS>(count + 2),
        };
        for (index, group) in integers.chunks_mut(len * word_count).enumerate() {
            let mut fractions = zeros.splat_float(-0.25);
            for (plane, (channel, digit)) in self.channels.iter().zip(&mut *digits).enumerate() {
                let at = plane * stride + index * len;
                zero.prefetch_pair(planes, at + 2 * len);
                zero.prefetch_pair(planes, at + 2 * len + len / 2);
                let residues: Group<V> = zero.load_several(&planes[at..]);
                let [scale, ratio] = channel.scales[log_size];
                *digit = channel
                    .prime
                    .mul(residues, [zeros.splat_float(scale), zeros.splat_float(ratio)]);
            }
            for (channel, digit) in self.channels.iter().zip(&*digits) {
                fractions = digit.fused(zeros.splat_float(channel.prime.inverse), fractions);
            }
            let rounder = zeros.splat_float(ROUNDER);
            let multiple = fractions.add_floats(rounder).sub_floats(rounder);
            for (limb, &overflow) in limbs.iter_mut().zip(&self.overflow) {
                *limb = multiple.mul_floats(zeros.splat_float(overflow));
            }
            let extra_ratio = multiple.mul_floats(zeros.splat_float(self.overflow_ratio));
            self.cofactors.reduce::<_, _, LIMBS>(digits, extra_ratio, limbs, shape.bits);
            pack::<_, LIMBS>(zeros, limbs, shape.bits, words);
            if group.len() == len * word_count {
                store_words(words, group, word_count);
            } else {
                let mut padded = PaddedGroup::new(0);
                let padded = padded.first::<LIMBS>(len * word_count);
                store_words(words, padded, word_count);
                group.copy_from_slice(&padded[..group.len()]);
            }
        }
    }
}
