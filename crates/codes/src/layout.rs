//! The default points. Stored codewords depend on them, so they must never change.

use crate::error::Error;
use alloc::vec::Vec;
use fieldengine::FiniteField;
use num_bigint::BigUint;

/// The `len` points `first ratio^i`.
#[derive(Clone, Debug)]
pub struct Progression {
    first: Vec<u8>,
    pub(crate) ratio: Vec<u8>,
    pub(crate) len: usize,
    /// Whether the last is zero instead, which is how a code gets every element of the field.
    ends_in_zero: bool,
}

impl Progression {
    pub(crate) fn new(first: Vec<u8>, ratio: Vec<u8>, len: usize) -> Self {
        Self { first, ratio, len, ends_in_zero: false }
    }

    /// The default, as [`CodeBuilder::blocks`](crate::CodeBuilder::blocks) describes it.
    pub(crate) fn default_for(
        field: &FiniteField,
        blocks: usize,
        points_per_block: usize,
    ) -> Result<Self, Error> {
        let (needed, size) = (blocks * points_per_block, field.format().small_size());
        let available = if points_per_block == 1 { size } else { size - 1 };
        if needed > available {
            return Err(Error::TooFewPoints { needed, available });
        }
        let log_size = needed.next_power_of_two().ilog2() as usize;
        let ratio = match field.format().two_adicity().checked_sub(log_size) {
            Some(spare) => {
                field.scalars().pow(field.two_adic_root(), &(BigUint::from(1u8) << spare))
            }
            None => first_of_order(field, needed.min(size - 1)),
        };
        Ok(Self { first: field.scalars().unit(), ratio, len: needed, ends_in_zero: needed == size })
    }

    /// Every `step`-th point, for `count` whole steps.
    pub(crate) fn every(
        &self,
        field: &FiniteField,
        step: usize,
        count: usize,
    ) -> Result<Vec<u8>, Error> {
        if step * count > self.len {
            return Err(Error::TooFewPoints { needed: step * count, available: self.len });
        }
        let ratio = field.scalars().pow(&self.ratio, &step.into());
        let mut points = field.scalars().progression(&self.first, &ratio, count);
        if self.ends_in_zero {
            points[(count - 1) * ratio.len()..].fill(0);
        }
        Ok(points)
    }
}

/// The first element whose order is at least `order`, which is below the size of the field.
fn first_of_order(field: &FiniteField, order: usize) -> Vec<u8> {
    let characteristic = field.format().small_characteristic();
    let mut integer = if order < characteristic { 2 } else { characteristic };
    while let Some(element) = field.format().element_of(integer.into()) {
        if field.scalars().order_below(&element, order).is_none() {
            return element;
        }
        integer += 1;
    }
    // Only GF(2) has no such element from 2 up.
    field.scalars().unit()
}
