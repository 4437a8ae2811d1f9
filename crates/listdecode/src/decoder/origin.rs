//! What an entry of a list remembers of its decode.

use crate::types::error::Error;
use alloc::vec::Vec;
use codes::runtime::Code;
use core::panic::{RefUnwindSafe, UnwindSafe};

/// It is no part of the entry's value: it is not compared, and not stored.
#[derive(Clone, Default)]
pub(crate) struct Origin {
    /// `None` in a list that was loaded.
    pub code: Option<Code>,
    /// The wrong blocks, where the entry's own indices count shares.
    pub wrong_blocks: Option<Vec<usize>>,
}

impl Origin {
    pub fn code(&self) -> Result<&Code, Error> {
        self.code.as_ref().ok_or(Error::CodeNotStored)
    }

    /// The wrong blocks of an entry whose indices are `wrong`.
    pub fn wrong_blocks<'a>(&'a self, wrong: &'a [usize]) -> &'a [usize] {
        self.wrong_blocks.as_deref().unwrap_or(wrong)
    }
}

impl PartialEq for Origin {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Origin {}

// A code is immutable, and each of its tables is either whole or absent.
impl UnwindSafe for Origin {}
impl RefUnwindSafe for Origin {}
