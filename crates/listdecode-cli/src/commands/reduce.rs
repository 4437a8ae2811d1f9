//! `reduce`: the shifted Popov basis of a polynomial lattice.

use ark_ff::Field;
use polylattice::{PolyMatrix, popov_form};
use serde::Serialize;

use super::Job;
use crate::arguments::LimitFlags;
use crate::error::{Error, Result};
use crate::format::element::{Elements, read_polynomials};
use crate::json::{self, Array, Object};

pub(super) const KEYS: &[&str] = &["field", "rows", "shift"];

pub(super) fn read<F: Field>(document: &Object<'_>, limits: &LimitFlags) -> Result<Job> {
    let max_symbols = limits.max_symbols;
    let shift = document
        .required("shift")?
        .list(max_symbols, |node| node.integer_between(i64::MIN, i64::MAX))?;
    let rows = document.required("rows")?.list(max_symbols, |node| {
        let row = read_polynomials::<F>(node, max_symbols)?;
        let (found, due) = (row.len(), shift.len());
        if found == due {
            return Ok(row);
        }
        Err(node.refuse(format_args!("the number of columns is {found}, but `shift` has {due}")))
    })?;
    Ok(Box::new(move |output| {
        let basis = PolyMatrix::from_rows(rows)
            .and_then(|matrix| popov_form(&matrix, &shift))
            .map_err(|error| Error::at("rows", error))?;
        let rows = basis.rows().map(|row| Array(row.iter().map(|entry| Elements::new(entry))));
        json::write(output, &Answer { rows: rows.collect::<Vec<_>>() })
    }))
}

#[derive(Serialize)]
struct Answer<Rows> {
    rows: Rows,
}
