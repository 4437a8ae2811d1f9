//! What the kernels do, whatever their back end and modulus.

use super::few_rows_leaf::{Constraints, FewRowsLeaf};
use super::leaf::{LeafProblem, LeafScratch};
use super::matrices::{Elimination, Factors, ProductShape};
use super::ntt::{Batch, Quarters};
use super::pointwise::Pointwise;
use super::twiddles::Twiddles;
use super::wide::WideUpdate;

/// Which way a transform goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TransformDirection {
    Forward,
    Inverse,
}

/// Transforms modulo a word-sized prime.
pub trait TransformKernels<W>: Send + Sync {
    fn prepare(&self, factor: W) -> [W; 2];
    fn two_levels(
        &self,
        direction: TransformDirection,
        twiddles: &Twiddles<W>,
        quarters: Quarters<'_, W>,
        block: usize,
    );
    fn all_levels(
        &self,
        direction: TransformDirection,
        twiddles: &Twiddles<W>,
        batch: Batch<'_, W>,
    );
    fn pointwise(&self, job: Pointwise<'_, W>);
    fn all_levels_of_runs(
        &self,
        direction: TransformDirection,
        twiddles: &Twiddles<W>,
        words: &mut [W],
        unit: usize,
        block: usize,
    );
    fn add_and_subtract(&self, twiddles: &Twiddles<W>, low: &mut [W], high: &mut [W]);
    fn multiply_matrices(&self, shape: ProductShape, out: &mut [W], factors: Factors<'_, W>);
    /// The rows of a matrix take a multiple of so many words.
    fn row_alignment(&self) -> usize;
}

/// The slice operations of [`Engine`](crate::interface::engine::Engine) modulo a word-sized prime.
pub trait SliceKernels<W>: Send + Sync {
    fn add(&self, out: &mut [W], other: &[W]);
    fn sub(&self, out: &mut [W], other: &[W]);
    fn mul(&self, out: &mut [W], other: &[W]);
    fn mul_add(&self, out: &mut [W], factors: &[W], addends: &[W]);
    fn scale(&self, out: &mut [W], factor: W);
    fn copy_scaled(&self, out: &mut [W], source: &[W], factor: W);
    fn add_scaled(&self, out: &mut [W], other: &[W], factor: W);
    fn combine(&self, out: &mut [W], other: &[W], factors: [W; 2]);
    fn add_weighted_rows(&self, out: &mut [W], weights: &[W], rows: &[W], stride: usize);
    fn dot(&self, a: &[W], b: &[W]) -> W;
    fn leaf(&self, leaf: LeafProblem<'_, W>, scratch: &mut LeafScratch) -> usize;
    fn few_rows_leaf(&self, leaf: &mut FewRowsLeaf<W>, constraints: Constraints<'_, W>) -> usize;
    fn expand(&self, plane_len: usize, overflow: &[W], out: &mut [W], matrix: &[W]);
    fn eliminate(&self, step: Elimination<'_, W>, out: &mut [W], rows: &[W]);
}

/// Slice operations modulo a prime of several words.
pub trait WideKernels: Send + Sync {
    /// How many of so many elements are faster here than in scalar code.
    fn share(&self, count: usize) -> usize;
    fn update(&self, out: &mut [u64], update: WideUpdate<'_>);
    fn add_weighted_rows(&self, out: &mut [u64], weights: &[u64], rows: &[u64], row_stride: usize);
}
