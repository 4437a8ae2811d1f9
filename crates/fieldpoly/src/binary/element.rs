//! What a binary field's type supplies.

use super::modulus::Wide;

pub trait Binary: Copy {
    const DEGREE: u32;
    const NOUGHT: Self;
    const UNIT: Self;

    fn widen(self) -> Wide;
    /// For a polynomial of degree below [`Self::DEGREE`].
    fn narrow(bits: Wide) -> Self;
    fn times(self, other: Self) -> Self;
    fn reciprocal(self) -> Option<Self>;

    #[inline]
    fn plus(self, other: Self) -> Self {
        Self::narrow(self.widen().plus(other.widen()))
    }

    /// Panics on a zero divisor, as `/` does in every arkworks field.
    #[inline]
    fn over(self, other: Self) -> Self {
        self.times(other.reciprocal().expect("division by zero"))
    }
}
