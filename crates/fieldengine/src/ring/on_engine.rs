//! The boundary: all that is compiled for each engine.

use super::kernels::RingKernels;
use super::loops::berlekamp_massey::{self, Progress};
use super::loops::elimination::{self, Conditions, Rows};
use super::loops::{polynomials, sequences};
use super::slice::Slice;
use super::views::View;
use crate::elements::description::Description;
use crate::interface::capabilities::{Dft, Extrapolation, PreparedRows};
use crate::interface::corrector::{BitCorrector, Corrector, CyclicCode};
use crate::interface::engine::Engine;
use crate::interface::matrices::MatrixRing;
use crate::transform::spectra::{Spectra, Sums};
use crate::wiped::Wiped;
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};
use num_bigint::BigUint;

/// An engine, whose elements a ring holds as the view `V` says.
pub struct OnEngine<E, V>(E, PhantomData<fn() -> V>);

impl<E: Engine, V: View<E>> OnEngine<E, V> {
    pub fn new(engine: E) -> Self {
        Self(engine, PhantomData)
    }

    #[inline(always)]
    fn slice(&self, memory: &[u8]) -> impl Deref<Target = [E::Element]> {
        V::read(&self.0, memory)
    }

    #[inline(always)]
    fn out<'a>(&'a self, memory: &'a mut [u8]) -> impl DerefMut<Target = [E::Element]> {
        V::write(&self.0, memory)
    }

    #[inline(always)]
    fn element(&self, memory: &[u8]) -> E::Element {
        self.slice(memory)[0]
    }
}

impl<E: Engine, V: View<E>> RingKernels for OnEngine<E, V> {
    fn description(&self) -> &Description {
        self.0.description()
    }

    fn read_bytes(&self, bytes: &[u8], zeros: &mut [u8]) {
        if V::IS_FREE {
            self.0.read_bytes(bytes, &mut self.out(zeros));
        } else {
            zeros.copy_from_slice(bytes);
        }
    }

    fn write_bytes(&self, elements: &[u8], out: &mut [u8]) {
        if V::IS_FREE {
            self.0.write_bytes(&self.slice(elements), out);
        } else {
            out.copy_from_slice(elements);
        }
    }

    fn integer(&self, out: &mut [u8], value: u64) {
        self.out(out)[0] = self.0.integer(value);
    }

    fn add(&self, out: &mut [u8], a: &[u8], b: &[u8]) {
        self.out(out)[0] = self.0.add(self.element(a), self.element(b));
    }

    fn sub(&self, out: &mut [u8], a: &[u8], b: &[u8]) {
        self.out(out)[0] = self.0.sub(self.element(a), self.element(b));
    }

    fn mul(&self, out: &mut [u8], a: &[u8], b: &[u8]) {
        self.out(out)[0] = self.0.mul(self.element(a), self.element(b));
    }

    fn inverse(&self, out: &mut [u8], a: &[u8]) {
        self.out(out)[0] = self.0.inverse(self.element(a));
    }

    fn pow(&self, out: &mut [u8], base: &[u8], exponent: &[u64]) {
        self.out(out)[0] = sequences::pow(&self.0, self.element(base), exponent);
    }

    fn add_assign(&self, out: &mut [u8], other: &[u8]) {
        self.0.add_assign(&mut self.out(out), &self.slice(other));
    }

    fn sub_assign(&self, out: &mut [u8], other: &[u8]) {
        self.0.sub_assign(&mut self.out(out), &self.slice(other));
    }

    fn mul_assign(&self, out: &mut [u8], other: &[u8]) {
        self.0.mul_assign(&mut self.out(out), &self.slice(other));
    }

    fn mul_add(&self, out: &mut [u8], factors: &[u8], addends: &[u8]) {
        self.0.mul_add(&mut self.out(out), &self.slice(factors), &self.slice(addends));
    }

    fn scale(&self, out: &mut [u8], factor: &[u8]) {
        self.0.scale(&mut self.out(out), self.element(factor));
    }

    fn add_scaled(&self, out: &mut [u8], other: &[u8], factor: &[u8]) {
        self.0.add_scaled(&mut self.out(out), &self.slice(other), self.element(factor));
    }

    fn combine(&self, out: &mut [u8], other: &[u8], [a, b]: [&[u8]; 2]) {
        self.0.combine(&mut self.out(out), &self.slice(other), [self.element(a), self.element(b)]);
    }

    fn add_weighted_rows(&self, out: &mut [u8], weights: &[u8], rows: &[u8], step: usize) {
        let (len, mut out, weights) = (out.len(), self.out(out), self.slice(weights));
        if V::IS_FREE || step <= out.len() {
            return self.0.add_weighted_rows(&mut out, &weights, &self.slice(rows), step);
        }
        // What lies between the rows is not converted.
        for (term, &weight) in weights.iter().enumerate() {
            let row = &rows[term * step * V::stride(&self.0)..][..len];
            self.0.add_scaled(&mut out, &self.slice(row), weight);
        }
    }

    fn pack_rows(&self, rows: &[u8], width: usize) -> Option<Box<dyn PreparedRows>> {
        if V::IS_FREE {
            return self.0.pack_rows(&self.slice(rows), width);
        }
        let (rows, on) = (Wiped::from(&*self.slice(rows)), Self::new(self.0.clone()));
        Some(Box::new(ConvertedRows { rows, on }))
    }

    fn dot_rows(&self, out: &mut [u8], rows: &[u8], vector: &[u8]) {
        let (mut out, rows, vector) = (self.out(out), self.slice(rows), self.slice(vector));
        for (index, out) in out.iter_mut().enumerate() {
            *out = self.0.dot(&rows[index * vector.len()..][..vector.len()], &vector);
        }
    }

