//! BCH and Goppa codes, up to the binary Johnson bound.
//!
//! In the [binary key equation](crate::algebra::binary_key_equation), the fraction `a / b` of a locator is `L2 / L1` at the
//! square of each error's point. At weight t + 1 it is a constant, and at t + 2 a line. Past that it is fitted.

use super::fractions::Fitting;
use super::plane::{Line, Plane};
use crate::algebra::binary_key_equation::BinaryKeyEquation;
use crate::job::word_job::Job;
use crate::plan::binary_fit::Fit;
use crate::types::error::Error;
use crate::types::progress::{Reporter, Stage};
use alloc::vec::Vec;
use fieldpoly::raw::{AsSlice, Poly, Vector};

/// Calls `visit` with the wrong bits of each codeword within this `weight` of a word without erasures, and maybe of
/// others, or twice. Without a `fit`, the weight is at most t + 2.
pub fn for_each_codeword(
    job: &Job<'_>,
    weight: usize,
    fit: Option<Fit>,
    reporter: &mut Reporter<'_>,
    visit: &mut dyn FnMut(Vec<usize>) -> Result<(), Error>,
) -> Result<(), Error> {
    let key = BinaryKeyEquation::new(job);
    key.wrong_bits(key.shortest()).map_or(Ok(()), &mut *visit)?;
    if key.room(weight).is_some() {
        for fraction in &fractions(job, &key, weight, fit, reporter)? {
            reporter.start(Stage::Solve)?;
            key.wrong_bits(&key.locator(fraction)).map_or(Ok(()), &mut *visit)?;
        }
    }
    Ok(())
}

/// Pairs that include `[a, b]` for each locator up to this weight but L1.
fn fractions(
    job: &Job<'_>,
    key: &BinaryKeyEquation<'_>,
    weight: usize,
    fit: Option<Fit>,
    reporter: &mut Reporter<'_>,
) -> Result<Vec<[Poly; 2]>, Error> {
    let (ring, shape, t) = (job.ring, &job.plan.shape, job.plan.shape.half_checks());
    let (squares, ratios, mut fractions) = (key.squares(), key.ratios(), Vec::new());
    let plane = |on| Plane::new(job, squares.as_slice(), &ratios, on, &|_| true);
    let of_line = |line: Line| [Poly::new(Vector::from_iter(line)), Poly::one(ring)];
    if key.room(t + 1).is_some() {
        fractions.extend(plane(t + 1).level_lines().into_iter().map(of_line));
    }
    let Some(largest) = fit else {
        if weight > t + 1 {
            fractions.extend(plane(t + 2).lines(reporter)?.into_iter().map(of_line));
        }
        return Ok(fractions);
    };
    for (Fit { multiplicity, y_degree }, weights) in largest.schedule(shape, weight) {
        let Some(room) = key.room(*weights.end()) else { break };
        let fitting = Fitting {
            points: squares.as_slice(),
            ratios: &ratios,
            room,
            matches: *weights.start(),
        };
        fractions.extend(fitting.fractions(ring, multiplicity, y_degree, reporter)?);
    }
    Ok(fractions)
}
