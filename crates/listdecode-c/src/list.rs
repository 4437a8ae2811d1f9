//! List decoding.

use listdecode::runtime::{self, Decoded, Word};

use crate::arguments::{Output, create, free, handle, input};
use crate::code::Code;
use crate::status::{Outcome, Status, guarded};

/// Exactly the messages within a radius of a word, the nearest first.
pub struct List(runtime::List);

/// Writes the most errors that `listdecode_decode` accepts beside so many erasures. The last few can take hours.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn listdecode_largest_radius(
    code: *const Code,
    erasure_count: usize,
    errors: *mut usize,
) -> Status {
    guarded(|| {
        // SAFETY: the contract.
        let (code, errors) = unsafe { (handle(code)?, Output::new(errors, 1)?) };
        errors.write(&[code.0.planner().erasures(erasure_count).largest_radius()?])
    })
}

/// Lists the messages with at most so many wrong blocks. The `erasures` are the indices of blocks that may hold anything.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn listdecode_decode(
    code: *const Code,
    word: *const u8,
    word_size: usize,
    erasures: *const usize,
    erasure_count: usize,
    errors: usize,
    list: *mut *mut List,
) -> Status {
    let decode = || {
        // SAFETY: the contract.
        let (code, bytes, erasures) =
            unsafe { (handle(code)?, input(word, word_size)?, input(erasures, erasure_count)?) };
        Ok(List(code.0.decode(&read_word(code, bytes, erasures)?, errors)?))
    };
    // SAFETY: the contract.
    guarded(|| unsafe { create(list, decode) })
}

/// The number of messages; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn listdecode_list_count(list: *const List) -> usize {
    // SAFETY: the contract.
    unsafe { handle(list) }.map_or(0, |list| list.0.len())
}

/// Writes the message with this index.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn listdecode_list_message(
    list: *const List,
    index: usize,
    message: *mut u8,
    message_size: usize,
) -> Status {
    guarded(|| {
        // SAFETY: the contract.
        let (list, message) = unsafe { (handle(list)?, Output::new(message, message_size)?) };
        message.write(&list.entry(index)?.message())
    })
}

/// Points `blocks` at the ascending indices of that message's wrong blocks, which last as long as the list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn listdecode_list_wrong(
    list: *const List,
    index: usize,
    blocks: *mut *const usize,
    count: *mut usize,
) -> Status {
    guarded(|| {
        // SAFETY: the contract.
        let (list, blocks, count) =
            unsafe { (handle(list)?, Output::new(blocks, 1)?, Output::new(count, 1)?) };
        let wrong = list.entry(index)?.wrong();
        blocks.write(&[wrong.as_ptr()])?;
        count.write(&[wrong.len()])
    })
}

/// Frees a list, or ignores NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn listdecode_list_free(list: *mut List) {
    // SAFETY: the contract.
    unsafe { free(list) }
}

impl List {
    fn entry(&self, index: usize) -> Outcome<&Decoded> {
        let missing = || format!("the list has {} messages, and none at {index}", self.0.len());
        self.0.get(index).ok_or_else(|| Status::BadSize.because(missing()))
    }
}

fn read_word(code: &Code, bytes: &[u8], erasures: &[usize]) -> Outcome<Word> {
    let (inner, block_size) = (code.inner(), code.inner().width() * code.element_size());
    let (found, due) = (bytes.len(), inner.blocks() * block_size);
    if found != due {
        return Err(Status::BadSize.because(format!("a word has {due} bytes, not {found}")));
    }
    let mut blocks = Vec::from_iter(bytes.chunks(block_size).map(Some));
    for &index in erasures {
        let missing = || Status::BadSize.because(format!("there is no block {index} to erase"));
        *blocks.get_mut(index).ok_or_else(missing)? = None;
    }
    Ok(Word::from_options::<u8>(inner.field(), inner.width(), blocks)?)
}
