//! The engine for every field whose elements take several words.

use crate::elements::description::Description;
use crate::heartbeat;
use crate::interface::capabilities::{Dft, PreparedRows};
use crate::interface::engine::Engine;
use crate::interface::matrices::MatrixRing;
use crate::interface::packed::Arithmetic;
use crate::thresholds::{LONGEST_RUN, Tuning};
use crate::transform::spectra::{Spectra, Sums};
use alloc::{boxed::Box, sync::Arc, vec::Vec};

/// Elements of up to `WORDS` words, whose meaning only the field's own arithmetic knows.
///
/// A call through a pointer costs little beside a product of that size, so wide primes, binary
/// fields and extensions share this type. Its own operations are not inlined into the ring's loops,
/// which would gain nothing and lengthen the build.
#[derive(Clone)]
pub struct PackedEngine<const WORDS: usize>(Arc<PackedField<WORDS>>);

struct PackedField<const WORDS: usize> {
    description: Description,
    tuning: Tuning,
    one: [u64; WORDS],
    arithmetic: Arc<dyn Arithmetic>,
}

impl<const WORDS: usize> PackedEngine<WORDS> {
    pub(super) fn new(description: Description, arithmetic: Box<dyn Arithmetic>) -> Self {
        let mut one = [0; WORDS];
        arithmetic.write_one(&mut one);
        let tuning = arithmetic.tuning();
        Self(Arc::new(PackedField { description, tuning, one, arithmetic: arithmetic.into() }))
    }

    #[inline]
    fn arithmetic(&self) -> &dyn Arithmetic {
        &*self.0.arithmetic
    }

    /// Calls `update` on runs of `out`, each with the index of its first element.
    #[inline]
    fn by_runs(&self, out: &mut [[u64; WORDS]], update: impl Fn(usize, &mut [u64])) {
        for (index, run) in out.chunks_mut(LONGEST_RUN).enumerate() {
            self.spend(run.len());
            update(index * LONGEST_RUN, run.as_flattened_mut());
        }
    }

    #[inline]
    fn spend(&self, products: usize) {
        heartbeat::spend(self.0.tuning.products_work(products));
    }
}

impl<const WORDS: usize> Engine for PackedEngine<WORDS> {
    type Element = [u64; WORDS];
    const ZERO: Self::Element = [0; WORDS];

    fn description(&self) -> &Description {
        &self.0.description
    }

    fn tuning(&self) -> Tuning {
        self.0.tuning
    }

    fn read_bytes(&self, bytes: &[u8], zeros: &mut [Self::Element]) {
        self.arithmetic().import(bytes, zeros.as_flattened_mut());
    }

    fn write_bytes(&self, elements: &[Self::Element], out: &mut [u8]) {
        self.arithmetic().export(elements.as_flattened(), out);
    }

    fn one(&self) -> Self::Element {
        self.0.one
    }

    fn add(&self, mut a: Self::Element, b: Self::Element) -> Self::Element {
        self.arithmetic().add_assign(&mut a, &b);
        a
    }

    fn sub(&self, mut a: Self::Element, b: Self::Element) -> Self::Element {
        self.arithmetic().sub_assign(&mut a, &b);
        a
    }

    #[inline(never)]
    fn mul(&self, mut a: Self::Element, b: Self::Element) -> Self::Element {
        self.spend(1);
        self.arithmetic().mul_one(&mut a, &b);
        a
    }

    #[inline(never)]
    fn inverse(&self, mut a: Self::Element) -> Self::Element {
        self.spend(self.0.tuning.inversion);
        self.arithmetic().invert_one(&mut a);
        a
    }

    #[inline(never)]
    fn add_assign(&self, out: &mut [Self::Element], other: &[Self::Element]) {
        self.by_runs(out, |start, out| {
            self.arithmetic().add_assign(out, other[start..].as_flattened())
        });
    }

