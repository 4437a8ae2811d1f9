//! From the whole width to a few rows, and back.
//!
//! A right set of the word lies within a right set of any mixtures of its rows. A round mixes as
//! many rows as the radius needs, finds their right sets, and checks each at the whole width. Where
//! errors cancelled in the mixtures, a set is too large, and has a round of its own. So the choice of
//! mixtures affects the time, and never the list.

use super::plain::RowCodes;
use super::search::Search;
use super::table::{Row, Table};
use crate::error::Error;
use crate::guarantee::Guarantee;
use crate::method::{Algorithm, Method};
use crate::outcome::{Hit, Outcome, check_list_size};
use crate::plan::bounds::first_where;
use crate::plan::choice::Plan;
use crate::progress::{Reporter, Stage};
use crate::prune::settings::Settings;
use crate::random::uniform;
use crate::task::Task;
use alloc::{vec, vec::Vec};
use fieldpoly::fingerprint;
use fieldpoly::raw::{Poly, PolyEngine};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// So many more mixtures than the word's rank span its rows, but for a chance of `2^-SPARE_ROWS`.
const SPARE_ROWS: usize = 8;

/// Blocks that may hold right sets.
struct Round {
    blocks: Vec<usize>,
    /// A row that is no codeword on them. With it, a round's sets are sure to be smaller.
    failed_row: Option<usize>,
}

/// Exactly the messages within the plan's radius, for a word without sets of candidates.
pub fn decode<E: PolyEngine>(
    task: &Task<'_, E>,
    codes: &RowCodes<E>,
    settings: &Settings,
    reporter: &mut Reporter<'_>,
) -> Result<Outcome<Poly<E>>, Error> {
    let hits = reporter.preliminary(|reporter| run_rounds(task, codes, settings, reporter))?;
    reporter.report(Stage::Check, 1, 1)?;
    Ok(Outcome { hits, guarantee: Guarantee::Exact })
}

fn run_rounds<E: PolyEngine>(
    task: &Task<'_, E>,
    codes: &RowCodes<E>,
    settings: &Settings,
    reporter: &mut Reporter<'_>,
) -> Result<Vec<Hit<Poly<E>>>, Error> {
    let present = task.word.present().filter(|(_, symbols)| !symbols.is_empty());
    let blocks = present.map(|(block, _)| block).collect();
    let (mut pending, mut hits) = (vec![Round { blocks, failed_row: None }], Vec::new());
    let (mut rng, mut rounds) = (ChaCha8Rng::from_seed(settings.seed), 0);
    while let Some(round) = pending.pop() {
        rounds += 1;
        if rounds == 2 {
            // No word can be made to cancel in mixtures that depend on it.
            rng = ChaCha8Rng::from_seed(fingerprint::of(&(settings.seed, task.word.symbols())));
        }
        let search = Search { task, codes, settings, may_overshoot: rounds == 1 };
        for blocks in right_sets(&search, &round, &mut rng, reporter)? {
            reporter.start(Stage::Check)?;
            match check(task, &blocks) {
                Err(row) => pending.push(Round { blocks, failed_row: Some(row) }),
                // The last rows have a coefficient fewer if the width does not divide the dimension.
                Ok(hit) if hit.message.len() > task.plan.shape.dimension => {}
                Ok(hit) => hits.push(hit),
            }
            check_list_size(hits.len(), &task.plan, &settings.limits)?;
        }
    }
    Ok(hits)
}

/// Those of as few mixtures as decide the matter.
fn right_sets<E: PolyEngine>(
    search: &Search<'_, E>,
    round: &Round,
    rng: &mut ChaCha8Rng,
    reporter: &mut Reporter<'_>,
) -> Result<Vec<Vec<usize>>, Error> {
    let (task, limits) = (search.task, &search.settings.limits);
    let few = usual_rows(&task.plan);
    let outcome = search.right_sets(mixtures(task, round, few, rng), reporter);
    if !matches!(outcome, Err(Error::Undecided { .. })) {
        return outcome;
    }
    let all = task.plan.shape.width.min(round.blocks.len() + SPARE_ROWS);
    let is_too_many = |rows| rows > all || with_rows(&task.plan, rows).excess(limits).is_some();
    match first_where(few + 1, all + 1, is_too_many) - 1 {
        most if most > few => search.right_sets(mixtures(task, round, most, rng), reporter),
        _ => outcome,
    }
}

/// One more than the radius needs, or a single one if a plain decoder is the cheaper.
fn usual_rows(plan: &Plan) -> usize {
    match plan.shape.rows_for(plan.agreement) {
        Some(rows) if plan.method() == Method::Certified => rows + 1,
        Some(rows @ 2..) if with_rows(plan, rows).work() < plan.work() => rows + 1,
        _ => 1,
    }
}

fn with_rows(plan: &Plan, rows: usize) -> Plan {
    Plan { algorithm: Algorithm::Interleaved { rows }, ..*plan }
}

/// So many random mixtures of the rows, or the rows themselves if they are no more.
fn mixtures<E: PolyEngine>(
    task: &Task<'_, E>,
    round: &Round,
    count: usize,
    rng: &mut ChaCha8Rng,
) -> Table<E> {
    let (engine, shape) = (task.engine, &task.plan.shape);
    let row_of = |value: &dyn Fn(&[E::Element]) -> E::Element| {
        let symbols = |block: usize| &task.word.symbols()[block * shape.width..][..shape.width];
        let values = round.blocks.iter().map(|&block| value(symbols(block))).collect();
        Row { values, dimension: shape.overlap() + 1 }
    };
    let mut rows = Vec::new();
    if count >= shape.width {
        rows.extend((0..shape.width).map(|row| row_of(&|symbols| symbols[row])));
    } else {
        for _ in 0..count {
            let weights = engine.import(&uniform(&engine.description().format, shape.width, rng));
            rows.push(row_of(&|symbols| engine.dot(symbols, &weights)));
        }
        rows.extend(round.failed_row.map(|row| row_of(&|symbols| symbols[row])));
    }
    Table { blocks: round.blocks.clone(), rows }
}

/// The message that is right in all these blocks, or else a row in which there is none.
fn check<E: PolyEngine>(task: &Task<'_, E>, blocks: &[usize]) -> Result<Hit<Poly<E>>, usize> {
    let (first, width) = (&blocks[..=task.plan.shape.overlap()], task.plan.shape.width);
    let message = task.code.restrict(first).interpolate(task.word.select(first));
    let codeword = task.code.encode(&message);
    let wrong = task.word.wrong_blocks(&codeword);
    let Some(block) = wrong.iter().find(|block| blocks.binary_search(block).is_ok()) else {
        return Ok(Hit { message, wrong });
    };
    let differs = |row: &usize| {
        let position = block * width + row;
        task.word.symbols()[position] != codeword[position]
    };
    Err((0..width).find(differs).expect("a wrong block has a wrong symbol"))
}
