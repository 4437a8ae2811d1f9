//! Shares, from a document or from a text with one on each line.
//!
//! No refusal here quotes a share, since standard error ends up in logs.

mod cells;
mod document;
mod header;
mod held;
mod numbers;
mod rows;
mod text;

pub(crate) use document::{has_decimal_values, read_document};
pub(crate) use held::Shares;
pub(crate) use numbers::Base;
pub(crate) use text::{Bases, read_lines};
