#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

use alloc::vec::Vec;
use ark_ff::Field;
use ark_poly::univariate::DensePolynomial;
use fieldpoly::internal::{FieldEquation, Sought, order_below};
use fieldpoly::raw::equation::{Operator, TooManyCoefficients};

pub use fieldpoly::AffineSpace;

/// The equation `constant + sum coefficients[j] f(gamma^j x) = 0` for f.
#[derive(Clone, Debug)]
pub struct Equation<F: Field> {
    gamma: F,
    equation: FieldEquation<F>,
}

/// Why an equation was not solved.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Zero has no multiplicative order.
    #[error("gamma is zero")]
    ZeroGamma,
    /// If `gamma^d = 1`, then `x^d` behaves like a constant, so solutions are not few.
    #[error(
        "{terms} coefficients were asked for, but gamma has order {order}, which allows at most that many"
    )]
    #[non_exhaustive]
    LowOrder {
        /// The multiplicative order of gamma.
        order: usize,
        /// The dimension or precision asked for.
        terms: usize,
    },
    /// See [`Equation::with_max_coefficients`].
    #[error("the solutions would take {coefficients} coefficients, above the limit of {limit}")]
    #[non_exhaustive]
    TooLarge {
        /// The number needed, at least.
        coefficients: usize,
        /// The most allowed.
        limit: usize,
    },
}

impl<F: Field> Equation<F> {
    /// Any coefficients are allowed: any of them may vanish at 0, or everywhere.
    pub fn new(
        gamma: F,
        constant: DensePolynomial<F>,
        coefficients: Vec<DensePolynomial<F>>,
    ) -> Self {
        Self {
            gamma,
            equation: FieldEquation::new(Operator::Dilation(gamma), constant, coefficients),
        }
    }

    /// Bounds the coefficients of the offset and directions that the solver holds; 2^26 by default.
    #[must_use]
    pub fn with_max_coefficients(mut self, limit: usize) -> Self {
        self.equation.limit = limit;
        self
    }

    /// Exactly the solutions with at most `dimension` coefficients, or `None` if there are none.
    ///
    /// For an equation of order m and size n this takes time m M(n) log n, times at most m + 1.
    ///
    /// # Errors
    /// [`Error::ZeroGamma`], [`Error::LowOrder`] if the dimension exceeds gamma's order, or
    /// [`Error::TooLarge`].
    pub fn polynomial_solutions(&self, dimension: usize) -> Result<Option<AffineSpace<F>>, Error> {
        self.solve(Sought::Polynomials, dimension)
    }

    /// The series modulo `x^precision` that satisfy each coefficient of the equation in which no
    /// later term of f appears, or `None` if there are none.
    ///
    /// They include the start of every power-series solution. The cost is that of
    /// [`Self::polynomial_solutions`], with the precision for n.
    ///
    /// # Errors
    /// As for [`Self::polynomial_solutions`], with the precision for the dimension.
    pub fn series_solutions(&self, precision: usize) -> Result<Option<AffineSpace<F>>, Error> {
        self.solve(Sought::Series, precision)
    }

    fn solve(&self, sought: Sought, terms: usize) -> Result<Option<AffineSpace<F>>, Error> {
        let limit = self.equation.limit;
        if self.gamma.is_zero() {
            return Err(Error::ZeroGamma);
        }
        if let Some(order) = order_below(self.gamma, terms.min(limit)) {
            return Err(Error::LowOrder { order, terms });
        }
        self.equation
            .solve(sought, terms)
            .map_err(|TooManyCoefficients(coefficients)| Error::TooLarge { coefficients, limit })
    }
}
