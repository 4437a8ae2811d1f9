//! How fields, elements, codes, words and plans are spelt in a document, in both directions.

mod bits;
pub(crate) mod code;
pub(crate) mod document;
pub(crate) mod element;
pub(crate) mod field;
mod hex;
pub(crate) mod hex_output;
pub(crate) mod plan;
pub(crate) mod standard;
pub(crate) mod word;
