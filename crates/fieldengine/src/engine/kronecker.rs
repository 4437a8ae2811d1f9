//! Products over binary fields, by Kronecker substitution.
//!
//! An element of degree d is a polynomial over GF(2), so its bits go side by side into one integer
//! polynomial, with room for the 2d - 1 bits of a product. That takes 2d pointwise products where
//! separate coordinates take d^2.

use super::interface::Engine;
use super::word::WordEngine;
use crate::field::description::Description;
use crate::kernel::backend::Backend;
use crate::registry::Registry;
use crate::transform::spectra::{Spectra, Sums};
use crate::transform::transformer::longest;
use alloc::vec;
use core::ops::Range;

/// 15 * 2^27 + 1: the sums of bits are found modulo this, and kept below it.
const PRIME: u32 = 2_013_265_921;
/// The integers that are read back together.
const BATCH: usize = 2048;

pub struct Kronecker {
    integers: &'static WordEngine<u32>,
    degree: usize,
}

impl Kronecker {
    pub fn new(backend: Backend, degree: usize) -> Self {
        static ENGINES: Registry<Backend, WordEngine<u32>> = Registry::new();
        let build = || WordEngine::<u32>::new(Description::prime_field(PRIME.into()), backend);
        Self { integers: ENGINES.get_or_build(backend, build), degree }
    }

    /// The integers for each element.
    pub fn slots(&self) -> usize {
        2 * self.degree.next_power_of_two()
    }

    /// An element takes `stride` words. Where it takes several, they have 64 bits.
    pub fn transform<W: Copy + Into<u64> + Sync>(
        &self,
        size: usize,
        polynomials: &[&[W]],
        stride: usize,
    ) -> Spectra {
        let (one, slots) = (self.integers.one(), self.slots());
        let longest = longest(polynomials) / stride * slots;
        let fill = |index: usize, run: &mut [u32]| {
            run.fill(0);
            for (slots, element) in
                run.chunks_exact_mut(slots).zip(polynomials[index].chunks(stride))
            {
                for (slots, &word) in slots[..self.degree].chunks_mut(64).zip(element) {
                    for (bit, slot) in slots.iter_mut().enumerate() {
                        *slot = one & ((word.into() >> bit) as u32 & 1).wrapping_neg();
                    }
                }
            }
        };
        let mut spectra =
            self.integers.transform_with(size * slots, polynomials.len(), longest, &fill);
        spectra.packing = slots;
        spectra
    }

    /// A sum so long that its integers could reach the prime is split into parts.
    pub fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra {
        let max_terms = (PRIME as usize - 1) / (left.size() * self.degree);
        let longest = sums.bounds.windows(2).map(|bounds| bounds[1] - bounds[0]).max().unwrap_or(0);
        let parts = longest.div_ceil(max_terms).max(1);
        let mut split = Sums { terms: sums.terms.clone(), bounds: vec![0] };
        for bounds in sums.bounds.windows(2) {
            split
                .bounds
                .extend((1..=parts).map(|part| bounds[1].min(bounds[0] + part * max_terms)));
        }
        let mut products = self.integers.convolve(left, right, &split);
        (products.packing, products.parts) = (self.slots(), parts);
        products
    }

    /// Passes each coefficient of sum `index` whose degree is in `degrees` to `sink`: its position
    /// among those, and the bits of its unreduced polynomial.
    pub fn read(
        &self,
        products: &Spectra,
        index: usize,
        degrees: Range<usize>,
        mut sink: impl FnMut(usize, &[u64]),
    ) {
        let slots = self.slots();
        let (batch, words) = ((BATCH / slots).min(degrees.len()).max(1), slots.div_ceil(64));
        let (mut counts, mut bits) = (vec![0; batch * slots], vec![0u64; batch * words]);
        for first in (0..degrees.len()).step_by(batch) {
            let len = batch.min(degrees.len() - first);
            let (counts, bits) = (&mut counts[..len * slots], &mut bits[..len * words]);
            bits.fill(0);
            for part in index * products.parts..(index + 1) * products.parts {
                self.integers.read(products, part, (degrees.start + first) * slots, counts);
                // This takes the counts out of Montgomery form.
                self.integers.scale(counts, 1);
                for (word, counts) in bits.iter_mut().zip(counts.chunks_exact(slots.min(64))) {
                    let parities = counts.iter().enumerate();
                    *word ^=
                        parities.fold(0, |all, (bit, count)| all | u64::from(count % 2) << bit);
                }
            }
            for (position, product) in (first..).zip(bits.chunks_exact(words)) {
                sink(position, product);
            }
        }
    }
}
