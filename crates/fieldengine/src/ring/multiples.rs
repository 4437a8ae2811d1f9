//! Linear maps on the bytes of many columns.
//!
//! Such a map commutes with any factor that all its inputs share. So it may take an integer for
//! the Montgomery form of another element, and save the products that lead into that form and out.

use super::arithmetic::Ring;
use super::slice::Slice;
use super::slice_mut::AsSliceMut;
use crate::interface::capabilities::Extrapolation;
use alloc::boxed::Box;

impl Ring {
    /// [`Self::read_bytes`], times a nonzero constant of the ring's own choice.
    pub fn read_multiples(&self, bytes: &[u8], mut zeros: impl AsSliceMut) {
        if !self.holds_integers() {
            return self.read_bytes(bytes, zeros);
        }
        let (memory, len) = (zeros.as_slice_mut().memory, self.format().element_bytes());
        if len == self.stride() {
            return memory.copy_from_slice(bytes);
        }
        for (out, integer) in memory.chunks_exact_mut(self.stride()).zip(bytes.chunks_exact(len)) {
            out[..len].copy_from_slice(integer);
        }
    }

    /// Undoes [`Self::read_multiples`]. The bytes are the elements' own memory, or are put in `room`.
    pub fn multiples_bytes<'a>(&self, elements: Slice<'a>, room: &'a mut [u8]) -> &'a [u8] {
        let len = self.format().element_bytes();
        let room = &mut room[..elements.len * len];
        if !self.holds_integers() {
            self.write_bytes(elements, room);
        } else if len == self.stride() {
            return elements.memory;
        } else {
            for (out, integer) in
                room.chunks_exact_mut(len).zip(elements.memory.chunks(self.stride()))
            {
                out.copy_from_slice(&integer[..len]);
            }
        }
        room
    }

    /// The map from the values at distinct `sources` to those at any `targets`, which are bytes, if
    /// the engine has one that takes less than a `budget` of products for each column.
    pub fn extrapolation(
        &self,
        sources: &[u8],
        targets: &[u8],
        budget: usize,
    ) -> Option<Box<dyn Extrapolation>> {
        self.kernels().extrapolation(sources, targets, budget)
    }

    /// Whether an element's memory is its residue times a constant, as a little-endian integer. That
    /// is so in every engine for an odd prime field.
    fn holds_integers(&self) -> bool {
        cfg!(target_endian = "little") && self.format().degree() == 1 && self.characteristic() != 2
    }
}
