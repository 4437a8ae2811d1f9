//! Polynomials over GF(2) modulo one of degree up to 256, bit by bit, so that the compiler itself
//! can run it.

/// A polynomial of degree below 256.
#[derive(Clone, Copy)]
pub struct Wide {
    pub low: u128,
    pub high: u128,
}

impl Wide {
    pub const ZERO: Self = Self::new(0);

    #[inline]
    pub const fn new(low: u128) -> Self {
        Self { low, high: 0 }
    }

    #[inline]
    pub const fn plus(self, other: Self) -> Self {
        Self { low: self.low ^ other.low, high: self.high ^ other.high }
    }

    #[inline]
    pub const fn bit(self, index: u32) -> bool {
        (if index < 128 { self.low >> index } else { self.high >> (index - 128) }) & 1 == 1
    }

    /// Adds `x^index` if `bit` is set.
    #[inline]
    pub const fn plus_bit(self, index: u32, bit: bool) -> Self {
        let term = (bit as u128) << (index % 128);
        self.plus(if index < 128 { Self::new(term) } else { Self { low: 0, high: term } })
    }

    /// The remainder by `x^degree`, for a degree from 1 to 256.
    #[inline]
    pub const fn truncated(self, degree: u32) -> Self {
        if degree <= 128 {
            return Self::new(self.low & u128::MAX >> (128 - degree));
        }
        Self { low: self.low, high: self.high & u128::MAX >> (256 - degree) }
    }

    pub const fn equals(self, other: Self) -> bool {
        self.low == other.low && self.high == other.high
    }

    pub fn to_bytes(self) -> [u8; 32] {
        bytemuck::cast([self.low.to_le_bytes(), self.high.to_le_bytes()])
    }

    /// From the first 32 bytes.
    pub fn from_bytes(bytes: &[u8]) -> Self {
        let (halves, _) = bytes.as_chunks();
        Self { low: u128::from_le_bytes(halves[0]), high: u128::from_le_bytes(halves[1]) }
    }
}

/// `x^degree + tail`.
#[derive(Clone, Copy)]
pub struct Modulus {
    pub degree: u32,
    pub tail: u128,
}

impl Modulus {
    /// The loop calls nothing, since the compiler limits the calls in one constant.
    #[inline]
    pub const fn mul(self, a: Wide, b: Wide) -> Wide {
        let (mut low, mut high, mut index) = (0u128, 0u128, self.degree);
        let top = self.degree - 1;
        while index > 0 {
            index -= 1;
            let carry = (if top < 128 { low >> top } else { high >> (top - 128) }) & 1;
            let bit = (if index < 128 { b.low >> index } else { b.high >> (index - 128) }) & 1;
            high = (high << 1 | low >> 127) ^ (a.high * bit);
            low = low << 1 ^ (self.tail * carry) ^ (a.low * bit);
        }
        Wide { low, high }.truncated(self.degree)
    }

    /// `a^(2^degree - 2)`, which in a field is the inverse.
    pub const fn inverse(self, a: Wide) -> Wide {
        let (mut power, mut square, mut index) = (Wide::new(1), a, 1);
        while index < self.degree {
            square = self.mul(square, square);
            power = self.mul(power, square);
            index += 1;
        }
        power
    }

    /// Rabin's test: `x^(2^degree) = x`, and `x^(2^i) - x` is a unit for each proper
    /// divisor i of the degree.
    pub const fn is_irreducible(self) -> bool {
        if self.degree == 1 {
            return true;
        }
        let (x, one) = (Wide::new(2), Wide::new(1));
        let (mut conjugate, mut product, mut step) = (x, one, 1);
        while step < self.degree {
            conjugate = self.mul(conjugate, conjugate);
            if self.degree.is_multiple_of(step) {
                product = self.mul(product, conjugate.plus(x));
            }
            step += 1;
        }
        self.mul(conjugate, conjugate).equals(x)
            && self.mul(product, self.inverse(product)).equals(one)
    }
}
