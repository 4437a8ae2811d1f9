//! Shares over a field that is given at run time, which arrive one at a time.

use super::limbs::{read_share, with_holder};
use crate::sharing::collector::Collection;
use crate::sharing::form::Bytes;
use crate::sharing::recovered::Recovered;
use crate::types::error::Error;
use alloc::vec::Vec;
use core::fmt;
use fieldengine::Limb;

/// [`crate::Collector`] over a field that is given at run time, for shares in limbs of this type.
pub struct Collector<L: Limb> {
    collection: Collection<u8>,
    answer: Option<Recovered<Vec<L>>>,
}

impl<L: Limb> Collector<L> {
    pub(super) fn new(collection: Collection<u8>) -> Self {
        Self { collection, answer: None }
    }

    /// Takes the share of the party with this index, as [`crate::Collector::add`] does. What is not
    /// elements of the field is a wrong share.
    ///
    /// # Errors
    /// Those of its namesake.
    pub fn add(&mut self, party: usize, share: &[L]) -> Result<Option<&Recovered<Vec<L>>>, Error> {
        let field = &self.collection.scheme.field.clone();
        let (share, _) = read_share(field, share);
        with_holder(field, |holder| {
            self.collection.add(&Bytes { field }, (party, &share), &mut self.answer, holder)
        })?;
        Ok(self.answer())
    }

    /// The answer, once it is certain.
    pub fn answer(&self) -> Option<&Recovered<Vec<L>>> {
        self.answer.as_ref()
    }

    /// [`Self::answer`], without a copy.
    pub fn into_answer(self) -> Option<Recovered<Vec<L>>> {
        self.answer
    }
}

impl<L: Limb> fmt::Debug for Collector<L> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.collection.fmt(formatter)
    }
}
