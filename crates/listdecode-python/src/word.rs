//! A word is a list of blocks: an integer, a list of them, `None`, or a set of candidates.

use listdecode::runtime::{Code, Word};
use listdecode::{Block, CodeError};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyFrozenSet, PyList, PySet, PyTuple};

use crate::elements::{Object, block, read_block, read_each, read_elements};
use crate::error::OrRaise;

/// Bytes are its symbols, block after block.
pub fn read_word(code: &Code, word: &Object<'_>) -> PyResult<Word> {
    let (field, width) = (code.field(), code.width());
    if word.is_instance_of::<PyBytes>() || word.is_instance_of::<PyByteArray>() {
        return Word::new(field, width, &read_elements(field, word)?).or_raise();
    }
    let (mut index, mut sets) = (0, Vec::new());
    let blocks = read_each(word, |block| {
        index += 1;
        let symbols = if block.is_instance_of::<PySet>() || block.is_instance_of::<PyFrozenSet>() {
            let candidates = read_each(block, |candidate| read_block(field, candidate));
            candidates.map(|candidates| sets.push((index - 1, candidates))).map(|()| None)
        } else if block.is_none() {
            Ok(None)
        } else {
            read_block(field, block).map(Some)
        };
        symbols.map_err(|error| in_block(word.py(), error, index - 1))
    })?;
    let build = || {
        let mut word = Word::from_options::<u8>(field, width, blocks)?;
        for (index, candidates) in sets {
            word.set_candidates(index, &candidates)?;
        }
        Ok::<_, CodeError>(word)
    };
    build().or_raise()
}

/// Adds the block's index to an error in reading it, as a note and as the attribute `block`.
pub fn in_block(py: Python<'_>, error: PyErr, index: usize) -> PyErr {
    let noted = error.add_note(py, format!("in block {index}"));
    noted.and_then(|()| error.value(py).setattr("block", index)).err().unwrap_or(error)
}

pub fn blocks<'py>(py: Python<'py>, word: &Word) -> PyResult<Vec<Object<'py>>> {
    let hashable = |symbols: &Vec<u8>| {
        let candidate = block(py, word.field(), symbols)?;
        match candidate.cast::<PyList>() {
            Ok(list) => Ok(PyTuple::new(py, list)?.into_any()),
            Err(_) => Ok(candidate),
        }
    };
    let convert = |own| match own {
        Block::Symbols(symbols) => block(py, word.field(), symbols),
        Block::Candidates(candidates) => {
            let candidates = candidates.iter().map(hashable).collect::<PyResult<Vec<_>>>()?;
            Ok(PySet::new(py, candidates)?.into_any())
        }
        _ => Ok(py.None().into_bound(py)),
    };
    word.byte_blocks().map(convert).collect()
}
