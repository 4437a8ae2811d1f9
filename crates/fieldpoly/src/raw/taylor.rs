//! Taylor shifts and Hasse derivatives, in any characteristic.

use super::dense::{self, high, reversed};
use super::poly_engine::PolyEngine;
use super::product::{mul, truncated};
use crate::thresholds::PLAIN_TAYLOR_SHIFT;
use alloc::{vec, vec::Vec};
use fieldengine::internal::Elements;

/// The nonzero factorials below some bound, and their inverses.
pub struct Factorials<E: PolyEngine> {
    values: Elements<E>,
    inverses: Elements<E>,
}

impl<E: PolyEngine> Factorials<E> {
    /// Enough for polynomials of `len` coefficients.
    pub fn new(engine: &E, len: usize) -> Self {
        let mut values = dense::integers(engine, E::ZERO, len.clamp(1, engine.characteristic()));
        values[0] = engine.one();
        for index in 1..values.len() {
            values[index] = engine.mul(values[index], values[index - 1]);
        }
        let mut inverses = values.clone();
        dense::invert_all(engine, &mut inverses);
        Self { values, inverses }
    }

    /// `i!` for `i` below the bound and the characteristic.
    pub fn values(&self) -> &[E::Element] {
        &self.values
    }

    /// `1 / i!` likewise.
    pub fn inverses(&self) -> &[E::Element] {
        &self.inverses
    }

    /// `n` choose `k`, digit by digit in the characteristic (Lucas), for `n` below the bound.
    #[inline(never)]
    pub fn binomial(&self, engine: &E, mut n: usize, mut k: usize) -> E::Element {
        let base = engine.characteristic();
        let mut product = engine.one();
        while k > 0 {
            let (top, bottom) = (n % base, k % base);
            if bottom > top {
                return E::ZERO;
            }
            let denominator = engine.mul(self.inverses[bottom], self.inverses[top - bottom]);
            product = engine.mul(product, engine.mul(self.values[top], denominator));
            (n, k) = (n / base, k / base);
        }
        product
    }

    /// The coefficient of `t^order` in `f(x + t)`.
    #[inline(never)]
    pub fn hasse_derivative(
        &self,
        engine: &E,
        polynomial: &[E::Element],
        order: usize,
    ) -> Elements<E> {
        let mut derivative: Vec<_> =
            (order..polynomial.len()).map(|degree| self.binomial(engine, degree, order)).collect();
        engine.mul_assign(&mut derivative, high(polynomial, order));
        derivative
    }

    /// `f(x + offset)`, with as many coefficients as `f`.
    #[inline(never)]
    pub fn shift(&self, engine: &E, polynomial: &[E::Element], offset: E::Element) -> Elements<E> {
        let len = polynomial.len();
        if len <= PLAIN_TAYLOR_SHIFT {
            let mut shifted = polynomial.to_vec();
            for settled in 0..len {
                for index in (settled + 1..len).rev() {
                    shifted[index - 1] =
                        engine.add(shifted[index - 1], engine.mul(shifted[index], offset));
                }
            }
            return shifted;
        }
        if len > self.values.len() {
            return self.shift_by_halves(engine, polynomial, offset);
        }
        // Taylor's formula is a correlation of `f_i i!` with the exponential series.
        let mut weighted = polynomial.to_vec();
        engine.mul_assign(&mut weighted, &self.values);
        let mut exponential = engine.powers(engine.one(), offset, len);
        engine.mul_assign(&mut exponential, &self.inverses);
        let mut shifted = reversed(&truncated(engine, &reversed(&weighted), &exponential, len));
        engine.mul_assign(&mut shifted, &self.inverses);
        shifted
    }

    /// For lengths above the characteristic, where factorials vanish.
    #[inline(never)]
    fn shift_by_halves(
        &self,
        engine: &E,
        polynomial: &[E::Element],
        offset: E::Element,
    ) -> Elements<E> {
        let mut parts: Vec<_> = polynomial
            .chunks(PLAIN_TAYLOR_SHIFT)
            .map(|part| self.shift(engine, part, offset))
            .collect();
        let mut power = super::product::pow(engine, &[offset, engine.one()], PLAIN_TAYLOR_SHIFT);
        while parts.len() > 1 {
            let join = |pair: &[Elements<E>]| {
                let mut sum = pair.get(1).map_or(vec![], |upper| mul(engine, upper, &power));
                dense::add_at(engine, &mut sum, 0, &pair[0]);
                sum
            };
            parts = parts.chunks(2).map(join).collect();
            if parts.len() > 1 {
                power = mul(engine, &power, &power);
            }
        }
        parts.swap_remove(0)
    }
}
