//! `{"bits": "0110"}`: an array of the elements 0 and 1. Spaces and underscores may part them.

use crate::error::Result;
use crate::json::{Node, Object};

/// The bits of an object whose only key is `bits`; `None` if it has `hex`.
pub(super) fn read_bits(node: Node<'_>) -> Result<Option<Vec<u8>>> {
    if Object::new(node, &["hex", "bits"])?.get("bits").is_none() {
        return Ok(None);
    }
    let object = Object::new(node, &["bits"])?;
    let node = object.required("bits")?;
    let text = node.string().ok_or_else(|| node.expected("a string of the digits 0 and 1"))?;
    let digits = text.chars().filter(|&letter| !letter.is_whitespace() && letter != '_');
    let bit = |(index, digit): (usize, char)| match digit.to_digit(2) {
        Some(bit) => Ok(bit as u8),
        None => Err(node.refuse(format_args!("bit {index} is {digit:?}, and not 0 or 1"))),
    };
    digits.enumerate().map(bit).collect::<Result<_>>().map(Some)
}
