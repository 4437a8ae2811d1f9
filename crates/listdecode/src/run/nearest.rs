//! Of the messages within a radius, those with the fewest wrong blocks.
//!
//! The radius grows from half the distance until the list is not empty. Each *rung* costs about twice
//! the one before, so all of them cost a small multiple of what the messages' own distance does.

use crate::job::outcome::Outcome;
use crate::plan::choice::Plan;
use crate::plan::planner::Planner;
use crate::plan::shape::first_where;
use crate::plan::steps::Step;
use crate::types::error::Error;
use crate::types::guarantee::Guarantee;
use crate::types::method::{Algorithm, Method};
use crate::types::progress::Reporter;

/// Lists the word's messages within a plan's radius.
pub type DecodeAt<'a> =
    &'a mut dyn FnMut(&Plan, &mut Reporter<'_>) -> Result<(Outcome, Step), Error>;

/// The nearest messages within the radius of `last`, which is a plan of the `planner`.
pub fn decode(
    planner: &Planner,
    last: &Plan,
    decode_at: DecodeAt<'_>,
    reporter: &mut Reporter<'_>,
) -> Result<(Outcome, Step), Error> {
    // No message has fewer wrong blocks than `least`.
    let (mut least, mut sampled_rungs) = (0, 0);
    let mut errors = planner.radius_of(Algorithm::Unique).unwrap_or(0).min(last.errors());
    // The least radius whose list was too dear, or undecided.
    let mut failure: Option<(usize, Error)> = None;
    loop {
        let found = if errors == last.errors() {
            decode_at(last, reporter)
        } else {
            let plan = planner.plan(errors).unwrap_or(*last);
            errors = plan.errors();
            reporter.preliminary(|reporter| decode_at(&plan, reporter))
        };
        match found {
            Ok((outcome, step)) => {
                sampled_rungs += u32::from(outcome.guarantee != Guarantee::Exact);
                if !outcome.hits.is_empty() || errors == last.errors() {
                    return Ok((only_nearest(outcome, sampled_rungs), step));
                }
                least = errors + 1;
            }
            Err(error @ (Error::LimitExceeded { .. } | Error::Undecided { .. })) => {
                let error = error.with_advice("");
                if failure.as_ref().is_some_and(|(failed, _)| *failed <= errors) {
                    return Err(error);
                }
                failure = Some((errors, error));
            }
            Err(error) => return Err(error),
        }
        errors = match &failure {
            Some((failed, error)) if *failed == least => return Err(error.clone()),
            Some((failed, _)) => least.midpoint(failed - 1),
            None => next_rung(planner, least, last.errors()),
        };
    }
}

/// The largest radius up to `most` that is guaranteed for twice the work of the `least`. Past every
/// guarantee it is the `most`, since a certificate costs much the same at any radius.
fn next_rung(planner: &Planner, least: usize, most: usize) -> usize {
    let method = if planner.method == Method::Certified { Method::Auto } else { planner.method };
    let work = |errors| planner.cheapest_by(method, errors).ok().map(|plan| plan.work());
    let Some(budget) = work(least).map(|work| work.saturating_mul(2)) else { return most };
    first_where(least + 1, most + 1, |errors| work(errors).is_none_or(|work| work > budget)) - 1
}

/// Any rung that sampled could have been the one to miss a message.
fn only_nearest(mut outcome: Outcome, sampled_rungs: u32) -> Outcome {
    let fewest = outcome.hits.iter().map(|hit| hit.wrong.len()).min();
    outcome.hits.retain(|hit| Some(hit.wrong.len()) == fewest);
    if let Guarantee::Sampled { failure_bits } = &mut outcome.guarantee {
        *failure_bits -= sampled_rungs.next_power_of_two().ilog2();
    }
    outcome
}
