//! Binary fields with the user's own modulus.

use super::bits::Bits;
use super::element::Binary;
use super::modulus::{Modulus, Wide};
use core::cmp::Ordering;

/// GF(2^`DEGREE`) with a modulus of your own, as an arkworks field whose elements are held in `B`.
///
/// Bit i of `MODULUS` is its coefficient of `x^i`. The leading term may be left out, as it must be
/// from degree 128 up. As with [`Gf256`](crate::Gf256), make an element with
/// [`from_bits`](Self::from_bits), since `from(n)` is the parity of n.
///
/// ```
/// use fieldpoly::BinaryField;
///
/// type Aes = BinaryField<u8, 8, 0x11B>;
/// type Ghash = BinaryField<u128, 128, 0x87>;
///
/// assert_eq!((Aes::from_bits(0x57) * Aes::from_bits(0x83)).to_bits(), 0xC1);
/// assert_eq!((Ghash::from_bits(1 << 127) * Ghash::from_bits(2)).to_bits(), 0x87);
/// ```
///
/// A reducible modulus, or a degree that `B` cannot hold, stops the build where the type is used:
///
/// ```compile_fail
/// let _ = fieldpoly::BinaryField::<u8, 8, 0x101>::from_bits(1);
/// ```
///
/// The type's own operators work bit by bit. Polynomials and codes over it do not use them: they
/// run on the same engines as any binary field.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
pub struct BinaryField<B: Bits, const DEGREE: u32, const MODULUS: u128>(B);

impl<B: Bits, const DEGREE: u32, const MODULUS: u128> BinaryField<B, DEGREE, MODULUS> {
    const CHECKED: Modulus = {
        let fits = DEGREE > 0 && DEGREE as usize <= 8 * size_of::<B>();
        assert!(fits, "the degree must be from 1 to the bits of the type that holds an element");
        assert!(DEGREE >= 128 || MODULUS >> DEGREE <= 1, "the modulus has a term above the degree");
        let modulus = Modulus { degree: DEGREE, tail: Wide::new(MODULUS).truncated(DEGREE).low };
        assert!(modulus.is_irreducible(), "the modulus is reducible");
        modulus
    };

    /// The polynomial whose coefficient of `x^i` is bit `i`, reduced modulo the field's.
    pub fn from_bits(bits: B) -> Self {
        if Self::CHECKED.degree as usize == 8 * size_of::<B>() {
            return Self(bits);
        }
        // Horner's rule, at the residue of x.
        let x = Wide::new(if DEGREE == 1 { Self::CHECKED.tail } else { 2 });
        let (bits, mut residue) = (bits.widen(), Wide::ZERO);
        if bits.truncated(DEGREE).equals(bits) {
            return Self::narrow(bits);
        }
        for index in (0..8 * size_of::<B>() as u32).rev() {
            residue = Self::CHECKED.mul(residue, x).plus_bit(0, bits.bit(index));
        }
        Self::narrow(residue)
    }

    /// The integer whose bit `i` is the coefficient of `x^i`.
    pub const fn to_bits(self) -> B {
        self.0
    }
}

impl<B: Bits, const DEGREE: u32, const MODULUS: u128> Binary for BinaryField<B, DEGREE, MODULUS> {
    const DEGREE: u32 = Self::CHECKED.degree;
    const NOUGHT: Self = Self(B::ZERO);
    const UNIT: Self = Self(B::ONE);

    #[inline]
    fn widen(self) -> Wide {
        self.0.widen()
    }

    #[inline]
    fn narrow(bits: Wide) -> Self {
        Self(B::narrow(bits))
    }

    fn times(self, other: Self) -> Self {
        Self::narrow(Self::CHECKED.mul(self.widen(), other.widen()))
    }

    fn reciprocal(self) -> Option<Self> {
        (self != Self::NOUGHT).then(|| Self::narrow(Self::CHECKED.inverse(self.widen())))
    }
}

/// As integers.
impl<B: Bits, const DEGREE: u32, const MODULUS: u128> Ord for BinaryField<B, DEGREE, MODULUS> {
    fn cmp(&self, other: &Self) -> Ordering {
        let (a, b) = (self.widen(), other.widen());
        (a.high, a.low).cmp(&(b.high, b.low))
    }
}

impl<B: Bits, const DEGREE: u32, const MODULUS: u128> PartialOrd
    for BinaryField<B, DEGREE, MODULUS>
{
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Calls a macro with the generic parameters and the name of each binary field's type.
macro_rules! for_each_type {
    ($stamp:ident) => {
        $stamp!([] $crate::binary::standard::Gf2);
        $stamp!([] $crate::binary::standard::Gf256);
        $stamp!([] $crate::binary::standard::Gf65536);
        $stamp!(
            [B: $crate::binary::bits::Bits, const DEGREE: u32, const MODULUS: u128]
            $crate::binary::declared::BinaryField<B, DEGREE, MODULUS>
        );
    };
}
pub(super) use for_each_type;
