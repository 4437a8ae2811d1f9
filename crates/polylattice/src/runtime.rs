//! Reduction over a field that is given at run time. A polynomial is a slice of [`Limb`]s, constant
//! term first.

use crate::checks::{check_rows, working_shift};
use crate::error::Error;
use crate::raw::matrix::Matrix;
use crate::raw::reduction;
use alloc::{borrow::Cow, vec::Vec};
use fieldpoly::raw::{Poly, Ring};

pub use fieldengine::{BigUint, FieldError, FiniteField, Limb};
pub use fieldpoly::runtime::field_of;

/// The rows of the one basis in Popov form of the lattice that the `generators` span, as
/// [`crate::popov_form`] gives them. Its entries have no trailing zeros.
///
/// # Errors
/// [`Error::Field`], [`Error::RaggedRows`], or those of [`crate::popov_form`].
pub fn popov_form<L: Limb>(
    field: &FiniteField,
    generators: &[Vec<Vec<L>>],
    shift: &[i64],
) -> Result<Vec<Vec<Vec<L>>>, Error> {
    let (format, rows, columns) = (field.format(), generators.len(), check_rows(generators)?);
    let entries = generators.iter().flatten().map(|entry| format.read(entry));
    let entries = entries.collect::<Result<Vec<_>, _>>().map_err(Error::Field)?;
    let basis = popov_bytes(field.ring(), rows, columns, &entries, shift)?;
    let row = |row: &[Vec<u8>]| row.iter().map(|entry| format.write(entry)).collect();
    Ok(basis.chunks(columns.max(1)).map(row).collect())
}

fn popov_bytes(
    ring: &Ring,
    rows: usize,
    columns: usize,
    entries: &[Cow<'_, [u8]>],
    shift: &[i64],
) -> Result<Vec<Vec<u8>>, Error> {
    let entries = entries.iter().map(|entry| Poly::new(ring.import(entry))).collect();
    let matrix = Matrix { rows, columns, entries };
    let shift = working_shift(&matrix, shift)?;
    let basis = reduction::popov(ring, matrix, &shift);
    Ok(basis.entries.iter().map(|entry| ring.export(entry)).collect())
}
