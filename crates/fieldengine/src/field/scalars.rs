//! Arithmetic on elements as bytes, for the code that validates.

use crate::elements::description::Description;
use crate::ring::{AsSlice, Ring};
use alloc::vec::Vec;
use hashbrown::HashMap;
use num_bigint::BigUint;

/// A ring that takes and gives bytes. Every argument holds valid elements.
#[derive(Clone, Copy)]
pub struct Scalars<'a>(pub(super) &'a Ring);

impl<'a> Scalars<'a> {
    /// Which field this is.
    pub fn description(self) -> &'a Description {
        self.0.description()
    }

    /// One.
    pub fn unit(self) -> Vec<u8> {
        self.0.export(self.0.one())
    }

    /// `a - factor b`, for vectors that are zero past their ends.
    pub fn sub_scaled(self, a: &[u8], b: &[u8], factor: &[u8]) -> Vec<u8> {
        let (ring, mut a, b) = (self.0, self.0.import(a), self.0.import(b));
        let len = a.len().max(b.len());
        ring.resize(&mut a, len);
        ring.add_scaled(a.part_mut(..b.len()), &b, ring.neg(&ring.import_one(factor)));
        ring.export(a)
    }

    /// `a b`.
    pub fn product(self, a: &[u8], b: &[u8]) -> Vec<u8> {
        self.0.export(self.0.mul(&self.0.import_one(a), &self.0.import_one(b)))
    }

    /// `1 / a`, and zero if there is none.
    pub fn inverse(self, a: &[u8]) -> Vec<u8> {
        self.0.export(self.0.inverse(&self.0.import_one(a)))
    }

    /// `base^exponent`.
    pub fn pow(self, base: &[u8], exponent: &BigUint) -> Vec<u8> {
        self.0.export(self.0.pow_words(&self.0.import_one(base), &exponent.to_u64_digits()))
    }

    /// `first ratio^i` for `i` below `count`.
    pub fn progression(self, first: &[u8], ratio: &[u8], count: usize) -> Vec<u8> {
        self.0.export(self.0.powers(&self.0.import_one(first), &self.0.import_one(ratio), count))
    }

    /// The value of a polynomial at a point.
    pub fn value_at(self, polynomial: &[u8], point: &[u8]) -> Vec<u8> {
        let (polynomial, point) = (self.0.import(polynomial), self.0.import_one(point));
        self.0.export(self.0.value_at(polynomial.as_slice(), &point))
    }

    /// The multiplicative order of a nonzero element, if it is below `bound`.
    pub fn order_below(self, element: &[u8], bound: usize) -> Option<usize> {
        // Baby steps and giant steps: the first `i step - j` at which the powers meet is the order.
        let (format, step) = (&self.description().format, bound.isqrt() + 1);
        let powers = self.progression(&self.unit(), element, step + 1);
        let (powers, stride) = powers.split_at(step * format.element_bytes());
        let mut baby_steps = HashMap::with_capacity(step);
        for (exponent, power) in format.elements(powers).enumerate() {
            if baby_steps.insert(power, exponent).is_some() {
                return (exponent < bound).then_some(exponent);
            }
        }
        for (giant, index) in format.elements(&self.progression(stride, stride, step)).zip(1..) {
            if let Some(exponent) = baby_steps.get(giant) {
                return Some(index * step - exponent).filter(|&order| order < bound);
            }
        }
        None
    }
}
