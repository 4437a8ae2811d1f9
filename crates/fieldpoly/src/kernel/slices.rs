//! Arithmetic on slices of word-sized residues. Inputs are at least as long as the output.

use super::backend::{Vector, Word};
use super::modulus::{Modulus, splat_prepared};

/// Replaces each vector of `out` by `op` of it and of the vectors of `inputs` beside it.
#[inline(always)]
pub fn update<V: Vector, W: Word, const N: usize>(
    zero: V,
    out: &mut [W],
    mut inputs: [&[W]; N],
    op: impl Fn(V, [V; N]) -> V,
) {
    let (lanes, len) = (V::lanes::<W>(), out.len());
    for input in &mut inputs {
        *input = &input[..len];
    }
    let mut operands = [zero; N];
    let mut at = 0;
    while at + lanes <= len {
        for (operand, input) in operands.iter_mut().zip(inputs) {
            *operand = zero.load(&input[at..]);
        }
        op(zero.load(&out[at..]), operands).store(&mut out[at..]);
        at += lanes;
    }
    if at < len {
        for (operand, input) in operands.iter_mut().zip(inputs) {
            *operand = zero.load_partial(&input[at..]);
        }
        op(zero.load_partial(&out[at..]), operands).store_partial(&mut out[at..]);
    }
}

/// `out = a out + b other`.
#[inline(always)]
pub fn combine<V: Vector, M: Modulus>(
    zero: V,
    modulus: M,
    out: &mut [M::Word],
    other: &[M::Word],
    [a, b]: [M::Word; 2],
) {
    if M::Word::BITS == 32 {
        // Half-word products add up without overflow, so they share one reduction.
        let (a, b) = (zero.splat(a), zero.splat(b));
        return update(
            zero,
            out,
            [other],
            #[inline(always)]
            |x, [y]| modulus.reduce(modulus.accumulate(modulus.accumulate([zero; 3], x, a), y, b)),
        );
    }
    let (a, b) =
        (splat_prepared(zero, modulus.prepare(a)), splat_prepared(zero, modulus.prepare(b)));
    update(
        zero,
        out,
        [other],
        #[inline(always)]
        |x, [y]| modulus.add(modulus.mul_prepared(x, a), modulus.mul_prepared(y, b)),
    );
}

/// `out[i] += sum over t of weights[t] rows[t stride + i]`.
#[inline(always)]
pub fn add_weighted_rows<V: Vector, M: Modulus>(
    zero: V,
    modulus: M,
    out: &mut [M::Word],
    weights: &[M::Word],
    rows: &[M::Word],
    stride: usize,
) {
    let lanes = V::lanes::<M::Word>();
    let mut at = 0;
    while at + 2 * lanes <= out.len() {
        let sums = modulus.sum_products(
            zero,
            weights.len(),
            #[inline(always)]
            |term| {
                let (weight, row) =
                    (zero.splat(weights[term]), &rows[term * stride + at..][..2 * lanes]);
                [(weight, zero.load(row)), (weight, zero.load(&row[lanes..]))]
            },
        );
        for sum in sums {
            modulus.add(zero.load(&out[at..]), sum).store(&mut out[at..]);
            at += lanes;
        }
    }
    while at < out.len() {
        let [sum] = modulus.sum_products(
            zero,
            weights.len(),
            #[inline(always)]
            |term| [(zero.splat(weights[term]), zero.load_partial(&rows[term * stride + at..]))],
        );
        modulus.add(zero.load_partial(&out[at..]), sum).store_partial(&mut out[at..]);
        at += lanes;
    }
}

/// The inner product of two slices of one length.
#[inline(always)]
pub fn dot<V: Vector, M: Modulus>(zero: V, modulus: M, a: &[M::Word], b: &[M::Word]) -> M::Word {
    let lanes = V::lanes::<M::Word>();
    let [sums] = modulus.sum_products(
        zero,
        a.len().div_ceil(lanes),
        #[inline(always)]
        |term| [(zero.load_partial(&a[term * lanes..]), zero.load_partial(&b[term * lanes..]))],
    );
    let mut words = [M::Word::ZERO; 16];
    sums.store(&mut words);
    let scalar = modulus.scalar();
    M::Word::truncate(words[..lanes].iter().fold(0, |sum, &word| scalar.add(sum, word.into())))
}
