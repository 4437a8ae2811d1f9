//! Reconstruction from shares that arrive one at a time.

use super::shares::Shares;
use crate::error::Error;
use crate::pipeline::compiled::{DecoderCore, any_core};
use alloc::vec::Vec;
use codes::Family;
use codes::internal::Settings;
use codes::runtime::Code;
use core::fmt;
use fieldengine::{FiniteField, Limb};
use hashbrown::HashMap;

/// [`crate::OnlineDecoder`] over a field that is given at run time.
#[derive(Clone)]
pub struct OnlineDecoder {
    field: FiniteField,
    core: FindCore,
    dimension: usize,
    liars: usize,
    parties: HashMap<Vec<u8>, Party>,
    /// Those of parties that are not known to lie, in order of arrival.
    shares: Shares,
    pub(crate) cheaters: Vec<u8>,
    /// What the last decode found, while that is not certain, and which `shares` it does not fit.
    candidate: Option<Candidate>,
    /// Every other polynomial misses at least so many of the `shares`.
    least_wrong: usize,
    state: State,
}

/// What [`OnlineDecoder::add`](crate::OnlineDecoder::add) made of a share.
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

type FindCore = fn(&FiniteField) -> &dyn DecoderCore;

#[derive(Clone)]
struct Party {
    first_value: Vec<u8>,
    is_cheater: bool,
}

#[derive(Clone)]
struct Candidate {
    polynomial: Vec<u8>,
    wrong_points: Vec<Vec<u8>>,
}

#[derive(Clone, PartialEq)]
enum State {
    Waiting,
    Certain(Vec<u8>),
    TooManyLiars,
}

impl OnlineDecoder {
    /// For a polynomial of at most `dimension` coefficients, and at most `liars` lying parties.
    ///
    /// # Errors
    /// [`Error::Code`] for dimension 0.
    pub fn new(field: &FiniteField, dimension: usize, liars: usize) -> Result<Self, Error> {
        Self::on_core(field, any_core, dimension, liars)
    }

    /// Takes a share, whose point and value are one element each; [`Self::answer`] may then be ready.
    ///
    /// # Errors
    /// [`Error::Code`] for what is not an element, which changes nothing. [`Error::TooManyLiars`] once
    /// the shares prove that, and from then on; the answer is then withdrawn.
    pub fn add<L: Limb>(&mut self, point: &[L], value: &[L]) -> Result<Receipt, Error> {
        let format = self.field.format();
        self.add_bytes(&format.read_one(point)?, &format.read_one(value)?)
    }

    /// The `dimension` coefficients of the polynomial, once it is certain.
    pub fn answer<L: Limb>(&self) -> Option<Vec<L>> {
        Some(self.field.format().write_padded(self.answer_bytes()?, self.dimension))
    }

    /// The points of the parties that have been caught: by two values, or by the answer.
    pub fn cheaters<L: Limb>(&self) -> Vec<L> {
        self.field.format().write(&self.cheaters)
    }

    pub(crate) fn on_core(
        field: &FiniteField,
        core: FindCore,
        dimension: usize,
        liars: usize,
    ) -> Result<Self, Error> {
        field.check()?;
        if dimension == 0 {
            let settings =
                Settings { dimension: Some(0), ..Settings::new(field, Family::ReedSolomon) };
            Code::new(settings, core(field))?;
        }
        Ok(Self {
            field: field.clone(),
            core,
            dimension,
            liars,
            parties: HashMap::new(),
            shares: Shares::default(),
            cheaters: Vec::new(),
            candidate: None,
            least_wrong: 0,
            state: State::Waiting,
        })
    }

