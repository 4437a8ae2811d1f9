//! `encode`: from `message` to `received`.

use super::job::Job;
use crate::error::Result;
use crate::format::document::Header;
use crate::format::element::Notation;
use crate::format::word::bit_refusal;
use crate::json::Object;

pub(super) const KEYS: &[&str] =
    &["field", "code", "message", "errors", "total", "method", "nearest", "erasures"];

pub(super) fn read(document: &Object<'_>, notation: Notation) -> Result<Job> {
    let (header, code) = Header::read(document, &notation)?;
    let message = notation.read_elements(document.required("message")?)?;
    Ok(Box::new(move |output| {
        let word = code.encode(&message).map_err(|error| bit_refusal("message", error))?;
        header.write_with(&word, output)
    }))
}
