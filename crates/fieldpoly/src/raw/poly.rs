//! The polynomial of the inner layer, and its verbs.

use super::division::{self, Divisor};
use super::grid::{Factor, WHOLE};
use super::{dense, product};
use alloc::{vec, vec::Vec};
use core::ops::Deref;
use fieldengine::ring::{AsSlice, Ring, Scalar, Slice, Vector};

/// A polynomial without trailing zeros, which reads as the vector of its coefficients.
///
/// It does not hold its field, so each verb that computes takes the ring first.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Poly(Vector);

impl Poly {
    /// Zero, which has no coefficients.
    pub const ZERO: Self = Self(Vector::EMPTY);

    /// The polynomial with these coefficients, constant term first.
    #[inline]
    pub fn new(coefficients: Vector) -> Self {
        Self(dense::trim(coefficients))
    }

    /// [`Self::new`] on a copy.
    pub fn from_slice(coefficients: Slice<'_>) -> Self {
        Self(coefficients.trimmed().to_vector())
    }

    /// [`Self::new`] on each.
    pub fn each(polynomials: Vec<Vector>) -> Vec<Self> {
        polynomials.into_iter().map(Self::new).collect()
    }

    /// So many zero polynomials.
    pub fn zeros(count: usize) -> Vec<Self> {
        vec![Self::ZERO; count]
    }

    /// A polynomial of degree 0, or zero.
    pub fn constant(value: &Scalar) -> Self {
        Self::from_slice(value.as_slice())
    }

    /// One.
    pub fn one(ring: &Ring) -> Self {
        Self::constant(ring.one())
    }

    /// Undoes [`Self::new`].
    #[inline]
    pub fn into_coefficients(self) -> Vector {
        self.0
    }

    /// Whether it is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree, unless it is zero.
    #[inline]
    pub fn degree(&self) -> Option<usize> {
        self.0.len().checked_sub(1)
    }

    /// The coefficient of `x^degree`.
    pub fn coefficient(&self, ring: &Ring, degree: usize) -> Scalar {
        if degree < self.len() { self.get(degree) } else { ring.zero().clone() }
    }

    /// `f mod x^len`.
    pub fn truncated(&self, len: usize) -> Self {
        Self::from_slice(self.low(len))
    }

    /// `x^places f mod x^len`, without any negative powers of x.
    pub fn shifted(&self, ring: &Ring, places: i64, len: usize) -> Self {
        let (zeros, dropped) = (places.max(0) as usize, (-places).max(0) as usize);
        let kept = self.high(dropped).low(len.saturating_sub(zeros));
        if kept.is_empty() { Self::ZERO } else { Self::new(dense::shifted_up(ring, kept, zeros)) }
    }

    /// `x^degree f(1/x)`, for an f of at most that degree.
    pub fn reciprocal(&self, ring: &Ring, degree: i64) -> Self {
        self.leading_terms(ring, degree, usize::MAX)
    }

    /// [`Self::reciprocal`] modulo `x^len`: the coefficients from `degree` down.
    pub fn leading_terms(&self, ring: &Ring, degree: i64, len: usize) -> Self {
        if self.is_zero() {
            return Self::ZERO;
        }
        debug_assert!(self.len() as i64 <= degree + 1);
        let zeros = (degree as usize + 1 - self.len()).min(len);
        let kept = self.high(self.len().saturating_sub(len - zeros));
        let mut descending = dense::shifted_up(ring, kept, zeros);
        descending.part_mut(zeros..).reverse();
        Self::new(descending)
    }

    /// `-f`.
    pub fn neg(self, ring: &Ring) -> Self {
        self.scale(ring, ring.minus_one())
    }

    /// `factor f`.
    pub fn scale(self, ring: &Ring, factor: &Scalar) -> Self {
        Self::new(dense::scaled(ring, self.0, factor))
    }

    /// `f + g`.
    pub fn add(mut self, ring: &Ring, other: &Self) -> Self {
        dense::add_at(ring, &mut self.0, 0, other.as_slice());
        Self::new(self.0)
    }

    /// `f - g`.
    pub fn sub(self, ring: &Ring, other: &Self) -> Self {
        Self(dense::sub(ring, self.0, other.as_slice()))
    }

    /// `f + factor g`.
    pub fn add_scaled(mut self, ring: &Ring, other: &Self, factor: &Scalar) -> Self {
        dense::add_scaled(ring, &mut self.0, other.as_slice(), factor);
        Self::new(self.0)
    }

    /// `f g`.
    pub fn mul(&self, ring: &Ring, other: &Self) -> Self {
        Self(product::mul(ring, self, other))
    }

    /// `f g` modulo a prepared divisor.
    pub fn mul_modulo(&self, ring: &Ring, other: &Self, modulus: &Divisor) -> Self {
        Self(modulus.mul(ring, self.as_slice(), other.as_slice()))
    }

    /// The quotient by a nonzero divisor.
    pub fn quotient(&self, ring: &Ring, divisor: &Self) -> Self {
        Self(division::quotient(ring, self.as_slice(), divisor.as_slice()))
    }

    /// The quotient and the remainder by a nonzero divisor.
    pub fn div_rem(&self, ring: &Ring, divisor: &Self) -> (Self, Self) {
        let (quotient, remainder) = division::div_rem(ring, self.as_slice(), divisor.as_slice());
        (Self(quotient), Self(remainder))
    }

    /// The remainder by a nonzero divisor.
    pub fn remainder(&self, ring: &Ring, divisor: &Self) -> Self {
        self.div_rem(ring, divisor).1
    }

    /// `sum left[j] right[j]`.
    pub fn inner_product(ring: &Ring, left: &[Self], right: &[Self]) -> Self {
        Self(product::inner(ring, &mut Factor::row(left), &mut Factor::column(right), WHOLE))
    }

    /// [`Self::inner_product`] modulo `x^len`.
    pub fn truncated_inner_product<'a>(
        ring: &Ring,
        left: &[Self],
        right: impl Iterator<Item = &'a Self>,
        len: usize,
    ) -> Self {
        let mut row = Factor::new(1, left.len(), left.iter().map(|f| f.low(len)).collect());
        let mut column = Factor::new(left.len(), 1, right.map(|g| g.low(len)).collect());
        Self(product::inner(ring, &mut row, &mut column, 0..len))
    }
}

impl Deref for Poly {
    type Target = Vector;

    #[inline]
    fn deref(&self) -> &Vector {
        &self.0
    }
}

impl AsSlice for Poly {
    #[inline]
    fn as_slice(&self) -> Slice<'_> {
        self.0.as_slice()
    }
}
