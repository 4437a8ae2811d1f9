//! The kernels, compiled once for each back end and modulus, behind trait objects.

use super::backend::portable::Portable;
use super::backend::{Backend, LaneWord, Lanes, SimdVector, Target, with_target};
use super::few_rows_leaf::{Constraints, FewRowsLeaf};
use super::floats;
use super::interface::{SliceKernels, TransformDirection, TransformKernels, WideKernels};
use super::leaf::{self, LeafProblem, LeafScratch};
use super::matrices::{self, Elimination, Factors, ProductShape};
use super::modulus::{Modulus, Prime50};
use super::ntt::{Batch, Butterflies, Quarters};
use super::pointwise::{self, Pointwise};
use super::residues::{ResidueKernels, ResidueSystem};
use super::slices::{self, update};
use super::twiddles::Twiddles;
use super::wide::{WideModulus, WideUpdate};
use crate::heartbeat::spend;
use alloc::boxed::Box;

pub fn transform_kernels<M: Modulus>(
    backend: Backend,
    modulus: M,
) -> Box<dyn TransformKernels<M::Word>> {
    with_target!(backend, M::Word::BITS, M::USES_52, target => Box::new(Compiled(target, modulus)) as Box<dyn TransformKernels<_>>)
}

pub fn slice_kernels<M: Modulus>(backend: Backend, modulus: M) -> Box<dyn SliceKernels<M::Word>> {
    with_target!(backend, M::Word::BITS, M::USES_52, target => Box::new(Compiled(target, modulus)) as Box<dyn SliceKernels<_>>)
}

/// For a transform prime: on a 52-bit multiplier, or else in doubles, or else on the scalar unit.
#[cfg_attr(not(odd_primes), inline)]
pub fn transform_prime_kernels(backend: Backend, prime: Prime50) -> Box<dyn TransformKernels<u64>> {
    fn compile<T: Target>(target: T, prime: Prime50) -> Option<Box<dyn TransformKernels<u64>>> {
        if const { T::SimdVector::NATIVE_52 } {
            Some(Box::new(Compiled(target, prime)))
        } else {
            None
        }
    }
    with_target!(backend, 64, true, target => compile(target, prime))
        .or_else(|| floats::compiled::transform_kernels(backend, prime.0))
        .unwrap_or_else(|| Box::new(Compiled(Portable::<1>, prime)))
}

/// `None` without a 52-bit multiplier.
pub fn residue_kernels(
    backend: Backend,
    system: impl Fn() -> ResidueSystem,
) -> Option<Box<dyn ResidueKernels>> {
    fn compile<T: Target>(
        target: T,
        system: impl Fn() -> ResidueSystem,
    ) -> Option<Box<dyn ResidueKernels>> {
        if const { T::SimdVector::NATIVE_52 } {
            Some(Box::new(Compiled(target, system())))
        } else {
            None
        }
    }
    with_target!(backend, 64, true, target => compile(target, &system))
}

/// `None` without a 52-bit multiplier.
pub fn wide_kernels<const WORDS: usize, const LIMBS: usize, const STRIDE: usize>(
    backend: Backend,
    modulus: impl Fn() -> WideModulus<WORDS, LIMBS, STRIDE>,
) -> Option<Box<dyn WideKernels>> {
    fn compile<T: Target, M>(target: T, modulus: M) -> Option<Box<dyn WideKernels>>
    where
        Compiled<T, M>: WideKernels + 'static,
    {
        if const { T::SimdVector::NATIVE_52 } {
            Some(Box::new(Compiled(target, modulus)))
        } else {
            None
        }
    }
    with_target!(backend, 64, true, target => compile(target, modulus()))
}

struct Compiled<T, M>(T, M);

/// Compiles `$body` for the instruction set of `$kernels`, with its modulus in registers.
macro_rules! vectorise {
    ($kernels:expr, |$zero:ident $(, $modulus:ident)?| $body:expr) => {
        $kernels.0.enable(
            #[inline(always)]
            move |$zero| {
                $(let $modulus = $kernels.1;)?
                $body
            },
        )
    };
}

