//! Decoding any ideal code to the Johnson radius, after Guruswami and Sudan.
//!
//! 1. **Interpolate**: find a short `Q(x, y)` that vanishes on the word with multiplicity r.
//!    That is an interpolant basis (`by_points.rs`) or a system of congruences
//!    (`by_congruences.rs`).
//! 2. **Solve**: every close message is a root `y = f(x)` of Q.
//! 3. **Check**: encode each root, and count its wrong blocks.

use super::by_points::Reencoded;
use super::{by_congruences, by_points};
use crate::job::check::check_roots;
use crate::job::outcome::Outcome;
use crate::job::word_job::Job;
use crate::plan::methods::johnson::Johnson;
use crate::plan::steps::Interpolation;
use crate::types::error::Error;
use crate::types::progress::{Reporter, Stage};
use fieldpoly::raw::Poly;
use fieldpoly::raw::bivariate::root_candidates;

pub fn decode(
    job: &Job<'_>,
    multiplicity: usize,
    y_degree: usize,
    by: Interpolation,
    reporter: &mut Reporter<'_>,
) -> Result<Outcome, Error> {
    let parameters = Johnson { multiplicity, y_degree };
    let Reencoded { q, offset } = match by {
        Interpolation::Points => by_points::interpolate(job, parameters, reporter)?,
        Interpolation::Congruences => Reencoded {
            q: by_congruences::interpolate(job, parameters, reporter)?,
            offset: Poly::ZERO,
        },
    };
    reporter.start(Stage::Solve)?;
    let roots = root_candidates(job.ring, &q, job.plan.shape.dimension);
    check_roots(job, roots, &offset, reporter)
}
