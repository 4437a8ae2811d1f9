//! The key `shares`: an array of pairs.

use super::held::Shares;
use crate::error::Result;
use crate::format::element::Notation;
use crate::json::{Node, Object};

const PAIR: &str = "a pair [point, value]";
const ADVICE: &str = "put a value of several elements in an array of its own";

pub(crate) fn read_document(node: Node<'_>, notation: &Notation) -> Result<Shares> {
    let mut shares = Shares::default();
    node.for_each(&mut |_, pair| {
        if !pair.is_array() {
            return Err(pair.expected(PAIR));
        }
        let (mut point, mut value) = (Vec::new(), Ok(Vec::new()));
        let len = pair.for_each(&mut |index, item| {
            match index {
                0 => point = notation.read_element(item)?,
                1 => value = read_value(item, notation)?,
                _ => return Err(pair.expected(format_args!("{PAIR}; {ADVICE}"))),
            }
            Ok(())
        })?;
        if len < 2 {
            return Err(pair.expected(PAIR));
        }
        shares.push(&point, value, notation)
    })?;
    Ok(shares)
}

/// Whether some value would be another if its digits were hexadecimal. The `shares` are well formed.
pub(crate) fn has_decimal_values(shares: Node<'_>) -> bool {
    let mut found = false;
    let mut look = |number: Node<'_>| {
        found |= number.is_decimal_above_nine();
        Ok(())
    };
    let walked = shares.for_each(&mut |_, pair| {
        let visit = &mut |index, item: Node<'_>| match index {
            1 if !item.is_object() => for_each_number(item, &mut look),
            _ => Ok(()),
        };
        pair.for_each(visit).map(drop)
    });
    walked.is_ok() && found
}

/// The inner refusal is for numbers that are no elements, which a liar may send. The outer one is for
/// a document that is malformed.
fn read_value(node: Node<'_>, notation: &Notation) -> Result<Result<Vec<u8>>> {
    if node.is_object() {
        let has_digits = Object::new(node, &["hex"])?.required("hex")?.string().is_some();
        let value = notation.read_elements(node);
        return if has_digits && notation.has_bytes() { Ok(value) } else { value.map(Ok) };
    }
    let value =
        if node.is_array() { notation.read_elements(node) } else { notation.read_element(node) };
    if value.is_err() {
        for_each_number(node, &mut |number| number.integer().map(drop))?;
    }
    Ok(value)
}

/// Visits the items of an array, or else the value itself.
fn for_each_number(value: Node<'_>, visit: &mut dyn FnMut(Node<'_>) -> Result<()>) -> Result<()> {
    if !value.is_array() {
        return visit(value);
    }
    value.for_each(&mut |_, item| visit(item)).map(drop)
}
