//! New vectors, and changes of length.

use super::arithmetic::Ring;
use super::scalar::Scalar;
use super::slice::AsSlice;
use super::slice_mut::{AsSliceMut, SliceMut};
use super::vector::Vector;
use crate::heartbeat::spend;
use crate::thresholds::LONGEST_RUN;

/// The zeros that cost less to write than an allocation does.
const STACK_WORDS: usize = 48;
/// Further integers are earlier ones plus a constant, which runs on vectors.
const SUMMED_INTEGERS: usize = 32;

impl Ring {
    /// So many zeros.
    #[inline]
    pub fn zeros(&self, len: usize) -> Vector {
        Vector::zeros(self.stride(), len)
    }

    /// Lends so many zeros to a `task`. A few come from the stack.
    #[inline]
    pub fn with_zeros<R>(&self, len: usize, task: impl FnOnce(SliceMut<'_>) -> R) -> R {
        let (stride, mut stack) = (self.stride(), [0u64; STACK_WORDS]);
        let mut heap;
        task(match bytemuck::cast_slice_mut(&mut stack).get_mut(..len * stride) {
            Some(memory) => SliceMut { memory, len, stride },
            None => {
                heap = self.zeros(len);
                heap.as_slice_mut()
            }
        })
    }

    /// So many copies of an element.
    pub fn repeated(&self, value: &Scalar, len: usize) -> Vector {
        let mut copies = self.zeros(len);
        for mut run in copies.as_slice_mut().chunks(LONGEST_RUN) {
            spend(run.memory.len());
            run.fill(value);
        }
        copies
    }

    /// No elements, with room for so many.
    #[inline]
    pub fn with_capacity(&self, capacity: usize) -> Vector {
        Vector::with_capacity(self.stride(), capacity)
    }

    /// Makes room in a vector for just so many `more` elements.
    pub fn reserve(&self, vector: &mut Vector, more: usize) {
        vector.reserve_exact(self.stride(), more);
    }

    /// Cuts a vector short, or pads it with zeros.
    #[inline]
    pub fn resize(&self, vector: &mut Vector, len: usize) {
        vector.resize(self.stride(), len);
    }

    /// `first + i` for `i` below `count`.
    pub fn integers(&self, first: &Scalar, count: usize) -> Vector {
        let mut known = count.min(SUMMED_INTEGERS);
        let mut integers = self.zeros(count);
        integers.part_mut(..known).fill(self.one());
        integers.part_mut(..known.min(1)).fill(first);
        self.running_sums(integers.part_mut(..known));
        while known < count {
            let more = known.min(count - known).min(LONGEST_RUN);
            let (earlier, later) = integers.as_slice_mut().split_at(known);
            self.offsets_from(later.into_part(..more), &earlier, self.neg(&self.integer(known)));
            spend(more * self.stride());
            known += more;
        }
        integers
    }

    /// `first ratio^i` for `i` below `count`.
    pub fn powers(&self, first: &Scalar, ratio: &Scalar, count: usize) -> Vector {
        /// Below this length a scalar loop beats a series of vector calls.
        const SHORT: usize = 8;
        let mut powers = self.zeros(count);
        let mut start = powers.part_mut(..count.min(SHORT));
        if !start.is_empty() {
            start.fill(ratio);
            start.set(0, first);
        }
        self.running_products(start);
        if count <= SHORT {
            return powers;
        }
        let (mut known, mut step) = (SHORT, self.pow(ratio, SHORT));
        while known < count {
            let (old, new) = powers.part_mut(..count.min(2 * known)).split_at(known);
            for (mut new, old) in new.chunks(LONGEST_RUN).zip(old.as_slice().chunks(LONGEST_RUN)) {
                new.copy_from(old.low(new.len));
                self.scale(new, &step);
            }
            (known, step) = (2 * known, self.mul(&step, &step));
        }
        powers
    }
}