impl<T: Target, M: Modulus> Compiled<T, M> {
    /// Whether the butterflies would be a copy of those without the 52-bit multiplier.
    const SHARES_BUTTERFLIES: bool = T::SimdVector::NATIVE_52 && !M::BUTTERFLY_USES_52;

    fn basic(&self) -> Compiled<T::Basic, M> {
        Compiled(self.0.basic(), self.1)
    }
}

impl<T: Target, M: Modulus> TransformKernels<M::Word> for Compiled<T, M> {
    fn prepare(&self, factor: M::Word) -> [M::Word; 2] {
        self.1.prepare(factor)
    }

    fn two_levels(
        &self,
        direction: TransformDirection,
        twiddles: &Twiddles<M::Word>,
        quarters: Quarters<'_, M::Word>,
        block: usize,
    ) {
        if const { Self::SHARES_BUTTERFLIES } {
            return self.basic().two_levels(direction, twiddles, quarters, block);
        }
        match direction {
            TransformDirection::Forward => vectorise!(self, |zero, modulus| {
                Butterflies::<_, _, true> { zero, modulus, twiddles }.two_levels(quarters, block)
            }),
            TransformDirection::Inverse => vectorise!(self, |zero, modulus| {
                Butterflies::<_, _, false> { zero, modulus, twiddles }.two_levels(quarters, block)
            }),
        }
    }

    fn all_levels(
        &self,
        direction: TransformDirection,
        twiddles: &Twiddles<M::Word>,
        batch: Batch<'_, M::Word>,
    ) {
        if const { Self::SHARES_BUTTERFLIES } {
            return self.basic().all_levels(direction, twiddles, batch);
        }
        match direction {
            TransformDirection::Forward => vectorise!(self, |zero, modulus| {
                Butterflies::<_, _, true> { zero, modulus, twiddles }.all_levels(batch)
            }),
            TransformDirection::Inverse => vectorise!(self, |zero, modulus| {
                Butterflies::<_, _, false> { zero, modulus, twiddles }.all_levels(batch)
            }),
        }
    }

    fn pointwise(&self, job: Pointwise<'_, M::Word>) {
        vectorise!(self, |zero, modulus| pointwise::sum_products(zero, modulus, job))
    }

    fn all_levels_of_runs(
        &self,
        direction: TransformDirection,
        twiddles: &Twiddles<M::Word>,
        words: &mut [M::Word],
        unit: usize,
        block: usize,
    ) {
        if const { Self::SHARES_BUTTERFLIES } {
            return self.basic().all_levels_of_runs(direction, twiddles, words, unit, block);
        }
        match direction {
            TransformDirection::Forward => vectorise!(self, |zero, modulus| {
                Butterflies::<_, _, true> { zero, modulus, twiddles }
                    .all_levels_of_runs(words, unit, block)
            }),
            TransformDirection::Inverse => vectorise!(self, |zero, modulus| {
                Butterflies::<_, _, false> { zero, modulus, twiddles }
                    .all_levels_of_runs(words, unit, block)
            }),
        }
    }

    fn add_and_subtract(
        &self,
        twiddles: &Twiddles<M::Word>,
        low: &mut [M::Word],
        high: &mut [M::Word],
    ) {
        vectorise!(self, |zero, modulus| {
            Butterflies::<_, _, true> { zero, modulus, twiddles }.butterflies(low, high, 0)
        })
    }

    fn multiply_matrices(
        &self,
        shape: ProductShape,
        out: &mut [M::Word],
        factors: Factors<'_, M::Word>,
    ) {
        vectorise!(self, |zero, modulus| matrices::multiply(
            zero,
            modulus.spread(),
            shape,
            out,
            factors
        ))
    }

    fn row_alignment(&self) -> usize {
        T::SimdVector::row_part(1)
    }
}

impl<T: Target, W: LaneWord, M: Modulus<Word = W>> SliceKernels<W> for Compiled<T, M> {
    fn add(&self, out: &mut [W], other: &[W]) {
        spend(out.len());
        vectorise!(self, |zero, modulus| update(zero, out, [other], slices::Add { modulus }))
    }

    fn sub(&self, out: &mut [W], other: &[W]) {
        spend(out.len());
        vectorise!(self, |zero, modulus| update(zero, out, [other], slices::Sub { modulus }))
    }