    fn offsets_from(&self, out: &mut [u8], values: &[u8], origin: &[u8]) {
        let mut out = self.out(out);
        out.fill(self.0.neg(self.element(origin)));
        self.0.add_assign(&mut out, &self.slice(values));
    }

    fn running_sums(&self, terms: &mut [u8]) {
        sequences::accumulate(&mut self.out(terms), |a, b| self.0.add(a, b));
    }

    fn running_products(&self, factors: &mut [u8]) {
        sequences::accumulate(&mut self.out(factors), |a, b| self.0.mul(a, b));
    }

    fn invert_all(&self, elements: &mut [u8]) {
        sequences::invert_nonzero(&self.0, &mut self.out(elements));
    }

    fn evaluate(&self, out: &mut [u8], polynomial: &[u8], points: &[u8]) {
        let (polynomial, points) = (self.slice(polynomial), self.slice(points));
        polynomials::evaluate(&self.0, &mut self.out(out), &polynomial, &points);
    }

    fn with_roots(&self, zeros: &mut [u8], roots: &[u8]) {
        polynomials::with_roots(&self.0, &mut self.out(zeros), &self.slice(roots));
    }

    fn cofactor_rows(&self, zeros: &mut [u8], vanishing: &[u8], points: &[u8]) {
        let (vanishing, points) = (self.slice(vanishing), self.slice(points));
        polynomials::cofactor_rows(&self.0, &mut self.out(zeros), &vanishing, &points);
    }

    fn taylor_shift(&self, polynomial: &mut [u8], offset: &[u8]) {
        polynomials::taylor_shift(&self.0, &mut self.out(polynomial), self.element(offset));
    }

    fn power_modulo(&self, zeros: &mut [u8], constant: &[u8], exponent: &BigUint, monic: &[u8]) {
        let (constant, monic) = (self.element(constant), self.slice(monic));
        polynomials::power_modulo(&self.0, &mut self.out(zeros), constant, exponent, &monic);
    }

    fn substitute(&self, terms: &mut [u8], pivots: &[u8], effects: &[u8], shape: [usize; 2]) {
        let (pivots, effects) = (self.slice(pivots), self.slice(effects));
        polynomials::substitute(&self.0, &mut self.out(terms), &pivots, &effects, shape);
    }

    fn berlekamp_massey(&self, progress: &mut Progress, runs: &mut [u8], terms: &[u8]) -> bool {
        berlekamp_massey::advance(&self.0, progress, &mut self.out(runs), &self.slice(terms))
    }

    fn eliminate(&self, rows: &mut Rows, runs: &mut [u8], conditions: &Conditions<'_>) -> bool {
        let roots = self.slice(conditions.roots.memory);
        elimination::advance(&self.0, rows, &mut self.out(runs), conditions, &roots)
    }

    fn transform(&self, size: usize, polynomials: &[Slice<'_>]) -> Spectra {
        if !V::IS_FREE {
            let bytes = Vec::from_iter(polynomials.iter().map(|terms| terms.memory));
            return self.0.transform_bytes(size, &bytes);
        }
        if let [polynomial] = polynomials {
            return self.0.transform(size, &[&self.slice(polynomial.memory)]);
        }
        let views: Vec<_> = polynomials.iter().map(|terms| self.slice(terms.memory)).collect();
        self.0.transform(size, &Vec::from_iter(views.iter().map(Deref::deref)))
    }

    fn transform_surcharge(&self, size: usize) -> usize {
        self.0.transform_surcharge(size)
    }

    fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra {
        self.0.convolve(left, right, sums)
    }

    fn read(&self, products: &Spectra, index: usize, start: usize, out: &mut [u8]) {
        self.0.read(products, index, start, &mut V::overwrite(&self.0, out));
    }

    fn dft(&self, size: usize) -> Option<Box<dyn Dft<u8>>> {
        Some(Box::new(EngineDft { dft: self.0.dft(size)?, on: Self::new(self.0.clone()) }))
    }

    fn extrapolation(
        &self,
        sources: &[u8],
        targets: &[u8],
        budget: usize,
    ) -> Option<Box<dyn Extrapolation>> {
        self.0.extrapolation(sources, targets, budget)
    }

    fn corrector(&self, code: &CyclicCode<'_>) -> Option<Box<dyn Corrector>> {
        self.0.corrector(code)
    }

    fn bit_corrector(
        &self,
        parent: &CyclicCode<'_>,
        generator: &[bool],
    ) -> Option<Box<dyn BitCorrector>> {
        self.0.bit_corrector(parent, generator)
    }

    fn matrix_ring(&self, side: usize) -> Option<Box<dyn MatrixRing + '_>> {
        // It reads the elements' own memory.
        if V::IS_FREE { self.0.matrix_ring(side) } else { None }
    }
}

/// A matrix that is converted once, and not for each product.
struct ConvertedRows<E: Engine, V> {
    rows: Wiped<E::Element>,
    on: OnEngine<E, V>,
}

impl<E: Engine, V: View<E>> PreparedRows for ConvertedRows<E, V> {
    fn add_product(&self, out: &mut [u8], weights: &[u8], start: usize, step: usize) {
        let Self { rows, on } = self;
        on.0.add_weighted_rows(&mut on.out(out), &on.slice(weights), &rows[start..], step);
    }
}

struct EngineDft<E: Engine, V> {
    dft: Arc<dyn Dft<E::Element>>,
    on: OnEngine<E, V>,
}

impl<E: Engine, V: View<E>> Dft<u8> for EngineDft<E, V> {
    fn forward(&self, coefficients: &mut [u8]) {
        self.dft.forward(&mut self.on.out(coefficients));
    }

    fn inverse(&self, values: &mut [u8]) {
        self.dft.inverse(&mut self.on.out(values));
    }
}
