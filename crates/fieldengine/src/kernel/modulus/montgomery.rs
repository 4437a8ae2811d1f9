//! Scalar arithmetic modulo an odd word.

use core::hint::select_unpredictable;

/// Residues `x R mod p` for `R = 2^radix_bits > p`.
#[derive(Clone, Copy, Debug)]
pub struct Montgomery {
    pub prime: u64,
    /// The inverse of the prime modulo 2^64.
    pub prime_inverse: u64,
    /// `R mod p`.
    pub one: u64,
    /// `R^2 mod p`.
    pub radix: u64,
    radix_cubed: u64,
    radix_bits: u32,
}

impl Montgomery {
    pub fn new(prime: u64, radix_bits: u32) -> Self {
        let one = (1u128 << radix_bits) % u128::from(prime);
        let radix = (one * one % u128::from(prime)) as u64;
        let radix_cubed = (u128::from(radix) * one % u128::from(prime)) as u64;
        Self {
            prime,
            prime_inverse: Self::word_inverse(prime),
            one: one as u64,
            radix,
            radix_cubed,
            radix_bits,
        }
    }

    /// The inverse of an odd word modulo 2^64. Each Newton step doubles the three right bits.
    pub fn word_inverse(odd: u64) -> u64 {
        (0..5).fold(odd, |x, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x))))
    }

    #[inline(always)]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.prime - b)
    }

    #[inline(always)]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        select_unpredictable(borrow, difference.wrapping_add(self.prime), difference)
    }

    /// `a b / R`, for `a < R` and `b < p`.
    #[inline(always)]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        self.mul_with_radix(a, b, self.radix_bits)
    }

    /// [`Self::mul`] for callers that know the radix at compile time.
    #[inline(always)]
    pub fn mul_with_radix(&self, a: u64, b: u64, radix_bits: u32) -> u64 {
        if radix_bits == 32 {
            let product = a * b;
            let quotient = u64::from((product as u32).wrapping_mul(self.prime_inverse as u32));
            return self.sub(product >> 32, (quotient * self.prime) >> 32);
        }
        let product = u128::from(a << (64 - radix_bits)) * u128::from(b);
        let quotient = (product as u64).wrapping_mul(self.prime_inverse);
        let multiple = u128::from(quotient) * u128::from(self.prime);
        self.sub((product >> 64) as u64, (multiple >> 64) as u64)
    }

    pub fn integer(&self, value: u64) -> u64 {
        self.mul(value % self.prime, self.radix)
    }

    pub fn pow(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = self.one;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    /// Kaliski's binary algorithm, which is several times faster than a power. Zero gives zero.
    pub fn inverse(&self, a: u64) -> u64 {
        if a == 0 {
            return 0;
        }
        // Throughout, p = u v_factor + v u_factor, and with one sign or the other,
        // a v_factor = v 2^shifts and a u_factor = -u 2^shifts.
        let mut shifts = a.trailing_zeros();
        let (mut u, mut u_factor, mut v, mut v_factor, mut is_negated) =
            (self.prime, 0, a >> shifts, 1, false);
        while u != v {
            let (zeros, swap) = (u.wrapping_sub(v).trailing_zeros(), u < v);
            let smaller_factor = select_unpredictable(swap, u_factor, v_factor);
            (u, v) = (u.abs_diff(v) >> zeros, u.min(v));
            (u_factor, v_factor) = (u_factor + v_factor, smaller_factor << zeros);
            (shifts, is_negated) = (shifts + zeros, is_negated ^ swap);
        }
        let mut inverse = self.mul(if is_negated { u_factor } else { v_factor }, self.radix_cubed);
        while shifts > 0 {
            let step = shifts.min(self.radix_bits);
            (inverse, shifts) = (self.mul(1 << (self.radix_bits - step), inverse), shifts - step);
        }
        inverse
    }

    /// The largest `l` with `2^l` dividing `p - 1`.
    pub fn two_adicity(&self) -> u32 {
        (self.prime - 1).trailing_zeros()
    }

    /// Whether `value^((p - 1) / 2) = -1`.
    pub fn is_non_residue(&self, value: u64) -> bool {
        self.pow(self.integer(value), self.prime / 2) == self.prime - self.one
    }

    /// A root of unity of order `2^two_adicity`. A type may declare a composite modulus, which can
    /// lack one, and then gets 1.
    pub fn two_adic_root(&self) -> u64 {
        /// Above Bach's bound, `2 ln^2 p`, on the least non-residue of a prime of 64 bits.
        const LIMIT: u64 = 4096;
        let non_residue = (2..LIMIT).find(|&value| self.is_non_residue(value));
        let non_residue = self.integer(non_residue.unwrap_or(1));
        self.pow(non_residue, self.prime >> self.two_adicity())
    }

    /// Shoup's form of a factor: the plain value `w` and `floor(w R / p)`.
    #[inline(always)]
    pub fn shoup(&self, factor: u64) -> [u64; 2] {
        let quotient = factor.wrapping_neg().wrapping_mul(self.prime_inverse);
        [self.mul(1, factor), quotient & (u64::MAX >> (64 - self.radix_bits))]
    }
}
