//! The engine for binary fields of up to 16 bits: logarithms for scalars, and vectors for slices.

use crate::binary::buckets;
use crate::binary::compiled::{self, InstructionSet};
use crate::binary::correction::{
    bch::corrector::BchCorrector, checks::Checks, general::GeneralCorrector,
};
use crate::binary::erasures::ErasurePlan;
use crate::binary::logarithms::{Logarithms, mul_modulo};
use crate::binary::rows::RowKernels;
use crate::binary::small_products::{self, SmallProducts};
use crate::binary::small_slices::SmallKernels;
use crate::elements::description::Description;
use crate::heartbeat::spend;
use crate::interface::capabilities::{Emit, Extrapolation, PreparedRows};
use crate::interface::corrector::{BitCorrector, Corrector, CyclicCode};
use crate::interface::engine::Engine;
use crate::kernel::backend::Backend;
use crate::thresholds::{
    self, BINARY_BUCKET_MIN_ROWS, BINARY_DOT_MIN_LEN, BINARY_VECTOR_MIN_LEN, Tuning,
};
use crate::transform::spectra::{Spectra, Sums};
use crate::wiped::Wiped;
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use bytemuck::{cast_slice, cast_slice_mut};
use once_cell::race::OnceBox;

/// Without vectors, a product in a row costs so many of those in a matrix product: for
/// elements of one byte, and of two.
const SCALAR_ROW_SURCHARGES: [usize; 2] = [12, 4];

/// Polynomials over GF(2) modulo an irreducible one: bit i is the coefficient of x^i.
#[derive(Clone)]
pub struct SmallBinaryEngine(Arc<SmallBinaryField>);

struct SmallBinaryField {
    description: Description,
    degree: usize,
    modulus: u32,
    instruction_set: InstructionSet,
    tuning: Tuning,
    scalars: Arc<Logarithms>,
    vectors: Option<Box<dyn SmallKernels>>,
    products: OnceBox<SmallProducts>,
}

impl SmallBinaryEngine {
    /// The engine for a binary field of up to 16 bits.
    pub fn new(description: Description, backend: Backend) -> Self {
        let (degree, instruction_set) = (description.format.degree(), InstructionSet::of(backend));
        let modulus = description.modulus_bits().iter_u32_digits().sum::<u32>();
        Self(Arc::new(SmallBinaryField {
            description,
            degree,
            modulus,
            instruction_set,
            tuning: thresholds::small_binary(
                instruction_set.instructions(),
                small_products::pieces(degree),
            ),
            scalars: Arc::new(Logarithms::new(degree, |a, b| mul_modulo(a, b.into(), modulus))),
            vectors: compiled::small_kernels(instruction_set, modulus),
            products: OnceBox::new(),
        }))
    }

    /// The vector kernels, if there are any and a slice of this length repays them.
    #[inline]
    fn vectors(&self, len: usize, least: usize) -> Option<&dyn SmallKernels> {
        spend(len);
        self.0.vectors.as_deref().filter(|_| len >= least)
    }

    /// The element of each bit of the field's own bytes.
    fn bit_elements(&self) -> [u16; 16] {
        let (mut elements, len) = ([0; 16], self.0.description.format.element_bytes());
        for (bit, element) in elements[..self.0.degree].chunks_mut(1).enumerate() {
            self.read_bytes(&(1u16 << bit).to_le_bytes()[..len], element);
        }
        elements
    }

    fn products(&self) -> &SmallProducts {
        self.0
            .products
            .get_or_init(|| Box::new(SmallProducts::new(self.0.instruction_set, self.0.modulus)))
    }
}

impl Engine for SmallBinaryEngine {
    type Element = u16;
    const ZERO: u16 = 0;

    #[inline]
    fn description(&self) -> &Description {
        &self.0.description
    }

    #[inline]
    fn tuning(&self) -> Tuning {
        self.0.tuning
    }

    fn read_bytes(&self, bytes: &[u8], zeros: &mut [u16]) {
        let bytes = self.0.description.bits_to_powers(bytes);
        if self.0.degree <= 8 {
            zeros.iter_mut().zip(&*bytes).for_each(|(out, &byte)| *out = byte.into());
        } else {
            let pairs = bytes.as_chunks().0;
            zeros.iter_mut().zip(pairs).for_each(|(out, &pair)| *out = u16::from_le_bytes(pair));
        }
    }

