//! Equations over an arkworks field.

use crate::error::Error;
use crate::runtime;
use alloc::vec::Vec;
use arkworks::ff::Field;
use arkworks::poly::univariate::DensePolynomial;
use core::marker::PhantomData;
use fieldpoly::AffineSpace;
use fieldpoly::internal::{LinearTerms, Sought};

/// The equation `constant + sum coefficients[j] f^(j) = 0` for f, with ordinary derivatives.
#[derive(Clone, Debug)]
pub struct Equation<F: Field> {
    equation: runtime::Equation,
    field: PhantomData<F>,
}

impl<F: Field> Equation<F> {
    /// Any coefficients are allowed: the last may vanish at 0, or everywhere.
    pub fn new(constant: DensePolynomial<F>, coefficients: Vec<DensePolynomial<F>>) -> Self {
        let equation = runtime::Equation { terms: LinearTerms::typed(constant, coefficients) };
        Self { equation, field: PhantomData }
    }

    /// Bounds the coefficients of the offset and directions that the solver holds; 2^26 by default.
    #[must_use]
    pub fn with_max_coefficients(self, limit: usize) -> Self {
        Self { equation: self.equation.with_max_coefficients(limit), ..self }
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
        let space = self.equation.solve(sought, terms)?;
        Ok(space.as_ref().map(AffineSpace::from_runtime))
    }
}
