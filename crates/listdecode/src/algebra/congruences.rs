//! Reducing the lattice of a system of congruences.

use crate::types::error::Error;
use crate::types::progress::Reporter;
use polylattice::raw::congruence::{Congruences, ShortSolutions};

/// The short vectors of a lattice, with reports on the way.
pub fn reduce<'a>(
    lattice: Congruences<'a>,
    reporter: &mut Reporter<'_>,
) -> Result<ShortSolutions<'a>, Error> {
    reporter.interpolating(lattice.order(), |observer| lattice.solve(observer))
}
