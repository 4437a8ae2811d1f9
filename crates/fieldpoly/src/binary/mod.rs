//! Fields of characteristic 2, for which arkworks has no back end.
//!
//! An element is a polynomial over GF(2) modulo a primitive one, held as an integer whose bit `i`
//! is the coefficient of `x^i`. Products go through tables of logarithms to the base `x`.

mod field;
mod operators;
mod prime;
mod serialize;
mod tables;

/// The field with two elements: the prime field of [`Gf256`] and [`Gf65536`].
#[derive(Clone, Copy, Debug, Default, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct Gf2(u8);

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
