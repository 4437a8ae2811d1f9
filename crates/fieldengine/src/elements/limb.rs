//! The integers in which elements cross the boundary.

/// `u8`, `u16`, `u32` or `u64`: the items of a slice of elements.
///
/// Elements lie end to end. Each is an integer with its least significant limb first, in the
/// fewest limbs that hold every element of the field.
///
/// | field | the integer | example |
/// |---|---|---|
/// | prime | the residue, not in Montgomery form | 255 bits take 32 `u8` or 4 `u64` |
/// | binary | bit i is the coefficient of x^i | GF(2^16) takes 2 `u8` or 1 `u16` |
/// | extension | one for each coordinate, constant term first | four of 31 bits take 16 `u8` or 4 `u32` |
///
/// So the type matters. Over a 64-bit prime, `&[1_u64, 2]` is two elements, and `&[1_u32, 2]` is
/// the one element `1 + 2^33`.
pub trait Limb: sealed::SealedLimb {}

impl Limb for u8 {}
impl Limb for u16 {}
impl Limb for u32 {}
impl Limb for u64 {}

mod sealed {
    pub trait SealedLimb: bytemuck::Pod {
        /// Swaps between this machine's byte order and little-endian.
        fn little_endian(self) -> Self;
    }

    macro_rules! sealed {
        ($($limb:ty)*) => {$(
            impl SealedLimb for $limb {
                #[inline]
                fn little_endian(self) -> Self {
                    self.to_le()
                }
            }
        )*};
    }

    sealed!(u8 u16 u32 u64);
}
