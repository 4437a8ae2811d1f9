//! The key `received`: an array of blocks, `null`s, and sets of candidates with or without scores.

use std::borrow::Borrow;

use listdecode::runtime::{Code, ScoredWord, Word};
use listdecode::{Block, CodeError};
use serde::{Serialize, Serializer};

use super::element::Notation;
use crate::error::{Error, Result};
use crate::json::{Array, Node, Object};

/// The bytes of each candidate, and its score.
type ScoredBlocks = Vec<(Vec<u8>, u64)>;

/// A word, and apart from it the blocks whose candidates have scores. Those are erased in it.
pub(crate) struct ReceivedKeys {
    word: Word,
    scored: Vec<(usize, ScoredBlocks)>,
}

impl ReceivedKeys {
    /// The ascending `erasures` are erased, and what stands in their place is not read.
    pub(crate) fn read(
        node: Node<'_>,
        notation: &Notation,
        code: &Code,
        erasures: &[usize],
    ) -> Result<Self> {
        let received = read_blocks(node, notation, code, erasures)?;
        code.check_symbols(&received.word).map_err(|error| bit_refusal("received", error))?;
        Ok(received)
    }

    pub(crate) fn has_scores(&self) -> bool {
        !self.scored.is_empty()
    }

    pub(crate) fn into_word(self) -> Result<Word> {
        match self.scored.first() {
            Some((index, _)) => Err(Error::at(
                format_args!("received[{index}]"),
                "scores are for `decode` and `plan` with a `total`",
            )),
            None => Ok(self.word),
        }
    }

    pub(crate) fn into_scored(self) -> Result<ScoredWord> {
        let mut word = ScoredWord::from(&self.word);
        for (index, candidates) in self.scored {
            word.set_block(index, &candidates)
                .map_err(|error| Error::at(format_args!("received[{index}]"), error))?;
        }
        Ok(word)
    }
}

/// Names the place, under this key, of a symbol that is not a bit.
pub(crate) fn bit_refusal(key: &str, error: CodeError) -> Error {
    match error {
        CodeError::NotABit { index, .. } => {
            Error::at(format_args!("{key}[{index}]"), "a binary code's symbols are 0 and 1")
        }
        _ => Error::at(key, error),
    }
}

fn read_blocks(
    node: Node<'_>,
    notation: &Notation,
    code: &Code,
    erasures: &[usize],
) -> Result<ReceivedKeys> {
    let (field, width, mut scored) = (code.field(), code.width(), Vec::new());
    if node.is_object() && width > 1 {
        return Err(node.expected("an array of blocks (`hex` may stand for each)"));
    }
    check_blocks(node, notation, code.blocks())?;
    if node.is_object() {
        let symbols = notation.read_elements(node)?;
        let mut word = Word::new(field, 1, &symbols).map_err(|error| node.refuse(error))?;
        for &block in erasures {
            word.erase(block).map_err(|error| node.refuse(error))?;
        }
        return Ok(ReceivedKeys { word, scored });
    }
    let zeros = vec![0u8; code.symbol_count() * notation.element_len()];
    let mut word = Word::new(field, width, &zeros).map_err(|error| node.refuse(error))?;
    drop(zeros);
    node.for_each(&mut |index, entry| {
        let stored = if entry.is_null() || erasures.binary_search(&index).is_ok() {
            word.erase(index)
        } else if has_key(entry, "scored")? {
            scored.push((index, read_scored(entry, notation, width)?));
            word.erase(index)
        } else if entry.is_object() && !has_key(entry, "hex")? && !has_key(entry, "bits")? {
            word.set_candidates(index, &read_candidates(entry, notation, width)?)
        } else {
            word.set_block(index, &read_block(entry, notation, width)?)
        };
        stored.map_err(|error| entry.refuse(error))
    })?;
    Ok(ReceivedKeys { word, scored })
}

fn has_key(entry: Node<'_>, key: &str) -> Result<bool> {
    Ok(entry.is_object()
        && Object::new(entry, &["any", "hex", "bits", "scored"])?.get(key).is_some())
}

/// The pairs of `{"scored": ..}`.
fn read_scored(node: Node<'_>, notation: &Notation, width: usize) -> Result<ScoredBlocks> {
    Object::new(node, &["scored"])?.required("scored")?.list(
        notation.max_symbols() / width,
        |pair| {
            let (mut block, mut score) = (Vec::new(), 0);
            let items = pair.for_each(&mut |index, item| {
                match index {
                    0 => block = read_block(item, notation, width)?,
                    1 => score = item.integer_between(0, u64::MAX)?,
                    _ => {}
                }
                Ok(())
            })?;
            if items == 2 {
                Ok((block, score))
            } else {
                Err(pair.expected("a block and its score"))
            }
        },
    )
}

/// Refuses a word that does not have `due` entries, without reading them.
pub(super) fn check_blocks(node: Node<'_>, notation: &Notation, due: usize) -> Result<()> {
    let found = notation.push_elements(node, 0, &mut Vec::new())?;
    if found == due { Ok(()) } else { Err(wrong_length(node, due, found, "blocks")) }
}

impl Notation {
    /// A word, ready to be written.
    pub(crate) fn word<W: Borrow<Word>>(&self, word: W) -> Blocks<'_, W> {
        Blocks { notation: self, word }
    }
}

/// A word, ready to be written.
pub(crate) struct Blocks<'a, W> {
    notation: &'a Notation,
    word: W,
}

impl<W: Borrow<Word>> Serialize for Blocks<'_, W> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_seq(self.word.borrow().byte_blocks().map(|block| match block {
            Block::Symbols(symbols) => WrittenBlock::Block(self.notation.array(symbols)),
            Block::Candidates(blocks) => WrittenBlock::Candidates {
                any: Array(blocks.iter().map(|block| self.notation.array(block))),
            },
            _ => WrittenBlock::Erased,
        }))
    }
}

#[derive(Serialize)]
#[serde(untagged)]
enum WrittenBlock<Block, Blocks> {
    Block(Block),
    Erased,
    Candidates { any: Blocks },
}

/// The blocks of `{"any": ..}`.
fn read_candidates(node: Node<'_>, notation: &Notation, width: usize) -> Result<Vec<Vec<u8>>> {
    let set = Object::new(node, &["any"])?;
    let any = set.required("any")?;
    if width == 1 && any.is_object() {
        let symbols = notation.read_elements(any)?;
        return Ok(symbols.chunks(notation.element_len()).map(Vec::from).collect());
    }
    any.list(notation.max_symbols() / width, |item| read_block(item, notation, width))
}

fn read_block(node: Node<'_>, notation: &Notation, width: usize) -> Result<Vec<u8>> {
    if width == 1 && !node.is_array() && !node.is_object() {
        return notation.read_element(node);
    }
    let mut block = Vec::with_capacity(width * notation.element_len());
    let len = notation.push_elements(node, width, &mut block)?;
    if len == width { Ok(block) } else { Err(wrong_length(node, width, len, "elements")) }
}

fn wrong_length(node: Node<'_>, due: usize, found: usize, items: &str) -> Error {
    node.refuse(format_args!("the number of {items} is {found}, but the code has {due}"))
}
