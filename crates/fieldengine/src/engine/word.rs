//! The engine for odd primes that fit one word.

use crate::elements::description::Description;
use crate::elements::format::read_word;
use crate::heartbeat::spend;
use crate::interface::capabilities::Dft;
use crate::interface::engine::Engine;
use crate::interface::matrices::MatrixRing;
use crate::kernel::backend::{Backend, LaneWord};
use crate::kernel::compiled::slice_kernels;
use crate::kernel::interface::SliceKernels;
use crate::kernel::modulus::{Modulus, Montgomery};
use crate::matrices::own_roots::PrimeField;
use crate::matrices::word_rings::WordRings;
use crate::thresholds::{self, Tuning};
use crate::transform::batches;
use crate::transform::multi_prime::MultiPrime;
use crate::transform::spectra::{Spectra, Sums};
use crate::transform::transformer::Transformer;
use crate::wiped::Wiped;
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use once_cell::race::OnceBox;

/// Elements that are converted together, inside the first-level cache.
const CONVERSION_CHUNK: usize = 256;

/// Residues in Montgomery form: `u32` for primes below 2^31, and `u64` for the others.
#[derive(Clone)]
pub struct WordEngine<W>(Arc<WordField<W>>);

struct WordField<W> {
    description: Description,
    backend: Backend,
    scalar: Montgomery,
    tuning: Tuning,
    slices: Box<dyn SliceKernels<W>>,
    native: Transformer<W>,
    /// For sizes that the field has no roots of unity for.
    multi_prime: OnceBox<MultiPrime>,
    /// `2^-l` for each `l`.
    inverse_sizes: Vec<W>,
}

impl<W: LaneWord> WordEngine<W> {
    pub(super) fn modulo<M: Modulus<Word = W>>(
        description: Description,
        backend: Backend,
        modulus: M,
    ) -> Self {
        let scalar = modulus.scalar();
        let half = scalar.integer(scalar.prime.div_ceil(2));
        let planes = MultiPrime::usual_count(scalar.prime.ilog2() + 1);
        Self(Arc::new(WordField {
            description,
            backend,
            scalar,
            tuning: thresholds::word(W::BITS, scalar.prime, planes),
            slices: slice_kernels(backend, modulus),
            native: Transformer::new(backend, modulus),
            multi_prime: OnceBox::new(),
            inverse_sizes: (0..=scalar.two_adicity())
                .map(|log| W::truncate(scalar.pow(half, log.into())))
                .collect(),
        }))
    }

    /// [`Engine::transform`] for `count` polynomials of at most `longest` coefficients, which
    /// `fill` writes: it gets the index of one, and zeros or junk to replace.
    pub(crate) fn transform_with(
        &self,
        size: usize,
        count: usize,
        longest: usize,
        fill: &(dyn Fn(usize, &mut [W]) + Sync),
    ) -> Spectra {
        if self.has_roots_for(size) {
            let fill = |index, run: &mut [W], filled| fill(index, &mut run[..filled]);
            return batches::transform(&[&self.0.native], size, count, longest, &fill);
        }
        self.multi_prime().transform(size, count, longest, &|index, sink| {
            let mut words = Wiped::filled(W::ZERO, longest);
            fill(index, &mut words);
            sink(&Wiped::collect(words.iter().map(|&word| word.into())));
        })
    }

    #[inline]
    fn has_roots_for(&self, size: usize) -> bool {
        self.0.native.supports(size)
    }

    fn rings(&self) -> WordRings<'_, W> {
        let WordField { native, slices, inverse_sizes, scalar, .. } = &*self.0;
        WordRings(PrimeField {
            transformer: native,
            slices: &**slices,
            inverse_sizes,
            scalar: *scalar,
        })
    }

    fn multi_prime(&self) -> &MultiPrime {
        let WordField { backend, description, multi_prime, .. } = &*self.0;
        multi_prime.get_or_init(|| {
            Box::new(MultiPrime::new(*backend, description.format.prime(), 1, W::BITS))
        })
    }
}

impl<W: LaneWord> Engine for WordEngine<W> {
    type Element = W;
    const ZERO: W = W::ZERO;

    #[inline]
    fn description(&self) -> &Description {
        &self.0.description
    }