    fn mul(&self, out: &mut [W], other: &[W]) {
        spend(out.len());
        vectorise!(self, |zero, modulus| update(zero, out, [other], slices::Mul { modulus }))
    }

    fn mul_add(&self, out: &mut [W], factors: &[W], addends: &[W]) {
        spend(out.len());
        vectorise!(self, |zero, modulus| update(
            zero,
            out,
            [factors, addends],
            slices::MulAdd { modulus }
        ))
    }

    fn scale(&self, out: &mut [W], factor: W) {
        spend(out.len());
        vectorise!(self, |zero, modulus| update(
            zero,
            out,
            [],
            slices::Scale { modulus, factor: modulus.prepare(factor) }
        ))
    }

    fn copy_scaled(&self, out: &mut [W], source: &[W], factor: W) {
        spend(out.len());
        vectorise!(self, |zero, modulus| update(
            zero,
            out,
            [source],
            slices::CopyScaled { modulus, factor: modulus.prepare(factor) }
        ))
    }

    fn add_scaled(&self, out: &mut [W], other: &[W], factor: W) {
        spend(out.len());
        vectorise!(self, |zero, modulus| update(
            zero,
            out,
            [other],
            slices::AddScaled { modulus, factor: modulus.prepare(factor) }
        ))
    }

    fn combine(&self, out: &mut [W], other: &[W], factors: [W; 2]) {
        spend(out.len());
        vectorise!(self, |zero, modulus| update(
            zero,
            out,
            [other],
            slices::Combine { modulus, factors }
        ))
    }

    fn add_weighted_rows(&self, out: &mut [W], weights: &[W], rows: &[W], stride: usize) {
        spend(out.len().saturating_mul(weights.len()));
        vectorise!(self, |zero, modulus| {
            slices::add_weighted_rows(zero, modulus, out, weights, rows, stride)
        })
    }

    fn dot(&self, a: &[W], b: &[W]) -> W {
        spend(a.len());
        vectorise!(self, |zero, modulus| slices::dot(zero, modulus, a, b))
    }

    fn leaf(&self, problem: LeafProblem<'_, W>, scratch: &mut LeafScratch) -> usize {
        vectorise!(self, |zero, modulus| leaf::solve(zero, modulus.spread(), problem, scratch))
    }

    fn few_rows_leaf(&self, leaf: &mut FewRowsLeaf<W>, constraints: Constraints<'_, W>) -> usize {
        vectorise!(self, |zero, modulus| leaf.solve(zero, modulus, constraints))
    }

    fn expand(&self, plane_len: usize, overflow: &[W], out: &mut [W], matrix: &[W]) {
        vectorise!(self, |zero, modulus| {
            matrices::expand(zero, modulus.spread(), plane_len, overflow, out, matrix)
        })
    }

    fn eliminate(&self, step: Elimination<'_, W>, out: &mut [W], rows: &[W]) {
        vectorise!(self, |zero, modulus| {
            matrices::eliminate(zero, modulus.spread(), step, out, rows)
        })
    }
}

impl<T: Target> ResidueKernels for Compiled<T, ResidueSystem> {
    fn split(&self, integers: &[u64], planes: &mut [u64], size: usize, filled: usize) {
        vectorise!(self, |zero| self.1.split(zero, integers, planes, size, filled))
    }

    fn join(&self, planes: &[u64], stride: usize, size: usize, integers: &mut [u64]) {
        vectorise!(self, |zero| self.1.join(zero, planes, stride, size, integers))
    }
}

impl<T: Target, const WORDS: usize, const LIMBS: usize, const STRIDE: usize> WideKernels
    for Compiled<T, WideModulus<WORDS, LIMBS, STRIDE>>
{
    fn share(&self, count: usize) -> usize {
        count
    }

    fn update(&self, out: &mut [u64], update: WideUpdate<'_>) {
        vectorise!(self, |zero| self.1.update(zero, out, update))
    }

    fn add_weighted_rows(&self, out: &mut [u64], weights: &[u64], rows: &[u64], row_stride: usize) {
        vectorise!(self, |zero| self.1.add_weighted_rows(zero, out, weights, rows, row_stride))
    }
}
