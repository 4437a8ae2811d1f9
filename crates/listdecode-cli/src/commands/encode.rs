//! `encode`: from `message` to `received`.

use ark_ff::Field;

use super::Job;
use crate::arguments::LimitFlags;
use crate::error::{Error, Result};
use crate::format::document::Header;
use crate::format::element::read_elements;
use crate::json::Object;

pub(super) const KEYS: &[&str] = &["field", "code", "message", "errors", "method"];

pub(super) fn read<F: Field>(document: &Object<'_>, limits: &LimitFlags) -> Result<Job> {
    let (header, code) = Header::<F>::read(document, limits.max_symbols)?;
    let message = read_elements(document.required("message")?, limits.max_symbols)?;
    Ok(Box::new(move |output| {
        let word = code.encode(&message).map_err(|error| Error::at("message", error))?;
        header.write_with(&word, output)
    }))
}
