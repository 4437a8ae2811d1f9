//! The same solver over a field that is given at run time. A polynomial is a slice of [`Limb`]s,
//! constant term first.

use crate::error::Error;
use crate::raw;
use alloc::vec::Vec;
use fieldengine::internal::is_zero;
use fieldengine::{parallel, with_any_engine};
use fieldpoly::raw::triangular::TooManyCoefficients;
use fieldpoly::raw::{Poly, PolyEngine};

pub use fieldengine::{BigUint, FieldError, FiniteField, Limb};
pub use fieldpoly::runtime::{AffineSpace, field_of};

/// Word multiplications that a coefficient of the solution costs at the least.
const TERM_WORK: usize = 100;

/// The equation `constant + sum coefficients[j] f(gamma^j x) = 0` for f.
#[derive(Clone, Debug)]
pub struct Equation {
    field: FiniteField,
    gamma: Vec<u8>,
    constant: Vec<u8>,
    coefficients: Vec<Vec<u8>>,
    limit: usize,
}

#[derive(Clone, Copy)]
pub(crate) enum Sought {
    Polynomials,
    Series,
}

// The solving methods are `#[inline]`, so that only their callers compile a solver for every engine.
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
        let read =
            |polynomial: &[L]| field.format().read(polynomial).map(Vec::from).map_err(Error::Field);
        let coefficients =
            coefficients.iter().map(|q| read(q.as_ref())).collect::<Result<_, _>>()?;
        Ok(Self::of_bytes(
            field,
            field.format().read_one(gamma).map_err(Error::Field)?.into(),
            read(constant)?,
            coefficients,
        ))
    }

    /// As [`crate::Equation::with_max_coefficients`].
    #[must_use]
    pub fn with_max_coefficients(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    /// Exactly the solutions with at most `dimension` coefficients, or `None` if there are none.
    ///
    /// # Errors
    /// As for [`crate::Equation::polynomial_solutions`].
    #[inline]
    pub fn polynomial_solutions(&self, dimension: usize) -> Result<Option<AffineSpace>, Error> {
        with_any_engine!(&self.field, engine => self.solve(engine, Sought::Polynomials, dimension))
    }

    /// The starts of the power-series solutions, as [`crate::Equation::series_solutions`] defines them.
    ///
    /// # Errors
    /// As for that.
    #[inline]
    pub fn series_solutions(&self, precision: usize) -> Result<Option<AffineSpace>, Error> {
        with_any_engine!(&self.field, engine => self.solve(engine, Sought::Series, precision))
    }

    pub(crate) fn of_bytes(
        field: &FiniteField,
        gamma: Vec<u8>,
        constant: Vec<u8>,
        coefficients: Vec<Vec<u8>>,
    ) -> Self {
        Self { field: field.clone(), gamma, constant, coefficients, limit: 1 << 26 }
    }

    pub(crate) fn solve<E: PolyEngine>(
        &self,
        engine: &E,
        sought: Sought,
        terms: usize,
    ) -> Result<Option<AffineSpace>, Error> {
        let limit = self.limit;
        if is_zero(&self.gamma) {
            return Err(Error::ZeroGamma);
        }
        if let Some(order) = self.field.scalars().order_below(&self.gamma, terms.min(limit)) {
            return Err(Error::LowOrder { order, terms });
        }
        if terms > limit {
            return Err(Error::TooLarge { coefficients: terms, limit });
        }
        let import = |bytes: &Vec<u8>| Poly::new(engine.import(bytes));
        let coefficients: Vec<_> = self.coefficients.iter().map(import).collect();
        let constant = import(&self.constant);
        let equation = raw::Equation::new(engine.import(&self.gamma)[0], &constant, &coefficients);
        let solutions = parallel::in_pool(terms.saturating_mul(TERM_WORK), || match sought {
            Sought::Polynomials => equation.polynomial_solutions(engine, terms, limit),
            Sought::Series => equation.series_solutions(engine, terms, limit),
        });
        match solutions {
            Ok(space) => Ok(space.map(|space| AffineSpace::export(&self.field, space, terms))),
            Err(TooManyCoefficients(coefficients)) => Err(Error::TooLarge { coefficients, limit }),
        }
    }
}
