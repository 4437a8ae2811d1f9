//! Interpolant bases, and the conditions that define them.

use crate::error::Error;
use crate::matrix::PolyMatrix;
use crate::raw::interpolant::{self, Local};
use crate::raw::matrix::Matrix;
use crate::raw::shift;
use alloc::{collections::BTreeMap, vec::Vec};
use arkworks::ff::Field;
use arkworks::poly::univariate::DensePolynomial;
use core::ops::ControlFlow;
use fieldpoly::internal::{import_all, import_one, typed_ring};
use fieldpoly::raw::{Poly, Ring};

/// A linear condition at one point, on a row `p` of polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition<F: Field> {
    point: F,
    order: usize,
    series: Vec<DensePolynomial<F>>,
}

impl<F: Field> Condition<F> {
    /// `sum p[i](point) weights[i] = 0`.
    pub fn at(point: F, weights: impl IntoIterator<Item = F>) -> Self {
        let constant = |weight| DensePolynomial { coeffs: Vec::from([weight]) };
        Self::to_order(point, 1, weights.into_iter().map(constant))
    }

    /// `sum p[i](point + t) series[i](t) = 0 mod t^order`. The series are in t, and not in x.
    pub fn to_order(
        point: F,
        order: usize,
        series: impl IntoIterator<Item = DensePolynomial<F>>,
    ) -> Self {
        let mut series: Vec<_> = series.into_iter().collect();
        for entry in &mut series {
            entry.coeffs.truncate(order);
            while entry.coeffs.pop_if(|coefficient| coefficient.is_zero()).is_some() {}
        }
        Self { point, order, series }
    }

    fn import(&self, ring: &Ring) -> Local {
        let import = |entry: &DensePolynomial<F>| Poly::new(import_all(ring, entry));
        let series = self.series.iter().map(import).collect();
        Local { point: import_one(ring, self.point), order: self.order, series }
    }
}

/// A basis of the rows that meet all the `conditions`. A row has as many entries as the shift.
///
/// It is square and in weak Popov form for `shift`, with the pivots on the diagonal. A point may have
/// any number of conditions, and they may be redundant. For r rows and orders that add up to n, it
/// takes time about r M(n) log(n), on any points.
///
/// # Errors
/// [`Error::ConditionLength`], or [`Error::TooLarge`].
pub fn interpolant_basis<F: Field>(
    conditions: &[Condition<F>],
    shift: &[i64],
) -> Result<PolyMatrix<F>, Error> {
    let (rows, mut total) = (shift.len(), 0usize);
    for (condition, Condition { order, series, .. }) in conditions.iter().enumerate() {
        if series.len() != rows {
            return Err(Error::ConditionLength { condition, expected: rows, found: series.len() });
        }
        total = total.saturating_add(*order);
    }
    Error::check_size(rows, rows, 0)?;
    Error::check_size(rows, 1, total)?;
    let shift = shift::compress(shift, total.min(1 << 30));
    let ring = typed_ring::<F>();
    let conditions = conditions.iter().map(|condition| condition.import(ring)).collect();
    Ok(PolyMatrix::export(&basis(ring, conditions, shift)))
}

fn basis(ring: &Ring, conditions: Vec<Local>, shift: Vec<i64>) -> Matrix {
    // Points keep the caller's order, since an engine's own would make the result depend on it.
    let (mut places, mut points) = (BTreeMap::new(), Vec::new());
    for condition in conditions {
        let place = *places.entry(ring.export(&condition.point)).or_insert(points.len());
        points.resize_with(places.len(), Vec::new);
        points[place].push(condition);
    }
    let points = points.into_iter().map(|local| interpolant::independent(ring, local)).collect();
    let columns = interpolant::columns(ring, points, &shift);
    let solved =
        interpolant::solve(ring, columns, shift, i64::MAX, &mut |_| ControlFlow::Continue(()));
    solved.continue_value().expect("this observer never stops").into_matrix(ring)
}
