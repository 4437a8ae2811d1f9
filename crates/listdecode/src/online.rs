//! Reconstruction from shares that arrive one at a time.

use crate::{Code, Error, decode_shares};
use alloc::vec::Vec;
use ark_ff::Field;
use ark_poly::{Polynomial, univariate::DensePolynomial};
use hashbrown::HashMap;

/// Collects shares until they fix a polynomial, when at most a stated number of parties lie.
///
/// The answer is certain once it passes through `dimension + liars` shares, since `dimension` of
/// those are honest. That takes from `dimension + liars` to `dimension + 2 liars` shares. A party
/// that sends two values has shown itself to lie: its shares are dropped, and one liar fewer is left.
#[derive(Clone, Debug)]
pub struct OnlineDecoder<F: Field> {
    dimension: usize,
    liars: usize,
    parties: HashMap<F, Party<F>>,
    /// The shares of parties that are not known to lie, in order of arrival.
    shares: Vec<(F, F)>,
    cheaters: Vec<F>,
    state: State<F>,
}

/// What [`OnlineDecoder::add`] made of a share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Receipt {
    /// It is the first at its point.
    New,
    /// It equals the first at its point, and changes nothing.
    Repeated,
    /// It differs from the first at its point, so that party is a cheater.
    Conflicting,
}

#[derive(Clone, Debug)]
struct Party<F> {
    first_value: F,
    is_cheater: bool,
}

#[derive(Clone, Debug)]
enum State<F: Field> {
    Waiting,
    Certain(DensePolynomial<F>),
    TooManyLiars,
}

impl<F: Field> OnlineDecoder<F> {
    /// For a polynomial of at most `dimension` coefficients, and at most `liars` lying parties.
    ///
    /// # Errors
    /// [`Error::Code`] for dimension 0.
    pub fn new(dimension: usize, liars: usize) -> Result<Self, Error> {
        if dimension == 0 {
            Code::<F>::reed_solomon().dimension(dimension).build()?;
        }
        Ok(Self {
            dimension,
            liars,
            parties: HashMap::new(),
            shares: Vec::new(),
            cheaters: Vec::new(),
            state: State::Waiting,
        })
    }

    /// Takes a share; [`Self::answer`] may then be ready. Later shares are checked against it.
    ///
    /// A call costs at most one unique decode of the shares so far.
    ///
    /// # Errors
    /// [`Error::TooManyLiars`] once the shares prove that, and from then on. The answer is withdrawn.
    pub fn add(&mut self, point: F, value: F) -> Result<Receipt, Error> {
        let receipt = match self.parties.get(&point) {
            None => Receipt::New,
            Some(party) if party.first_value == value => Receipt::Repeated,
            Some(_) => Receipt::Conflicting,
        };
        let was_cheater = self
            .parties
            .entry(point)
            .or_insert(Party { first_value: value, is_cheater: false })
            .is_cheater;
        if receipt != Receipt::Repeated && !was_cheater {
            let is_lie = receipt == Receipt::Conflicting
                || self.answer().is_some_and(|answer| answer.evaluate(&point) != value);
            if is_lie {
                self.expose(&[point])
            } else {
                self.shares.push((point, value))
            }
            self.reconstruct()?;
        }
        match self.state {
            State::TooManyLiars => Err(Error::TooManyLiars { liars: self.liars }),
            _ => Ok(receipt),
        }
    }

    /// The polynomial, once it is certain.
    pub fn answer(&self) -> Option<&DensePolynomial<F>> {
        if let State::Certain(answer) = &self.state { Some(answer) } else { None }
    }

    /// The points of the parties that have been caught: by two values, or by the answer.
    pub fn cheaters(&self) -> &[F] {
        &self.cheaters
    }

    fn reconstruct(&mut self) -> Result<(), Error> {
        let Some(hidden_liars) = self.liars.checked_sub(self.cheaters.len()) else {
            self.state = State::TooManyLiars;
            return Ok(());
        };
        let agreement = self.dimension.saturating_add(hidden_liars);
        if !matches!(self.state, State::Waiting) || self.shares.len() < agreement {
            return Ok(());
        }
        let least_honest = self.shares.len() - hidden_liars;
        match decode_shares(&self.shares, self.dimension, agreement.max(least_honest))?
            .into_iter()
            .next()
        {
            Some(found) => {
                self.expose(
                    &found.wrong.iter().map(|&share| self.shares[share].0).collect::<Vec<F>>(),
                );
                self.state = State::Certain(found.message);
            }
            None if least_honest >= agreement => self.state = State::TooManyLiars,
            None => {}
        }
        Ok(())
    }

    fn expose(&mut self, points: &[F]) {
        for point in points {
            self.parties.entry(*point).and_modify(|party| party.is_cheater = true);
        }
        self.cheaters.extend(points);
        self.shares.retain(|(point, _)| !self.parties[point].is_cheater);
    }
}
