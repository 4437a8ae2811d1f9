//! The key `received`: an array of blocks, `null`s and sets of candidates.

use ark_ff::Field;
use listdecode::{Block, Code, Word};
use serde::{Serialize, Serializer};

use super::element::{Elements, read_element};
use crate::error::{Error, Result};
use crate::json::{Array, Node, Object};

pub(crate) fn read_word<F: Field>(
    node: Node<'_>,
    code: &Code<F>,
    max_symbols: usize,
) -> Result<Word<F>> {
    check_blocks(node, code.blocks())?;
    let width = code.width();
    let mut word =
        Word::new(width, vec![F::ZERO; code.symbol_count()]).map_err(|error| node.refuse(error))?;
    node.for_each(&mut |index, entry| {
        let stored = if entry.is_null() {
            word.erase(index)
        } else if entry.is_object() {
            let set = Object::new(entry, &["any"])?;
            let candidates =
                set.required("any")?.list(max_symbols / width, |item| read_block(item, width))?;
            word.set_candidates(index, candidates)
        } else {
            word.set_block(index, &read_block(entry, width)?)
        };
        stored.map_err(|error| entry.refuse(error))
    })?;
    Ok(word)
}

/// Refuses a word that does not have `due` entries, without reading them.
pub(super) fn check_blocks(node: Node<'_>, due: usize) -> Result<()> {
    let found = node.for_each(&mut |_, _| Ok(()))?;
    if found == due { Ok(()) } else { Err(wrong_length(node, due, found, "blocks")) }
}

/// A word, ready to be written.
pub(crate) struct Received<'a, F: Field>(pub(crate) &'a Word<F>);

impl<F: Field> Serialize for Received<'_, F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().map(|block| match block {
            Block::Symbols(symbols) => Entry::Block(Elements::new(symbols)),
            Block::Candidates(blocks) => {
                Entry::Candidates { any: Array(blocks.iter().map(|block| Elements::new(block))) }
            }
            _ => Entry::Erased,
        }))
    }
}

#[derive(Serialize)]
#[serde(untagged)]
enum Entry<Block, Blocks> {
    Block(Block),
    Erased,
    Candidates { any: Blocks },
}

fn read_block<F: Field>(node: Node<'_>, width: usize) -> Result<Vec<F>> {
    if width == 1 && !node.is_array() {
        return Ok(vec![read_element(node)?]);
    }
    let mut block = Vec::with_capacity(width);
    let len = node.for_each(&mut |index, item| {
        if index < width {
            block.push(read_element(item)?);
        }
        Ok(())
    })?;
    if len == width { Ok(block) } else { Err(wrong_length(node, width, len, "elements")) }
}

fn wrong_length(node: Node<'_>, due: usize, found: usize, items: &str) -> Error {
    node.refuse(format_args!("the number of {items} is {found}, but the code has {due}"))
}
