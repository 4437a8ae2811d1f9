//! One error past half the distance, by a direct search, at any rate and on every word.
//!
//! In the [key equation](crate::algebra::key_equation), `deg a + deg b` is then at most 1. So a locator is L1
//! or `a L1 + L2`, and the errors are the e points `(x, -L2 / L1)` on the line `y = a(x)`.

use super::plane::{Line, Plane};
use crate::algebra::key_equation::KeyEquation;
use crate::job::outcome::{Outcome, check_list_size};
use crate::job::word_job::Job;
use crate::types::error::Error;
use crate::types::progress::{Reporter, Stage};
use alloc::vec::Vec;
use fieldpoly::raw::{AsSlice, Poly};

pub fn decode(job: &Job<'_>, reporter: &mut Reporter<'_>) -> Result<Outcome, Error> {
    let key = KeyEquation::new(job);
    let locator = |[height, slope]: &Line| key.locator_of_line(height, slope);
    let is_wanted =
        &|line: &Line| job.sieve.is_none_or(|sieve| sieve.passes_locator(locator(line).as_slice()));
    reporter.start(Stage::Solve)?;
    let mut lines = Vec::new();
    if let Some([degree, _]) = key.room() {
        let plane = Plane::new(job, job.points(), &key.ratios(), key.errors, is_wanted);
        lines = if degree == 0 { plane.level_lines() } else { plane.lines(reporter)? };
    }

    reporter.start(Stage::Check)?;
    let mut hits = Vec::with_capacity(lines.len() + 1);
    for (line, done) in lines.iter().zip(1..) {
        hits.extend(key.message(&locator(line)).filter(|hit| job.wants(hit)));
        check_list_size(hits.len(), job.plan, &job.settings.limits)?;
        reporter.report(Stage::Check, done, lines.len() as u64)?;
    }
    // Where L1 locates nothing, it may still lead to a message that a line has given.
    if let Some(hit) = key.message(&key.locator(&Poly::one(job.ring), &Poly::ZERO))
        && hits.iter().all(|other| other.message != hit.message)
    {
        hits.push(hit);
    }
    Ok(Outcome::exact(hits))
}
