#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

use alloc::vec::Vec;
use ark_ff::Field;
use ark_poly::univariate::DensePolynomial;
use fieldpoly::internal::{FieldEquation, Sought, characteristic};
use fieldpoly::raw::equation::{Operator, TooManyCoefficients};

pub use fieldpoly::AffineSpace;

/// The equation `constant + sum coefficients[j] f^(j) = 0` for f, with ordinary derivatives.
#[derive(Clone, Debug)]
pub struct Equation<F: Field>(FieldEquation<F>);

/// Why an equation was not solved.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// In characteristic p, `x^p` behaves like a constant, so solutions are not few.
    #[error(
        "{terms} coefficients were asked for, but the characteristic {characteristic} allows at most that many"
    )]
    #[non_exhaustive]
    SmallCharacteristic {
        /// The characteristic.
        characteristic: usize,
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
    /// Any coefficients are allowed: the last may vanish at 0, or everywhere.
    pub fn new(constant: DensePolynomial<F>, coefficients: Vec<DensePolynomial<F>>) -> Self {
        Self(FieldEquation::new(Operator::Derivative, constant, coefficients))
    }

    /// Bounds the coefficients of the offset and directions that the solver holds; 2^26 by default.
    #[must_use]
    pub fn with_max_coefficients(mut self, limit: usize) -> Self {
        self.0.limit = limit;
        self
    }

    /// Exactly the solutions with at most `dimension` coefficients, or `None` if there are none.
    ///
    /// For an equation of order m and size n this takes time m M(n) log n, times at most m + 1.
    ///
    /// # Errors
    /// [`Error::SmallCharacteristic`] if the dimension exceeds it, or [`Error::TooLarge`].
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
    /// [`Error::SmallCharacteristic`] if the precision exceeds it, or [`Error::TooLarge`].
    pub fn series_solutions(&self, precision: usize) -> Result<Option<AffineSpace<F>>, Error> {
        self.solve(Sought::Series, precision)
    }

    fn solve(&self, sought: Sought, terms: usize) -> Result<Option<AffineSpace<F>>, Error> {
        let characteristic = characteristic::<F>();
        if terms > characteristic {
            return Err(Error::SmallCharacteristic { characteristic, terms });
        }
        self.0.solve(sought, terms).map_err(|TooManyCoefficients(coefficients)| Error::TooLarge {
            coefficients,
            limit: self.0.limit,
        })
    }
}
