//! From the whole width to a few rows, and back.
//!
//! A right set of the word lies within a right set of any mixtures of its rows. A round mixes as
//! many rows as the radius needs, finds their right sets, and checks each at the whole width. Where
//! errors cancelled in the mixtures, a set is too large, and has a round of its own. So the choice of
//! mixtures affects the time, and never the list. A set that passes is all of its message's right set,
//! since the mixtures have shown each other block to be wrong.

use super::search::{DecodeRow, SetSearch};
use super::sieve::WholeWidth;
use super::table::{Row, Table};
use crate::algebra::random::uniform;
use crate::job::outcome::{Hit, Outcome, check_list_size};
use crate::job::word_job::Job;
use crate::plan::shape::first_where;
use crate::types::error::Error;
use crate::types::progress::{Reporter, Stage};
use alloc::{vec, vec::Vec};
use codes::internal::Misfit;
use core::cell::OnceCell;
use fieldpoly::fingerprint;
use fieldpoly::raw::{AsSlice, Vector};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// So many more mixtures than the word's rank span its rows, but for a chance of `2^-SPARE_ROWS`.
const SPARE_ROWS: usize = 8;
/// So many mixtures sieve the list of one row.
const WITNESSES: usize = 4;

/// Blocks that may hold right sets.
struct Round {
    blocks: Vec<usize>,
    /// A row that is no codeword on them. With it, a round's sets are sure to be smaller.
    failed_row: Option<usize>,
}

/// Exactly the messages within the plan's radius, for a word without sets of candidates.
pub fn decode(
    job: &Job<'_>,
    decode_row: DecodeRow,
    reporter: &mut Reporter<'_>,
) -> Result<Outcome, Error> {
    let first = Round { blocks: job.word.plain_blocks(), failed_row: None };
    let rounds = Rounds { job, decode_row, word_seed: OnceCell::new() };
    let hits = rounds.run(first, reporter)?;
    reporter.report(Stage::Check, 1, 1)?;
    Ok(Outcome::exact(hits))
}

/// What all rounds read.
struct Rounds<'a> {
    job: &'a Job<'a>,
    decode_row: DecodeRow,
    /// A hash of the word, which most words never need.
    word_seed: OnceCell<[u8; 32]>,
}

impl Rounds<'_> {
    /// The messages whose right sets lie within the blocks of the `first` round.
    fn run(&self, first: Round, reporter: &mut Reporter<'_>) -> Result<Vec<Hit>, Error> {
        let Self { job, decode_row, .. } = *self;
        let (mut pending, mut hits) = (vec![first], Vec::new());
        while let Some(round) = pending.pop() {
            let may_overshoot = round.failed_row.is_none();
            let search = SetSearch { job, decode_row, may_overshoot, word: self };
            let rng = &mut self.generator(&round);
            for blocks in reporter.before_check(|inner| right_sets(&search, &round, rng, inner))? {
                reporter.start(Stage::Check)?;
                match job.recover(&blocks) {
                    Ok(hit) if job.wants(&hit) => hits.push(hit),
                    Ok(_) | Err(Misfit::TooLong) => {}
                    Err(Misfit::Row(row)) => pending.push(Round { blocks, failed_row: Some(row) }),
                }
                check_list_size(hits.len(), job.plan, &job.settings.limits)?;
            }
        }
        Ok(hits)
    }

    fn generator(&self, round: &Round) -> ChaCha8Rng {
        match round.failed_row {
            None => ChaCha8Rng::from_seed(self.job.settings.seed),
            Some(_) => self.unforeseen_generator(&round.blocks),
        }
    }

    /// No word can be made to cancel in its mixtures, since they depend on the word.
    fn unforeseen_generator(&self, blocks: &[usize]) -> ChaCha8Rng {
        let seed = self.job.settings.seed;
        let word = self.word_seed.get_or_init(|| fingerprint::of(&(seed, self.job.word.symbols())));
        ChaCha8Rng::from_seed(fingerprint::of(&(word, blocks)))
    }
}

impl WholeWidth for Rounds<'_> {
    /// An error counts as a yes, so that it comes up again where it can be returned.
    fn holds_right_set(&self, blocks: Vec<usize>) -> bool {
        match self.job.recover(&blocks) {
            Ok(hit) => self.job.wants(&hit),
            Err(Misfit::Row(row)) if blocks.len() > self.job.plan.agreement => {
                let round = Round { blocks, failed_row: Some(row) };
                !Reporter::silent(|silent| self.run(round, silent))
                    .is_ok_and(|hits| hits.is_empty())
            }
            _ => false,
        }
    }

    fn witnesses(&self, blocks: &[usize]) -> Vec<Vector> {
        let round = Round { blocks: blocks.to_vec(), failed_row: None };
        let table = mixtures(self.job, &round, WITNESSES, &mut self.unforeseen_generator(blocks));
        table.rows.into_iter().map(|row| row.values).collect()
    }
}

/// Those of as few mixtures as decide the matter.
fn right_sets(
    search: &SetSearch<'_>,
    round: &Round,
    rng: &mut ChaCha8Rng,
    reporter: &mut Reporter<'_>,
) -> Result<Vec<Vec<usize>>, Error> {
    let (job, limits) = (search.job, &search.job.settings.limits);
    let few = job.plan.usual_mixtures();
    let outcome = search.right_sets(mixtures(job, round, few, rng), reporter);
    if !matches!(outcome, Err(Error::Undecided { .. })) {
        return outcome;
    }
    let all = job.plan.shape.width.min(round.blocks.len() + SPARE_ROWS);
    let is_too_many = |rows| rows > all || job.plan.with_rows(rows).cost().excess(limits).is_some();
    match first_where(few + 1, all + 1, is_too_many) - 1 {
        most if most > few => search.right_sets(mixtures(job, round, most, rng), reporter),
        _ => outcome,
    }
}

/// So many random mixtures of the rows, or the rows themselves if they are no more.
fn mixtures(job: &Job<'_>, round: &Round, count: usize, rng: &mut ChaCha8Rng) -> Table {
    let (ring, shape, symbols) = (job.ring, &job.plan.shape, job.word.symbols());
    let own_row =
        |row: usize| symbols.gather(round.blocks.iter().map(|block| block * shape.width + row));
    let mixture = |weights: Vector| {
        let (mut values, mut done) = (ring.zeros(round.blocks.len()), 0);
        for run in round.blocks.chunk_by(|first, second| first + 1 == *second) {
            let blocks = symbols.part(run[0] * shape.width..(run[0] + run.len()) * shape.width);
            ring.dot_rows(values.part_mut(done..done + run.len()), blocks, weights.as_slice());
            done += run.len();
        }
        values
    };
    let mut rows = Vec::new();
    if count >= shape.width {
        rows.extend((0..shape.width).map(own_row));
    } else {
        for _ in 0..count {
            rows.push(mixture(ring.import(&uniform(ring.format(), shape.width, rng))));
        }
        rows.extend(round.failed_row.map(own_row));
    }
    let rows = rows.into_iter().map(|values| Row { values, dimension: shape.overlap() + 1 });
    Table { blocks: round.blocks.clone(), rows: rows.collect() }
}
