//! The engine for odd primes that fit one word.

use super::multi_prime::MultiPrime;
use super::registry::Registry;
use super::transformer::{self, Fill, Transformer};
use super::{Engine, Represents, Spectra, Sums, element_of, integer_of, prime_of};
use crate::kernel::backend::{Backend, Word};
use crate::kernel::compiled::{SliceKernels, slice_kernels};
use crate::kernel::modulus::{Goldilocks, Modulus, Montgomery, Prime31, Prime64};
use crate::thresholds::{self, Tuning};
use alloc::{boxed::Box, vec, vec::Vec};
use ark_ff::Field;
use num_bigint::BigUint;
use once_cell::race::OnceRef;
use rand::RngCore;

/// Residues in Montgomery form: `u32` for primes below 2^31, and `u64` for the others.
#[derive(Clone, Copy)]
pub struct WordEngine<W: 'static>(&'static Tables<W>);

struct Tables<W> {
    backend: Backend,
    scalar: Montgomery,
    tuning: Tuning,
    slices: Box<dyn SliceKernels<W>>,
    native: Transformer<W>,
    /// For sizes that the field has no roots of unity for.
    multi_prime: OnceRef<'static, MultiPrime>,
    /// `2^-l` for each `l`.
    inverse_sizes: Vec<W>,
}

impl<W: Word> Tables<W> {
    fn new<M: Modulus<Word = W>>(backend: Backend, modulus: M) -> Self {
        let scalar = modulus.scalar();
        let half = scalar.integer(scalar.prime.div_ceil(2));
        Self {
            backend,
            scalar,
            tuning: thresholds::word(W::BITS, scalar.prime),
            slices: slice_kernels(backend, modulus),
            native: Transformer::new(backend, modulus),
            multi_prime: OnceRef::new(),
            inverse_sizes: (0..=scalar.two_adicity())
                .map(|log| W::truncate(scalar.pow(half, log.into())))
                .collect(),
        }
    }
}

impl WordEngine<u32> {
    /// The engine for a prime field below 2^31.
    pub fn of<F: Field>(backend: Backend) -> Self {
        Self::modulo(backend, prime_of::<F>()[0])
    }

    pub(super) fn modulo(backend: Backend, prime: u64) -> Self {
        static TABLES: Registry<(Backend, u64), Tables<u32>> = Registry::new();
        Self(TABLES.get_or_build((backend, prime), || {
            Tables::new(backend, Prime31(Montgomery::new(prime, 32)))
        }))
    }
}

impl WordEngine<u64> {
    /// The engine for a prime field below 2^64.
    pub fn of<F: Field>(backend: Backend) -> Self {
        Self::modulo(backend, prime_of::<F>()[0])
    }

    fn modulo(backend: Backend, prime: u64) -> Self {
        static TABLES: Registry<(Backend, u64), Tables<u64>> = Registry::new();
        Self(TABLES.get_or_build((backend, prime), || match Montgomery::new(prime, 64) {
            scalar if prime == Goldilocks::PRIME => Tables::new(backend, Goldilocks(scalar)),
            scalar => Tables::new(backend, Prime64(scalar)),
        }))
    }
}

impl<W: Word> WordEngine<W> {
    /// Transforms, in the field itself, polynomials that `fill` writes.
    pub(super) fn transform_with(
        &self,
        size: usize,
        count: usize,
        longest: usize,
        fill: &Fill<'_, W>,
    ) -> Spectra {
        transformer::transform(&[&self.0.native], size, count, longest, fill)
    }

    fn multi_prime(&self) -> &'static MultiPrime {
        self.0
            .multi_prime
            .get_or_init(|| MultiPrime::of(self.0.backend, &[self.0.scalar.prime], W::BITS))
    }
}

impl<W: Word> Engine for WordEngine<W> {
    type Element = W;
    const ZERO: W = W::ZERO;

    fn size(&self) -> BigUint {
        self.0.scalar.prime.into()
    }

    fn characteristic(&self) -> usize {
        self.0.scalar.prime.try_into().unwrap_or(usize::MAX)
    }

    #[inline]
    fn tuning(&self) -> Tuning {
        self.0.tuning
    }

    #[inline]
    fn one(&self) -> W {
        W::truncate(self.0.scalar.one)
    }

    fn integer(&self, value: u64) -> W {
        W::truncate(self.0.scalar.integer(value))
    }

    fn random(&self, rng: &mut dyn RngCore) -> W {
        W::truncate(rng.next_u64() % self.0.scalar.prime)
    }

    #[inline]
    fn add(&self, a: W, b: W) -> W {
        W::truncate(self.0.scalar.add(a.into(), b.into()))
    }

