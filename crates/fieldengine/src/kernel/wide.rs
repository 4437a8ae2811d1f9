//! Slices of residues modulo a prime of up to 256 bits, with R = 2^260, on a 52-bit multiplier.

use super::backend::{Lanes, MASK_52, Vector};
use super::limbs::{self, LimbModulus};

/// A residue, least significant word first.
pub type Element = [u64; 4];

/// The limbs in an [`Element`].
pub const LIMBS: usize = 5;

/// Sixteen products of residues stay below p R.
const MAX_TERMS: usize = 16;

type Limbs<V> = [V; LIMBS];

/// A slice, or one value for every position.
#[derive(Clone, Copy)]
pub enum Operand<'a> {
    /// The output's own old value.
    Output,
    Slice(&'a [Element]),
    Constant(Element),
}

/// `out = a b + c d + ...` for at most [`MAX_TERMS`] products, plus `addend`.
pub struct Update<'a> {
    pub products: &'a [[Operand<'a>; 2]],
    pub addend: Option<Operand<'a>>,
}

impl Update<'_> {
    #[inline(always)]
    pub fn run<V: Vector>(&self, zero: V, modulus: &LimbModulus, out: &mut [Element]) {
        let (lanes, mut at) = (V::lanes::<u64>(), 0);
        while at + lanes < out.len() {
            self.run_at([zero; 2], modulus, out, at);
            at += 2 * lanes;
        }
        if at < out.len() {
            self.run_at([zero], modulus, out, at);
        }
    }

    #[inline(always)]
    fn run_at<V: Vector, const N: usize>(
        &self,
        zero: [V; N],
        modulus: &LimbModulus,
        out: &mut [Element],
        at: usize,
    ) {
        let mut sum = [zero; 2 * LIMBS];
        for [a, b] in self.products {
            accumulate(&mut sum, a.fetch(zero, out, at), b.fetch(zero, out, at));
        }
        let mut value = reduce(zero, modulus, sum);
        if let Some(addend) = &self.addend {
            value = add(zero, modulus, value, addend.fetch(zero, out, at));
        }
        store(value, &mut out[at..]);
    }
}

impl Operand<'_> {
    #[inline(always)]
    fn fetch<V: Vector, const N: usize>(
        &self,
        zero: [V; N],
        out: &[Element],
        at: usize,
    ) -> Limbs<[V; N]> {
        let elements = match self {
            Self::Output => out,
            Self::Slice(elements) => elements,
            Self::Constant(element) => return splat(zero, &split(element)),
        };
        load(zero, &elements[at..])
    }
}

/// `out[i] += sum over t of weights[t] rows[t stride + i]`.
#[inline(always)]
pub fn add_weighted_rows<V: Vector>(
    zero: V,
    modulus: &LimbModulus,
    out: &mut [Element],
    weights: &[Element],
    rows: &[Element],
    stride: usize,
) {
    let zero = [zero];
    for (burst, weights) in weights.chunks(MAX_TERMS).enumerate() {
        let mut weight_limbs = [[0; LIMBS]; MAX_TERMS];
        for (limbs, weight) in weight_limbs.iter_mut().zip(weights) {
            *limbs = split(weight);
        }
        for at in (0..out.len()).step_by(V::lanes::<u64>()) {
            let mut sum = [zero; 2 * LIMBS];
            for (term, weight) in weight_limbs[..weights.len()].iter().enumerate() {
                let row = load(zero, &rows[(burst * MAX_TERMS + term) * stride + at..]);
                accumulate(&mut sum, splat(zero, weight), row);
            }
            let value = add(zero, modulus, reduce(zero, modulus, sum), load(zero, &out[at..]));
            store(value, &mut out[at..]);
        }
    }
}

#[inline(always)]
fn split(&[a, b, c, d]: &Element) -> [u64; LIMBS] {
    [a, a >> 52 | b << 12, b >> 40 | c << 24, c >> 28 | d << 36, d >> 16].map(|limb| limb & MASK_52)
}

#[inline(always)]
fn splat<V: Lanes>(zero: V, &[a, b, c, d, e]: &[u64; LIMBS]) -> Limbs<V> {
    [zero.splat(a), zero.splat(b), zero.splat(c), zero.splat(d), zero.splat(e)]
}

#[inline(always)]
fn load<V: Vector, const N: usize>(zero: [V; N], elements: &[Element]) -> Limbs<[V; N]> {
    let mut limbs = [zero; LIMBS];
    limbs::load(zero, elements.as_flattened(), &mut [zero; 4], &mut limbs);
    limbs
}

#[inline(always)]
fn store<V: Vector, const N: usize>(value: Limbs<[V; N]>, out: &mut [Element]) {
    limbs::store(value[0].splat(0u64), &value, &mut [value[0]; 4], out.as_flattened_mut());
}

#[inline(always)]
fn accumulate<V: Lanes>(sum: &mut [V; 2 * LIMBS], a: Limbs<V>, b: Limbs<V>) {
    for i in 0..LIMBS {
        for j in 0..LIMBS {
            sum[i + j] = sum[i + j].add_low52(a[i], b[j]);
            sum[i + j + 1] = sum[i + j + 1].add_high52(a[i], b[j]);
        }
    }
}

#[inline(always)]
fn reduce<V: Lanes>(zero: V, modulus: &LimbModulus, mut sum: [V; 2 * LIMBS]) -> Limbs<V> {
    modulus.shift_down(zero, &mut sum, LIMBS);
    let [.., a, b, c, d, e] = sum;
    let mut value = [a, b, c, d, e];
    modulus.reduce_once(zero, &mut value);
    value
}

#[inline(always)]
fn add<V: Lanes>(zero: V, modulus: &LimbModulus, mut a: Limbs<V>, b: Limbs<V>) -> Limbs<V> {
    for (a, b) in a.iter_mut().zip(b) {
        *a = a.add64(b);
    }
    modulus.reduce_once(zero, &mut a);
    a
}
