//! Data that is the polynomial itself.

use super::interface::{DataMap, LazyEncoder};
use crate::definition::Definition;
use fieldpoly::raw::{AsSlice, Poly, Slice, Vector};

pub struct Coefficients;

impl DataMap for Coefficients {
    fn significant<'a>(&self, code: &Definition, data: &'a [u8]) -> &'a [u8] {
        code.field.format().trimmed(data)
    }

    fn encode(&self, _: &Definition, encoder: LazyEncoder<'_>, data: Vector) -> Vector {
        encoder().encode(data.as_slice())
    }

    fn data(&self, _: &Definition, _: LazyEncoder<'_>, polynomial: Poly, _: Slice<'_>) -> Poly {
        polynomial
    }
}
