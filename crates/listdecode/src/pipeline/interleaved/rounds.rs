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
use crate::outcome::{Hit, Outcome, check_list_size};
use crate::pipeline::subsets::usable_blocks;
use crate::plan::bounds::first_where;
use crate::progress::{Reporter, Stage};
use crate::prune::settings::Settings;
use crate::random::uniform;
use crate::task::Task;
use alloc::{vec, vec::Vec};
use core::cell::OnceCell;
use fieldpoly::fingerprint;
use fieldpoly::raw::{Poly, PolyEngine};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// So many more mixtures than the word's rank span its rows, but for a chance of `2^-SPARE_ROWS`.
const SPARE_ROWS: usize = 8;
/// A set with fewer than one in so many of the blocks is checked by itself, before the whole word is.
const SMALL_SET: usize = 16;

/// Blocks that may hold right sets.
struct Round {
    blocks: Vec<usize>,
    /// A row that is no codeword on them. With it, a round's sets are sure to be smaller.
    failed_row: Option<usize>,
}

/// Exactly the messages within the plan's radius, for a word without sets of candidates.
#[inline(never)]
pub fn decode<E: PolyEngine>(
    task: &Task<'_, E>,
    codes: &RowCodes<E>,
    settings: &Settings,
    reporter: &mut Reporter<'_>,
) -> Result<Outcome<Poly<E>>, Error> {
    let blocks = usable_blocks(task).iter().map(|&(block, _)| block).collect();
    let first = Round { blocks, failed_row: None };
    let rounds = Rounds { task, codes, settings, word_seed: OnceCell::new() };
    let hits = reporter.never_back(|reporter| rounds.run(first, reporter))?;
    reporter.report(Stage::Check, 1, 1)?;
    Ok(Outcome { hits, guarantee: Guarantee::Exact })
}

/// What all rounds read.
struct Rounds<'a, E: PolyEngine> {
    task: &'a Task<'a, E>,
    codes: &'a RowCodes<E>,
    settings: &'a Settings,
    /// A hash of the word, which most words never need.
    word_seed: OnceCell<[u8; 32]>,
}

impl<E: PolyEngine> Rounds<'_, E> {
    /// The messages whose right sets lie within the blocks of the `first` round.
    #[inline(never)]
    fn run(&self, first: Round, reporter: &mut Reporter<'_>) -> Result<Vec<Hit<Poly<E>>>, Error> {
        let Self { task, codes, settings, .. } = *self;
        let (mut pending, mut hits) = (vec![first], Vec::new());
        while let Some(round) = pending.pop() {
            let holds_right_set = &|blocks| self.holds_right_set(blocks);
            let may_overshoot = round.failed_row.is_none();
            let search = Search { task, codes, settings, may_overshoot, holds_right_set };
            let rng = &mut self.generator(&round);
            for blocks in reporter.before_check(|inner| right_sets(&search, &round, rng, inner))? {
                reporter.start(Stage::Check)?;
                match check(task, &blocks) {
                    Verdict::Message(hit) => hits.push(hit),
                    Verdict::TooLong => {}
                    Verdict::FailsIn(row) => pending.push(Round { blocks, failed_row: Some(row) }),
                }
                check_list_size(hits.len(), &task.plan, &settings.limits)?;
            }
        }
        Ok(hits)
    }

    /// An error counts as a yes, so that it comes up again where it can be returned.
    #[inline(never)]
    fn holds_right_set(&self, blocks: Vec<usize>) -> bool {
        match check(self.task, &blocks) {
            Verdict::Message(_) => true,
            Verdict::FailsIn(row) if blocks.len() > self.task.plan.agreement => {
                let round = Round { blocks, failed_row: Some(row) };
                !Reporter::silent(|silent| self.run(round, silent))
                    .is_ok_and(|hits| hits.is_empty())
            }
            _ => false,
        }
    }

    /// No word can be made to cancel in later mixtures, since they depend on it.
    #[inline(never)]
    fn generator(&self, round: &Round) -> ChaCha8Rng {
        let seed = self.settings.seed;
        if round.failed_row.is_none() {
            return ChaCha8Rng::from_seed(seed);
        }
        let word =
            self.word_seed.get_or_init(|| fingerprint::of(&(seed, self.task.word.symbols())));
        ChaCha8Rng::from_seed(fingerprint::of(&(word, &round.blocks)))
    }
}

/// Those of as few mixtures as decide the matter.
#[inline(never)]
fn right_sets<E: PolyEngine>(
    search: &Search<'_, E>,
    round: &Round,
    rng: &mut ChaCha8Rng,
    reporter: &mut Reporter<'_>,
) -> Result<Vec<Vec<usize>>, Error> {
    let (task, limits) = (search.task, &search.settings.limits);
    let few = task.plan.usual_mixtures();
    let outcome = search.right_sets(mixtures(task, round, few, rng), reporter);
    if !matches!(outcome, Err(Error::Undecided { .. })) {
        return outcome;
    }
    let all = task.plan.shape.width.min(round.blocks.len() + SPARE_ROWS);
    let is_too_many = |rows| rows > all || task.plan.with_rows(rows).excess(limits).is_some();
    match first_where(few + 1, all + 1, is_too_many) - 1 {
        most if most > few => search.right_sets(mixtures(task, round, most, rng), reporter),
        _ => outcome,
    }
}

/// So many random mixtures of the rows, or the rows themselves if they are no more.
#[inline(never)]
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

/// What the whole width says of some blocks.
enum Verdict<E: PolyEngine> {
    /// This message is right in them all.
    Message(Hit<Poly<E>>),
    /// So is a polynomial that is no message: the last rows have a coefficient fewer if the width does
    /// not divide the dimension.
    TooLong,
    /// This row is no codeword on them.
    FailsIn(usize),
}

#[inline(never)]
fn check<E: PolyEngine>(task: &Task<'_, E>, blocks: &[usize]) -> Verdict<E> {
    let Task { code, word, plan, .. } = task;
    let (first, width) = (&blocks[..=plan.shape.overlap()], plan.shape.width);
    let message = code.restrict(first).interpolate(word.select(first));
    let is_too_long = message.len() > plan.shape.dimension;
    // There can be very many small sets, so one that fails must not cost as much as the word.
    if SMALL_SET * blocks.len() < plan.shape.blocks {
        let sent = code.restrict(blocks).encode(&message);
        match first_difference(&sent, &word.select(blocks)) {
            Some(position) => return Verdict::FailsIn(position % width),
            None if is_too_long => return Verdict::TooLong,
            None => {}
        }
    }
    let codeword = code.encode(&message);
    let wrong = word.wrong_blocks(&codeword);
    match wrong.iter().find(|block| blocks.binary_search(block).is_ok()) {
        Some(block) => {
            let [sent, got] = [&codeword[..], word.symbols()].map(|all| &all[block * width..]);
            Verdict::FailsIn(first_difference(sent, got).expect("a wrong block has a wrong symbol"))
        }
        None if is_too_long => Verdict::TooLong,
        None => Verdict::Message(Hit { message, wrong }),
    }
}

fn first_difference<T: PartialEq>(a: &[T], b: &[T]) -> Option<usize> {
    a.iter().zip(b).position(|(a, b)| a != b)
}
