//! The result of a decode.

use crate::Plan;
use alloc::vec::Vec;
use ark_ff::Field;
use ark_poly::univariate::DensePolynomial;
use core::ops::Deref;
use fieldpoly::internal::compare_as_integers;

/// Exactly the messages within the radius, as a slice of [`Decoded`].
///
/// They are ordered by the number of wrong blocks, and then by their coefficients as
/// [integers](fieldpoly::element_to_integer), from the constant term up.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct List<F: Field> {
    pub(crate) entries: Vec<Decoded<F>>,
    pub(crate) plan: Plan,
    pub(crate) guarantee: Guarantee,
}

/// One message of a [`List`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded<F: Field> {
    pub(crate) message: DensePolynomial<F>,
    pub(crate) wrong: Vec<usize>,
}

/// Why a list is complete. Either way, every message in it was checked against the word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Guarantee {
    /// A deterministic argument proves that no message is missing.
    Exact,
    /// Pruning was sampled.
    #[non_exhaustive]
    Sampled {
        /// A message is missing with probability below `2^-failure_bits`.
        failure_bits: u32,
    },
}

impl<F: Field> List<F> {
    /// The radius and the parameters that were used.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// Why the list is complete.
    pub fn guarantee(&self) -> Guarantee {
        self.guarantee
    }

    /// Puts the entries in order.
    pub(crate) fn new(mut entries: Vec<Decoded<F>>, plan: Plan, guarantee: Guarantee) -> Self {
        entries.sort_unstable_by(|a, b| {
            a.wrong
                .len()
                .cmp(&b.wrong.len())
                .then_with(|| compare_as_integers(&a.message, &b.message))
        });
        Self { entries, plan, guarantee }
    }

    pub(crate) fn entries_mut(&mut self) -> &mut [Decoded<F>] {
        &mut self.entries
    }
}

impl<F: Field> Decoded<F> {
    /// The message, without trailing zero coefficients.
    pub fn message(&self) -> &DensePolynomial<F> {
        &self.message
    }

    /// [`Self::message`], without a copy.
    pub fn into_message(self) -> DensePolynomial<F> {
        self.message
    }

    /// The blocks that are not erased and do not match this message, ascending from 0. In a list
    /// from [shares](crate::Decoder::decode_shares), they are the indices of the wrong shares.
    pub fn wrong(&self) -> &[usize] {
        &self.wrong
    }
}

impl<F: Field> Deref for List<F> {
    type Target = [Decoded<F>];

    fn deref(&self) -> &[Decoded<F>] {
        &self.entries
    }
}

impl<F: Field> IntoIterator for List<F> {
    type Item = Decoded<F>;
    type IntoIter = alloc::vec::IntoIter<Decoded<F>>;

    fn into_iter(self) -> Self::IntoIter {
        self.entries.into_iter()
    }
}

impl<'a, F: Field> IntoIterator for &'a List<F> {
    type Item = &'a Decoded<F>;
    type IntoIter = core::slice::Iter<'a, Decoded<F>>;

    fn into_iter(self) -> Self::IntoIter {
        self.entries.iter()
    }
}
