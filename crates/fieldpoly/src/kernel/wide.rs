//! Slices of residues modulo a prime of up to 256 bits, with R = 2^260, on a 52-bit multiplier.

use super::backend::{MASK_52, Vector};
use super::limbs::{self, LimbModulus};

/// A residue, least significant word first.
pub type Element = [u64; 4];

/// The limbs in an [`Element`].
pub const LIMBS: usize = 5;

/// Sixteen products of residues stay below p R.
const MAX_TERMS: usize = 16;

type Limbs<V> = [V; LIMBS];
type Product<V> = [V; 2 * LIMBS];

/// A slice, or one value for every position.
#[derive(Clone, Copy)]
pub enum Operand<'a> {
    /// The output's own old value.
    Output,
    Slice(&'a [Element]),
    Constant(Element),
}

/// `out = a b + c d + ...` for at most [`MAX_TERMS`] products, plus `addend`.
#[inline(always)]
pub fn update<V: Vector>(
    zero: V,
    modulus: &LimbModulus,
    out: &mut [Element],
    products: &[[Operand<'_>; 2]],
    addend: Option<Operand<'_>>,
) {
    for at in (0..out.len()).step_by(V::lanes::<u64>()) {
        let mut sum = [zero; 2 * LIMBS];
        for [a, b] in products {
            accumulate(&mut sum, fetch(zero, a, out, at), fetch(zero, b, out, at));
        }
        let mut value = reduce(zero, modulus, sum);
        if let Some(addend) = &addend {
            value = add(zero, modulus, value, fetch(zero, addend, out, at));
        }
        store(zero, value, &mut out[at..]);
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
            store(zero, value, &mut out[at..]);
        }
    }
}

#[inline(always)]
fn fetch<V: Vector>(zero: V, operand: &Operand<'_>, out: &[Element], at: usize) -> Limbs<V> {
    match operand {
        Operand::Output => load(zero, &out[at..]),
        Operand::Slice(elements) => load(zero, &elements[at..]),
        Operand::Constant(element) => splat(zero, &split(element)),
    }
}

#[inline(always)]
fn split(&[a, b, c, d]: &Element) -> [u64; LIMBS] {
    [a, a >> 52 | b << 12, b >> 40 | c << 24, c >> 28 | d << 36, d >> 16].map(|limb| limb & MASK_52)
}

#[inline(always)]
fn splat<V: Vector>(zero: V, &[a, b, c, d, e]: &[u64; LIMBS]) -> Limbs<V> {
    [zero.splat(a), zero.splat(b), zero.splat(c), zero.splat(d), zero.splat(e)]
}

#[inline(always)]
fn load<V: Vector>(zero: V, elements: &[Element]) -> Limbs<V> {
    let mut limbs = [zero; LIMBS];
    limbs::load(zero, elements.as_flattened(), &mut [zero; 4], &mut limbs);
    limbs
}

#[inline(always)]
fn store<V: Vector>(zero: V, value: Limbs<V>, out: &mut [Element]) {
    limbs::store(zero, &value, &mut [zero; 4], out.as_flattened_mut());
}

#[inline(always)]
fn accumulate<V: Vector>(sum: &mut Product<V>, a: Limbs<V>, b: Limbs<V>) {
    for i in 0..LIMBS {
        for j in 0..LIMBS {
            sum[i + j] = sum[i + j].add_low52(a[i], b[j]);
            sum[i + j + 1] = sum[i + j + 1].add_high52(a[i], b[j]);
        }
    }
}

#[inline(always)]
fn reduce<V: Vector>(zero: V, modulus: &LimbModulus, mut sum: Product<V>) -> Limbs<V> {
    modulus.shift_down(zero, &mut sum, LIMBS);
    let [.., a, b, c, d, e] = sum;
    let mut value = [a, b, c, d, e];
    modulus.reduce_once(zero, &mut value);
    value
}

#[inline(always)]
fn add<V: Vector>(zero: V, modulus: &LimbModulus, mut a: Limbs<V>, b: Limbs<V>) -> Limbs<V> {
    for (a, b) in a.iter_mut().zip(b) {
        *a = a.add64(b);
    }
    modulus.reduce_once(zero, &mut a);
    a
}
