//! The ring: which field it is, the way in and out, and single elements.

use super::kernels::RingKernels;
use super::on_engine::OnEngine;
use super::scalar::Scalar;
use super::slice::{AsSlice, Slice};
use super::slice_mut::AsSliceMut;
use super::vector::Vector;
use super::views::{Converted, InPlace, View};
use crate::elements::description::Description;
use crate::elements::format::Format;
use crate::heartbeat::spend;
use crate::interface::engine::Engine;
use crate::thresholds::{LONGEST_RUN, Tuning};
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use rand::RngCore;

/// A field's arithmetic, whatever its engine. Clones are cheap.
#[derive(Clone)]
pub struct Ring(Arc<RingParts>);

struct RingParts {
    kernels: Box<dyn RingKernels>,
    stride: usize,
    tuning: Tuning,
    characteristic: usize,
    zero: Scalar,
    one: Scalar,
    minus_one: Scalar,
}

impl Ring {
    /// The ring of an engine whose elements are plain memory.
    pub fn new<E: Engine<Element: bytemuck::Pod>>(engine: E) -> Self {
        Self::viewing::<E, InPlace>(engine)
    }

    /// The ring of any other engine, which converts its elements for each operation.
    pub fn converting<E: Engine>(engine: E) -> Self {
        Self::viewing::<E, Converted>(engine)
    }

    /// Which field this is.
    #[inline]
    pub fn description(&self) -> &Description {
        self.kernels().description()
    }

    /// The bytes of its elements.
    #[inline]
    pub fn format(&self) -> &Format {
        &self.description().format
    }

    /// The memory that an element takes.
    #[inline]
    pub fn stride(&self) -> usize {
        self.0.stride
    }

    /// The measured costs that choose between algorithms.
    #[inline]
    pub fn tuning(&self) -> &Tuning {
        &self.0.tuning
    }

    /// The characteristic, or `usize::MAX` if it is larger.
    #[inline]
    pub fn characteristic(&self) -> usize {
        self.0.characteristic
    }

    /// The elements with these valid bytes.
    pub fn import(&self, bytes: &[u8]) -> Vector {
        let mut elements = self.zeros(self.format().count(bytes));
        self.read_bytes(bytes, &mut elements);
        elements
    }

    /// [`Self::import`] for one element.
    pub fn import_one(&self, bytes: &[u8]) -> Scalar {
        self.scalar(|kernels, out| kernels.read_bytes(bytes, out))
    }

    /// Writes the elements with these valid bytes over as many `zeros`.
    pub fn read_bytes(&self, bytes: &[u8], mut zeros: impl AsSliceMut) {
        let outs = zeros.as_slice_mut().memory.chunks_mut(LONGEST_RUN * self.stride());
        for (bytes, out) in bytes.chunks(LONGEST_RUN * self.format().element_bytes()).zip(outs) {
            spend(bytes.len());
            self.kernels().read_bytes(bytes, out);
        }
    }

    /// The bytes of these elements.
    pub fn export(&self, elements: impl AsSlice) -> Vec<u8> {
        let mut bytes = self.format().zeros(elements.as_slice().len);
        self.write_bytes(elements.as_slice(), &mut bytes);
        bytes
    }

    /// Writes the bytes of `elements`, which fill `out`.
    pub fn write_bytes(&self, elements: Slice<'_>, out: &mut [u8]) {
        let outs = out.chunks_mut(LONGEST_RUN * self.format().element_bytes());
        for (elements, out) in elements.memory.chunks(LONGEST_RUN * self.stride()).zip(outs) {
            spend(out.len());
            self.kernels().write_bytes(elements, out);
        }
    }

    #[inline]
    pub(super) fn kernels(&self) -> &dyn RingKernels {
        &*self.0.kernels
    }

    fn viewing<E: Engine, V: View<E>>(engine: E) -> Self {
        let (stride, tuning) = (V::stride(&engine), engine.tuning());
        Self::on_kernels(Box::new(OnEngine::<E, V>::new(engine)), stride, tuning)
    }

    fn on_kernels(kernels: Box<dyn RingKernels>, stride: usize, tuning: Tuning) -> Self {
        let [zero, mut one, mut minus_one] = [(); 3].map(|()| Scalar::zero(stride));
        kernels.integer(one.memory_mut(), 1);
        kernels.sub(minus_one.memory_mut(), zero.memory(), one.memory());
        let characteristic = kernels.description().format.small_characteristic();
        let parts = RingParts { kernels, stride, tuning, characteristic, zero, one, minus_one };
        Self(Arc::new(parts))
    }

    /// The element that `write` puts over a zero.
    #[inline]
    pub(super) fn scalar(&self, write: impl FnOnce(&dyn RingKernels, &mut [u8])) -> Scalar {
        let mut scalar = Scalar::zero(self.stride());
        write(self.kernels(), scalar.memory_mut());
        scalar
    }
}

impl Ring {
    /// Zero.
    #[inline]
    pub fn zero(&self) -> &Scalar {
        &self.0.zero
    }

    /// One.
    #[inline]
    pub fn one(&self) -> &Scalar {
        &self.0.one
    }

    /// Minus one.
    #[inline]
    pub fn minus_one(&self) -> &Scalar {
        &self.0.minus_one
    }

    /// The image of an integer.
    #[inline]
    pub fn integer(&self, value: usize) -> Scalar {
        self.scalar(|kernels, out| kernels.integer(out, value as u64))
    }

    /// A uniform element.
    pub fn random(&self, rng: &mut dyn RngCore) -> Scalar {
        self.import_one(&self.format().random(1, rng))
    }

    /// `a + b`.
    #[inline]
    pub fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.scalar(|kernels, out| kernels.add(out, a.memory(), b.memory()))
    }

    /// `a - b`.
    #[inline]
    pub fn sub(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.scalar(|kernels, out| kernels.sub(out, a.memory(), b.memory()))
    }

    /// `-a`.
    #[inline]
    pub fn neg(&self, a: &Scalar) -> Scalar {
        self.sub(self.zero(), a)
    }

    /// `a b`.
    #[inline]
    pub fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.scalar(|kernels, out| kernels.mul(out, a.memory(), b.memory()))
    }

    /// `1 / a`, and zero for zero. It is free when `a` is one.
    #[inline]
    pub fn inverse(&self, a: &Scalar) -> Scalar {
        if a == self.one() {
            return a.clone();
        }
        self.scalar(|kernels, out| kernels.inverse(out, a.memory()))
    }

    /// `base^exponent`.
    #[inline]
    pub fn pow(&self, base: &Scalar, exponent: usize) -> Scalar {
        self.pow_words(base, &[exponent as u64])
    }

    /// [`Self::pow`] for an exponent of any size, given from its lowest word up.
    #[inline]
    pub fn pow_words(&self, base: &Scalar, exponent: &[u64]) -> Scalar {
        self.scalar(|kernels, out| kernels.pow(out, base.memory(), exponent))
    }
}
