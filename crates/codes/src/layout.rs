//! The default points. Stored codewords depend on them, so they must never change.

use crate::Error;
use alloc::vec::Vec;
use ark_ff::{FftField, Field};
use fieldpoly::internal::{characteristic, order_below};
use fieldpoly::{element_from_integer, field_size};
use num_bigint::BigUint;

/// `len` distinct points `first ratio^i`. If they are the whole field, the last is zero instead.
#[derive(Clone, Copy, Debug)]
pub struct Progression<F> {
    pub first: F,
    pub ratio: F,
    pub len: usize,
}

impl<F: Field> Progression<F> {
    /// The default for `needed` points, as [`CodeBuilder::blocks`](crate::CodeBuilder::blocks) describes.
    pub fn default_for(needed: usize, may_use_zero: bool) -> Result<Self, Error> {
        let size = usize::try_from(field_size::<F>()).unwrap_or(usize::MAX);
        let available = if may_use_zero { size } else { size - 1 };
        if needed > available {
            return Err(Error::TooFewPoints { needed, available });
        }
        let log_size = needed.next_power_of_two().ilog2();
        let ratio = match F::BasePrimeField::TWO_ADICITY.checked_sub(log_size) {
            Some(spare) => F::from_base_prime_field(
                (0..spare).fold(F::BasePrimeField::TWO_ADIC_ROOT_OF_UNITY, |root, _| root.square()),
            ),
            None => first_of_order(needed.min(size - 1)),
        };
        Ok(Self { first: F::ONE, ratio, len: needed })
    }

    /// Every `step`-th point, for `count` whole steps.
    pub fn every(&self, step: usize, count: usize) -> Result<Vec<F>, Error> {
        if step * count > self.len {
            return Err(Error::TooFewPoints { needed: step * count, available: self.len });
        }
        let ratio = self.ratio.pow([step as u64]);
        let mut points: Vec<F> =
            core::iter::successors(Some(self.first), |&point| Some(point * ratio))
                .take(count)
                .collect();
        if field_size::<F>() == BigUint::from(count) {
            points[count - 1] = F::ZERO;
        }
        Ok(points)
    }
}

/// The first element whose order is at least `order`, which is below the size of the field.
fn first_of_order<F: Field>(order: usize) -> F {
    let start = if order < characteristic::<F>() { 2 } else { characteristic::<F>() };
    let mut elements = (start..).map_while(|integer| element_from_integer::<F>(&integer.into()));
    // Only GF(2) has no such element from 2 up.
    elements.find(|&element| order_below(element, order).is_none()).unwrap_or(F::ONE)
}
