//! A word whose candidates have scores: from its plan to the messages with the total.

use crate::job::outcome::{Hit, check_list_size};
use crate::job::scored::ScoredCandidates;
use crate::job::tables::CodeTables;
use crate::job::word_job::Job;
use crate::methods::{capacity, johnson};
use crate::plan::choice::Plan;
use crate::plan::scores::choice::{EquationKind, ScoredEquation};
use crate::plan::shape::Shape;
use crate::plan::steps::{Finish, Route, Source};
use crate::types::error::Error;
use crate::types::guarantee::Guarantee;
use crate::types::method::Algorithm;
use crate::types::progress::{Reporter, Stage};
use crate::types::settings::Settings;
use alloc::vec::Vec;
use fieldpoly::raw::AsSlice;

/// The data of each message with the total, and its own.
pub struct ScoredOutcome {
    pub hits: Vec<(Hit<Vec<u8>>, u64)>,
    pub guarantee: Guarantee,
}

/// `shape` is that of the code.
pub fn decode(
    tables: &CodeTables,
    settings: &Settings,
    (shape, scored): (Shape, &ScoredCandidates),
    (equation, total): (ScoredEquation, u64),
    reporter: &mut Reporter<'_>,
) -> Result<ScoredOutcome, Error> {
    reporter.start(Stage::Interpolate)?;
    let (code, steps) = (&tables.code, equation.scale.steps());
    let word = scored.word(code.field().ring(), &|score| steps.order(score) > 0);
    let orders = |block: usize, layer: usize| steps.order(scored.table.block(block)[layer]);
    let plan = plan_of_sets(shape, scored, &|score| steps.order(score), equation.degree);
    let (stand_in, route) =
        (settings.for_stand_in(), Route::new(Source::Series, Finish::UniqueLattice));
    let job = &mut Job::new(tables, &stand_in, &word, &plan, &route);
    let (candidates, guarantee) = match equation.kind {
        EquationKind::Bivariate { y_degree, .. } => (
            johnson::by_scores::candidates(job, &orders, y_degree, equation.degree, reporter)?,
            Guarantee::Exact,
        ),
        EquationKind::Linear { order } => {
            capacity::by_scores::candidates(job, &orders, order, equation.degree, reporter)?
        }
    };

    reporter.start(Stage::Check)?;
    let (mut hits, count) = (Vec::new(), candidates.len() as u64);
    for (candidate, done) in candidates.into_iter().zip(1..) {
        let polynomial = candidate.truncated(shape.dimension);
        let codeword = job.code.encode(polynomial.as_slice());
        let (own, wrong) = scored.compare(codeword.as_slice());
        if own >= total && code.holds(codeword.as_slice()) {
            let data = code.data_of(polynomial, codeword.as_slice());
            hits.push((
                Hit { message: code.symbols_of(job.ring.export(data.as_slice())), wrong },
                own,
            ));
            check_list_size(hits.len(), &plan, &settings.limits)?;
        }
        reporter.report(Stage::Check, done, count)?;
    }
    Ok(ScoredOutcome { hits, guarantee })
}

/// The plan by which the candidates of positive order are pruned, as if they had no scores. Its agreement is the fewest blocks
/// whose orders add up to more than the `degree`.
fn plan_of_sets(
    code: Shape,
    scored: &ScoredCandidates,
    order_of: &dyn Fn(u64) -> usize,
    degree: usize,
) -> Plan {
    let mut shape = Shape { present: 0, candidates: 0, layers: 1, is_interleaved: false, ..code };
    for scores in scored.table.blocks() {
        let count = scores.partition_point(|&score| order_of(score) > 0);
        shape.present += usize::from(count > 0);
        (shape.candidates, shape.layers) = (shape.candidates + count, shape.layers.max(count));
    }
    let mut peaks = Vec::from_iter(scored.table.peaks().map(order_of));
    peaks.sort_unstable();
    let sums = peaks.iter().rev().scan(0, |sum, order| Some(core::mem::replace(sum, *sum + order)));
    Plan::new(shape, Algorithm::Unique, sums.take_while(|&sum| sum <= degree).count())
}
