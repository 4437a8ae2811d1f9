//! The binary fields that have names, whose products go through tables of logarithms to the base `x`.

use super::element::Binary;
use super::modulus::Wide;
use super::tables;

/// The field with two elements: the prime field of [`Gf256`] and [`Gf65536`].
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct Gf2(pub(super) u8);

/// GF(2^8), with the primitive modulus `x^8 + x^4 + x^3 + x^2 + 1` (0x11D).
///
/// As in every arkworks field, `From<u8>` and its kin map an integer `n` to `n` times one, which
/// here is its parity. To read a byte as an element, use [`from_bits`](Self::from_bits).
///
/// ```
/// use fieldpoly::Gf256;
///
/// let product = Gf256::from_bits(0x80) * Gf256::from_bits(0x02);
/// assert_eq!(product.to_bits(), 0x1D);
/// ```
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct Gf256(u8);

/// GF(2^16), with the primitive modulus `x^16 + x^12 + x^3 + x + 1` (0x1100B).
///
/// As in every arkworks field, `From<u16>` and its kin map an integer `n` to `n` times one, which
/// here is its parity. To read 16 bits as an element, use [`from_bits`](Self::from_bits).
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct Gf65536(u16);

impl Gf256 {
    /// The element whose coefficient of `x^i` is bit `i`.
    pub const fn from_bits(bits: u8) -> Self {
        Self(bits)
    }

    /// The integer whose bit `i` is the coefficient of `x^i`.
    pub const fn to_bits(self) -> u8 {
        self.0
    }
}

impl Gf65536 {
    /// The element whose coefficient of `x^i` is bit `i`.
    pub const fn from_bits(bits: u16) -> Self {
        Self(bits)
    }

    /// The integer whose bit `i` is the coefficient of `x^i`.
    pub const fn to_bits(self) -> u16 {
        self.0
    }
}

macro_rules! by_tables {
    ($field:ty, $degree:literal, $tables:path) => {
        impl Binary for $field {
            const DEGREE: u32 = $degree;
            const NOUGHT: Self = Self(0);
            const UNIT: Self = Self(1);

            #[inline]
            fn widen(self) -> Wide {
                Wide::new(self.0.into())
            }

            #[inline]
            fn narrow(bits: Wide) -> Self {
                Self(bits.low as _)
            }

            #[inline]
            fn times(self, other: Self) -> Self {
                Self($tables.mul(self.0.into(), other.0.into()) as _)
            }

            #[inline]
            fn reciprocal(self) -> Option<Self> {
                $tables.inverse(self.0.into()).map(|bits| Self(bits as _))
            }
        }
    };
}

by_tables!(Gf2, 1, tables::GF2);
by_tables!(Gf256, 8, tables::GF256);
by_tables!(Gf65536, 16, tables::GF65536);