    fn write_bytes(&self, elements: &[u16], out: &mut [u8]) {
        if self.0.degree <= 8 {
            out.iter_mut().zip(elements).for_each(|(out, &element)| *out = element as u8);
        } else {
            let pairs = out.as_chunks_mut().0.iter_mut();
            pairs.zip(elements).for_each(|(out, element)| *out = element.to_le_bytes());
        }
        self.0.description.bits_from_powers(out);
    }

    #[inline]
    fn one(&self) -> u16 {
        1
    }

    #[inline]
    fn add(&self, a: u16, b: u16) -> u16 {
        a ^ b
    }

    #[inline]
    fn sub(&self, a: u16, b: u16) -> u16 {
        a ^ b
    }

    #[inline]
    fn mul(&self, a: u16, b: u16) -> u16 {
        self.0.scalars.mul(a, b)
    }

    #[inline]
    fn inverse(&self, a: u16) -> u16 {
        self.0.scalars.inverse(a)
    }

    fn mul_assign(&self, out: &mut [u16], other: &[u16]) {
        match self.vectors(out.len(), BINARY_DOT_MIN_LEN) {
            Some(vectors) => vectors.mul_assign(out, other),
            None => out.iter_mut().zip(other).for_each(|(x, &y)| *x = self.mul(*x, y)),
        }
    }

    fn scale(&self, out: &mut [u16], factor: u16) {
        match self.vectors(out.len(), BINARY_VECTOR_MIN_LEN) {
            Some(vectors) => vectors.scale(out, factor),
            None => out.iter_mut().for_each(|x| *x = self.mul(*x, factor)),
        }
    }

    #[inline]
    fn add_scaled(&self, out: &mut [u16], other: &[u16], factor: u16) {
        match self.vectors(out.len(), BINARY_VECTOR_MIN_LEN) {
            Some(vectors) => vectors.combine(out, other, 1, factor),
            None => self.0.scalars.add_scaled(out, other, factor),
        }
    }

    fn combine(&self, out: &mut [u16], other: &[u16], [a, b]: [u16; 2]) {
        if let Some(vectors) = self.vectors(out.len(), BINARY_VECTOR_MIN_LEN) {
            return vectors.combine(out, other, a, b);
        }
        self.scale(out, a);
        self.add_scaled(out, other, b);
    }

    fn add_weighted_rows(&self, out: &mut [u16], weights: &[u16], rows: &[u16], stride: usize) {
        spend(out.len().saturating_mul(weights.len()));
        if let Some(vectors) = &self.0.vectors {
            return vectors.add_weighted_rows(out, weights, rows, stride);
        }
        if weights.len() >= BINARY_BUCKET_MIN_ROWS && out.len() >= BINARY_DOT_MIN_LEN {
            return buckets::add_weighted_rows(self.0.modulus, out, weights, rows, stride);
        }
        for (term, &weight) in weights.iter().enumerate() {
            self.0.scalars.add_scaled(out, &rows[term * stride..], weight);
        }
    }

    fn pack_rows(&self, rows: &[u16], _width: usize) -> Option<Box<dyn PreparedRows>> {
        if self.0.degree > 8 {
            return None;
        }
        let bytes = Wiped::collect(rows.iter().map(|&element| element as u8));
        Some(Box::new(SmallBinaryRows { field: self.0.clone(), bytes }))
    }

    #[inline]
    fn dot(&self, a: &[u16], b: &[u16]) -> u16 {
        match self.vectors(a.len(), BINARY_DOT_MIN_LEN) {
            Some(vectors) => vectors.dot(a, b),
            None => a.iter().zip(b).fold(0, |sum, (&x, &y)| sum ^ self.mul(x, y)),
        }
    }

    fn transform(&self, size: usize, polynomials: &[&[u16]]) -> Spectra {
        self.products().transform(size, polynomials)
    }

    fn convolve(&self, left: &Spectra, right: &Spectra, sums: &Sums) -> Spectra {
        self.products().convolve(left, right, sums)
    }

    fn read(&self, products: &Spectra, index: usize, start: usize, out: &mut [u16]) {
        self.products().read(products, index, start, out);
    }

