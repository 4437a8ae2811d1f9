//! Decoding Reed-Solomon codes of high rate to the Johnson radius, after Wu.
//!
//! In the [key equation](crate::algebra::key_equation), the fraction `a / b` of a locator has low degrees, and
//! equals `-L2 / L1` at every error. So fit it to the errors, as Guruswami and Sudan fit a message to
//! the right blocks. Then find the message of each locator, and count its wrong blocks.

use super::fractions::Fitting;
use crate::algebra::key_equation::KeyEquation;
use crate::job::outcome::{Hit, Outcome};
use crate::job::word_job::Job;
use crate::types::error::Error;
use crate::types::progress::{Reporter, Stage};
use alloc::{vec, vec::Vec};
use fieldpoly::raw::Poly;

pub fn decode(
    job: &Job<'_>,
    multiplicity: usize,
    y_degree: usize,
    reporter: &mut Reporter<'_>,
) -> Result<Outcome, Error> {
    let (ring, key) = (job.ring, KeyEquation::new(job));
    let mut fractions = vec![[Poly::one(ring), Poly::ZERO]];
    if let Some(room) = key.room() {
        let fitting =
            Fitting { points: job.points(), ratios: &key.ratios(), room, matches: key.errors };
        fractions = fitting.fractions(ring, multiplicity, y_degree, reporter)?;
    }

    reporter.start(Stage::Check)?;
    let mut hits: Vec<Hit> = Vec::new();
    for ([a, b], done) in fractions.iter().zip(1..) {
        if let Some(hit) = key.message(&key.locator(a, b))
            && hits.iter().all(|other| other.message != hit.message)
        {
            hits.push(hit);
        }
        reporter.report(Stage::Check, done, fractions.len() as u64)?;
    }
    Ok(Outcome::exact(hits))
}
