//! The polynomial of the inner layer, and its verbs.

use super::division::{self, Divisor};
use super::grid::{Factor, WHOLE};
use super::poly_engine::PolyEngine;
use super::{dense, product};
use alloc::{vec, vec::Vec};
use core::ops::Deref;
use fieldengine::internal::Elements;

/// A polynomial without trailing zeros, which reads as the slice of its coefficients.
///
/// It does not hold its field, so each verb that computes takes the engine first.
pub struct Poly<E: PolyEngine>(Elements<E>);

impl<E: PolyEngine> Poly<E> {
    /// Zero, which has no coefficients.
    pub const ZERO: Self = Self(Vec::new());

    /// The polynomial with these coefficients, constant term first.
    #[inline(never)]
    pub fn new(coefficients: Elements<E>) -> Self {
        Self(dense::trim::<E>(coefficients))
    }

    /// [`Self::new`] on a copy.
    #[inline(never)]
    pub fn from_slice(coefficients: &[E::Element]) -> Self {
        Self(dense::trimmed::<E>(coefficients).to_vec())
    }

    /// [`Self::new`] on each.
    #[inline(never)]
    pub fn each(polynomials: Vec<Elements<E>>) -> Vec<Self> {
        polynomials.into_iter().map(Self::new).collect()
    }

    /// So many zero polynomials.
    #[inline(never)]
    pub fn zeros(count: usize) -> Vec<Self> {
        vec![Self::ZERO; count]
    }

    /// One.
    #[inline(never)]
    pub fn one(engine: &E) -> Self {
        Self(vec![engine.one()])
    }

    /// Undoes [`Self::new`].
    pub fn into_coefficients(self) -> Elements<E> {
        self.0
    }

    /// Whether it is zero.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree, unless it is zero.
    pub fn degree(&self) -> Option<usize> {
        self.0.len().checked_sub(1)
    }

    /// The highest power of x that divides it, unless it is zero.
    pub fn valuation(&self) -> Option<usize> {
        dense::valuation::<E>(self)
    }

    /// The coefficient of `x^degree`.
    pub fn coefficient(&self, degree: usize) -> E::Element {
        self.0.get(degree).copied().unwrap_or(E::ZERO)
    }

    /// `f mod x^len`.
    #[inline(never)]
    pub fn truncated(&self, len: usize) -> Self {
        Self::from_slice(dense::low(self, len))
    }

    /// `x^places f mod x^len`, without any negative powers of x.
    #[inline(never)]
    pub fn shifted(&self, places: i64, len: usize) -> Self {
        let (zeros, dropped) = (places.max(0) as usize, (-places).max(0) as usize);
        match dense::low(dense::high(self, dropped), len.saturating_sub(zeros)) {
            [] => Self::ZERO,
            kept => Self::new(dense::shifted_up::<E>(kept, zeros)),
        }
    }

    /// `x^degree f(1/x)`, for an f of at most that degree.
    pub fn reversed(&self, degree: i64) -> Self {
        self.leading_terms(degree, usize::MAX)
    }

    /// [`Self::reversed`] modulo `x^len`: the coefficients from `degree` down.
    #[inline(never)]
    pub fn leading_terms(&self, degree: i64, len: usize) -> Self {
        if self.is_zero() {
            return Self::ZERO;
        }
        debug_assert!(self.len() as i64 <= degree + 1);
        let zeros = (degree as usize + 1 - self.len()).min(len);
        let kept = dense::high(self, self.len().saturating_sub(len - zeros));
        let mut reversed = Vec::with_capacity(zeros + kept.len());
        dense::resize::<E>(&mut reversed, zeros);
        reversed.extend(kept.iter().rev());
        Self::new(reversed)
    }

    /// `-f`.
    #[inline(never)]
    pub fn neg(self, engine: &E) -> Self {
        self.scale(engine, engine.neg(engine.one()))
    }

    /// `factor f`.
    #[inline(never)]
    pub fn scale(self, engine: &E, factor: E::Element) -> Self {
        Self::new(dense::scaled(engine, self.0, factor))
    }

    /// `f - g`.
    #[inline(never)]
    pub fn sub(self, engine: &E, other: &Self) -> Self {
        Self(dense::sub(engine, self.0, other))
    }

    /// `f + factor g`.
    #[inline(never)]
    pub fn add_scaled(mut self, engine: &E, other: &Self, factor: E::Element) -> Self {
        dense::add_scaled(engine, &mut self.0, other, factor);
        Self::new(self.0)
    }

    /// `f g`.
    #[inline(never)]
    pub fn mul(&self, engine: &E, other: &Self) -> Self {
        Self(product::mul(engine, self, other))
    }

    /// `f g` modulo a prepared divisor.
    pub fn mul_modulo(&self, engine: &E, other: &Self, modulus: &Divisor<E>) -> Self {
        Self(modulus.mul(engine, self, other))
    }

    /// The quotient by a nonzero divisor.
    #[inline(never)]
    pub fn quotient(&self, engine: &E, divisor: &Self) -> Self {
        Self(division::quotient(engine, self, divisor))
    }

    /// The remainder by a nonzero divisor.
    #[inline(never)]
    pub fn remainder(&self, engine: &E, divisor: &Self) -> Self {
        Self(division::div_rem(engine, self, divisor).1)
    }

    /// `sum left[j] right[j]`.
    #[inline(never)]
    pub fn inner_product(engine: &E, left: &[Self], right: &[Self]) -> Self {
        Self(product::inner(engine, &mut Factor::row(left), &mut Factor::column(right), WHOLE))
    }

    /// [`Self::inner_product`] modulo `x^len`.
    pub fn truncated_inner_product<'a>(
        engine: &E,
        left: &[Self],
        right: impl Iterator<Item = &'a Self>,
        len: usize,
    ) -> Self {
        let mut row = Factor::new(1, left.len(), left.iter().map(|f| dense::low(f, len)));
        let mut column = Factor::new(left.len(), 1, right.map(|g| dense::low(g, len)));
        Self(product::inner(engine, &mut row, &mut column, 0..len))
    }
}

impl<E: PolyEngine> Clone for Poly<E> {
    #[inline(never)]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<E: PolyEngine> Default for Poly<E> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<E: PolyEngine> Deref for Poly<E> {
    type Target = [E::Element];

    #[inline]
    fn deref(&self) -> &[E::Element] {
        &self.0
    }
}
