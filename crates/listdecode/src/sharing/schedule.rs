//! When shares that arrive one at a time are worth a decode, and when they settle the answer.
//!
//! A sharing is *certain* once `threshold + liars` parties fit it or are exposed as liars, since
//! `threshold` of those are then honest. The senders beyond that number are the *margin*: a sharing
//! is certain if it has no more wrong shares than that.
//!
//! Between decodes, each arrival is only compared with the last candidate. A decode shows how many
//! shares are wrong for every other sharing, and so how far the margin must grow before another
//! decode can find a certain one.

use alloc::{collections::BTreeSet, vec::Vec};

/// What the shares so far prove. The shares of exposed parties count for nothing in it.
#[derive(Clone)]
pub struct Schedule<Candidate> {
    threshold: usize,
    liars: usize,
    senders: usize,
    exposed: BTreeSet<usize>,
    /// What the last decode found, and the parties whose shares do not fit it.
    candidate: Option<Candidate>,
    misfits: BTreeSet<usize>,
    /// Every other sharing has at least so many wrong shares.
    least_wrong: usize,
}

/// It only ever moves down this list.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Standing {
    Waiting,
    /// The candidate is the answer.
    Certain,
    /// More parties lie than were allowed for.
    Inconsistent,
}

impl<Candidate> Schedule<Candidate> {
    pub fn new(threshold: usize, liars: usize) -> Self {
        Self {
            threshold,
            liars,
            senders: 0,
            exposed: BTreeSet::new(),
            candidate: None,
            misfits: BTreeSet::new(),
            least_wrong: 0,
        }
    }

    /// Counts the first share of a party. `fits` compares it with a candidate.
    pub fn receive(&mut self, party: usize, fits: impl FnOnce(&Candidate) -> bool) {
        self.senders += 1;
        if self.candidate.as_ref().is_some_and(|candidate| !fits(candidate)) {
            self.misfits.insert(party);
        }
    }

    /// Drops the share of a party that is known to lie. False if that was known before.
    pub fn expose(&mut self, party: usize) -> bool {
        let is_news = self.exposed.insert(party);
        if is_news {
            self.misfits.remove(&party);
            self.least_wrong = self.least_wrong.saturating_sub(1);
        }
        is_news
    }

    /// The margin, if a decode to that radius or further could now change the standing.
    pub fn margin_if_due(&self) -> Option<usize> {
        let margin = self.margin()?;
        (self.standing() == Standing::Waiting && self.least_wrong <= margin).then_some(margin)
    }

    /// Takes what a decode that was due found, with the wrong parties, at a `radius` of at most
    /// [`Self::half_distance`].
    pub fn record_decode(&mut self, radius: usize, found: Option<(Candidate, Vec<usize>)>) {
        match found {
            Some((candidate, wrong)) => {
                self.least_wrong = self.spare() + 1 - wrong.len();
                (self.candidate, self.misfits) = (Some(candidate), wrong.into_iter().collect());
            }
            None => {
                self.least_wrong = radius + 1;
                (self.candidate, self.misfits) = (None, BTreeSet::new());
            }
        }
    }

    pub fn standing(&self) -> Standing {
        if self.exposed.len() > self.liars {
            return Standing::Inconsistent;
        }
        let Some(margin) = self.margin() else { return Standing::Waiting };
        let wrong = if self.candidate.is_some() { self.misfits.len() } else { usize::MAX };
        if wrong <= margin.min(self.hidden_liars()) {
            return Standing::Certain;
        }
        // Within the margin, the candidate rules out every other sharing.
        let fewest_wrong = if wrong <= margin { wrong } else { wrong.min(self.least_wrong) };
        if fewest_wrong > self.hidden_liars() { Standing::Inconsistent } else { Standing::Waiting }
    }

    pub fn liars(&self) -> usize {
        self.liars
    }

    /// The liars that may remain.
    pub fn hidden_liars(&self) -> usize {
        self.liars.saturating_sub(self.exposed.len())
    }

    /// The radius of unique decoding, while a decode is due.
    pub fn half_distance(&self) -> usize {
        self.spare() / 2
    }

    pub fn exposed(&self) -> &BTreeSet<usize> {
        &self.exposed
    }

    pub fn misfits(&self) -> &BTreeSet<usize> {
        &self.misfits
    }

    pub fn candidate(&self) -> Option<&Candidate> {
        self.candidate.as_ref()
    }

    pub fn candidate_mut(&mut self) -> Option<&mut Candidate> {
        self.candidate.as_mut()
    }

    fn margin(&self) -> Option<usize> {
        self.senders.checked_sub(self.threshold.saturating_add(self.liars))
    }

    fn spare(&self) -> usize {
        self.senders - self.exposed.len() - self.threshold
    }
}
