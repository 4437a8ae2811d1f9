//! The kernels in doubles, compiled once for the vectors that the target may have.

use super::prime::FloatPrime;
use super::residues::FloatResidues;
use super::rows;
use super::transform::{FloatButterflies, LAST_BLOCK, Runs};
use crate::kernel::backend::{Backend, FloatVector, SimdVector, Target, with_float_target};
use crate::kernel::groups::ANY;
use crate::kernel::interface::{TransformDirection, TransformKernels};
use crate::kernel::matrices::{self, Factors, ProductShape};
use crate::kernel::modulus::Montgomery;
use crate::kernel::ntt::{Batch, Quarters};
use crate::kernel::pointwise::{self, Pointwise};
use crate::kernel::residues::ResidueKernels;
use crate::kernel::twiddles::Twiddles;
use alloc::boxed::Box;

pub use rows::MAX_STEP as ROW_STEP;

/// Weighted sums of rows modulo one transform prime.
pub trait ResidueRowKernels: Send + Sync {
    /// Sets `out[i]` to the sum over t of `weights[t] rows[t stride + i]`, for residues from a split. There
    /// is a weight, and `out` is a multiple of [`ROW_STEP`].
    fn weighted_sum(&self, out: &mut [u64], weights: &[u64], rows: &[u64], stride: usize);
}

/// Whether the back end keeps residues in doubles. If not, each function below gives `None`.
pub fn has_floats(backend: Backend) -> bool {
    let found: Option<()> = with_float_target!(backend, _target => ());
    found.is_some()
}

pub fn transform_kernels(
    backend: Backend,
    q: Montgomery,
) -> Option<Box<dyn TransformKernels<u64>>> {
    with_float_target!(backend, target => {
        Box::new(OnFloats(target, TransformPrime(FloatPrime::new(q.prime), q))) as _
    })
}

pub fn row_kernels(backend: Backend, prime: u64) -> Option<Box<dyn ResidueRowKernels>> {
    with_float_target!(backend, target => Box::new(OnFloats(target, FloatPrime::new(prime))) as _)
}

pub fn residue_kernels(
    backend: Backend,
    residues: impl FnOnce() -> FloatResidues,
) -> Option<Box<dyn ResidueKernels>> {
    with_float_target!(backend, target => Box::new(OnFloats(target, residues())) as _)
}

struct OnFloats<T, M>(T, M);

struct TransformPrime(FloatPrime, Montgomery);

/// Compiles `$body` for the instruction set of `$kernels`.
macro_rules! vectorise {
    ($kernels:expr, |$zero:ident| $body:expr) => {
        $kernels.0.enable(
            #[inline(always)]
            move |$zero| $body,
        )
    };
}

/// Evaluates `$body` with the constant `$width` for the [`FloatResidues`].
macro_rules! with_width {
    ($residues:expr, $width:ident => $body:expr) => {
        with_width!($residues, $width => $body, for 1 2 6)
    };
    ($residues:expr, $width:ident => $body:expr, for $($limbs:literal)*) => {
        match $residues.fixed_limbs() {
            $($limbs => {
                const $width: usize = $limbs;
                $body
            })*
            _ => {
                const $width: usize = ANY;
                $body
            }
        }
    };
}

/// The same as [`vectorise`] once for each direction, with `$butterflies` bound to that transform.
macro_rules! in_direction {
    ($kernels:expr, $direction:expr, $twiddles:expr, |$butterflies:ident| $body:expr) => {{
        let (prime, twiddles) = ($kernels.1.0, $twiddles);
        match $direction {
            TransformDirection::Forward => vectorise!($kernels, |zero| {
                let $butterflies = FloatButterflies::<_, true> { zero, prime, twiddles };
                $body
            }),
            TransformDirection::Inverse => vectorise!($kernels, |zero| {
                let $butterflies = FloatButterflies::<_, false> { zero, prime, twiddles };
                $body
            }),
        }
    }};
}

impl<T: Target<SimdVector: FloatVector>> OnFloats<T, TransformPrime> {
    fn levels_of_runs(
        &self,
        direction: TransformDirection,
        twiddles: &Twiddles<u64>,
        batch: Batch<'_, u64>,
        runs: Runs,
    ) {
        in_direction!(self, direction, twiddles, |with| with.levels_of_runs(batch, runs))
    }

