//! A matrix that many vectors are multiplied by.

use super::arithmetic::Ring;
use super::kernels::PreparedRows;
use super::slice::{AsSlice, Slice};
use super::slice_mut::AsSliceMut;
use super::vector::Vector;
use alloc::boxed::Box;

/// A matrix, in the form that its engine multiplies fastest.
pub struct PackedRows {
    form: RowForm,
    width: usize,
}

enum RowForm {
    Elements(Vector),
    Prepared(Box<dyn PreparedRows>),
}

impl PackedRows {
    /// The matrix whose `rows` of this `width` lie end to end.
    pub fn new(ring: &Ring, rows: Vector, width: usize) -> Self {
        let prepared = ring.kernels().pack_rows(rows.as_slice().memory);
        Self { form: prepared.map_or(RowForm::Elements(rows), RowForm::Prepared), width }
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
        match &self.form {
            RowForm::Elements(rows) => {
                ring.add_weighted_rows(out, vector, rows.part(start..), self.width)
            }
            RowForm::Prepared(rows) => {
                rows.add_product(out.memory, vector.memory, start, self.width)
            }
        }
    }
}
