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
    ) -> Result<Self, Error> {
        if step * count > self.len {
            return Err(Error::TooFewPoints { needed: step * count, available: self.len });
        }
        let ratio = field.scalars().pow(&self.ratio, &step.into());
        Ok(Self { first: self.first.clone(), ratio, len: count, ends_in_zero: self.ends_in_zero })
    }

    /// Lists so many of its points.
    pub(crate) fn first_points(&self, field: &FiniteField, count: usize) -> Vec<u8> {
        let mut points = field.scalars().progression(&self.first, &self.ratio, count);
        if self.ends_in_zero && count == self.len {
            points[(count - 1) * self.ratio.len()..].fill(0);
        }
        points
    }
}

/// The first element whose order is at least `order`, which is below the size of the field.
fn first_of_order(field: &FiniteField, order: usize) -> Vec<u8> {
    let mut integer = end_of_small_subfields(field, order).max(2u8.into());
    while let Some(element) = field.format().element_of(integer.clone()) {
        if field.scalars().order_below(&element, order).is_none() {
            return element;
        }
        integer += 1u8;
    }
    // Only GF(2) has no such element from 2 up.
    field.scalars().unit()
}

/// An integer below which every element lies in a subfield too small for that `order`.
///
/// The elements below `p^j` are the span of the first j of the basis. In a tower, that is a subfield.
fn end_of_small_subfields(field: &FiniteField, order: usize) -> BigUint {
    let (prime, mut end) = (field.characteristic(), BigUint::from(1u8));
    for degree in (1..field.degree()).filter(|&degree| field.degree().is_multiple_of(degree)) {
        let size = prime.pow(degree as u32);
        if size > order.into() {
            break;
        }
        let mut next = BigUint::from(1u8);
        while let Some(element) = field.format().element_of(next.clone())
            && field.scalars().pow(&element, &size) == element
        {
            next *= prime;
        }
        end = end.max(next);
    }
    end
}
