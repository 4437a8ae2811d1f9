//! Arithmetic on slices of word-sized residues. Inputs are at least as long as the output.

use super::backend::{LaneWord, Lanes, SimdVector, unrolled};
use super::modulus::{Modulus, empty_sum, splat_prepared};

/// An operation on an output's old value and `N` inputs, for any number of registers at once.
pub trait LaneUpdate<const N: usize>: Copy {
    fn apply<V: Lanes>(self, old: V, inputs: [V; N]) -> V;
}

/// Replaces each vector of `out` by `op` of it and of the vectors of `inputs` beside it.
#[inline(always)]
pub fn update<V: SimdVector, W: LaneWord, const N: usize>(
    zero: V,
    out: &mut [W],
    mut inputs: [&[W]; N],
    op: impl LaneUpdate<N>,
) {
    let (lanes, len) = (V::lanes::<W>(), out.len());
    unrolled!(index < N => inputs[index] = &inputs[index][..len]);
    let mut at = 0;
    while at + 2 * lanes <= len {
        let mut operands = [[zero; 2]; N];
        unrolled!(index < N => operands[index] = zero.load_pair(&inputs[index][at..]));
        V::store_pair(op.apply(zero.load_pair(&out[at..]), operands), &mut out[at..]);
        at += 2 * lanes;
    }
    while at < len {
        let mut operands = [zero; N];
        unrolled!(index < N => operands[index] = zero.load_partial(&inputs[index][at..]));
        op.apply(zero.load_partial(&out[at..]), operands).store_partial(&mut out[at..]);
        at += lanes;
    }
}

/// Defines an [`LaneUpdate`] that holds a modulus and some prepared factors.
macro_rules! updates {
    ($($name:ident<$inputs:literal>($modulus:ident $(, $factor:ident)?) = |$old:ident, $operands:pat_param| $body:expr;)*) => {$(
        #[derive(Clone, Copy)]
        pub struct $name<M: Modulus> {
            pub $modulus: M,
            $(pub $factor: [M::Word; 2],)?
        }

        impl<M: Modulus> LaneUpdate<$inputs> for $name<M> {
            #[inline(always)]
            fn apply<V: Lanes>(self, $old: V, $operands: [V; $inputs]) -> V {
                let $modulus = self.$modulus;
                $(let $factor = splat_prepared($old, self.$factor);)?
                $body
            }
        }
    )*};
}

updates! {
    Add<1>(modulus) = |x, [y]| modulus.add(x, y);
    Sub<1>(modulus) = |x, [y]| modulus.sub(x, y);
    Mul<1>(modulus) = |x, [y]| modulus.mul(x, y);
    MulAdd<2>(modulus) = |x, [y, z]| modulus.add(modulus.mul(x, y), z);
    Scale<0>(modulus, factor) = |x, []| modulus.mul_prepared(x, factor);
    CopyScaled<1>(modulus, factor) = |old, [y]| modulus.mul_prepared(y, factor);
    AddScaled<1>(modulus, factor) = |x, [y]| modulus.add(x, modulus.mul_prepared(y, factor));
}

/// `a x + b y` for plain factors, with one reduction.
#[derive(Clone, Copy)]
pub struct Combine<M: Modulus> {
    pub modulus: M,
    pub factors: [M::Word; 2],
}

impl<M: Modulus> LaneUpdate<1> for Combine<M> {
    #[inline(always)]
    fn apply<V: Lanes>(self, x: V, [y]: [V; 1]) -> V {
        let Self { modulus, factors: [a, b] } = self;
        let first = modulus.accumulate(empty_sum(x), x, x.splat(a));
        modulus.reduce(modulus.accumulate(first, y, x.splat(b)))
    }
}

/// `out[i] += sum over t of weights[t] rows[t stride + i]`.
#[inline(always)]
pub fn add_weighted_rows<V: SimdVector, M: Modulus>(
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
        let sum = modulus.sum_products(
            [zero; 2],
            weights.len(),
            #[inline(always)]
            |term| ([zero.splat(weights[term]); 2], zero.load_pair(&rows[term * stride + at..])),
        );
        V::store_pair(modulus.add(zero.load_pair(&out[at..]), sum), &mut out[at..]);
        at += 2 * lanes;
    }
    while at < out.len() {
        let sum = modulus.sum_products(
            zero,
            weights.len(),
            #[inline(always)]
            |term| (zero.splat(weights[term]), zero.load_partial(&rows[term * stride + at..])),
        );
        modulus.add(zero.load_partial(&out[at..]), sum).store_partial(&mut out[at..]);
        at += lanes;
    }
}

/// The inner product of two slices of one length.
#[inline(always)]
pub fn dot<V: SimdVector, M: Modulus>(
    zero: V,
    modulus: M,
    a: &[M::Word],
    b: &[M::Word],
) -> M::Word {
    let lanes = V::lanes::<M::Word>();
    let sums = modulus.sum_products(
        zero,
        a.len().div_ceil(lanes),
        #[inline(always)]
        |term| (zero.load_partial(&a[term * lanes..]), zero.load_partial(&b[term * lanes..])),
    );
    let mut words = [M::Word::ZERO; 16];
    sums.store(&mut words);
    let scalar = modulus.scalar();
    M::Word::truncate(words[..lanes].iter().fold(0, |sum, &word| scalar.add(sum, word.into())))
}
