//! Arithmetic on elements as bytes, for the code that validates and is not compiled for each engine.

use super::description::Description;
use crate::engine::Engine;
use alloc::vec::Vec;
use core::any::Any;
use hashbrown::HashMap;
use num_bigint::BigUint;

/// An engine whose type is forgotten. Every argument holds valid elements.
pub trait Scalars: Any + Send + Sync {
    /// Which field this is.
    fn description(&self) -> &Description;
    /// One.
    fn unit(&self) -> Vec<u8>;
    /// `a - factor b`, for vectors that are zero past their ends.
    fn sub_scaled(&self, a: &[u8], b: &[u8], factor: &[u8]) -> Vec<u8>;
    /// `a b`.
    fn product(&self, a: &[u8], b: &[u8]) -> Vec<u8>;
    /// `1 / a`, and zero if there is none.
    fn inverse(&self, a: &[u8]) -> Vec<u8>;
    /// `base^exponent`.
    fn pow(&self, base: &[u8], exponent: &BigUint) -> Vec<u8>;
    /// `first ratio^i` for `i` below `count`.
    fn progression(&self, first: &[u8], ratio: &[u8], count: usize) -> Vec<u8>;
    /// The value of a polynomial at a point.
    fn value_at(&self, polynomial: &[u8], point: &[u8]) -> Vec<u8>;
}

impl dyn Scalars {
    /// The multiplicative order of a nonzero element, if it is below `bound`.
    pub fn order_below(&self, element: &[u8], bound: usize) -> Option<usize> {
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

/// Gives an engine the [`Scalars`] interface, without two methods of one name on the engine.
pub struct OnBytes<E>(pub E);

impl<E: Engine> OnBytes<E> {
    fn element(&self, bytes: &[u8]) -> E::Element {
        self.0.import(bytes)[0]
    }
}

impl<E: Engine> Scalars for OnBytes<E> {
    fn description(&self) -> &Description {
        self.0.description()
    }

    fn unit(&self) -> Vec<u8> {
        self.0.export(&[self.0.one()])
    }

    fn sub_scaled(&self, a: &[u8], b: &[u8], factor: &[u8]) -> Vec<u8> {
        let (engine, mut a, b) = (&self.0, self.0.import(a), self.0.import(b));
        a.resize(a.len().max(b.len()), E::ZERO);
        engine.add_scaled(&mut a[..b.len()], &b, engine.neg(self.element(factor)));
        engine.export(&a)
    }

    fn product(&self, a: &[u8], b: &[u8]) -> Vec<u8> {
        self.0.export(&[self.0.mul(self.element(a), self.element(b))])
    }

    fn inverse(&self, a: &[u8]) -> Vec<u8> {
        self.0.export(&[self.0.inverse(self.element(a))])
    }

    fn pow(&self, base: &[u8], exponent: &BigUint) -> Vec<u8> {
        let (engine, base) = (&self.0, self.element(base));
        let mut power = engine.one();
        for bit in (0..exponent.bits()).rev() {
            power = engine.mul(power, power);
            if exponent.bit(bit) {
                power = engine.mul(power, base);
            }
        }
        engine.export(&[power])
    }

    fn progression(&self, first: &[u8], ratio: &[u8], count: usize) -> Vec<u8> {
        self.0.export(&self.0.powers(self.element(first), self.element(ratio), count))
    }

    fn value_at(&self, polynomial: &[u8], point: &[u8]) -> Vec<u8> {
        self.0.export(&[self.0.evaluate(&self.0.import(polynomial), self.element(point))])
    }
}
