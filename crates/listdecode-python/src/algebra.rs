//! Lattice reduction, and the two solvers.

use listdecode::runtime::AffineSpace;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::elements::{
    Object, polynomials, read_each, read_element, read_elements, read_polynomials,
};
use crate::error::OrRaise;
use crate::field::Field;
use crate::records;
use crate::watch::watched;

/// The basis in shifted Popov form of the lattice that the rows span. Their entries are polynomials, constant term first.
#[pyfunction]
#[pyo3(signature = (field, rows, shift=None, *, progress=None))]
pub fn popov_form<'py>(
    field: Field,
    rows: &Object<'py>,
    shift: Option<&Object<'py>>,
    progress: Option<Py<PyAny>>,
) -> PyResult<Vec<Vec<Bound<'py, PyList>>>> {
    let (py, field) = (rows.py(), &field.inner);
    let rows = read_each(rows, |row| read_polynomials(field, row))?;
    let shift = match shift {
        Some(shift) => read_each(shift, |degree| degree.extract())?,
        None => vec![0; rows.first().map_or(0, Vec::len)],
    };
    let reduce = || polylattice::runtime::popov_form(field, &rows, &shift);
    let basis = watched(py, "reduce", progress, |_| reduce())?;
    basis.iter().map(|row| polynomials(py, field, row)).collect()
}

/// The solutions f of `constant + sum(coefficients[j] * f^(j)) = 0`, or `None` if there are none.
///
/// They are the polynomials of at most `dimension` coefficients, or the first `precision` terms of the power series.
#[pyfunction]
#[pyo3(signature = (field, constant, coefficients, *, dimension=None, precision=None, progress=None))]
pub fn solve_differential<'py>(
    field: Field,
    constant: &Object<'py>,
    coefficients: &Object<'py>,
    dimension: Option<usize>,
    precision: Option<usize>,
    progress: Option<Py<PyAny>>,
) -> PyResult<Option<Object<'py>>> {
    let (py, own, terms) = (constant.py(), &field.inner, terms(dimension, precision)?);
    let (constant, coefficients) =
        (read_elements(own, constant)?, read_polynomials(own, coefficients)?);
    let equation = diffsolve::runtime::Equation::new(own, &constant, &coefficients).or_raise()?;
    let found = watched(py, "solve", progress, |_| match dimension {
        Some(_) => equation.polynomial_solutions(terms),
        None => equation.series_solutions(terms),
    })?;
    solutions(py, &field, found)
}

/// The solutions f of `constant + sum(coefficients[j] * f(gamma**j * x)) = 0`, as from `solve_differential`.
#[pyfunction]
#[pyo3(signature = (field, gamma, constant, coefficients, *, dimension=None, precision=None, progress=None))]
pub fn solve_functional<'py>(
    field: Field,
    gamma: &Object<'py>,
    constant: &Object<'py>,
    coefficients: &Object<'py>,
    dimension: Option<usize>,
    precision: Option<usize>,
    progress: Option<Py<PyAny>>,
) -> PyResult<Option<Object<'py>>> {
    let (py, own, terms) = (constant.py(), &field.inner, terms(dimension, precision)?);
    let (constant, coefficients) =
        (read_elements(own, constant)?, read_polynomials(own, coefficients)?);
    let gamma = read_element(own, gamma)?;
    let equation =
        funcsolve::runtime::Equation::new(own, &gamma, &constant, &coefficients).or_raise()?;
    let found = watched(py, "solve", progress, |_| match dimension {
        Some(_) => equation.polynomial_solutions(terms),
        None => equation.series_solutions(terms),
    })?;
    solutions(py, &field, found)
}

fn terms(dimension: Option<usize>, precision: Option<usize>) -> PyResult<usize> {
    dimension.xor(precision).ok_or(PyTypeError::new_err("give either dimension or precision"))
}

fn solutions<'py>(
    py: Python<'py>,
    field: &Field,
    found: Option<AffineSpace>,
) -> PyResult<Option<Object<'py>>> {
    found.map(|space| records::space(py, &field.inner, &space)).transpose()
}
