//! What the faces of both solvers hold: the polynomials of a linear equation, as bytes.

use crate::bridge::bytes::to_bytes;
use crate::bridge::select::typed_field;
use crate::raw::Poly;
use crate::raw::triangular::{Solutions, TooManyCoefficients};
use crate::runtime::AffineSpace;
use alloc::vec::Vec;
use arkworks::ff::Field;
use arkworks::poly::univariate::DensePolynomial;
use fieldengine::{FieldError, FiniteField, Limb, parallel};

/// Word multiplications that a coefficient of the solution costs at the least.
const TERM_WORK: usize = 100;
const DEFAULT_LIMIT: usize = 1 << 26;

/// The b and the `Q_j` of `b + sum Q_j T^j f = 0`, for any operator T.
#[derive(Clone, Debug)]
pub struct LinearTerms {
    /// Their field.
    pub field: FiniteField,
    /// The most coefficients of solutions that a solver may hold.
    pub limit: usize,
    constant: Vec<u8>,
    coefficients: Vec<Vec<u8>>,
}

/// Which solutions are wanted.
#[derive(Clone, Copy)]
pub enum Sought {
    /// Those of the whole equation.
    Polynomials,
    /// Those of its first coefficients.
    Series,
}

impl LinearTerms {
    /// From slices of limbs, which are checked.
    pub fn read<L: Limb>(
        field: &FiniteField,
        constant: &[L],
        coefficients: &[impl AsRef<[L]>],
    ) -> Result<Self, FieldError> {
        let read = |polynomial: &[L]| field.format().read(polynomial).map(Vec::from);
        let coefficients =
            coefficients.iter().map(|q| read(q.as_ref())).collect::<Result<_, _>>()?;
        Ok(Self {
            field: field.clone(),
            limit: DEFAULT_LIMIT,
            constant: read(constant)?,
            coefficients,
        })
    }

    /// From an arkworks field.
    pub fn typed<F: Field>(
        constant: DensePolynomial<F>,
        coefficients: Vec<DensePolynomial<F>>,
    ) -> Self {
        Self {
            field: typed_field::<F>().clone(),
            limit: DEFAULT_LIMIT,
            constant: to_bytes(&constant),
            coefficients: coefficients.into_iter().map(|q| to_bytes(&q)).collect(),
        }
    }

    /// The solutions of so many `terms` that a `solver` finds from b and the `Q_j`.
    pub fn solve(
        &self,
        terms: usize,
        solver: impl FnOnce(&Poly, &[Poly]) -> Solutions + Send,
    ) -> Result<Option<AffineSpace>, TooManyCoefficients> {
        if terms > self.limit {
            return Err(TooManyCoefficients(terms));
        }
        let ring = self.field.ring();
        let import = |bytes: &Vec<u8>| Poly::new(ring.import(bytes));
        let coefficients: Vec<_> = self.coefficients.iter().map(import).collect();
        let constant = import(&self.constant);
        let space = parallel::in_pool(terms.saturating_mul(TERM_WORK), || {
            solver(&constant, &coefficients)
        })?;
        Ok(space.map(|space| AffineSpace::export(&self.field, space, terms)))
    }
}
