//! The key `shares`: an array of pairs.

use super::held::Shares;
use crate::error::Result;
use crate::format::element::Notation;
use crate::json::Node;

const PAIR: &str = "a pair [point, value]";
const ADVICE: &str = "put a value of several elements in an array of its own";

pub(crate) fn read_document(node: Node<'_>, notation: &Notation) -> Result<Shares> {
    let mut shares = Shares::default();
    node.for_each(&mut |_, pair| {
        if !pair.is_array() {
            return Err(pair.expected(PAIR));
        }
        let (mut point, mut value) = (Vec::new(), Vec::new());
        let len = pair.for_each(&mut |index, item| {
            match index {
                0 => point = notation.read_element(item)?,
                1 if item.is_array() || item.is_object() => value = notation.read_elements(item)?,
                1 => value = notation.read_element(item)?,
                _ => return Err(pair.expected(format_args!("{PAIR}; {ADVICE}"))),
            }
            Ok(())
        })?;
        if len < 2 {
            return Err(pair.expected(PAIR));
        }
        shares.push(&point, &value, notation)
    })?;
    Ok(shares)
}
