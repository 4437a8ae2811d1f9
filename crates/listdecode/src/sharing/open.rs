//! Reconstruction that waits for more shares where another would list-decode.

use super::bound::Bound;
use super::finding::Finding;
use super::form::Form;
use super::nearest::nearest;
use super::roster::Roster;
use super::scheme::Scheme;
use crate::types::error::Error;
use crate::types::sharing_error::SharingError;
use alloc::vec::Vec;

/// How the caller named the parties.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Naming {
    ByIndex,
    /// By points, which [`parties_at`] has checked.
    ByPoint,
}

/// The sharing that `threshold + liars` parties fit, counting those that are exposed, if there is one.
pub fn open<V: Form>(
    scheme: &Scheme,
    form: &V,
    shares: &[(usize, &[V::Item])],
    naming: Naming,
) -> Result<Option<Finding<V::Item>>, Error> {
    let liars = scheme.stated_liars().map_err(Error::Sharing)?;
    let (roster, _) = Roster::new(scheme, form, shares).map_err(Error::Sharing)?;
    if naming == Naming::ByIndex {
        let points = scheme.points_of(shares.iter().map(|(party, _)| *party));
        check_points(scheme, &points).map_err(Error::Sharing)?;
    }

    // Until more parties agree on a length than can lie, the odd shares may be the honest ones.
    if scheme.share_length.is_none() && roster.parties.len() <= liars {
        let has_enough_honest = roster.senders().saturating_sub(liars) > liars;
        return if has_enough_honest { Err(Error::Inconsistent { liars }) } else { Ok(None) };
    }
    let bound = match Bound::new(&roster, scheme.threshold, liars) {
        Err(Error::Ambiguous { .. }) => return Ok(None),
        bound => bound?,
    };
    match nearest(scheme, form, &roster, bound.sure_radius())? {
        Some(candidate) => Ok(Some(Finding::in_roster(scheme, form, &roster, candidate, liars))),
        None if bound.is_decisive() => Err(Error::Inconsistent { liars }),
        None => Ok(None),
    }
}

/// The party at each of these points. One of the secret's is refused as such, whether a party is there or not.
pub fn parties_at(scheme: &Scheme, points: &[u8]) -> Result<Vec<usize>, SharingError> {
    check_points(scheme, points)?;
    scheme.parties_at(points)
}

/// Refuses a share at one of these `points` that would be a part of the secret itself.
fn check_points(scheme: &Scheme, points: &[u8]) -> Result<(), SharingError> {
    let format = scheme.field.format();
    let mut secret_points = Vec::from_iter(format.elements(&scheme.at));
    secret_points.sort_unstable();
    match format.elements(points).position(|point| secret_points.binary_search(&point).is_ok()) {
        Some(share) => Err(SharingError::ShareAtSecret { share }),
        None => Ok(()),
    }
}