    fn last_levels(
        &self,
        direction: TransformDirection,
        twiddles: &Twiddles<u64>,
        batch: &mut Batch<'_, u64>,
    ) {
        in_direction!(self, direction, twiddles, |with| with.last_levels(batch))
    }
}

impl<T: Target<SimdVector: FloatVector>> TransformKernels<u64> for OnFloats<T, TransformPrime> {
    fn prepare(&self, factor: u64) -> [u64; 2] {
        let TransformPrime(prime, scalar) = self.1;
        prime.prepare(scalar.mul(1, factor)).map(f64::to_bits)
    }

    fn two_levels(
        &self,
        direction: TransformDirection,
        twiddles: &Twiddles<u64>,
        quarters: Quarters<'_, u64>,
        block: usize,
    ) {
        in_direction!(self, direction, twiddles, |with| with.two_levels(quarters, block, false))
    }

    fn all_levels(
        &self,
        direction: TransformDirection,
        twiddles: &Twiddles<u64>,
        mut batch: Batch<'_, u64>,
    ) {
        let runs = Runs { len: LAST_BLOCK, are_last: false };
        if direction == TransformDirection::Inverse {
            self.last_levels(direction, twiddles, &mut batch);
        }
        self.levels_of_runs(direction, twiddles, Batch { words: batch.words, ..batch }, runs);
        if direction == TransformDirection::Forward {
            self.last_levels(direction, twiddles, &mut batch);
        }
    }

    fn pointwise(&self, job: Pointwise<'_, u64>) {
        let prime = self.1.0;
        vectorise!(self, |zero| pointwise::sum_products(zero, prime, job))
    }

    fn all_levels_of_runs(
        &self,
        direction: TransformDirection,
        twiddles: &Twiddles<u64>,
        words: &mut [u64],
        unit: usize,
        block: usize,
    ) {
        let batch = Batch { len: words.len(), stride: words.len(), words, block };
        self.levels_of_runs(direction, twiddles, batch, Runs { len: unit, are_last: true });
    }

    fn add_and_subtract(&self, twiddles: &Twiddles<u64>, low: &mut [u64], high: &mut [u64]) {
        let prime = self.1.0;
        vectorise!(self, |zero| {
            FloatButterflies::<_, true> { zero, prime, twiddles }.one_level(low, high, 0)
        })
    }

    fn multiply_matrices(&self, shape: ProductShape, out: &mut [u64], factors: Factors<'_, u64>) {
        // Old bits in the padding could be subnormal doubles, which some CPUs take very long over.
        if shape.rows * shape.columns < shape.stride {
            for matrix in out.chunks_exact_mut(shape.stride) {
                matrix[shape.rows * shape.columns..].fill(0);
            }
        }
        let prime = self.1.0;
        vectorise!(self, |zero| matrices::multiply(zero, prime, shape, out, factors))
    }

    fn row_alignment(&self) -> usize {
        T::SimdVector::lanes::<u64>()
    }
}

impl<T: Target<SimdVector: FloatVector>> ResidueRowKernels for OnFloats<T, FloatPrime> {
    fn weighted_sum(&self, out: &mut [u64], weights: &[u64], rows: &[u64], stride: usize) {
        let prime = self.1;
        vectorise!(self, |zero| rows::weighted_sum(zero, prime, out, weights, rows, stride))
    }
}

impl<T: Target<SimdVector: FloatVector>> ResidueKernels for OnFloats<T, FloatResidues> {
    fn split(&self, integers: &[u64], planes: &mut [u64], size: usize, filled: usize) {
        with_width!(self.1, WIDTH => vectorise!(self, |zero| {
            self.1.split::<_, WIDTH>(zero, integers, planes, size, filled)
        }))
    }

    fn join(&self, planes: &[u64], stride: usize, size: usize, integers: &mut [u64]) {
        with_width!(self.1, WIDTH => vectorise!(self, |zero| {
            self.1.join::<_, WIDTH>(zero, planes, stride, size, integers)
        }))
    }
}
