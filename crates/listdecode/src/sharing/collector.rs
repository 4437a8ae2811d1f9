//! Vector shares of known parties that arrive one at a time. `schedule.rs` says when to decode them.

use super::finding::Finding;
use super::form::{Form, Pass};
use super::nearest::{Candidate, nearest};
use super::recovered::{Holder, Recovered};
use super::roster::Roster;
use super::schedule::{Schedule, Standing};
use super::scheme::Scheme;
use crate::types::error::Error;
use crate::types::sharing_error::SharingError;
use alloc::{collections::BTreeMap, sync::Arc, vec::Vec};
use core::{fmt, mem::take};
use fieldengine::internal::Wiped;

/// A collector, for shares of these items.
pub struct Collection<Item: Copy> {
    pub scheme: Arc<Scheme>,
    width: usize,
    /// The first share of each party, or nothing for a malformed one.
    shares: BTreeMap<usize, Wiped<Item>>,
    /// The candidate's wrong parties move to the schedule, and its secret to the answer.
    schedule: Schedule<Candidate<Item>>,
}

impl<Item: Copy + PartialEq> Collection<Item> {
    pub fn new(scheme: &Arc<Scheme>, width: usize) -> Result<Self, SharingError> {
        if width == 0 {
            return Err(SharingError::Empty { what: "a share" });
        }
        scheme.check_share_length(width)?;
        let schedule = Schedule::new(scheme.threshold, scheme.stated_liars()?);
        Ok(Self { scheme: scheme.clone(), width, shares: BTreeMap::new(), schedule })
    }

    /// Takes a share, and brings a face's `answer` up to date.
    pub fn add<Secret>(
        &mut self,
        form: &impl Form<Item = Item>,
        (party, vector): (usize, &[Item]),
        answer: &mut Option<Recovered<Secret>>,
        holder: Holder<'_, Item, Secret>,
    ) -> Result<(), Error> {
        if party >= self.scheme.parties() {
            return Err(Error::Sharing(SharingError::UnknownParty { share: party }));
        }
        if self.schedule.standing() != Standing::Inconsistent {
            self.record(form, party, vector);
        }
        if let Some(margin) = self.schedule.margin_if_due() {
            self.decode(form, margin)?;
        }
        match (self.schedule.standing(), answer.as_mut()) {
            (Standing::Waiting, _) => {}
            (Standing::Certain, None) => {
                *answer = Some(Recovered::new(self.finding(form), holder, |party| party));
            }
            (Standing::Certain, Some(answer)) => self.name_if_cheater(party, &mut answer.cheaters),
            (Standing::Inconsistent, _) => {
                *answer = None;
                return Err(Error::Inconsistent { liars: self.schedule.liars() });
            }
        }
        Ok(())
    }

    fn record(&mut self, form: &impl Form<Item = Item>, party: usize, vector: &[Item]) {
        if let Some(first) = self.shares.get(&party) {
            if **first != *vector {
                self.schedule.expose(party);
            }
            return;
        }
        if form.count(vector) != self.width {
            self.schedule.receive(party, |_| false);
            self.schedule.expose(party);
            self.shares.insert(party, Wiped::new());
            return;
        }
        self.schedule.receive(party, |candidate| {
            let share_of = |party: &usize| &*self.shares[party];
            let sources: Vec<_> = candidate.basis_parties.iter().map(share_of).collect();
            let transfer =
                &form.transfer(&candidate.basis, self.scheme.point(party), &[], self.width);
            let mut pass =
                Pass { transfer, sources: &sources, checked: &[vector], outputs: &mut [] };
            form.run(&mut pass, 0).is_ok()
        });
        self.shares.insert(party, vector.into());
    }

    /// Looks twice as far as is of use yet, so that there are logarithmically many decodes.
    fn decode(&mut self, form: &impl Form<Item = Item>, margin: usize) -> Result<(), Error> {
        let schedule = &mut self.schedule;
        let held = self.shares.iter().filter(|(party, _)| !schedule.exposed().contains(party));
        let (parties, vectors) = held.map(|(&party, vector)| (party, &**vector)).unzip();
        let roster = Roster { parties, vectors, exposed: Vec::new(), width: self.width };
        let radius = (2 * margin).min(schedule.hidden_liars()).min(schedule.half_distance());
        let found = nearest(&self.scheme, form, &roster, radius)?.map(|mut candidate| {
            let wrong = take(&mut candidate.wrong_parties);
            (candidate, wrong)
        });
        schedule.record_decode(radius, found);
        Ok(())
    }

    fn finding(&mut self, form: &impl Form<Item = Item>) -> Finding<Item> {
        let (liars, schedule) = (self.schedule.liars(), &mut self.schedule);
        let cheaters = schedule.misfits().union(schedule.exposed()).copied().collect();
        let candidate = schedule.candidate_mut().expect("only a candidate can be certain");
        let sources = Vec::from_iter(candidate.basis_parties.iter().map(|at| &*self.shares[at]));
        Finding::new(&self.scheme, form, &sources, candidate, cheaters, liars)
    }

    /// Keeps `cheaters` ascending.
    fn name_if_cheater(&self, party: usize, cheaters: &mut Vec<usize>) {
        let is_cheater =
            self.schedule.misfits().contains(&party) || self.schedule.exposed().contains(&party);
        if is_cheater && let Err(place) = cheaters.binary_search(&party) {
            cheaters.insert(place, party);
        }
    }
}

impl<Item: Copy> fmt::Debug for Collection<Item> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Collector")
            .field("sharing", &self.scheme)
            .field("width", &self.width)
            .field("received", &self.shares.len())
            .field("state", &self.schedule.standing())
            .finish_non_exhaustive()
    }
}
