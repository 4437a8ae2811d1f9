//! What an engine does for a ring, on plain memory.

use super::loops::berlekamp_massey::Progress;
use super::loops::elimination::{Conditions, Rows};
use super::slice::Slice;
use crate::elements::description::Description;
use crate::interface::capabilities::{Dft, Extrapolation, PreparedRows};
use crate::interface::corrector::{BitCorrector, Corrector, CyclicCode};
use crate::interface::matrices::MatrixRing;
use crate::transform::spectra::{Spectra, Sums};
use alloc::boxed::Box;
use num_bigint::BigUint;

/// Each is described by its namesake in [`Ring`](super::Ring), or by its loop. An input that goes
/// with `out` element by element is just as long.
pub trait RingKernels: Send + Sync {
    fn description(&self) -> &Description;
    fn read_bytes(&self, bytes: &[u8], zeros: &mut [u8]);
    fn write_bytes(&self, elements: &[u8], out: &mut [u8]);

    fn integer(&self, out: &mut [u8], value: u64);
    fn add(&self, out: &mut [u8], a: &[u8], b: &[u8]);
    fn sub(&self, out: &mut [u8], a: &[u8], b: &[u8]);
    fn mul(&self, out: &mut [u8], a: &[u8], b: &[u8]);
    fn inverse(&self, out: &mut [u8], a: &[u8]);
    fn pow(&self, out: &mut [u8], base: &[u8], exponent: &[u64]);

    fn add_assign(&self, out: &mut [u8], other: &[u8]);
    fn sub_assign(&self, out: &mut [u8], other: &[u8]);
    fn mul_assign(&self, out: &mut [u8], other: &[u8]);
    fn mul_add(&self, out: &mut [u8], factors: &[u8], addends: &[u8]);
    fn scale(&self, out: &mut [u8], factor: &[u8]);
    fn add_scaled(&self, out: &mut [u8], other: &[u8], factor: &[u8]);
    fn combine(&self, out: &mut [u8], other: &[u8], factors: [&[u8]; 2]);
    fn add_weighted_rows(&self, out: &mut [u8], weights: &[u8], rows: &[u8], step: usize);
    fn pack_rows(&self, rows: &[u8], width: usize) -> Option<Box<dyn PreparedRows>>;
    fn dot_rows(&self, out: &mut [u8], rows: &[u8], vector: &[u8]);

    fn offsets_from(&self, out: &mut [u8], values: &[u8], origin: &[u8]);
    fn running_sums(&self, terms: &mut [u8]);
    fn running_products(&self, factors: &mut [u8]);
    fn invert_all(&self, elements: &mut [u8]);
    fn evaluate(&self, out: &mut [u8], polynomial: &[u8], points: &[u8]);
    fn with_roots(&self, zeros: &mut [u8], roots: &[u8]);
    fn cofactor_rows(&self, zeros: &mut [u8], vanishing: &[u8], points: &[u8]);
    fn taylor_shift(&self, polynomial: &mut [u8], offset: &[u8]);
    fn power_modulo(&self, zeros: &mut [u8], constant: &[u8], exponent: &BigUint, monic: &[u8]);
    fn substitute(&self, terms: &mut [u8], pivots: &[u8], effects: &[u8], shape: [usize; 2]);
    fn berlekamp_massey(&self, progress: &mut Progress, runs: &mut [u8], terms: &[u8]) -> bool;
    fn eliminate(&self, rows: &mut Rows, runs: &mut [u8], conditions: &Conditions<'_>) -> bool;

    fn transform(&self, size: usize, polynomials: &[Slice<'_>]) -> Spectra;
    fn transform_surcharge(&self, size: usize) -> usize;
    fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra;
    fn read(&self, products: &Spectra, index: usize, start: usize, out: &mut [u8]);
    fn dft(&self, size: usize) -> Option<Box<dyn Dft<u8>>>;
    fn extrapolation(
        &self,
        sources: &[u8],
        targets: &[u8],
        budget: usize,
    ) -> Option<Box<dyn Extrapolation>>;
    fn corrector(&self, code: &CyclicCode<'_>) -> Option<Box<dyn Corrector>>;
    fn bit_corrector(
        &self,
        parent: &CyclicCode<'_>,
        generator: &[bool],
    ) -> Option<Box<dyn BitCorrector>>;
    fn matrix_ring(&self, side: usize) -> Option<Box<dyn MatrixRing + '_>>;
}
