//! Between a caller's limbs and the bytes of symbols.

use crate::types::bulk_error::BulkError;
use alloc::{vec, vec::Vec};
use bytemuck::{cast_slice, cast_slice_mut};
use codes::runtime::Code;
use fieldengine::Limb;
use fieldengine::internal::{Wiped, WipedCow, read_word};

/// How a slice of limbs holds the symbols of a field, or the bytes of a BCH code's bits.
#[derive(Clone, Copy)]
pub struct Symbols {
    pub count: usize,
    /// The bytes of a symbol, and of its limbs.
    width: usize,
    stride: usize,
    field_size: usize,
}

impl Symbols {
    pub fn of<L: Limb>(code: &Code, limbs: &[L]) -> Result<Self, BulkError> {
        let (format, bytes) = (code.field().format(), size_of_val(limbs));
        let (width, field_size) = match code.family().is_binary() {
            true => (1, 256),
            false => (format.element_bytes(), format.small_size()),
        };
        let stride = width.max(size_of::<L>());
        if !bytes.is_multiple_of(stride) {
            return Err(BulkError::HalfSymbol { bytes });
        }
        Ok(Self { count: bytes / stride, width, stride, field_size })
    }

    /// Whether the memory of the limbs is the bytes of elements as it is.
    pub fn are_bytes<L: Limb>(&self, limbs: &[L]) -> bool {
        let is_in_order = cfg!(target_endian = "little") || size_of::<L>() == 1;
        is_in_order && self.stride == self.width && self.are_in_field(cast_slice(limbs))
    }

    /// The bytes of the symbols. Only those at the ascending `erasures` may be outside the field, and they become zero.
    pub fn read<'a, L: Limb>(
        &self,
        limbs: &'a [L],
        erasures: &[usize],
    ) -> Result<WipedCow<'a, u8>, BulkError> {
        if self.are_bytes(limbs) {
            return Ok(WipedCow::Borrowed(cast_slice(limbs)));
        }
        let mut bytes = Wiped::filled(0, self.count * self.width);
        for (index, out) in bytes.chunks_exact_mut(self.width).enumerate() {
            let (value, size) = (self.value(limbs, index), self.field_size);
            if value < size as u64 {
                out.copy_from_slice(&value.to_le_bytes()[..self.width]);
            } else if erasures.binary_search(&index).is_err() {
                return Err(BulkError::OutsideField { index, value, size });
            }
        }
        Ok(WipedCow::Owned(bytes))
    }

    /// The limbs of the `bytes` of some symbols, which need not be these.
    pub fn to_limbs<L: Limb>(self, bytes: &[u8]) -> Vec<L> {
        let mut limbs = vec![L::zeroed(); bytes.len() / self.width * self.stride / size_of::<L>()];
        self.write(bytes, &mut limbs, &|_| true);
        limbs
    }

    /// Writes the `bytes` back, but keeps a symbol outside the field unless it `is_corrected`.
    pub fn write<L: Limb>(
        &self,
        bytes: &[u8],
        limbs: &mut [L],
        is_corrected: &dyn Fn(usize) -> bool,
    ) {
        let len = self.stride / size_of::<L>();
        for (index, symbol) in bytes.chunks_exact(self.width).enumerate() {
            if self.value(limbs, index) < self.field_size as u64 || is_corrected(index) {
                let (own, value) = (&mut limbs[index * len..][..len], read_word(symbol));
                cast_slice_mut(own).copy_from_slice(&value.to_le_bytes()[..self.stride]);
                own[0] = own[0].little_endian();
            }
        }
    }

    fn value<L: Limb>(&self, limbs: &[L], index: usize) -> u64 {
        match size_of::<L>() {
            1 => read_word(&cast_slice(limbs)[index * self.stride..][..self.stride]),
            _ => read_word(cast_slice(&[limbs[index].little_endian()])),
        }
    }

    fn are_in_field(&self, bytes: &[u8]) -> bool {
        let largest = match self.width {
            _ if self.field_size == 1 << (8 * self.width) => 0,
            1 => bytes.iter().fold(0, |largest, &byte| byte.max(largest)).into(),
            _ => bytes
                .as_chunks()
                .0
                .iter()
                .fold(0, |largest, &pair| u16::from_le_bytes(pair).max(largest)),
        };
        usize::from(largest) < self.field_size
    }
}
