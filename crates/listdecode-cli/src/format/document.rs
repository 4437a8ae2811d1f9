//! The document that passes through `encode | corrupt | decode`.

use std::io::Write;

use ark_ff::Field;
use listdecode::{Code, Word};
use serde::Serialize;

use super::code::CodeKeys;
use super::plan::MethodName;
use super::word::{Received, check_blocks};
use crate::error::Result;
use crate::fields::FieldName;
use crate::json::{self, Object};

/// Every key but `message` and `received`.
#[derive(Serialize)]
#[serde(bound = "")]
pub(crate) struct Header<F: Field> {
    field: FieldName,
    code: CodeKeys<F>,
    #[serde(flatten)]
    pub(crate) request: Request,
}

/// What the document asks of a decoder. Flags override it.
#[derive(Clone, Copy, Serialize)]
pub(crate) struct Request {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) errors: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) method: Option<MethodName>,
}

impl<F: Field> Header<F> {
    /// Reads the header, and builds the code that it describes.
    pub(crate) fn read(document: &Object<'_>, max_symbols: usize) -> Result<(Self, Code<F>)> {
        let header = Self {
            field: document.required("field")?.choice()?,
            code: CodeKeys::read(document.required("code")?, max_symbols)?,
            request: Request {
                errors: document.optional("errors", |node| node.count())?,
                method: document.optional("method", |node| node.choice())?,
            },
        };
        // A few bytes can ask for a long default layout, which takes a while to build.
        let blocks = header.code.blocks.filter(|blocks| (1..=max_symbols).contains(blocks));
        if let (Some(blocks), Some(received)) = (blocks, document.get("received")) {
            check_blocks(received, blocks)?;
        }
        let code = header.code.build(max_symbols)?;
        Ok((header, code))
    }

    /// Writes the document that has this header, and `word` as `received`.
    pub(crate) fn write_with(&self, word: &Word<F>, output: &mut dyn Write) -> Result<()> {
        #[derive(Serialize)]
        #[serde(bound = "")]
        struct Document<'a, F: Field> {
            #[serde(flatten)]
            header: &'a Header<F>,
            received: Received<'a, F>,
        }
        json::write(output, &Document { header: self, received: Received(word) })
    }
}
