//! Taylor shifts and Hasse derivatives, in any characteristic.

use super::dense;
use super::product::{self, mul, truncated};
use crate::thresholds::PLAIN_TAYLOR_SHIFT;
use alloc::vec::Vec;
use fieldengine::ring::{AsSlice, Ring, Scalar, Slice, Vector};

/// The nonzero factorials below some bound, and their inverses.
pub struct Factorials {
    values: Vector,
    inverses: Vector,
}

impl Factorials {
    /// Enough for polynomials of `len` coefficients.
    pub fn new(ring: &Ring, len: usize) -> Self {
        let mut values = ring.integers(ring.zero(), len.clamp(1, ring.characteristic()));
        values.set(0, ring.one());
        ring.running_products(&mut values);
        let mut inverses = values.clone();
        ring.invert_all(&mut inverses);
        Self { values, inverses }
    }

    /// `i!` for `i` below the bound and the characteristic.
    pub fn values(&self) -> Slice<'_> {
        self.values.as_slice()
    }

    /// `1 / i!` likewise.
    pub fn inverses(&self) -> Slice<'_> {
        self.inverses.as_slice()
    }

    /// `n` choose `k`, digit by digit in the characteristic (Lucas), for `n` below the bound.
    pub fn binomial(&self, ring: &Ring, mut n: usize, mut k: usize) -> Scalar {
        let base = ring.characteristic();
        let mut product = ring.one().clone();
        while k > 0 {
            let (top, bottom) = (n % base, k % base);
            if bottom > top {
                return ring.zero().clone();
            }
            let denominator =
                ring.mul(&self.inverses.get(bottom), &self.inverses.get(top - bottom));
            product = ring.mul(&product, &ring.mul(&self.values.get(top), &denominator));
            (n, k) = (n / base, k / base);
        }
        product
    }

    /// The coefficient of `t^order` in `f(x + t)`.
    pub fn hasse_derivative(&self, ring: &Ring, polynomial: Slice<'_>, order: usize) -> Vector {
        let mut derivative = polynomial.high(order).to_vector();
        if derivative.is_empty() {
            return derivative;
        }
        if polynomial.len() > self.values.len() {
            let binomial = |degree| self.binomial(ring, degree, order);
            ring.mul_assign(
                &mut derivative,
                Vector::from_iter((order..polynomial.len()).map(binomial)),
            );
            return derivative;
        }
        ring.mul_assign(&mut derivative, self.values.part(order..));
        ring.mul_assign(&mut derivative, &self.inverses);
        ring.scale(&mut derivative, self.inverses.at(order));
        derivative
    }

    /// `f(x + offset)`, with as many coefficients as `f`.
    pub fn shift(&self, ring: &Ring, polynomial: Slice<'_>, offset: &Scalar) -> Vector {
        let len = polynomial.len();
        if len <= PLAIN_TAYLOR_SHIFT {
            let mut shifted = polynomial.to_vector();
            ring.taylor_shift(&mut shifted, offset);
            return shifted;
        }
        if len > self.values.len() {
            return self.shift_by_halves(ring, polynomial, offset);
        }
        // Taylor's formula is a correlation of `f_i i!` with the exponential series.
        let mut weighted = polynomial.to_vector();
        ring.mul_assign(&mut weighted, &self.values);
        let mut exponential = ring.powers(ring.one(), offset, len);
        ring.mul_assign(&mut exponential, &self.inverses);
        weighted.reverse();
        let mut shifted = truncated(ring, weighted, exponential, len);
        shifted.reverse();
        ring.mul_assign(&mut shifted, &self.inverses);
        shifted
    }

    /// For lengths above the characteristic, where factorials vanish.
    fn shift_by_halves(&self, ring: &Ring, polynomial: Slice<'_>, offset: &Scalar) -> Vector {
        let mut parts: Vec<_> = polynomial
            .chunks(PLAIN_TAYLOR_SHIFT)
            .map(|part| self.shift(ring, part, offset))
            .collect();
        let mut power =
            product::pow(ring, dense::linear(ring, offset).as_slice(), PLAIN_TAYLOR_SHIFT);
        while parts.len() > 1 {
            let join = |pair: &[Vector]| {
                let mut sum = pair.get(1).map_or(Vector::EMPTY, |upper| mul(ring, upper, &power));
                dense::add_at(ring, &mut sum, 0, pair[0].as_slice());
                sum
            };
            parts = parts.chunks(2).map(join).collect();
            if parts.len() > 1 {
                power = mul(ring, &power, &power);
            }
        }
        parts.swap_remove(0)
    }
}
