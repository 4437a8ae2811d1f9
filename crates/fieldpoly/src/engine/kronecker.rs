//! Products over binary fields with a power basis, by Kronecker substitution.
//!
//! An element of degree d is a polynomial in the basis's generator, so its bits go side by side
//! into one integer polynomial, with room for the 2d - 1 bits of a product. That takes 2d pointwise
//! products where separate coordinates take d^2.

use super::{Engine, Spectra, Sums, WordEngine};
use crate::kernel::backend::Backend;
use alloc::{vec, vec::Vec};
use ark_ff::{Field, Zero};

/// 15 * 2^27 + 1: the sums of bits are found modulo this, and kept below it.
const PRIME: u64 = 2_013_265_921;

pub struct Kronecker<F> {
    integers: WordEngine<u32>,
    /// Zero and the generator's power, for each bit of a product.
    multiples: Vec<[F; 2]>,
}

impl<F: Field> Kronecker<F> {
    /// `None` unless the characteristic is 2 and the `basis` is the powers of one element.
    pub fn new(backend: Backend, basis: &[F]) -> Option<Self> {
        let generator = basis.get(1).copied().unwrap_or(F::ONE);
        let powers = || core::iter::successors(Some(F::ONE), move |&power| Some(power * generator));
        (F::ONE.double().is_zero() && powers().take(basis.len()).eq(basis.iter().copied())).then(
            || Self {
                integers: WordEngine::<u32>::modulo(backend, PRIME),
                multiples: powers()
                    .take(2 * basis.len() - 1)
                    .map(|power| [F::ZERO, power])
                    .collect(),
            },
        )
    }

    pub fn supports(&self, size: usize) -> bool {
        self.integers.has_dft(size.saturating_mul(Self::slots()))
    }

    pub fn transform(&self, size: usize, polynomials: &[&[F]]) -> Spectra {
        let one = self.integers.one();
        let longest = Self::slots() * super::transformer::longest(polynomials);
        let mut spectra = self.integers.transform_with(
            size * Self::slots(),
            polynomials.len(),
            longest,
            &|index, run, filled| {
                run[..filled].fill(0);
                for (slots, element) in
                    run[..filled].chunks_exact_mut(Self::slots()).zip(polynomials[index])
                {
                    for (slot, bit) in slots.iter_mut().zip(element.to_base_prime_field_elements())
                    {
                        *slot = one * u32::from(!bit.is_zero());
                    }
                }
            },
        );
        spectra.packing = Self::slots();
        spectra
    }

    /// A sum so long that its integers could reach the prime is split into parts.
    pub fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra {
        let max_terms = (PRIME as usize - 1) / (left.size() * F::extension_degree() as usize);
        let longest = sums.bounds.windows(2).map(|bounds| bounds[1] - bounds[0]).max().unwrap_or(0);
        let parts = longest.div_ceil(max_terms).max(1);
        let ends = sums
            .bounds
            .windows(2)
            .flat_map(|bounds| (1..=parts).map(|part| bounds[1].min(bounds[0] + part * max_terms)));
        let split =
            Sums { terms: sums.terms.clone(), bounds: [0].into_iter().chain(ends).collect() };
        let mut products = self.integers.convolve(left, right, &split);
        (products.packing, products.parts) = (Self::slots(), parts);
        products
    }

    pub fn read(&self, products: &Spectra, index: usize, start: usize, out: &mut [F]) {
        const BATCH: usize = 64;
        out.fill(F::ZERO);
        let mut counts = vec![0; BATCH.min(out.len()) * Self::slots()];
        for part in index * products.parts..(index + 1) * products.parts {
            for (batch, out) in out.chunks_mut(BATCH).enumerate() {
                let counts = &mut counts[..out.len() * Self::slots()];
                self.integers.read(products, part, (start + batch * BATCH) * Self::slots(), counts);
                self.integers.scale(counts, 1);
                for (out, counts) in out.iter_mut().zip(counts.chunks_exact(Self::slots())) {
                    *out += counts
                        .iter()
                        .zip(&self.multiples)
                        .map(|(count, multiples)| multiples[*count as usize % 2])
                        .sum::<F>();
                }
            }
        }
    }

    /// The integers for each element.
    fn slots() -> usize {
        2 * (F::extension_degree() as usize).next_power_of_two()
    }
}
