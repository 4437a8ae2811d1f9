//! The result of a decode over an arkworks field.

use crate::guarantee::Guarantee;
use crate::outcome::Hit;
use crate::plan::choice::Plan;
use crate::runtime::list as runtime;
use alloc::vec::Vec;
use ark_ff::Field;
use ark_poly::univariate::DensePolynomial;
use core::ops::Deref;
use fieldpoly::internal::{polynomial_from_bytes, to_bytes, typed_field};

/// Exactly the messages within the radius, as a slice of [`Decoded`].
///
/// They are ordered by the number of wrong blocks, and then by their coefficients as
/// [integers](fieldpoly::element_to_integer), from the constant term up.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct List<F: Field> {
    entries: Vec<Decoded<F>>,
    plan: Plan,
    guarantee: Guarantee,
}

/// One message of a [`List`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded<F: Field> {
    message: DensePolynomial<F>,
    wrong: Vec<usize>,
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

    pub(crate) fn from_runtime(list: runtime::List) -> Self {
        let runtime::List { entries, plan, guarantee, .. } = list;
        let typed = |entry: runtime::Decoded| Decoded {
            message: polynomial_from_bytes(&entry.message),
            wrong: entry.wrong,
        };
        Self { entries: entries.into_iter().map(typed).collect(), plan, guarantee }
    }

    pub(crate) fn to_runtime(&self) -> runtime::List {
        let hit = |entry: &Decoded<F>| Hit {
            message: to_bytes(&entry.message),
            wrong: entry.wrong.clone(),
        };
        runtime::List::in_order(
            typed_field::<F>(),
            self.iter().map(hit).collect(),
            self.plan,
            self.guarantee,
        )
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
