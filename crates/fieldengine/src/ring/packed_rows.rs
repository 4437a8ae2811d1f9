//! A matrix that many vectors are multiplied by.

use super::arithmetic::Ring;
use super::slice::{AsSlice, Slice};
use super::slice_mut::AsSliceMut;
use super::vector::Vector;
use crate::interface::capabilities::PreparedRows;
use crate::thresholds::RESIDUE_MIN_PRODUCTS;
use alloc::boxed::Box;

/// A matrix, in the form that its engine multiplies fastest.
pub struct PackedRows {
    prepared: Option<Box<dyn PreparedRows>>,
    /// Empty if the prepared form serves every product.
    elements: Vector,
    width: usize,
}

impl PackedRows {
    /// The matrix whose `rows` of this `width` lie end to end.
    pub fn new(ring: &Ring, rows: Vector, width: usize) -> Self {
        let prepared = ring.kernels().pack_rows(rows.as_slice().memory, width);
        let serves_all = prepared.as_ref().is_some_and(|rows| rows.least_shape() == [0, 0]);
        Self { prepared, elements: if serves_all { Vector::EMPTY } else { rows }, width }
    }

    /// The same for so many `products`. A wide prime's form takes a few to repay.
    pub fn for_products(ring: &Ring, rows: Vector, width: usize, products: usize) -> Self {
        if products < RESIDUE_MIN_PRODUCTS && ring.format().degree() == 1 {
            return Self { prepared: None, elements: rows, width };
        }
        Self::new(ring, rows, width)
    }

    /// Adds `vector` times the first rows to `out`, from column `start` on.
    #[inline]
    pub fn add_product(
        &self,
        ring: &Ring,
        mut out: impl AsSliceMut,
        vector: Slice<'_>,
        start: usize,
    ) {
        let out = out.as_slice_mut();
        if out.is_empty() || vector.is_empty() {
            return;
        }
        let suits = |[weights, columns]: [usize; 2]| vector.len >= weights && out.len >= columns;
        match &self.prepared {
            Some(rows) if self.elements.is_empty() || suits(rows.least_shape()) => {
                rows.add_product(out.memory, vector.memory, start, self.width)
            }
            _ => ring.add_weighted_rows(out, vector, self.elements.part(start..), self.width),
        }
    }
}
