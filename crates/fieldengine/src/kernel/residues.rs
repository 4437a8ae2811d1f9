//! Between multi-word integers and their residues modulo the transform primes, on a 52-bit
//! multiplier.

use super::backend::{Lanes, SimdVector};
use super::limbs::{self, LimbModulus, limb_count};
use super::modulus::{Modulus, Prime50, empty_sum, splat_prepared};
use crate::wiped::Wiped;
use alloc::vec::Vec;

/// Bits after the point in the estimate of how many times the primes' product was exceeded.
pub const FRACTION_BITS: u32 = 40;

/// Conversions between integers and residues, as [`ResidueSystem`] describes them.
pub trait ResidueKernels: Send + Sync {
    fn split(&self, integers: &[u64], planes: &mut [u64], size: usize, filled: usize);
    fn join(&self, planes: &[u64], stride: usize, size: usize, integers: &mut [u64]);
}

/// The constants for one field prime p and the transform primes, whose product is M.
pub struct ResidueSystem {
    /// The 64-bit words in an integer.
    pub words: usize,
    pub modulus: LimbModulus,
    pub channels: Vec<LimbChannel>,
    /// The limbs of -M mod p, scaled like [`LimbChannel::cofactor`].
    pub overflow: Vec<u64>,
}

/// The constants for one transform prime q.
pub struct LimbChannel {
    pub prime: Prime50,
    /// `2^(52 l)` for each limb l, in Montgomery form.
    pub limb_weights: Vec<u64>,
    pub reconstruction: Reconstruction,
    /// The limbs of M/q mod p, times 2^104 and the field's own Montgomery correction.
    pub cofactor: Vec<u64>,
}

/// What turns a residue modulo q into its digit of the integer.
pub struct Reconstruction {
    /// For each log size: q/M, over the size and the pointwise product's Montgomery factor.
    pub scales: Vec<[u64; 2]>,
    /// `2^(52 + FRACTION_BITS) / q`.
    pub reciprocal: u64,
}

/// Gives the common integer lengths arrays for scratch space, so that their loops unroll.
macro_rules! with_scratch {
    ($system:expr, $zero:expr, $spare:literal, |$words:ident, $limbs:ident| $body:expr) => {
        if $system.words == 1 {
            let ($words, $limbs) = (&mut [$zero; 1], &mut [$zero; limb_count(1) + $spare]);
            $body
        } else if $system.words == 4 {
            let ($words, $limbs) = (&mut [$zero; 4], &mut [$zero; limb_count(4) + $spare]);
            $body
        } else if $system.words == 6 {
            let ($words, $limbs) = (&mut [$zero; 6], &mut [$zero; limb_count(6) + $spare]);
            $body
        } else {
            let $words = &mut *Wiped::filled($zero, $system.words);
            let $limbs = &mut *Wiped::filled($zero, limb_count($system.words) + $spare);
            $body
        }
    };
}

impl ResidueSystem {
    /// Writes the residues of `integers` to the planes of `size` words in `planes`. Zeros follow
    /// them up to `filled`, a multiple of the lanes. The weights are below 2^50, so one sum
    /// holds four times [`Modulus::MAX_TERMS`] limbs.
    #[inline(always)]
    pub fn split<V: SimdVector>(
        &self,
        zero: V,
        integers: &[u64],
        planes: &mut [u64],
        size: usize,
        filled: usize,
    ) {
        let lanes = V::lanes::<u64>();
        let written = (integers.len() / self.words).next_multiple_of(lanes);
        for plane in 0..self.channels.len() {
            for padding in planes[plane * size..][written..filled].chunks_exact_mut(lanes) {
                zero.store(padding);
            }
        }
        let paired = written / (2 * lanes) * 2 * lanes;
        let (first, last) = integers.split_at(integers.len().min(paired * self.words));
        self.split_registers([zero; 2], first, planes, size);
        self.split_registers([zero], last, &mut planes[paired..], size);
    }

    #[inline(always)]
    fn split_registers<V: SimdVector, const N: usize>(
        &self,
        zero: [V; N],
        integers: &[u64],
        planes: &mut [u64],
        size: usize,
    ) {
        let lanes = V::lanes::<u64>();
        with_scratch!(self, zero, 0, |words, limbs| {
            for (index, integers) in integers.chunks(N * lanes * words.len()).enumerate() {
                limbs::load(zero, integers, words.len(), words, limbs);
                for (plane, channel) in self.channels.iter().enumerate() {
                    let mut sum = empty_sum(zero);
                    for (&limb, &weight) in limbs.iter().zip(&channel.limb_weights[..limbs.len()]) {
                        sum = channel.prime.accumulate(sum, limb, zero.splat(weight));
                    }
                    let out = &mut planes[plane * size + index * N * lanes..][..N * lanes];
                    for (residue, out) in
                        channel.prime.reduce(sum).into_iter().zip(out.chunks_exact_mut(lanes))
                    {
                        residue.store(out);
                    }
                }
            }
        })
    }

    /// Recovers integers modulo p from planes that are `stride` apart, after inverse transforms of `size`.
    /// It may read, and ignore, two vectors past the end of each.
    ///
    /// With `y_q = x q/M mod q`, the integer is the sum of `y_q M/q` less a multiple of M. It is
    /// below M/2, so a rough sum of the fractions `y_q/q` gives that multiple.
    #[inline(always)]
    pub fn join<V: SimdVector>(
        &self,
        zero: V,
        planes: &[u64],
        stride: usize,
        size: usize,
        integers: &mut [u64],
    ) {
        let (step, zero, log_size) = (2 * V::lanes::<u64>(), [zero; 2], size.ilog2() as usize);
        with_scratch!(self, zero, 2, |words, sum| {
            let count = sum.len() - 2;
            for (index, integers) in integers.chunks_mut(step * words.len()).enumerate() {
                sum.fill(zero);
                let mut fractions = zero.splat(1u64 << (FRACTION_BITS - 2));
                for (plane, channel) in self.channels.iter().enumerate() {
                    let residue = zero[0].load_pair(&planes[plane * stride + index * step..]);
                    let scale = splat_prepared(zero, channel.reconstruction.scales[log_size]);
                    let digit = channel.prime.mul_prepared(residue, scale);
                    fractions =
                        fractions.add_high52(digit, zero.splat(channel.reconstruction.reciprocal));
                    limbs::add_product(sum, digit, &channel.cofactor[..count]);
                }
                limbs::add_product(sum, fractions.shr(FRACTION_BITS), &self.overflow[..count]);
                self.modulus.shift_down(zero, sum, 2);
                self.modulus.reduce_once(zero, &mut sum[2..]);
                let stride = words.len();
                limbs::store(zero, &sum[2..], words, integers, stride);
            }
        })
    }
}