    fn read_bytes(&self, bytes: &[u8], zeros: &mut [W]) {
        #[inline(always)]
        fn read<W: LaneWord>(bytes: &[u8], len: usize, integers: &mut [W]) {
            for (integer, bytes) in integers.iter_mut().zip(bytes.chunks_exact(len)) {
                *integer = W::truncate(read_word(bytes));
            }
        }
        // A length that the compiler knows makes this a plain copy.
        match self.description().format.element_bytes() {
            len if len == size_of::<W>() => read(bytes, size_of::<W>(), zeros),
            len => read(bytes, len, zeros),
        }
        self.scale(zeros, W::truncate(self.0.scalar.radix));
    }

    #[inline(never)]
    fn write_bytes(&self, elements: &[W], out: &mut [u8]) {
        #[inline(always)]
        fn write<W: LaneWord>(integers: &[W], len: usize, out: &mut [u8]) {
            for (out, &integer) in out.chunks_exact_mut(len).zip(integers) {
                out.copy_from_slice(&integer.into().to_le_bytes()[..len]);
            }
        }
        let len = self.description().format.element_bytes();
        let mut integers = [W::ZERO; CONVERSION_CHUNK];
        let outs = out.chunks_mut(CONVERSION_CHUNK * len);
        for (chunk, out) in elements.chunks(CONVERSION_CHUNK).zip(outs) {
            let integers = &mut integers[..chunk.len()];
            self.0.slices.copy_scaled(integers, chunk, W::truncate(1));
            // A length that the compiler knows makes this a plain copy.
            if len == size_of::<W>() {
                write(integers, size_of::<W>(), out);
            } else {
                write(integers, len, out);
            }
        }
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
        spend(4 * W::BITS as usize);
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

    #[inline(never)]
    fn transform(&self, size: usize, polynomials: &[&[W]]) -> Spectra {
        let longest = batches::longest(polynomials);
        if !self.has_roots_for(size) {
            return self.multi_prime().transform(
                size,
                polynomials.len(),
                longest,
                &|index, sink| {
                    sink(&Wiped::collect(polynomials[index].iter().map(|&word| word.into())));
                },
            );
        }
        self.transform_with(size, polynomials.len(), longest, &|index, run| {
            let (coefficients, padding) = run.split_at_mut(polynomials[index].len());
            coefficients.copy_from_slice(polynomials[index]);
            padding.fill(W::ZERO);
        })
    }

    #[inline(never)]
    fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra {
        if self.has_roots_for(left.len) {
            batches::convolve(&[&self.0.native], left, right, sums)
        } else {
            self.multi_prime().convolve(left, right, sums)
        }
    }

    #[inline(never)]
    fn read(&self, products: &Spectra, index: usize, start: usize, out: &mut [W]) {
        if self.has_roots_for(products.len) {
            let source = &products.words()[index * products.stride() + start..];
            return self.0.slices.copy_scaled(
                out,
                source,
                self.0.inverse_sizes[products.len.ilog2() as usize],
            );
        }
        let mut integers = Wiped::filled(0, out.len());
        self.multi_prime().read(products, index, start, &mut integers);
        out.iter_mut().zip(&*integers).for_each(|(out, &integer)| *out = W::truncate(integer));
    }

    #[inline(never)]
    fn matrix_ring(&self, side: usize) -> Option<Box<dyn MatrixRing + '_>> {
        Some(self.rings().of_prime(side, || self.multi_prime()))
    }

    fn extension_ring(
        &self,
        overflow: Vec<W>,
        element_cells: usize,
        side: usize,
    ) -> Option<Box<dyn MatrixRing + '_>> {
        self.rings().of_extension(overflow, element_cells, side)
    }

    fn dft(&self, size: usize) -> Option<Arc<dyn Dft<W>>> {
        if self.has_roots_for(size) { Some(self.0.clone()) } else { None }
    }
}

impl<W: LaneWord> Dft<W> for WordField<W> {
    fn forward(&self, coefficients: &mut [W]) {
        let size = coefficients.len();
        self.native.forward(coefficients, size, size, size);
    }

    fn inverse(&self, values: &mut [W]) {
        let size = values.len();
        self.native.inverse(values, size, size);
    }
}
