//! The result of a decode.

use super::origin::Origin;
use crate::job::outcome::{Hit, Outcome};
use crate::plan::choice::Plan;
use crate::types::error::Error;
use crate::types::guarantee::Guarantee;
use alloc::vec::Vec;
use codes::internal::pack;
use codes::runtime::{Code, Word};
use core::{fmt, ops::Deref};
use fieldengine::internal::Wiped;
use fieldengine::{FiniteField, Limb};

/// Exactly the messages within the radius, as a slice of [`Decoded`], in the order of [`crate::List`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct List {
    field: FiniteField,
    pub(crate) entries: Vec<Decoded>,
    pub(crate) plan: Plan,
    pub(crate) guarantee: Guarantee,
}

/// One message of a [`List`]. `Debug` does not show it.
#[derive(Clone, PartialEq, Eq)]
pub struct Decoded {
    field: FiniteField,
    pub(crate) dimension: usize,
    /// Without trailing zeros.
    pub(crate) message: Wiped<u8>,
    pub(crate) wrong: Vec<usize>,
    pub(crate) origin: Origin,
}

impl List {
    /// The field.
    pub fn field(&self) -> &FiniteField {
        &self.field
    }

    /// The entry, if there is exactly one. Unlike `list[0]`, this neither panics nor passes over
    /// another message that is within the radius.
    ///
    /// # Errors
    /// [`Error::NoMessage`] or [`Error::SeveralMessages`].
    pub fn only(&self) -> Result<&Decoded, Error> {
        check_single(self.len(), &self.plan)?;
        Ok(&self.entries[0])
    }

    /// [`Self::only`], by value.
    ///
    /// # Errors
    /// As for that.
    pub fn into_only(mut self) -> Result<Decoded, Error> {
        check_single(self.len(), &self.plan)?;
        Ok(self.entries.remove(0))
    }

    /// The radius and the parameters that were used.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// Why the list is complete.
    pub fn guarantee(&self) -> Guarantee {
        self.guarantee
    }

    /// Puts the messages in order.
    pub(crate) fn new(code: &Code, outcome: Outcome<Vec<u8>>, plan: Plan) -> Self {
        let field = code.field();
        let Outcome { mut hits, guarantee } = outcome;
        hits.sort_unstable_by(|a, b| {
            let by_errors = a.wrong.len().cmp(&b.wrong.len());
            by_errors.then_with(|| field.format().compare(&a.message, &b.message))
        });
        let mut list = Self::in_order(field, hits, plan, guarantee);
        for entry in &mut list.entries {
            entry.origin.code = Some(code.clone());
        }
        list
    }

    /// A list that does not know its code.
    pub(crate) fn in_order(
        field: &FiniteField,
        hits: Vec<Hit<Vec<u8>>>,
        plan: Plan,
        guarantee: Guarantee,
    ) -> Self {
        let dimension = plan.shape.message_len();
        let entry = |Hit { message, wrong }: Hit<Vec<u8>>| Decoded {
            field: field.clone(),
            dimension,
            message: message.into(),
            wrong,
            origin: Origin::default(),
        };
        Self {
            field: field.clone(),
            entries: hits.into_iter().map(entry).collect(),
            plan,
            guarantee,
        }
    }
}

impl Decoded {
    pub(crate) fn new(code: &Code, Hit { message, wrong }: Hit<Vec<u8>>) -> Self {
        let origin = Origin { code: Some(code.clone()), wrong_blocks: None };
        Self {
            field: code.field().clone(),
            dimension: code.dimension(),
            message: message.into(),
            wrong,
            origin,
        }
    }

    /// The coefficients of the message, constant term first. There are always as many as the
    /// dimension: unlike a typed polynomial, this keeps its trailing zeros. For a cyclic or
    /// binary code they are the data.
    pub fn message<L: Limb>(&self) -> Vec<L> {
        self.field.format().write_padded(&self.message, self.dimension)
    }

    /// The message of a BCH or Goppa code, packed as in [`Code::encode_bits`].
    ///
    /// # Errors
    /// [`Error::Code`] if a symbol is not a bit.
    pub fn message_bits(&self) -> Result<Vec<u8>, Error> {
        Ok(pack(self.field.format(), &self.message, self.dimension)?)
    }

    /// The blocks that are not erased and do not match this message, ascending from 0. In a list
    /// from [shares](crate::runtime::Decoder::decode_shares), they are the indices of the wrong shares.
    pub fn wrong(&self) -> &[usize] {
        &self.wrong
    }

    /// The corrected word: the message's codeword, with the erased blocks filled in too.
    ///
    /// # Errors
    /// [`Error::CodeNotStored`] in a list that was loaded.
    pub fn codeword(&self) -> Result<Word, Error> {
        Ok(self.origin.code()?.encode(&self.message)?)
    }

    /// The coefficients of the [error locator](crate::Decoded::locator), constant term first.
    ///
    /// # Errors
    /// [`Error::CodeNotStored`] in a list that was loaded.
    pub fn locator<L: Limb>(&self) -> Result<Vec<L>, Error> {
        Ok(self.origin.code()?.locator(self.origin.wrong_blocks(&self.wrong))?)
    }
}

/// Refuses a list of so many messages unless that is one.
pub(crate) fn check_single(messages: usize, plan: &Plan) -> Result<(), Error> {
    match messages {
        0 => Err(Error::NoMessage { errors: plan.errors() }),
        1 => Ok(()),
        _ => Err(Error::SeveralMessages { messages, errors: plan.errors() }),
    }
}

impl fmt::Debug for Decoded {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Decoded").field("wrong", &self.wrong).finish_non_exhaustive()
    }
}

impl Deref for List {
    type Target = [Decoded];

    fn deref(&self) -> &[Decoded] {
        &self.entries
    }
}

impl IntoIterator for List {
    type Item = Decoded;
    type IntoIter = alloc::vec::IntoIter<Decoded>;

    fn into_iter(self) -> Self::IntoIter {
        self.entries.into_iter()
    }
}

impl<'a> IntoIterator for &'a List {
    type Item = &'a Decoded;
    type IntoIter = core::slice::Iter<'a, Decoded>;

    fn into_iter(self) -> Self::IntoIter {
        self.entries.iter()
    }
}
