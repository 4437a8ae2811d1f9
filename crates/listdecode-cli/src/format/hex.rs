//! `{"hex": "10 20 0C"}`: an array of elements of a field that has 256. Runs of digits are
//! parted by spaces or colons, and each may start with `0x`.

use crate::error::Result;
use crate::json::{Node, Object};

/// The bytes of an object whose only key is `hex`.
pub(super) fn read_hex(node: Node<'_>) -> Result<Vec<u8>> {
    let object = Object::new(node, &["hex"])?;
    let node = object.required("hex")?;
    let text = node.string().ok_or_else(|| node.expected("a string of hexadecimal digits"))?;
    let mut bytes = Vec::with_capacity(text.len() / 2);
    for run in text.split(|letter: char| letter.is_whitespace() || letter == ':') {
        let bare = run.strip_prefix("0x").or_else(|| run.strip_prefix("0X"));
        let mut digits = bare.filter(|bare| !bare.is_empty()).unwrap_or(run).chars();
        while let Some(high) = digits.next() {
            let index = bytes.len();
            let value = |digit: char| {
                digit.to_digit(16).ok_or_else(|| {
                    node.refuse(format_args!(
                        "byte {index} has {digit:?}, which is not a hexadecimal digit"
                    ))
                })
            };
            // "1 2" could be two bytes or one.
            let lone =
                || node.refuse(format_args!("byte {index} has one digit; write two for each"));
            bytes.push((value(high)? << 4 | value(digits.next().ok_or_else(lone)?)?) as u8);
        }
    }
    Ok(bytes)
}
