//! Shares that arrive one at a time.
//!
//! A sharing is *certain* once `threshold + liars` shares fit it, since `threshold` of those are
//! honest. Between decodes, each arrival is only compared with the last candidate. A failed decode
//! shows how many shares are wrong for every sharing, and so how many more must come before another
//! can succeed. Each decode looks twice as far as is of use yet, so there are logarithmically many.

use super::error::SharingError;
use super::form::{Form, Pass};
use super::nearest::{Candidate, nearest};
use super::recovered::Recovered;
use super::roster::Roster;
use super::scheme::Scheme;
use crate::error::Error;
use alloc::{collections::BTreeMap, collections::BTreeSet, sync::Arc, vec::Vec};
use core::{fmt, mem::take};

/// A collector, for shares of these items.
pub struct Collection<Item> {
    pub scheme: Arc<Scheme>,
    width: usize,
    liars: usize,
    /// The first share of each party.
    shares: BTreeMap<usize, Vec<Item>>,
    equivocators: BTreeSet<usize>,
    /// The last that a decode found. Its secret moves to the answer, and its wrong parties stay current.
    candidate: Option<Candidate<Item>>,
    /// Every other sharing has at least so many wrong shares, without counting the equivocators.
    least_wrong: usize,
    state: State,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum State {
    Waiting,
    Certain,
    Inconsistent,
}

impl<Item: Copy + PartialEq> Collection<Item> {
    pub fn new(scheme: &Arc<Scheme>, width: usize) -> Result<Self, SharingError> {
        if width == 0 {
            return Err(SharingError::Empty { what: "a share" });
        }
        Ok(Self {
            scheme: scheme.clone(),
            width,
            liars: scheme.liars.ok_or(SharingError::UnknownLiars)?,
            shares: BTreeMap::new(),
            equivocators: BTreeSet::new(),
            candidate: None,
            least_wrong: 0,
            state: State::Waiting,
        })
    }

    /// Takes a share, and brings a face's `answer` up to date. `export` converts the secret for it.
    pub fn add<Secret>(
        &mut self,
        form: &impl Form<Item = Item>,
        (party, vector): (usize, &[Item]),
        answer: &mut Option<Recovered<Secret>>,
        export: impl FnOnce(Vec<Item>) -> Secret,
    ) -> Result<(), Error> {
        self.check(party, form.count(vector)).map_err(Error::Sharing)?;
        if self.state != State::Inconsistent {
            self.record(form, party, vector);
            self.state = self.judge(form)?;
        }
        if self.state == State::Inconsistent {
            *answer = None;
            return Err(Error::Inconsistent { liars: self.liars });
        }
        if let (State::Certain, Some(candidate)) = (self.state, &mut self.candidate) {
            let secret = match answer.take() {
                Some(earlier) => earlier.secret,
                None => export(take(&mut candidate.secret)),
            };
            let mut cheaters = candidate.wrong_parties.clone();
            cheaters.extend(&self.equivocators);
            cheaters.sort_unstable();
            *answer = Some(Recovered { secret, cheaters, liars: self.liars });
        }
        Ok(())
    }

    fn check(&self, party: usize, found: usize) -> Result<(), SharingError> {
        if party >= self.scheme.parties() {
            return Err(SharingError::UnknownParty { share: party });
        }
        if found != self.width {
            return Err(SharingError::ShareLength { share: party, width: self.width, found });
        }
        Ok(())
    }

    fn record(&mut self, form: &impl Form<Item = Item>, party: usize, vector: &[Item]) {
        if let Some(first) = self.shares.get(&party) {
            if first != vector && self.equivocators.insert(party) {
                self.least_wrong = self.least_wrong.saturating_sub(1);
                if let Some(candidate) = &mut self.candidate {
                    candidate.wrong_parties.retain(|&wrong| wrong != party);
                }
            }
            return;
        }
        if let Some(candidate) = &mut self.candidate {
            let share_of = |party: &usize| self.shares[party].as_slice();
            let sources: Vec<_> = candidate.basis_parties.iter().map(share_of).collect();
            let transfer = &*candidate.basis.clone().transfer(self.scheme.point(party), self.width);
            let mut pass =
                Pass { transfer, sources: &sources, checked: &[vector], outputs: &mut [] };
            if form.run(&mut pass, 0).is_err() {
                candidate.wrong_parties.push(party);
            }
        }
        self.shares.insert(party, vector.to_vec());
    }

    fn judge(&mut self, form: &impl Form<Item = Item>) -> Result<State, Error> {
        let Some(hidden) = self.liars.checked_sub(self.equivocators.len()) else {
            return Ok(State::Inconsistent);
        };
        // A sharing is certain if it has no more wrong shares than the margin.
        let enough = self.scheme.threshold.saturating_add(self.liars);
        let Some(margin) = self.shares.len().checked_sub(enough) else { return Ok(State::Waiting) };
        let is_certain = |collection: &Self| collection.candidate_wrong() <= margin;
        if self.state == State::Waiting && !is_certain(self) && self.least_wrong <= margin {
            self.decode(form, hidden.min(2 * margin))?;
        }
        Ok(if self.state == State::Certain || is_certain(self) {
            if self.candidate_wrong() <= hidden { State::Certain } else { State::Inconsistent }
        } else if self.candidate_wrong().min(self.least_wrong) > hidden {
            State::Inconsistent
        } else {
            State::Waiting
        })
    }

    fn candidate_wrong(&self) -> usize {
        self.candidate.as_ref().map_or(usize::MAX, |candidate| candidate.wrong_parties.len())
    }

    fn decode(&mut self, form: &impl Form<Item = Item>, radius: usize) -> Result<(), Error> {
        let held = self.shares.iter().filter(|(party, _)| !self.equivocators.contains(party));
        let (parties, vectors) = held.map(|(&party, vector)| (party, vector.as_slice())).unzip();
        let roster = Roster { parties, vectors, equivocators: Vec::new(), width: self.width };
        let spare = roster.parties.len() - self.scheme.threshold;
        let radius = radius.min(spare / 2);
        self.candidate = nearest(&self.scheme, form, &roster, radius)?;
        self.least_wrong = match &self.candidate {
            Some(candidate) => spare + 1 - candidate.wrong_parties.len(),
            None => radius + 1,
        };
        Ok(())
    }
}

impl<Item> fmt::Debug for Collection<Item> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Collector")
            .field("sharing", &self.scheme)
            .field("width", &self.width)
            .field("received", &self.shares.len())
            .field("state", &self.state)
            .finish_non_exhaustive()
    }
}