    pub(crate) fn add_bytes(&mut self, point: &[u8], value: &[u8]) -> Result<Receipt, Error> {
        let (receipt, was_cheater) = match self.parties.get(point) {
            None => (Receipt::New, false),
            Some(party) if party.first_value == value => (Receipt::Repeated, party.is_cheater),
            Some(party) => (Receipt::Conflicting, party.is_cheater),
        };
        if receipt == Receipt::New {
            self.parties
                .insert(point.to_vec(), Party { first_value: value.to_vec(), is_cheater: false });
        }
        if receipt != Receipt::Repeated && !was_cheater {
            if receipt == Receipt::Conflicting || self.contradicts_answer(point, value) {
                self.least_wrong = self.least_wrong.saturating_sub(1);
                self.expose(point);
            } else {
                self.hold(point, value);
            }
            self.reconstruct()?;
        }
        if self.state == State::TooManyLiars {
            return Err(Error::TooManyLiars { liars: self.liars });
        }
        Ok(receipt)
    }

    pub(crate) fn answer_bytes(&self) -> Option<&[u8]> {
        if let State::Certain(answer) = &self.state { Some(answer) } else { None }
    }

    fn contradicts_answer(&self, point: &[u8], value: &[u8]) -> bool {
        self.answer_bytes()
            .is_some_and(|answer| self.field.scalars().value_at(answer, point) != value)
    }

    fn hold(&mut self, point: &[u8], value: &[u8]) {
        self.shares.push(point, value);
        if let Some(candidate) = &mut self.candidate
            && self.field.scalars().value_at(&candidate.polynomial, point) != value
        {
            candidate.wrong_points.push(point.to_vec());
        }
    }

    fn reconstruct(&mut self) -> Result<(), Error> {
        let format = self.field.format();
        let Some(hidden_liars) = self.liars.checked_sub(format.count(&self.cheaters)) else {
            self.state = State::TooManyLiars;
            return Ok(());
        };
        let (held, enough) =
            (format.count(&self.shares.points), self.dimension.saturating_add(hidden_liars));
        if self.state != State::Waiting || held < enough {
            return Ok(());
        }
        // A polynomial is certain if it misses no more shares than this.
        let allowed = hidden_liars.min(held - enough);
        let is_certain = |candidate: &mut Candidate| candidate.wrong_points.len() <= allowed;
        if !self.candidate.as_mut().is_some_and(is_certain) && self.least_wrong <= allowed {
            self.decode(held)?;
        }
        if let Some(found) = self.candidate.take_if(is_certain) {
            self.expose(&found.wrong_points.concat());
            self.state = State::Certain(found.polynomial);
        } else if allowed == hidden_liars {
            self.state = State::TooManyLiars;
        }
        Ok(())
    }

    /// Decodes to half the distance. A failure rules out an answer for many arrivals to come.
    fn decode(&mut self, held: usize) -> Result<(), Error> {
        let (spare, core) = (held - self.dimension, (self.core)(&self.field));
        let list = self.shares.decode(&self.field, core, self.dimension, held - spare / 2)?;
        (self.candidate, self.least_wrong) = (None, spare / 2 + 1);
        if let Some(found) = list.into_iter().next() {
            let len = self.field.format().element_bytes();
            let point = |share: &usize| self.shares.points[share * len..][..len].to_vec();
            let wrong_points = found.wrong.iter().map(point).collect();
            self.least_wrong = spare + 1 - found.wrong.len();
            self.candidate = Some(Candidate { polynomial: found.message, wrong_points });
        }
        Ok(())
    }

    fn expose(&mut self, points: &[u8]) {
        let format = self.field.format();
        for point in format.elements(points) {
            self.parties.get_mut(point).expect("it has sent a share").is_cheater = true;
        }
        self.cheaters.extend(points);
        if let Some(candidate) = &mut self.candidate {
            candidate.wrong_points.retain(|point| !self.parties[point].is_cheater);
        }
        let mut honest = Shares::default();
        for (point, value) in self.shares.iter(format) {
            if !self.parties[point].is_cheater {
                honest.push(point, value);
            }
        }
        self.shares = honest;
    }
}

/// Shows no share and no secret.
impl fmt::Debug for OnlineDecoder {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("OnlineDecoder")
            .field("dimension", &self.dimension)
            .field("liars", &self.liars)
            .field("parties", &self.parties.len())
            .field("cheaters", &self.field.format().count(&self.cheaters))
            .finish_non_exhaustive()
    }
}
