//! Operations that only some fields have. An engine hands each out with all that its use needs.

use crate::matrices::layout::Cell;
use crate::matrices::ring::MatrixRing;
use alloc::boxed::Box;

/// A field's own transform, on slices of the size that it was asked for.
pub trait Dft<Element>: Send + Sync {
    /// Replaces coefficients by the values at all roots of unity, in an order of the engine's own
    /// that permutes the bits of the exponent.
    fn forward(&self, coefficients: &mut [Element]);
    /// Undoes [`Self::forward`] but for a factor of the length.
    fn inverse(&self, values: &mut [Element]);
}

/// Polynomials of matrices, and the view of elements as the cells that their ring takes.
pub struct MatrixPolynomials<'a, Element> {
    /// Their arithmetic.
    pub ring: Box<dyn MatrixRing + 'a>,
    /// The memory of some elements.
    pub cells: fn(&[Element]) -> &[Cell],
    /// The same, to change.
    pub cells_mut: fn(&mut [Element]) -> &mut [Cell],
}

impl<'a, Element: bytemuck::Pod> MatrixPolynomials<'a, Element> {
    pub(super) fn new(ring: Box<dyn MatrixRing + 'a>) -> Self {
        Self { ring, cells: bytemuck::cast_slice, cells_mut: bytemuck::cast_slice_mut }
    }
}
