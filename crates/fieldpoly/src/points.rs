//! Evaluation and interpolation, with or without derivatives.

use crate::bridge::convert::{
    export_all, export_polynomial, import_all, import_polynomial, typed_ring,
};
use crate::error::Error;
use crate::raw::AsSlice;
use crate::raw::hermite::Hermite;
use crate::raw::points::PointSet;
use alloc::{sync::Arc, vec::Vec};
use arkworks::ff::{FftField, Field};
use arkworks::poly::{EvaluationDomain, univariate::DensePolynomial};
use core::{fmt, marker::PhantomData};

/// Distinct points, prepared for evaluation and interpolation.
///
/// Structure is recognised from the points themselves. A geometric progression, or any large part
/// of a coset of an FFT domain in any order, costs M(n) for each call; other points cost
/// M(n) log n. Tables are built on first use and shared between clones.
#[derive(Clone)]
pub struct Points<F: Field> {
    count: usize,
    tables: Arc<PointSet>,
    field: PhantomData<F>,
}

impl<F: Field> Points<F> {
    /// Prepares any points.
    ///
    /// # Errors
    /// [`Error::Empty`] or [`Error::RepeatedPoint`].
    pub fn new(points: &[F]) -> Result<Self, Error> {
        let tables = Arc::new(prepare(points)?);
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
        let ring = typed_ring::<F>();
        export_all(ring, self.tables.evaluate(ring, import_polynomial(ring, polynomial).as_slice()))
    }

    /// The polynomial of least degree with these values.
    ///
    /// # Errors
    /// [`Error::WrongCount`] unless there is one value for each point.
    pub fn interpolate(&self, values: &[F]) -> Result<DensePolynomial<F>, Error> {
        Error::check_count(self.count, values.len())?;
        let ring = typed_ring::<F>();
        Ok(export_polynomial(ring, self.tables.interpolate(ring, import_all(ring, values))))
    }

    /// The product of `x - point`.
    pub fn vanishing_polynomial(&self) -> DensePolynomial<F> {
        let ring = typed_ring::<F>();
        export_polynomial(ring, self.tables.vanishing(ring))
    }
}

/// Distinct points of one multiplicity, prepared for Hermite evaluation and interpolation.
///
/// The data at a point are the Hasse derivatives of orders 0 to `multiplicity - 1`, so every
/// characteristic works. They are listed point after point. A call costs M(n) log n for n values.
/// For multiplicities that differ, use a [`ProductTree`](crate::ProductTree).
#[derive(Clone)]
pub struct HermitePoints<F: Field> {
    value_count: usize,
    tables: Arc<Hermite>,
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
        let tables = Arc::new(Hermite::new(typed_ring::<F>(), prepare(points)?, multiplicity));
        Ok(Self { value_count, tables, field: PhantomData })
    }

    /// The Hasse derivatives at each point, of a polynomial of any degree.
    pub fn evaluate(&self, polynomial: &DensePolynomial<F>) -> Vec<F> {
        let ring = typed_ring::<F>();
        export_all(ring, self.tables.evaluate(ring, import_polynomial(ring, polynomial).as_slice()))
    }

    /// The polynomial of least degree with these Hasse derivatives.
    ///
    /// # Errors
    /// [`Error::WrongCount`] unless there is one value for each point and order.
    pub fn interpolate(&self, values: &[F]) -> Result<DensePolynomial<F>, Error> {
        Error::check_count(self.value_count, values.len())?;
        let ring = typed_ring::<F>();
        Ok(export_polynomial(
            ring,
            self.tables.interpolate(ring, import_all(ring, values).as_slice()),
        ))
    }
}

impl<F: Field> fmt::Debug for Points<F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Points").field("count", &self.count).finish_non_exhaustive()
    }
}

impl<F: Field> fmt::Debug for HermitePoints<F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("HermitePoints")
            .field("value_count", &self.value_count)
            .finish_non_exhaustive()
    }
}

fn prepare<F: Field>(points: &[F]) -> Result<PointSet, Error> {
    if points.is_empty() {
        return Err(Error::Empty);
    }
    let ring = typed_ring::<F>();
    PointSet::new(ring, import_all(ring, points))
        .map_err(|[first, second]| Error::RepeatedPoint { first, second })
}
