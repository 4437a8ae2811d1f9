//! `reduce`: the shifted Popov basis of a polynomial lattice.

use polylattice::runtime::popov_form;
use serde::Serialize;

use super::job::Job;
use crate::error::{Error, Result};
use crate::format::element::Notation;
use crate::json::{self, Array, Object};

pub(super) const KEYS: &[&str] = &["field", "rows", "shift"];

pub(super) fn read(document: &Object<'_>, notation: Notation) -> Result<Job> {
    let max_symbols = notation.max_symbols();
    let shift = document
        .required("shift")?
        .list(max_symbols, |node| node.integer_between(i64::MIN, i64::MAX))?;
    let rows = document.required("rows")?.list(max_symbols, |node| {
        let row = notation.read_polynomials(node)?;
        let (found, due) = (row.len(), shift.len());
        if found == due {
            return Ok(row);
        }
        Err(node.refuse(format_args!("the number of columns is {found}, but `shift` has {due}")))
    })?;
    Ok(Box::new(move |output| {
        let basis = popov_form(notation.field(), &rows, &shift)
            .map_err(|error| Error::at("rows", error))?;
        let rows = basis.iter().map(|row| Array(row.iter().map(|entry| notation.array(entry))));
        json::write(output, &ReductionKeys { rows: rows.collect::<Vec<_>>() })
    }))
}

#[derive(Serialize)]
struct ReductionKeys<Rows> {
    rows: Rows,
}
