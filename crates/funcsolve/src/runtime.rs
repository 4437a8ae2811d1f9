//! The same solver over a field that is given at run time. A polynomial is a slice of [`Limb`]s,
//! constant term first.

use crate::error::Error;
use crate::raw;
use alloc::vec::Vec;
use fieldengine::internal::is_zero;
use fieldpoly::internal::{LinearTerms, Sought};
use fieldpoly::raw::triangular::TooManyCoefficients;

pub use fieldengine::{BigUint, FieldError, FiniteField, Limb};
pub use fieldpoly::runtime::{AffineSpace, field_of};

/// The equation `constant + sum coefficients[j] f(gamma^j x) = 0` for f.
#[derive(Clone, Debug)]
pub struct Equation {
    pub(crate) terms: LinearTerms,
    pub(crate) gamma: Vec<u8>,
}

impl Equation {
    /// As [`crate::Equation::new`].
    ///
    /// # Errors
    /// [`Error::Field`].
    pub fn new<L: Limb>(
        field: &FiniteField,
        gamma: &[L],
        constant: &[L],
        coefficients: &[impl AsRef<[L]>],
    ) -> Result<Self, Error> {
        let terms = LinearTerms::read(field, constant, coefficients).map_err(Error::Field)?;
        Ok(Self { terms, gamma: field.format().read_one(gamma).map_err(Error::Field)?.into() })
    }

    /// As [`crate::Equation::with_max_coefficients`].
    #[must_use]
    pub fn with_max_coefficients(mut self, limit: usize) -> Self {
        self.terms.limit = limit;
        self
    }

    /// Exactly the solutions with at most `dimension` coefficients, or `None` if there are none.
    ///
    /// # Errors
    /// As for [`crate::Equation::polynomial_solutions`].
    pub fn polynomial_solutions(&self, dimension: usize) -> Result<Option<AffineSpace>, Error> {
        self.solve(Sought::Polynomials, dimension)
    }

    /// The starts of the power-series solutions, as [`crate::Equation::series_solutions`] defines them.
    ///
    /// # Errors
    /// As for that.
    pub fn series_solutions(&self, precision: usize) -> Result<Option<AffineSpace>, Error> {
        self.solve(Sought::Series, precision)
    }

    pub(crate) fn solve(&self, sought: Sought, terms: usize) -> Result<Option<AffineSpace>, Error> {
        let (ring, limit) = (self.terms.field.ring(), self.terms.limit);
        if is_zero(&self.gamma) {
            return Err(Error::ZeroGamma);
        }
        if let Some(order) = self.terms.field.scalars().order_below(&self.gamma, terms.min(limit)) {
            return Err(Error::LowOrder { order, terms });
        }
        let solutions = self.terms.solve(terms, |constant, coefficients| {
            let equation = raw::Terms::new(ring.import_one(&self.gamma), constant, coefficients);
            match sought {
                Sought::Polynomials => equation.polynomial_solutions(ring, terms, limit),
                Sought::Series => equation.series_solutions(ring, terms, limit),
            }
        });
        solutions
            .map_err(|TooManyCoefficients(coefficients)| Error::TooLarge { coefficients, limit })
    }
}