    #[inline(never)]
    fn sub_assign(&self, out: &mut [Self::Element], other: &[Self::Element]) {
        self.by_runs(out, |start, out| {
            self.arithmetic().sub_assign(out, other[start..].as_flattened())
        });
    }

    #[inline(never)]
    fn mul_assign(&self, out: &mut [Self::Element], other: &[Self::Element]) {
        self.by_runs(out, |start, out| {
            self.arithmetic().mul_assign(out, other[start..].as_flattened())
        });
    }

    #[inline(never)]
    fn mul_add(
        &self,
        out: &mut [Self::Element],
        factors: &[Self::Element],
        addends: &[Self::Element],
    ) {
        self.by_runs(out, |start, out| {
            self.arithmetic().mul_add(
                out,
                factors[start..].as_flattened(),
                addends[start..].as_flattened(),
            )
        });
    }

    #[inline(never)]
    fn scale(&self, out: &mut [Self::Element], factor: Self::Element) {
        self.by_runs(out, |_, out| self.arithmetic().scale(out, &factor));
    }

    #[inline(never)]
    fn add_scaled(
        &self,
        out: &mut [Self::Element],
        other: &[Self::Element],
        factor: Self::Element,
    ) {
        self.by_runs(out, |start, out| {
            self.arithmetic().add_scaled(out, other[start..].as_flattened(), &factor)
        });
    }

    #[inline(never)]
    fn combine(
        &self,
        out: &mut [Self::Element],
        other: &[Self::Element],
        [a, b]: [Self::Element; 2],
    ) {
        self.by_runs(out, |start, out| {
            self.arithmetic().combine(out, other[start..].as_flattened(), &a, &b)
        });
    }

    #[inline(never)]
    fn add_weighted_rows(
        &self,
        out: &mut [Self::Element],
        weights: &[Self::Element],
        rows: &[Self::Element],
        stride: usize,
    ) {
        self.spend(out.len().saturating_mul(weights.len()));
        let (out, weights) = (out.as_flattened_mut(), weights.as_flattened());
        self.arithmetic().add_weighted_rows(out, weights, rows.as_flattened(), stride);
    }

    fn pack_rows(&self, rows: &[Self::Element], width: usize) -> Option<Box<dyn PreparedRows>> {
        self.0.arithmetic.clone().pack_rows(rows.as_flattened(), width)
    }

    #[inline(never)]
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        self.spend(a.len());
        let mut sum = Self::ZERO;
        self.arithmetic().dot(&mut sum, a.as_flattened(), b.as_flattened());
        sum
    }

    #[inline(never)]
    fn transform(&self, size: usize, polynomials: &[&[Self::Element]]) -> Spectra {
        let words: Vec<&[u64]> = polynomials.iter().map(|terms| terms.as_flattened()).collect();
        self.arithmetic().transform(size, &words)
    }

    fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra {
        self.arithmetic().convolve(left, right, sums)
    }

    fn read(&self, products: &Spectra, index: usize, start: usize, out: &mut [Self::Element]) {
        self.arithmetic().read(products, index, start, out.as_flattened_mut());
    }

    fn matrix_ring(&self, side: usize) -> Option<Box<dyn MatrixRing + '_>> {
        self.arithmetic().matrix_ring(side)
    }

    #[inline(never)]
    fn dft(&self, size: usize) -> Option<Arc<dyn Dft<Self::Element>>> {
        Some(Arc::new(PackedDft(self.arithmetic().dft(size)?)))
    }
}

/// A transform of elements that lie end to end in words.
struct PackedDft(Box<dyn Dft<u64>>);

impl<const WORDS: usize> Dft<[u64; WORDS]> for PackedDft {
    fn forward(&self, coefficients: &mut [[u64; WORDS]]) {
        self.0.forward(coefficients.as_flattened_mut());
    }

    fn inverse(&self, values: &mut [[u64; WORDS]]) {
        self.0.inverse(values.as_flattened_mut());
    }
}
