//! Unique decoding: the equation of order 0, `R + Q f = 0`, where Q locates the errors.

use super::{Job, Layer, Outcome};
use crate::progress::Reporter;
use crate::{Algorithm, Error, Guarantee, Stage};
use alloc::vec::Vec;
use fieldpoly::internal::{Elements, Engine};
use fieldpoly::raw::{dense, division::quotient};

impl<E: Engine> Job<'_, E> {
    pub(super) fn decode_unique(
        &self,
        layers: Vec<Layer<E>>,
        reporter: &mut Reporter<'_>,
    ) -> Result<Outcome<E>, Error> {
        let candidate = self.unique_candidate(layers, reporter)?;
        self.check(candidate, Guarantee::Exact, reporter)
    }

    /// The message within the unique radius if there is one; otherwise nothing, or any polynomial.
    pub(super) fn unique_candidate(
        &self,
        layers: Vec<Layer<E>>,
        reporter: &mut Reporter<'_>,
    ) -> Result<Option<Elements<E>>, Error> {
        let agreement = self.plan.shape.agreement(Algorithm::Unique);
        let Some((remainder, locator)) =
            self.interpolate_linear(layers, 0, agreement, reporter)?.iter().next()
        else {
            return Ok(None);
        };
        reporter.start(Stage::Solve)?;
        let locator = dense::sub(self.engine, Vec::new(), &locator[0]);
        let is_short = remainder.len() < locator.len() + self.plan.shape.dimension;
        Ok(is_short.then(|| quotient(self.engine, &remainder, &locator)))
    }
}
