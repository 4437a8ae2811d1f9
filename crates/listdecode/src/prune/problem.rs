//! Pruning as geometry.

use super::flat::Flat;
use super::settings::Settings;
use crate::error::Error;
use crate::outcome::check_list_size;
use crate::plan::choice::Plan;
use alloc::vec::Vec;
use fieldengine::internal::{Elements, Engine};
use hashbrown::HashSet;

/// Points in the coordinates of a space.
pub type Points<E> = HashSet<Elements<E>>;

/// The points that lie in at least `plan.agreement` of the flats are wanted.
pub struct Problem<'a, E: Engine> {
    pub engine: &'a E,
    pub plan: &'a Plan,
    pub settings: &'a Settings,
    /// The dimension of the space, which is positive.
    pub dimension: usize,
    /// Those that are not empty.
    pub flats: Vec<Flat<E>>,
}

impl<E: Engine> Problem<'_, E> {
    /// Adds a wanted point, unless that makes too many.
    pub fn record(&self, found: &mut Points<E>, point: Elements<E>) -> Result<(), Error> {
        found.insert(point);
        check_list_size(found.len(), self.plan, &self.settings.limits)
    }
}
