//! Shares over an arkworks field that arrive one at a time.

use super::form::{Typed, holder};
use super::share_value::ShareValue;
use crate::sharing::collector::Collection;
use crate::sharing::recovered::Recovered;
use crate::types::error::Error;
use alloc::vec::Vec;
use arkworks::ff::Field;
use core::fmt;

/// Takes vector shares as they arrive, from [`Sharing::collector`](crate::Sharing::collector).
///
/// The secret is certain once `threshold + liars` shares fit it, which takes from that many to
/// `threshold + 2 liars` shares. An arrival costs a copy while no answer is possible, and after that
/// a check against `threshold` other shares. Only a logarithmic number of arrivals cost a
/// reconstruction as well. `Debug` shows no share and no secret.
pub struct Collector<F: Field> {
    collection: Collection<F>,
    answer: Option<Recovered<Vec<F>>>,
}

impl<F: Field> Collector<F> {
    pub(super) fn new(collection: Collection<F>) -> Self {
        Self { collection, answer: None }
    }

    /// Takes the share of the party with this index, and gives the answer if it is certain. Later
    /// shares are checked against that, and may add cheaters. A share of another length is a wrong one.
    ///
    /// # Errors
    /// [`Error::Sharing`] for an unknown party, which changes nothing. [`Error::Inconsistent`] once
    /// the shares prove that too many parties lie, and from then on; the answer is then withdrawn.
    pub fn add(
        &mut self,
        party: usize,
        share: impl ShareValue<F>,
    ) -> Result<Option<&Recovered<Vec<F>>>, Error> {
        let share = (party, share.share_elements());
        self.collection.add(&Typed::FORM, share, &mut self.answer, holder::<F, Vec<F>>())?;
        Ok(self.answer())
    }

    /// The answer, once it is certain.
    pub fn answer(&self) -> Option<&Recovered<Vec<F>>> {
        self.answer.as_ref()
    }

    /// [`Self::answer`], without a copy.
    pub fn into_answer(self) -> Option<Recovered<Vec<F>>> {
        self.answer
    }
}

impl<F: Field> fmt::Debug for Collector<F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.collection.fmt(formatter)
    }
}
