//! Reduced bases.

use crate::checks::working_shift;
use crate::error::Error;
use crate::matrix::PolyMatrix;
use crate::raw::{approximant, reduction, shift};
use alloc::vec::Vec;
use arkworks::ff::Field;
use arkworks::poly::univariate::DensePolynomial;
use fieldpoly::internal::typed_ring;

/// A basis of the rows `p` with `p series = 0 mod x^order`.
///
/// It is square and in weak Popov form for `shift`, with the pivots on the diagonal. For r rows and
/// one column it takes time about r M(order) log(order), and c^2 times that for c columns.
///
/// # Errors
/// [`Error::ShiftLength`] unless the shift has an entry for each *row*, or [`Error::TooLarge`].
pub fn approximant_basis<F: Field>(
    series: &PolyMatrix<F>,
    order: usize,
    shift: &[i64],
) -> Result<PolyMatrix<F>, Error> {
    let (rows, columns) = (series.row_count(), series.column_count());
    if shift.len() != rows {
        return Err(Error::ShiftLength { expected: rows, found: shift.len() });
    }
    Error::check_size(rows, rows, 0)?;
    Error::check_size(rows, columns, order)?;
    let mut degrees = shift::compress(shift, order.min(1 << 30));
    let basis = approximant::basis(typed_ring::<F>(), series.import(), order, &mut degrees);
    Ok(PolyMatrix::export(&basis))
}

/// A basis in weak Popov form of the lattice that the rows generate, ordered by pivot column.
///
/// The rows may be dependent or zero. The time is near-linear in their degree, for any shift.
///
/// # Errors
/// [`Error::ShiftLength`] unless the shift has an entry for each column, or [`Error::TooLarge`].
pub fn weak_popov_form<F: Field>(
    generators: &PolyMatrix<F>,
    shift: &[i64],
) -> Result<PolyMatrix<F>, Error> {
    let matrix = generators.import();
    let shift = working_shift(&matrix, shift)?;
    Ok(PolyMatrix::export(&reduction::weak_popov(typed_ring::<F>(), matrix, &shift)))
}

/// The one basis in Popov form of the lattice that the rows generate, ordered by pivot column.
///
/// It costs about two calls of [`weak_popov_form`].
///
/// # Errors
/// As for [`weak_popov_form`].
pub fn popov_form<F: Field>(
    generators: &PolyMatrix<F>,
    shift: &[i64],
) -> Result<PolyMatrix<F>, Error> {
    let matrix = generators.import();
    let shift = working_shift(&matrix, shift)?;
    Ok(PolyMatrix::export(&reduction::popov(typed_ring::<F>(), matrix, &shift)))
}

/// A nonzero vector of the lattice whose shifted degree is least; `None` for the zero lattice.
///
/// # Errors
/// As for [`weak_popov_form`], which is also its cost.
pub fn shortest_vector<F: Field>(
    generators: &PolyMatrix<F>,
    shift: &[i64],
) -> Result<Option<Vec<DensePolynomial<F>>>, Error> {
    let basis = weak_popov_form(generators, shift)?;
    let lengths = basis.pivots(shift)?.into_iter().flatten().map(|pivot| pivot.shifted_degree);
    Ok(lengths.zip(basis.into_rows()).min_by_key(|(length, _)| *length).map(|(_, row)| row))
}

/// Minkowski's bound on the shifted degree of the shortest vector; `None` for the zero lattice.
///
/// For a nonsingular r by r matrix it is `floor((deg det + sum of the shift) / r)`. In general the
/// numerator is the sum of the shifted degrees of a reduced basis, and r is the rank.
///
/// # Errors
/// As for [`weak_popov_form`], which is also its cost.
pub fn minkowski_bound<F: Field>(
    generators: &PolyMatrix<F>,
    shift: &[i64],
) -> Result<Option<i128>, Error> {
    let pivots = weak_popov_form(generators, shift)?.pivots(shift)?;
    let volume: i128 = pivots.iter().flatten().map(|pivot| pivot.shifted_degree).sum();
    Ok(volume.checked_div_euclid(pivots.len() as i128))
}
