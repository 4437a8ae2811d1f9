//! What the two solver crates share: an equation over the caller's own field.

use crate::affine_space::export_space;
use crate::engine::Represents;
use crate::raw::equation::{Equation, Operator, TooManyCoefficients};
use crate::{AffineSpace, parallel, with_engine};
use alloc::vec::Vec;
use ark_ff::Field;
use ark_poly::univariate::DensePolynomial;

/// `constant + sum coefficients[j] T^j(f) = 0`.
#[derive(Clone, Debug)]
pub struct FieldEquation<F: Field> {
    operator: Operator<F>,
    constant: DensePolynomial<F>,
    coefficients: Vec<DensePolynomial<F>>,
    /// The most coefficients of solutions that the solver may hold.
    pub limit: usize,
}

/// The kind of solution.
#[derive(Clone, Copy)]
pub enum Sought {
    /// Exact ones.
    Polynomials,
    /// Truncated ones.
    Series,
}

impl<F: Field> FieldEquation<F> {
    /// With the default limit.
    pub fn new(
        operator: Operator<F>,
        constant: DensePolynomial<F>,
        coefficients: Vec<DensePolynomial<F>>,
    ) -> Self {
        Self { operator, constant, coefficients, limit: 1 << 26 }
    }

    /// The solutions with so many terms.
    pub fn solve(
        &self,
        sought: Sought,
        terms: usize,
    ) -> Result<Option<AffineSpace<F>>, TooManyCoefficients> {
        if terms > self.limit {
            return Err(TooManyCoefficients(terms));
        }
        with_engine!(F, engine => {
            let equation = Equation {
                operator: self.operator.map(|gamma| engine.import(gamma)),
                constant: engine.import_polynomial(&self.constant),
                coefficients: self.coefficients.iter().map(|q| engine.import_polynomial(q)).collect(),
            };
            let space = parallel::in_pool(terms.saturating_mul(100), || match sought {
                Sought::Polynomials => equation.polynomial_solutions(engine, terms, self.limit),
                Sought::Series => equation.series_solutions(engine, terms, self.limit),
            })?;
            Ok(space.map(|space| export_space(engine, space)))
        })
    }
}