    fn extrapolation(
        &self,
        sources: &[u8],
        targets: &[u8],
        budget: usize,
    ) -> Option<Box<dyn Extrapolation>> {
        let (field, format) = (&self.0, &self.0.description.format);
        let index =
            |point: &[u8]| point.iter().rfold(0, |index, &byte| index << 8 | u16::from(byte));
        let [sources, targets] =
            [sources, targets].map(|points| Vec::from_iter(format.elements(points).map(index)));
        let surcharge = SCALAR_ROW_SURCHARGES[format.element_bytes() - 1];
        let budget = if field.vectors.is_some() { budget } else { budget / surcharge };
        let plan =
            ErasurePlan::new(&field.scalars, self.bit_elements(), [&sources, &targets], budget)?;
        Some(Box::new(SmallBinaryErasures { field: field.clone(), plan }))
    }

    fn corrector(&self, code: &CyclicCode<'_>) -> Option<Box<dyn Corrector>> {
        let field = &*self.0;
        if !code.suits(&field.description.format) {
            return None;
        }
        let (mut alpha, mut basis) = ([0], self.bit_elements());
        self.read_bytes(code.alpha, &mut alpha);
        if let Some(bytes) = code.basis {
            self.read_bytes(bytes, &mut basis[..field.degree]);
        }
        let (checks, scalars) =
            (Checks::new(&field.scalars, code, alpha[0], basis), &field.scalars);
        let on_bytes =
            compiled::byte_corrector(field.instruction_set, field.modulus, scalars, &checks);
        on_bytes.or_else(|| {
            let by_buckets = field.vectors.is_none().then_some(field.modulus);
            Some(Box::new(GeneralCorrector::new(self.clone(), scalars.clone(), by_buckets, checks)))
        })
    }

    fn bit_corrector(
        &self,
        parent: &CyclicCode<'_>,
        generator: &[bool],
    ) -> Option<Box<dyn BitCorrector>> {
        if !parent.suits(&self.0.description.format) {
            return None;
        }
        let mut alpha = [0];
        self.read_bytes(parent.alpha, &mut alpha);
        Some(Box::new(BchCorrector::new(self.0.scalars.clone(), parent, alpha[0], generator)))
    }

    #[inline]
    fn transform_surcharge(&self, size: usize) -> usize {
        if size > small_products::SHORT_SIZE { thresholds::LONG_FIELD_SURCHARGE } else { 1 }
    }
}

struct SmallBinaryRows {
    field: Arc<SmallBinaryField>,
    bytes: Wiped<u8>,
}

impl PreparedRows for SmallBinaryRows {
    fn add_product(&self, out: &mut [u8], weights: &[u8], start: usize, stride: usize) {
        let (out, weights): (&mut [u16], &[u16]) = (cast_slice_mut(out), cast_slice(weights));
        let rows = &self.bytes[start..];
        match &self.field.vectors {
            Some(vectors) => vectors.add_byte_rows(out, weights, rows, stride),
            None => buckets::add_weighted_rows(self.field.modulus, out, weights, rows, stride),
        }
    }
}

struct SmallBinaryErasures {
    field: Arc<SmallBinaryField>,
    plan: ErasurePlan,
}

impl Extrapolation for SmallBinaryErasures {
    fn rows(&self) -> usize {
        self.plan.rows()
    }

    fn apply(&self, sources: &[&[u8]], scratch: &mut Wiped<u8>, emit: Emit<'_>) {
        let SmallBinaryField { description, scalars, vectors, .. } = &*self.field;
        let kernels: &dyn RowKernels = match vectors {
            Some(vectors) => &**vectors,
            None => &**scalars,
        };
        if description.basis.is_none() {
            return self.plan.apply((scalars, kernels), sources, scratch, emit);
        }
        let along_powers =
            Vec::from_iter(sources.iter().map(|bytes| description.bits_to_powers(bytes)));
        let sources = Vec::from_iter(along_powers.iter().map(|bytes| &**bytes));
        self.plan.apply((scalars, kernels), &sources, scratch, &mut |target, image| {
            let mut image = Wiped::from(image);
            description.bits_from_powers(&mut image);
            emit(target, &image);
        });
    }
}
