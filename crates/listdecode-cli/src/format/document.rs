//! The document that passes through `encode | corrupt | decode`.

use std::io::Write;

use listdecode::runtime::{Code, Word};
use serde::Serialize;

use super::code::CodeKeys;
use super::element::Notation;
use super::field::FieldKeys;
use super::plan::MethodName;
use super::word::{Blocks, check_blocks};
use crate::error::Result;
use crate::json::{self, Node, Object};

/// Every key but `message` and `received`.
#[derive(Serialize)]
pub(crate) struct Header {
    field: FieldKeys,
    code: CodeKeys,
    #[serde(flatten)]
    pub(crate) request: Request,
    /// Blocks to erase, ascending and each once.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) erasures: Vec<usize>,
}

/// What the document asks of a decoder. Flags override it.
#[derive(Clone, Copy, Serialize)]
pub(crate) struct Request {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) errors: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) method: Option<MethodName>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) nearest: Option<bool>,
}

impl Header {
    /// Reads the header, and builds the code that it describes.
    pub(crate) fn read(document: &Object<'_>, notation: &Notation) -> Result<(Self, Code)> {
        let mut header = Self {
            field: FieldKeys::read(document.required("field")?)?,
            code: CodeKeys::read(document.required("code")?, notation)?,
            request: Request {
                errors: document.optional("errors", |node| node.count())?,
                method: document.optional("method", |node| node.choice())?,
                nearest: document.optional("nearest", |node| node.boolean())?,
            },
            erasures: Vec::new(),
        };
        header.check_length(document, notation)?;
        let code = header.code.build()?;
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
    fn check_length(&self, document: &Object<'_>, notation: &Notation) -> Result<()> {
        let Some(blocks) = self.code.stated_blocks() else { return Ok(()) };
        let Some(received) = document.get("received") else { return Ok(()) };
        let has_item_per_block = received.is_array() || self.code.width.is_none();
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
        json::write(output, &Document { header: self, received: self.code.notation.word(word) })
    }
}
