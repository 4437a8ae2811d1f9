//! Pruning as geometry.

use crate::algebra::flat::Flat;
use crate::job::outcome::check_list_size;
use crate::plan::choice::Plan;
use crate::types::error::Error;
use crate::types::settings::Settings;
use alloc::vec::Vec;
use fieldpoly::raw::{Ring, Vector};
use hashbrown::HashSet;

/// Points in the coordinates of a space.
pub type Points = HashSet<Vector>;

/// The points that lie in at least `plan.agreement` of the flats are wanted.
pub struct Problem<'a> {
    pub ring: &'a Ring,
    pub plan: &'a Plan,
    pub settings: &'a Settings,
    /// The dimension of the space, which is positive.
    pub dimension: usize,
    /// Those that are not empty.
    pub flats: Vec<Flat>,
}

impl Problem<'_> {
    /// Adds a wanted point, unless that makes too many.
    pub fn record(&self, found: &mut Points, point: Vector) -> Result<(), Error> {
        found.insert(point);
        check_list_size(found.len(), self.plan, &self.settings.limits)
    }
}