    #[inline]
    fn sub(&self, a: W, b: W) -> W {
        W::truncate(self.0.scalar.sub(a.into(), b.into()))
    }

    #[inline]
    fn mul(&self, a: W, b: W) -> W {
        W::truncate(self.0.scalar.mul_with_radix(a.into(), b.into(), W::BITS))
    }

    fn inverse(&self, a: W) -> W {
        W::truncate(self.0.scalar.inverse(a.into()))
    }

    fn add_assign(&self, out: &mut [W], other: &[W]) {
        self.0.slices.add(out, other);
    }

    fn sub_assign(&self, out: &mut [W], other: &[W]) {
        self.0.slices.sub(out, other);
    }

    fn mul_assign(&self, out: &mut [W], other: &[W]) {
        self.0.slices.mul(out, other);
    }

    fn mul_add(&self, out: &mut [W], factors: &[W], addends: &[W]) {
        self.0.slices.mul_add(out, factors, addends);
    }

    fn scale(&self, out: &mut [W], factor: W) {
        self.0.slices.scale(out, factor);
    }

    fn add_scaled(&self, out: &mut [W], other: &[W], factor: W) {
        self.0.slices.add_scaled(out, other, factor);
    }

    fn combine(&self, out: &mut [W], other: &[W], factors: [W; 2]) {
        self.0.slices.combine(out, other, factors);
    }

    fn add_weighted_rows(&self, out: &mut [W], weights: &[W], rows: &[W], stride: usize) {
        self.0.slices.add_weighted_rows(out, weights, rows, stride);
    }

    fn dot(&self, a: &[W], b: &[W]) -> W {
        self.0.slices.dot(a, b)
    }

    fn transform(&self, size: usize, polynomials: &[&[W]]) -> Spectra {
        if !self.has_dft(size) {
            return self.multi_prime().transform(size, polynomials, 1, |index, sink| {
                sink(&polynomials[index].iter().map(|&word| word.into()).collect::<Vec<u64>>());
            });
        }
        let longest = transformer::longest(polynomials);
        self.transform_with(size, polynomials.len(), longest, &|index, run, filled| {
            let (coefficients, padding) = run[..filled].split_at_mut(polynomials[index].len());
            coefficients.copy_from_slice(polynomials[index]);
            padding.fill(W::ZERO);
        })
    }

    fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra {
        if self.has_dft(left.len) {
            transformer::convolve(&[&self.0.native], left, right, sums)
        } else {
            self.multi_prime().convolve(left, right, sums)
        }
    }

    fn read(&self, products: &Spectra, index: usize, start: usize, out: &mut [W]) {
        if self.has_dft(products.len) {
            let source = &products.words()[index * products.stride() + start..];
            return self.0.slices.copy_scaled(
                out,
                source,
                self.0.inverse_sizes[products.len.ilog2() as usize],
            );
        }
        let mut integers = vec![0; out.len()];
        self.multi_prime().read(products, index, start, &mut integers);
        out.iter_mut().zip(integers).for_each(|(out, integer)| *out = W::truncate(integer));
    }

    #[inline]
    fn has_dft(&self, size: usize) -> bool {
        self.0.native.supports(size)
    }

    fn dft(&self, coefficients: &mut [W]) {
        let size = coefficients.len();
        self.0.native.forward(coefficients, size, size, size);
    }

    fn inverse_dft(&self, values: &mut [W]) {
        let size = values.len();
        self.0.native.inverse(values, size, size);
    }
}

impl<F: Field, W: Word> Represents<F> for WordEngine<W> {
    #[inline]
    fn import(&self, element: F) -> W {
        self.mul(W::truncate(integer_of(element).as_ref()[0]), W::truncate(self.0.scalar.radix))
    }

    #[inline]
    fn export(&self, element: W) -> F {
        F::from_base_prime_field(element_of(&[self.mul(element, W::truncate(1)).into()]))
    }

    fn import_all(&self, elements: &[F]) -> Vec<W> {
        let mut words: Vec<W> =
            elements.iter().map(|&element| W::truncate(integer_of(element).as_ref()[0])).collect();
        self.scale(&mut words, W::truncate(self.0.scalar.radix));
        words
    }

    fn export_all(&self, elements: &[W]) -> Vec<F> {
        let mut exported = Vec::with_capacity(elements.len());
        let mut integers = [W::ZERO; 256];
        for chunk in elements.chunks(integers.len()) {
            let integers = &mut integers[..chunk.len()];
            self.0.slices.copy_scaled(integers, chunk, W::truncate(1));
            exported.extend(
                integers.iter().map(|&word| F::from_base_prime_field(element_of(&[word.into()]))),
            );
        }
        exported
    }
}
