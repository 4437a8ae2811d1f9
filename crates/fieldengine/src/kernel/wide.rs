//! Slices of residues modulo a prime of up to 768 bits, on a 52-bit multiplier.
//!
//! A residue takes the first `WORDS` of `STRIDE` words, lowest first. As limbs of 52 bits it takes
//! `LIMBS`, which also give the radix R.

use super::backend::{Lanes, MASK_52, SimdVector};
use super::limbs::{self, LimbModulus};

/// R is at least 16 p, so sixteen products of residues stay below p R.
pub const MAX_TERMS: usize = 16;

/// A slice, or one value for every position.
#[derive(Clone, Copy)]
pub enum Operand<'a> {
    /// The output's own old value.
    Output,
    Slice(&'a [u64]),
    Constant(&'a [u64]),
}

/// `out = a b + c d + ...` for at most [`MAX_TERMS`] products, plus `addend`.
pub struct WideUpdate<'a> {
    pub products: &'a [[Operand<'a>; 2]],
    pub addend: Option<Operand<'a>>,
}

/// The kernels for one prime.
pub struct WideModulus<const WORDS: usize, const LIMBS: usize, const STRIDE: usize>(
    pub LimbModulus,
);

/// A sum of products, as its low limbs and its high ones.
type LimbSum<V, const LIMBS: usize> = [[V; LIMBS]; 2];

impl<const WORDS: usize, const LIMBS: usize, const STRIDE: usize>
    WideModulus<WORDS, LIMBS, STRIDE>
{
    #[inline(always)]
    pub fn update<V: SimdVector>(&self, zero: V, out: &mut [u64], update: WideUpdate<'_>) {
        let (step, mut at) = (V::lanes::<u64>() * STRIDE, 0);
        // Two registers at once hide the multiplier's latency, where their limbs fit.
        while const { WORDS <= 4 } && at + step < out.len() {
            self.update_at([zero; 2], out, &update, at);
            at += 2 * step;
        }
        while at < out.len() {
            self.update_at([zero], out, &update, at);
            at += step;
        }
    }

    /// `out[i] += sum over t of weights[t] rows[t row_stride + i]`.
    #[inline(always)]
    pub fn add_weighted_rows<V: SimdVector>(
        &self,
        zero: V,
        out: &mut [u64],
        weights: &[u64],
        rows: &[u64],
        row_stride: usize,
    ) {
        let zero = [zero];
        for (burst, weights) in weights.chunks(MAX_TERMS * STRIDE).enumerate() {
            let mut weight_limbs = [[0; LIMBS]; MAX_TERMS];
            for (limbs, weight) in weight_limbs.iter_mut().zip(weights.as_chunks::<STRIDE>().0) {
                *limbs = Self::split(weight);
            }
            for at in (0..out.len()).step_by(V::lanes::<u64>() * STRIDE) {
                let mut sum = [[zero; LIMBS]; 2];
                for (term, weight) in weight_limbs[..weights.len() / STRIDE].iter().enumerate() {
                    let row = Self::load(
                        zero,
                        &rows[(burst * MAX_TERMS + term) * row_stride * STRIDE + at..],
                    );
                    accumulate(&mut sum, splat(zero, weight), row);
                }
                let value = self.add(self.reduce(zero, sum), Self::load(zero, &out[at..]));
                Self::store(zero, value, &mut out[at..]);
            }
        }
    }

    #[inline(always)]
    fn update_at<V: SimdVector, const N: usize>(
        &self,
        zero: [V; N],
        out: &mut [u64],
        update: &WideUpdate<'_>,
        at: usize,
    ) {
        let mut sum = [[zero; LIMBS]; 2];
        for &[a, b] in update.products {
            accumulate(&mut sum, Self::fetch(zero, a, out, at), Self::fetch(zero, b, out, at));
        }
        let mut value = self.reduce(zero, sum);
        if let Some(addend) = update.addend {
            value = self.add(value, Self::fetch(zero, addend, out, at));
        }
        Self::store(zero, value, &mut out[at..]);
    }

    #[inline(always)]
    fn fetch<V: SimdVector, const N: usize>(
        zero: [V; N],
        operand: Operand<'_>,
        out: &[u64],
        at: usize,
    ) -> [[V; N]; LIMBS] {
        let elements = match operand {
            Operand::Output => out,
            Operand::Slice(elements) => elements,
            Operand::Constant(element) => return splat(zero, &Self::split(element)),
        };
        Self::load(zero, &elements[at..])
    }

    #[inline(always)]
    fn split(element: &[u64]) -> [u64; LIMBS] {
        let (element, mut limbs) = (&element[..WORDS], [0; LIMBS]);
        for (index, limb) in limbs.iter_mut().enumerate() {
            let (word, bit) = (52 * index / 64, 52 * index % 64);
            let next = element.get(word + 1).copied().unwrap_or(0);
            *limb = ((u128::from(next) << 64 | u128::from(element[word])) >> bit) as u64 & MASK_52;
        }
        limbs
    }

    #[inline(always)]
    fn load<V: SimdVector, const N: usize>(zero: [V; N], elements: &[u64]) -> [[V; N]; LIMBS] {
        let mut limbs = [zero; LIMBS];
        limbs::load(zero, elements, STRIDE, &mut [zero; WORDS], &mut limbs);
        limbs
    }

    #[inline(always)]
    fn store<V: SimdVector, const N: usize>(zero: [V; N], value: [[V; N]; LIMBS], out: &mut [u64]) {
        limbs::store(zero, &value, &mut [zero; WORDS], out, STRIDE);
    }

    #[inline(always)]
    fn reduce<V: Lanes>(&self, zero: V, mut sum: LimbSum<V, LIMBS>) -> [V; LIMBS] {
        self.0.shift_down(zero, sum.as_flattened_mut(), LIMBS);
        self.0.reduce_once(zero, &mut sum[1]);
        sum[1]
    }

    #[inline(always)]
    fn add<V: Lanes>(&self, mut a: [V; LIMBS], b: [V; LIMBS]) -> [V; LIMBS] {
        for (a, b) in a.iter_mut().zip(b) {
            *a = a.add64(b);
        }
        self.0.reduce_once(a[0].splat(0u64), &mut a);
        a
    }
}

#[inline(always)]
fn splat<V: Lanes, const LIMBS: usize>(zero: V, limbs: &[u64; LIMBS]) -> [V; LIMBS] {
    let mut vectors = [zero; LIMBS];
    for (vector, &limb) in vectors.iter_mut().zip(limbs) {
        *vector = zero.splat(limb);
    }
    vectors
}

#[inline(always)]
fn accumulate<V: Lanes, const LIMBS: usize>(
    sum: &mut LimbSum<V, LIMBS>,
    a: [V; LIMBS],
    b: [V; LIMBS],
) {
    let sum = sum.as_flattened_mut();
    for i in 0..LIMBS {
        for j in 0..LIMBS {
            sum[i + j] = sum[i + j].add_low52(a[i], b[j]);
            sum[i + j + 1] = sum[i + j + 1].add_high52(a[i], b[j]);
        }
    }
}
