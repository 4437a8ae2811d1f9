//! Reconstruction from shares that arrive one at a time, over an arkworks field.

use crate::sharing::online::{self as runtime, Receipt};
use crate::types::error::Error;
use alloc::vec::Vec;
use arkworks::ff::Field;
use arkworks::poly::univariate::DensePolynomial;
use core::fmt;
use fieldpoly::internal::{from_bytes, polynomial_from_bytes, to_bytes, typed_field};

/// Collects shares until they fix a polynomial, when at most a stated number of parties lie. For
/// known parties, and for vector shares, use a [`Collector`](crate::Collector).
///
/// The answer is certain once it passes through `dimension + liars` shares, since `dimension` of
/// those are honest. That takes from `dimension + liars` to `dimension + 2 liars` shares. A party
/// that sends two values has shown itself to lie: its shares are dropped, and one liar fewer is left.
#[derive(Clone)]
pub struct OnlineDecoder<F: Field> {
    decoder: runtime::OnlineDecoder,
    answer: Option<DensePolynomial<F>>,
    cheaters: Vec<F>,
}

impl<F: Field> OnlineDecoder<F> {
    /// For a polynomial of at most `dimension` coefficients, and at most `liars` lying parties.
    ///
    /// # Errors
    /// [`Error::Code`] for dimension 0, or a type that is no field.
    pub fn new(dimension: usize, liars: usize) -> Result<Self, Error> {
        let decoder = runtime::OnlineDecoder::new(typed_field::<F>(), dimension, liars)?;
        Ok(Self { decoder, answer: None, cheaters: Vec::new() })
    }

    /// Takes a share; [`Self::answer`] may then be ready. Later shares are checked against it.
    ///
    /// A call costs one evaluation, and a logarithmic number of calls cost a unique decode.
    ///
    /// # Errors
    /// [`Error::TooManyLiars`] once the shares prove that, and from then on. The answer is withdrawn.
    pub fn add(&mut self, point: F, value: F) -> Result<Receipt, Error> {
        let receipt = self.decoder.add_bytes(&to_bytes(&[point]), &to_bytes(&[value]));
        // An answer is only ever found or withdrawn, and cheaters are only ever added.
        if self.answer.is_some() != self.decoder.answer_bytes().is_some() {
            self.answer = self.decoder.answer_bytes().map(polynomial_from_bytes);
        }
        let known = self.cheaters.len() * typed_field::<F>().element_len::<u8>();
        self.cheaters.extend(from_bytes::<F>(&self.decoder.cheaters[known..]));
        receipt
    }

    /// The polynomial, once it is certain.
    pub fn answer(&self) -> Option<&DensePolynomial<F>> {
        self.answer.as_ref()
    }

    /// The points of the parties that have been caught: by two values, or by the answer.
    pub fn cheaters(&self) -> &[F] {
        &self.cheaters
    }
}

/// Shows no share and no secret.
impl<F: Field> fmt::Debug for OnlineDecoder<F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.decoder.fmt(formatter)
    }
}
