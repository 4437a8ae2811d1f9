//! What a family's messages mean.

use crate::definition::Definition;
use crate::encoder::interface::Encoder;
use fieldpoly::raw::{Poly, Slice, Vector};

/// A code's encoder, whose tables are built when this is first called.
pub type LazyEncoder<'a> = &'a dyn Fn() -> &'a dyn Encoder;

/// The map between the *data* of a code, which is its message to a caller, and the polynomials that
/// its encoder and every decoder work with. Each method takes that code's definition.
pub trait DataMap: Send + Sync {
    /// The part of some data, as bytes, that must fit the dimension.
    fn significant<'a>(&self, code: &Definition, data: &'a [u8]) -> &'a [u8];

    /// The symbols of the codeword of some data.
    fn encode(&self, code: &Definition, encoder: LazyEncoder<'_>, data: Vector) -> Vector;

    /// The data of a polynomial's codeword, without trailing zeros. A caller who knows the `start` of
    /// that codeword gives as much of it as it has.
    fn data(
        &self,
        code: &Definition,
        encoder: LazyEncoder<'_>,
        polynomial: Poly,
        start: Slice<'_>,
    ) -> Poly;
}
