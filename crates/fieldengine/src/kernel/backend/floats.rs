//! Lanes of doubles, for vectors whose integer multiplier has only 32 bits.

use super::lanes::Lanes;
use super::unrolled::unrolled;
use super::vector::SimdVector;

/// 64-bit lanes that can also be read as doubles. Each operation rounds once, to nearest.
pub trait Floats: Lanes {
    fn add_floats(self, other: Self) -> Self;
    fn sub_floats(self, other: Self) -> Self;
    fn mul_floats(self, other: Self) -> Self;
    /// `self factor + addend`.
    fn fused(self, factor: Self, addend: Self) -> Self;
    /// `self factor - subtrahend`.
    fn fused_less(self, factor: Self, subtrahend: Self) -> Self;
    /// `minuend - self factor`.
    fn fused_negative(self, factor: Self, minuend: Self) -> Self;

    #[inline(always)]
    fn splat_float(self, value: f64) -> Self {
        self.splat(value.to_bits())
    }
}

/// A register of doubles. It also moves integers of several words in and out of its lanes.
pub trait FloatVector: Floats + SimdVector {
    /// The first two words of one integer for each lane. The integers start `stride` words apart.
    fn load_two_words(self, integers: &[u64], stride: usize) -> [Self; 2];
    /// Undoes [`Self::load_two_words`].
    fn store_two_words(words: [Self; 2], integers: &mut [u64], stride: usize);
}

macro_rules! for_each_register {
    ($($operation:ident($($operand:ident),*);)*) => {$(
        #[inline(always)]
        fn $operation(mut self, $($operand: Self),*) -> Self {
            unrolled!(index < N => self[index] = self[index].$operation($($operand[index]),*));
            self
        }
    )*};
}

impl<V: Floats, const N: usize> Floats for [V; N] {
    for_each_register! {
        add_floats(other);
        sub_floats(other);
        mul_floats(other);
        fused(factor, addend);
        fused_less(factor, subtrahend);
        fused_negative(factor, minuend);
    }
}
