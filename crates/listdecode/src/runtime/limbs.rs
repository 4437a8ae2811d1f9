//! Shares and secrets in a caller's limbs.

use crate::sharing::finding::Finding;
use crate::sharing::form::Bytes;
use crate::sharing::open::Naming;
use crate::sharing::recovered::Holder;
use crate::sharing::scheme::{Liars, Scheme};
use crate::sharing::{open, verdict};
use crate::types::error::Error;
use crate::types::sharing_error::SharingError;
use alloc::vec::Vec;
use core::any::Any;
use fieldengine::internal::{Wiped, WipedCow, wipe};
use fieldengine::{FieldError, FiniteField, Limb};

/// The bytes of a share. One that is not elements of the field has none, and so the wrong length.
pub fn read_share<'a, L: Limb>(
    field: &FiniteField,
    share: &'a [L],
) -> (WipedCow<'a, u8>, Option<FieldError>) {
    match field.format().read(share) {
        Ok(bytes) => (bytes.into(), None),
        Err(fault) => (WipedCow::Borrowed(&[]), Some(fault)),
    }
}

/// The limbs of some elements. Where limbs are bytes, nothing is copied.
pub fn into_limbs<L: Limb>(field: &FiniteField, bytes: Wiped<u8>) -> Vec<L> {
    let mut limbs = Vec::new();
    match (&mut limbs as &mut dyn Any).downcast_mut::<Vec<u8>>() {
        Some(own) => *own = bytes.into_vec(),
        None => limbs = field.format().write(&bytes),
    }
    limbs
}

/// Runs a `task` that needs to put secrets in limbs.
pub fn with_holder<L: Limb, R>(
    field: &FiniteField,
    task: impl FnOnce(Holder<'_, u8, Vec<L>>) -> R,
) -> R {
    task(Holder { own: &|bytes: Wiped<u8>| into_limbs(field, bytes), wipe })
}

/// Shares as bytes, with their parties' indices. What is done with them is compiled here alone.
pub struct ReadShares<'a> {
    scheme: &'a Scheme,
    shares: Vec<(usize, WipedCow<'a, u8>)>,
    /// The first share that is not elements of the field.
    fault: Option<(usize, FieldError)>,
}

impl<'a> ReadShares<'a> {
    pub fn new<L: Limb>(
        scheme: &'a Scheme,
        given: impl ExactSizeIterator<Item = (usize, &'a [L])>,
    ) -> Self {
        let mut read = Self { scheme, shares: Vec::with_capacity(given.len()), fault: None };
        for (index, (party, share)) in given.enumerate() {
            let (bytes, fault) = read_share(&scheme.field, share);
            read.shares.push((party, bytes));
            read.fault = read.fault.or(fault.map(|fault| (index, fault)));
        }
        read
    }

    pub fn open(&self, naming: Naming) -> Result<Option<Finding<u8>>, Error> {
        open::open(self.scheme, &Bytes { field: &self.scheme.field }, &self.borrowed(), naming)
    }

    pub fn reconstruct(&self) -> Result<Finding<u8>, Error> {
        let run = || {
            verdict::reconstruct(
                self.scheme,
                &Bytes { field: &self.scheme.field },
                &self.borrowed(),
            )
        };
        let Some((index, fault)) = self.fault.clone() else { return run() };
        if self.scheme.liars == Liars::Unstated {
            return Err(fault.into());
        }
        // A refusal names what is really wrong with the share.
        run().map_err(|error| match error {
            Error::Sharing(SharingError::ShareLength { share, .. }) if share == index => {
                fault.into()
            }
            Error::Sharing(SharingError::Empty { .. }) => fault.into(),
            error => error,
        })
    }

    fn borrowed(&self) -> Vec<(usize, &[u8])> {
        self.shares.iter().map(|(party, bytes)| (*party, &**bytes)).collect()
    }
}
