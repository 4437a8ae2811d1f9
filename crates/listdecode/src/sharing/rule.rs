//! Which sharing some shares allow.
//!
//! The *candidates* are the sharings with at most `liars` wrong shares. A secret is recovered only
//! if there is exactly one. The three ways to set that bound are the three rules here.

use super::bound::Bound;
use super::finding::Finding;
use super::form::Form;
use super::listing::{Listing, ListingEffort};
use super::nearest::{Candidate, nearest, with_wrong_places};
use super::roster::Roster;
use super::scheme::{Liars, Scheme};
use crate::types::error::Error;
use crate::types::sharing_error::SharingError;

type Ruling<V> = Result<Finding<<V as Form>::Item>, Error>;

/// A roster of at least `threshold` senders.
pub struct Judge<'a, V: Form> {
    pub scheme: &'a Scheme,
    pub form: &'a V,
    pub roster: &'a Roster<'a, V::Item>,
    pub effort: ListingEffort,
}

impl<V: Form> Judge<'_, V> {
    /// By the sharing's own rule.
    pub fn verdict(&self) -> Ruling<V> {
        match self.scheme.liars {
            Liars::AtMost(liars) => self.only_candidate(liars, self.effort),
            Liars::Unstated => self.by_default(),
            Liars::Fewest => self.by_fewest(),
        }
    }

    /// The bound that the rule tries first.
    pub fn first_bound(&self) -> Result<usize, Error> {
        match self.scheme.liars {
            Liars::AtMost(liars) => Ok(liars),
            Liars::Unstated => Ok(self.spare() / 2),
            Liars::Fewest => Ok(self.roster.exposed.len().min(self.most_confirmed()?)),
        }
    }

    /// The only candidate, if unique decoding proves that.
    pub fn sure_candidate(&self, liars: usize) -> Result<Option<Finding<V::Item>>, Error> {
        self.within(Bound::new(self.roster, self.scheme.threshold, liars)?, liars)
    }

    fn within(&self, bound: Bound, liars: usize) -> Result<Option<Finding<V::Item>>, Error> {
        let candidate = nearest(self.scheme, self.form, self.roster, bound.sure_radius())?;
        Ok(candidate.map(|candidate| self.finding(candidate, liars)))
    }

    fn only_candidate(&self, liars: usize, effort: ListingEffort) -> Ruling<V> {
        let Self { scheme, form, roster, .. } = *self;
        let bound = Bound::new(roster, scheme.threshold, liars)?;
        if let Some(finding) = self.within(bound, liars)? {
            return Ok(finding);
        }
        if bound.is_decisive() {
            return Err(Error::Inconsistent { liars });
        }
        // Without a margin, every `threshold` shares make a candidate, and they are not all the same.
        if bound.margin == 0 {
            return Err(Error::ambiguous(liars));
        }
        let wrong = Listing::new(scheme, form, roster, effort)?.only(liars)?;
        Ok(self.finding(with_wrong_places(scheme, form, roster, &wrong), liars))
    }

    /// Half the spare shares. If no sharing fits that, and shares have s elements, the largest bound
    /// up to `s / (s + 1)` of them that is cheap to decide. If none fits that, the whole.
    fn by_default(&self) -> Ruling<V> {
        let (spare, half) = (self.spare(), self.spare() / 2);
        // That is `s spare / (s + 1)`, without the product.
        let whole = spare - spare.div_ceil(self.roster.width + 1);
        match self.only_candidate(half, self.effort) {
            Err(Error::Inconsistent { .. }) if whole > half => {}
            verdict => return verdict,
        }
        let cheap = match self.only_candidate(whole, ListingEffort::Cheap) {
            Err(Error::Undecided { guaranteed, .. }) => guaranteed.unwrap_or(0),
            verdict => return verdict,
        };
        if half < cheap && cheap < whole {
            match self.only_candidate(cheap, ListingEffort::Cheap) {
                Err(Error::Inconsistent { .. } | Error::Undecided { .. }) => {}
                verdict => return verdict,
            }
        }
        self.only_candidate(whole, self.effort)
    }

    /// The least bound that some sharing fits, among those that leave a share to confirm it.
    fn by_fewest(&self) -> Ruling<V> {
        let Self { scheme, form, roster, .. } = *self;
        let liars = self.most_confirmed()?;
        let hidden = Bound::new(roster, scheme.threshold, liars)?.hidden;
        let half = hidden.min((roster.parties.len() - scheme.threshold) / 2);
        let candidate = match nearest(scheme, form, roster, half)? {
            Some(candidate) => candidate,
            None if half == hidden => return Err(Error::Inconsistent { liars }),
            None => {
                let wrong = Listing::new(scheme, form, roster, self.effort)?.nearest(liars)?;
                with_wrong_places(scheme, form, roster, &wrong)
            }
        };
        let fewest = candidate.wrong_parties.len() + roster.exposed.len();
        Ok(self.finding(candidate, fewest))
    }

    fn finding(&self, candidate: Candidate<V::Item>, liars: usize) -> Finding<V::Item> {
        Finding::in_roster(self.scheme, self.form, self.roster, candidate, liars)
    }

    /// The largest bound that leaves a spare share.
    fn most_confirmed(&self) -> Result<usize, Error> {
        self.spare().checked_sub(1).ok_or(Error::Sharing(SharingError::NoSpareShare))
    }

    fn spare(&self) -> usize {
        self.roster.senders() - self.scheme.threshold
    }
}
