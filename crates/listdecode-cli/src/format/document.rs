//! The document that passes through `encode | corrupt | decode`.

use std::io::Write;

use listdecode::runtime::{Code, FiniteField, Word};
use serde::Serialize;

use super::code::CodeKeys;
use super::element::Notation;
use super::field::{FieldKeys, read_field};
use super::plan::MethodName;
use super::standard::{self, read_standard};
use super::word::{Blocks, check_blocks};
use crate::error::{Error, Result};
use crate::json::{self, Node, Object};

/// Every key but `message` and `received`.
#[derive(Serialize)]
pub(crate) struct Header {
    #[serde(skip)]
    notation: Notation,
    /// A standard needs none.
    #[serde(skip_serializing_if = "Option::is_none")]
    field: Option<FieldKeys>,
    code: GivenCode,
    #[serde(flatten)]
    pub(crate) request: Request,
    /// Blocks to erase, ascending and each once.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) erasures: Vec<usize>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum GivenCode {
    Standard(String),
    Keys(Box<CodeKeys>),
}

/// What the document asks of a decoder. Flags override it.
#[derive(Clone, Copy, Serialize)]
pub(crate) struct Request {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) errors: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) total: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) method: Option<MethodName>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) nearest: Option<bool>,
}

/// The field of any document: its key `field`, or else that of the standard that `code` names.
pub(crate) fn field_of(document: &Object<'_>) -> Result<FiniteField> {
    if document.get("field").is_none()
        && let Some(standard) = document.optional("code", read_standard)?.flatten()
    {
        return standard.field().map_err(|error| Error::at("code", error));
    }
    read_field(document.required("field")?)
}

impl Header {
    /// Reads the header, and builds the code that it describes.
    pub(crate) fn read(document: &Object<'_>, notation: &Notation) -> Result<(Self, Code)> {
        let request = Request {
            errors: document.optional("errors", |node| node.count())?,
            total: document.optional("total", |node| node.integer_between(0, u64::MAX))?,
            method: document.optional("method", |node| node.choice())?,
            nearest: document.optional("nearest", |node| node.boolean())?,
        };
        let node = document.required("code")?;
        let (code, given) = match read_standard(node)? {
            Some(name) => (standard::build(name, notation)?, GivenCode::Standard(name.to_string())),
            None => {
                let keys = CodeKeys::read(node, notation)?;
                Self::check_length(&keys, document, notation)?;
                (keys.build()?, GivenCode::Keys(Box::new(keys)))
            }
        };
        let mut header = Self {
            notation: notation.clone(),
            field: document.optional("field", FieldKeys::read)?,
            code: given,
            request,
            erasures: Vec::new(),
        };
        if let Some(node) = document.get("erasures") {
            let index = |item: Node<'_>| item.integer_between(0, code.blocks() - 1);
            header.erasures = node.list(notation.max_symbols(), index)?;
            header.erasures.sort_unstable();
            header.erasures.dedup();
        }
        Ok((header, code))
    }

    /// Refuses a word of the wrong length before its code is built, since a few bytes can ask for a
    /// long default layout. Every other fault is left to the steps that can name it.
    fn check_length(code: &CodeKeys, document: &Object<'_>, notation: &Notation) -> Result<()> {
        let Some(blocks) = code.stated_blocks() else { return Ok(()) };
        let Some(received) = document.get("received") else { return Ok(()) };
        let has_item_per_block = received.is_array() || code.width.is_none();
        if has_item_per_block && (1..=notation.max_symbols()).contains(&blocks) {
            check_blocks(received, notation, blocks)?;
        }
        Ok(())
    }

    /// Writes the document that has this header, and `word` as `received`.
    pub(crate) fn write_with(&self, word: &Word, output: &mut dyn Write) -> Result<()> {
        #[derive(Serialize)]
        struct Document<'a> {
            #[serde(flatten)]
            header: &'a Header,
            received: Blocks<'a, &'a Word>,
        }
        json::write(output, &Document { header: self, received: self.notation.word(word) })
    }
}
