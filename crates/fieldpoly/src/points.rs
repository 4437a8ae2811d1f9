//! Evaluation and interpolation, with or without derivatives.

use crate::bridge::convert::Represents;
use crate::erased::Erased;
use crate::error::Error;
use crate::raw::PolyEngine;
use crate::raw::hermite::Hermite;
use crate::{raw, with_engine};
use alloc::vec::Vec;
use arkworks::ff::{FftField, Field};
use arkworks::poly::{EvaluationDomain, univariate::DensePolynomial};
use core::marker::PhantomData;

/// Distinct points, prepared for evaluation and interpolation.
///
/// Structure is recognised from the points themselves. A geometric progression, or any large part
/// of a coset of an FFT domain in any order, costs M(n) for each call; other points cost
/// M(n) log n. Tables are built on first use and shared between clones.
#[derive(Clone, Debug)]
pub struct Points<F: Field> {
    count: usize,
    tables: Erased,
    field: PhantomData<F>,
}

impl<F: Field> Points<F> {
    /// Prepares any points.
    ///
    /// # Errors
    /// [`Error::Empty`] or [`Error::RepeatedPoint`].
    pub fn new(points: &[F]) -> Result<Self, Error> {
        let tables = with_engine!(F, engine => Erased::new(prepare(engine, points)?));
        Ok(Self { count: points.len(), tables, field: PhantomData })
    }

    /// Prepares the elements of a domain or coset, in its order.
    ///
    /// # Errors
    /// [`Error::TooLong`] above 2^28 points, or [`Error::RepeatedPoint`] for a zero offset.
    pub fn from_domain(domain: &impl EvaluationDomain<F>) -> Result<Self, Error>
    where
        F: FftField,
    {
        Error::check_len(domain.size())?;
        Self::new(&domain.elements().collect::<Vec<_>>())
    }

    /// The number of points.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The value at each point, of a polynomial of any degree.
    pub fn evaluate(&self, polynomial: &DensePolynomial<F>) -> Vec<F> {
        with_engine!(F, engine => {
            engine.export_all(&self.tables(engine).evaluate(engine, &engine.import_polynomial(polynomial)))
        })
    }

    /// The polynomial of least degree with these values.
    ///
    /// # Errors
    /// [`Error::WrongCount`] unless there is one value for each point.
    pub fn interpolate(&self, values: &[F]) -> Result<DensePolynomial<F>, Error> {
        Error::check_count(self.count, values.len())?;
        Ok(with_engine!(F, engine => {
            engine.export_polynomial(&self.tables(engine).interpolate(engine, engine.import_all(values)))
        }))
    }

    /// The product of `x - point`.
    pub fn vanishing_polynomial(&self) -> DensePolynomial<F> {
        with_engine!(F, engine => engine.export_polynomial(self.tables(engine).vanishing(engine)))
    }

    fn tables<E: PolyEngine>(&self, _: &E) -> &raw::points::Points<E> {
        self.tables.get()
    }
}

/// Distinct points of one multiplicity, prepared for Hermite evaluation and interpolation.
///
/// The data at a point are the Hasse derivatives of orders 0 to `multiplicity - 1`, so every
/// characteristic works. They are listed point after point. A call costs M(n) log n for n values.
/// For multiplicities that differ, use a [`ProductTree`](crate::ProductTree).
#[derive(Clone, Debug)]
pub struct HermitePoints<F: Field> {
    value_count: usize,
    tables: Erased,
    field: PhantomData<F>,
}

impl<F: Field> HermitePoints<F> {
    /// Prepares any points.
    ///
    /// # Errors
    /// [`Error::Empty`], [`Error::RepeatedPoint`], or [`Error::TooLong`] above 2^28 values.
    pub fn new(points: &[F], multiplicity: usize) -> Result<Self, Error> {
        let value_count = Error::check_len(points.len().saturating_mul(multiplicity))?;
        if value_count == 0 {
            return Err(Error::Empty);
        }
        let tables = with_engine!(F, engine => Erased::new(Hermite::new(engine, prepare(engine, points)?, multiplicity)));
        Ok(Self { value_count, tables, field: PhantomData })
    }

    /// The Hasse derivatives at each point, of a polynomial of any degree.
    pub fn evaluate(&self, polynomial: &DensePolynomial<F>) -> Vec<F> {
        with_engine!(F, engine => {
            engine.export_all(&self.tables(engine).evaluate(engine, &engine.import_polynomial(polynomial)))
        })
    }

    /// The polynomial of least degree with these Hasse derivatives.
    ///
    /// # Errors
    /// [`Error::WrongCount`] unless there is one value for each point and order.
    pub fn interpolate(&self, values: &[F]) -> Result<DensePolynomial<F>, Error> {
        Error::check_count(self.value_count, values.len())?;
        Ok(with_engine!(F, engine => {
            engine.export_polynomial(&self.tables(engine).interpolate(engine, &engine.import_all(values)))
        }))
    }

    fn tables<E: PolyEngine>(&self, _: &E) -> &Hermite<E> {
        self.tables.get()
    }
}

fn prepare<F: Field, E: PolyEngine>(
    engine: &E,
    points: &[F],
) -> Result<raw::points::Points<E>, Error> {
    if points.is_empty() {
        return Err(Error::Empty);
    }
    raw::points::Points::new(engine, engine.import_all(points))
        .map_err(|[first, second]| Error::RepeatedPoint { first, second })
}
