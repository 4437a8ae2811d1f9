//! The key `code`, where it is the name of a standard.

use listdecode::runtime::Code;
use listdecode::{CodeError, Standard};

use super::element::Notation;
use crate::error::{Error, Result};
use crate::json::Node;

/// The standard that a string names; `None` for any other value.
pub(crate) fn read_standard(node: Node<'_>) -> Result<Option<Standard>> {
    let refusal = |error| match error {
        CodeError::InvalidStandard { .. } => Error::at("code", error),
        _ => node.expected("an object, or a name that `listdecode standards` lists"),
    };
    node.string().map(|name| name.parse().map_err(refusal)).transpose()
}

/// Its code, over the document's field.
pub(super) fn build(standard: Standard, notation: &Notation) -> Result<Code> {
    let code = Code::from_standard(notation.field(), standard).map_err(|error| match error {
        CodeError::StandardField { .. } => Error::at("field", error),
        CodeError::SeveralBlocks { .. } => {
            Error::at("code", format_args!("{error}; `listdecode stream` takes the whole symbol"))
        }
        _ => Error::at("code", error),
    })?;
    let (symbols, limit) = (code.symbol_count(), notation.max_symbols());
    if symbols > limit {
        let cause = format_args!("`{standard}` has {symbols} symbols, above the limit of {limit}");
        return Err(Error::past_limit("code", cause, "--max-symbols"));
    }
    Ok(code)
}
