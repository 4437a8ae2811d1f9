//! The data of a [binary code](crate::binary), which is its codeword without the parity.

use super::interface::{DataMap, LazyEncoder};
use crate::binary::subcode::Subcode;
use crate::definition::Definition;
use alloc::sync::Arc;
use fieldpoly::raw::{AsSlice, Poly, Slice, Vector};

pub struct MessageBits(pub Arc<Subcode>);

impl DataMap for MessageBits {
    fn significant<'a>(&self, _: &Definition, data: &'a [u8]) -> &'a [u8] {
        data
    }

    fn encode(&self, code: &Definition, _: LazyEncoder<'_>, data: Vector) -> Vector {
        self.0.encode(code.field.ring(), data)
    }

    fn data(
        &self,
        _: &Definition,
        encoder: LazyEncoder<'_>,
        polynomial: Poly,
        _: Slice<'_>,
    ) -> Poly {
        Poly::new(self.0.message(encoder().encode(polynomial.as_slice()).as_slice()))
    }
}
