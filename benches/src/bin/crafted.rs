//! Words that an adversary would write, each against a random word of the same code and radius.

use std::time::Instant;

use anyhow::{Result, ensure};
use harness::workload::{Workload, capacity_radius, describe};
use harness::{Cell, Suite, Table, Timer, median, row};
use listdecode::{Algorithm, Code, Error, Guarantee, List, Method, Plan, Word};
use rand_chacha::ChaCha8Rng;
use testkit::{Goldilocks, random_poly, rng};
#[cfg(feature = "newest-api")]
use verify::accidents;
use verify::crafted::{self, Crafted, CrowdedSpace};
use verify::reference::wrong_blocks;

const SYMBOLS: usize = 1 << 18;

/// No crafted word may cost more than this many random ones.
const MAX_RATIO: f64 = 3.0;
/// The two words take turns so many times, and each time is a median.
const TURNS: usize = 3;

/// A kind of word.
#[derive(Clone, Copy)]
enum Kind {
    /// A [`CrowdedSpace`] whose dimension is the plan's order less `spare`, split evenly over the runs.
    Crowded {
        runs: usize,
        spare: usize,
        values: usize,
    },
    /// This many eighths of the radius are wrong.
    FewErrors(usize),
    SingleSymbols,
    /// A message plus one term, this many eighths of the way from the dimension to the length.
    Overlong(usize),
    /// A [`CrowdedSpace`] of so many runs, with so many directions in each.
    Runs(usize, usize),
    /// A space of this dimension, which the blocks cut to lines of many directions.
    Scattered(usize),
    /// A space whose flats meet in one point.
    Centred,
    /// A message plus the power of x at half the length, which takes two values on a subgroup.
    HalfLength,
    Halves,
    Twins,
    /// As many messages as fit, each on just enough blocks.
    Dealers,
    /// The errors of an interleaved word span so many dimensions.
    LowRank(usize),
    /// A word that an accident makes.
    #[cfg_attr(not(feature = "newest-api"), expect(dead_code))]
    Accident(fn(&Code<Goldilocks>, usize, &mut ChaCha8Rng) -> Crafted<Goldilocks>),
}

const CROWDED: [(&str, Kind); 6] = [
    ("crowded-1-run", Kind::Crowded { runs: 1, spare: 0, values: 1 << 16 }),
    ("crowded-2-runs", Kind::Crowded { runs: 2, spare: 0, values: 1 << 16 }),
    ("crowded-4-runs", Kind::Crowded { runs: 4, spare: 0, values: 1 << 16 }),
    ("crowded-smaller", Kind::Crowded { runs: 4, spare: 2, values: 1 << 16 }),
    ("crowded-grid-2", Kind::Crowded { runs: 4, spare: 0, values: 2 }),
    ("crowded-grid-5", Kind::Crowded { runs: 4, spare: 0, values: 5 }),
];

const SCATTERED: [(&str, Kind); 2] =
    [("scattered-2", Kind::Scattered(2)), ("scattered-4", Kind::Scattered(4))];

const UNBALANCED: [(&str, Kind); 5] = [
    ("half-the-errors", Kind::FewErrors(4)),
    ("most-of-the-errors", Kind::FewErrors(7)),
    ("single-symbols", Kind::SingleSymbols),
    ("overlong-2", Kind::Overlong(2)),
    ("overlong-5", Kind::Overlong(5)),
];

#[cfg(not(feature = "newest-api"))]
const ACCIDENTS: [(&str, Kind); 0] = [];
#[cfg(feature = "newest-api")]
const ACCIDENTS: [(&str, Kind); 4] = [
    ("one-direction", Kind::Accident(accidents::rank_one)),
    ("padded-text", Kind::Accident(accidents::padded_text)),
    ("stuck-burst", Kind::Accident(accidents::stuck_burst)),
    ("replayed", Kind::Accident(accidents::replayed)),
];

const REPEATED_ROOTS: [(&str, Kind); 2] = [("halves", Kind::Halves), ("twins", Kind::Twins)];

const INTERLEAVED: [(&str, Kind); 4] = [
    ("dealers", Kind::Dealers),
    ("rank-1", Kind::LowRank(1)),
    ("rank-4", Kind::LowRank(4)),
    ("rank-7", Kind::LowRank(7)),
];

fn main() -> Result<()> {
    let mut suite = Suite::start("crafted", Timer::new(0.0, 1))?;
    let mut table = Table::new(
        "crafted",
        "Goldilocks, on a reused decoder, at the largest radius of each plan. The ratio is to a word with as many \
         random errors. The two take turns, and each time is the median of three.",
        &["word", "plan", "list", "result", "random", "crafted", "ratio"],
    );
    type Build = fn() -> Result<Workload<Goldilocks>>;
    let common = [&UNBALANCED[..], &REPEATED_ROOTS, &ACCIDENTS].concat();
    let all = [&CROWDED[..], &SCATTERED, &common].concat();
    let width_16 = [&CROWDED[..], &SCATTERED[..1]].concat();
    let width_128 = [&CROWDED[..], &SCATTERED[1..]].concat();
    let order_19 = [&CROWDED[..], &[("15-runs-of-1", Kind::Runs(15, 1))]].concat();
    let order_23 = [&CROWDED[..], &[("4-runs-of-5", Kind::Runs(4, 5))]].concat();
    let order_47 = [&CROWDED[..], &[("centred", Kind::Centred)]].concat();
    let rows = [&INTERLEAVED[..], &common].concat();
    let plain = [&INTERLEAVED[..1], &common, &[("overlong-half", Kind::HalfLength)]].concat();
    let decoders: [(&str, Build, &[_]); 11] = [
        ("folded", || Workload::capacity(Code::folded(), SYMBOLS), &all),
        ("width-16", || folded(SYMBOLS / 16, 16, SYMBOLS / 4, 3), &width_16),
        ("width-128", || folded(SYMBOLS / 128, 128, SYMBOLS / 4, 10), &width_128),
        ("order-19", || folded(8192, 64, 1 << 15, 19), &order_19),
        ("order-23", || folded(4096, 256, 1 << 18, 23), &order_23),
        ("order-47", || folded(83, 1024, 83 << 8, 47), &order_47),
        ("interleaved", interleaved, &rows),
        ("hidden", || Ok(Workload::reed_solomon(256, 130)?.with_method(Method::Certified)), &plain),
        ("multiplicity", || Workload::capacity(Code::multiplicity(), SYMBOLS), &all),
        ("johnson", || Workload::reed_solomon(SYMBOLS, SYMBOLS * 9 / 20), &common),
        ("unique", || Workload::unique(SYMBOLS), &common),
    ];
    let mut worst: f64 = 0.0;
    for (decoder, build, kinds) in decoders {
        let rows = kinds.iter().map(|(word, kind)| (format!("{decoder}-{word}"), *kind));
        let rows: Vec<_> = rows.filter(|(name, _)| suite.selects(name, SYMBOLS)).collect();
        if !rows.is_empty() {
            worst = worst.max(measure(&build()?, rows, suite.timer, &mut table)?);
        }
    }
    suite.record(table);
    if suite.selects("fallback", SYMBOLS) {
        worst = worst.max(fallback(&mut suite)?);
    }
    suite.finish()?;
    ensure!(worst <= MAX_RATIO, "a crafted word costs {worst:.1} times a random one");
    Ok(())
}

/// Errors of rank one make an interleaved word as hard as one of its rows, which near the Johnson bound
/// is far harder than a random word. So the ratio that is judged is to such a row.
fn fallback(suite: &mut Suite) -> Result<f64> {
    let (blocks, errors) = (1024, 505);
    let code = Code::interleaved().blocks(blocks).width(8).dimension(2 * blocks);
    let random = Workload::<Goldilocks>::new(code, errors)?;
    let row = Workload::<Goldilocks>::reed_solomon(blocks, errors)?;
    let (decoder, crafted) =
        (random.decoder(), crafted::low_rank(&random.code, errors, 1, &mut rng(1)));
    let (mut randoms, mut rows, mut times) = (Vec::new(), Vec::new(), Vec::new());
    for _ in 0..TURNS {
        randoms.push(random.time_reused(suite.timer)?.0);
        rows.push(row.time_reused(suite.timer)?.0);
        let decode = || Ok(decoder.decode(&crafted.word, errors)?);
        times.push(suite.timer.best(decode, |list| check(&random.code, &crafted, &list))?);
    }
    let [random, row, time] = [randoms, rows, times].map(median);
    let mut table = Table::new(
        "fallback",
        "1024 blocks of 8 rows at rate 1/4, with 505 errors of rank one, against a random word and a plain word of one row.",
        &["word", "random", "one row", "crafted", "over random", "over one row"],
    );
    let [over_random, over_row] = [random, row].map(|baseline| time.div_duration_f64(baseline));
    table.push(row![
        "fallback",
        random,
        row,
        time,
        Cell::Number(over_random),
        Cell::Number(over_row)
    ]);
    suite.record(table);
    Ok(over_row)
}

fn folded(
    blocks: usize,
    width: usize,
    dimension: usize,
    order: usize,
) -> Result<Workload<Goldilocks>> {
    let code = Code::folded().blocks(blocks).width(width).dimension(dimension);
    Workload::new(code, capacity_radius(blocks, width, dimension, order))
}

/// Eight rows at rate 1/8, certified as far as they reach.
fn interleaved() -> Result<Workload<Goldilocks>> {
    let blocks = SYMBOLS / 8;
    let code = Code::interleaved().blocks(blocks).width(8).dimension(blocks);
    Ok(Workload::new(code, blocks * 7 / 9)?.with_method(Method::Certified))
}

/// Adds the rows, and gives their largest ratio.
fn measure(
    random: &Workload<Goldilocks>,
    rows: Vec<(String, Kind)>,
    timer: Timer,
    table: &mut Table,
) -> Result<f64> {
    let (decoder, errors, mut worst) = (random.decoder(), random.errors(), 0f64);
    let plan = decoder.planner().plan(errors)?;
    random.check(&decoder.decode(&random.word, errors)?)?;
    let timed = |word: &Word<Goldilocks>| {
        timer.best_with(|| {
            let start = Instant::now();
            let outcome = decoder.decode(word, errors);
            Ok((start.elapsed(), outcome))
        })
    };
    for (name, kind) in rows {
        let crafted = kind.word(&random.code, plan);
        let (mut baselines, mut times, mut list) = (Vec::new(), Vec::new(), None);
        for _ in 0..TURNS {
            baselines.push(timed(&random.word)?.0);
            let (time, outcome) = timed(&crafted.word)?;
            times.push(time);
            list =
                if matches!(outcome, Err(Error::Undecided { .. })) { None } else { Some(outcome?) };
        }
        let result = match &list {
            None => "undecided",
            Some(list) => {
                check(&random.code, &crafted, list)?;
                if list.guarantee() == Guarantee::Exact { "exact" } else { "sampled" }
            }
        };
        let (baseline, time) = (median(baselines), median(times));
        let ratio = time.div_duration_f64(baseline);
        table.push(row![
            name,
            describe(plan.algorithm()),
            list.map_or(0, |list| list.len()),
            result,
            baseline,
            time,
            Cell::Number(ratio)
        ]);
        worst = worst.max(ratio);
    }
    Ok(worst)
}

/// The list must hold just those of the word's messages that are within the radius.
fn check(
    code: &Code<Goldilocks>,
    crafted: &Crafted<Goldilocks>,
    list: &List<Goldilocks>,
) -> Result<()> {
    for message in &crafted.messages {
        let wrong = wrong_blocks(&crafted.word, code.encode(message)?.symbols());
        let listed =
            list.iter().find(|entry| entry.message() == message).map(|entry| entry.wrong());
        let expected = (wrong.len() <= list.plan().errors()).then_some(&wrong[..]);
        ensure!(listed == expected, "the list is wrong about a message of the word");
    }
    Ok(())
}

impl Kind {
    fn word(self, code: &Code<Goldilocks>, plan: Plan) -> Crafted<Goldilocks> {
        let errors = plan.errors();
        let (blocks, dimension, rng) = (code.blocks(), code.dimension(), &mut rng(1));
        let mut mixture = |counts: &[usize]| {
            let parts = counts.iter().map(|&count| (random_poly(rng, dimension), count)).collect();
            crafted::mixture(code, parts, rng)
        };
        match self {
            Self::FewErrors(eighths) => mixture(&[blocks - errors * eighths / 8]),
            Self::Halves => mixture(&[blocks / 2; 2]),
            Self::Dealers => mixture(&vec![plan.agreement(); blocks / plan.agreement()]),
            Self::LowRank(rank) => crafted::low_rank(code, errors, rank, rng),
            Self::Accident(word) => word(code, errors, rng),
            Self::Runs(runs, directions) => {
                let (runs, agreement) = (&vec![directions; runs], plan.agreement());
                CrowdedSpace { runs, values: 1 << 16, agreement }.word(code, rng)
            }
            Self::Scattered(dimension) => {
                crafted::scattered_space(code, dimension, plan.agreement(), rng)
            }
            Self::Centred => crafted::centred_space(code, plan.agreement(), rng),
            Self::HalfLength => crafted::overlong(code, [code.symbol_count() / 2], rng),
            Self::Twins => crafted::twins(code, rng),
            Self::SingleSymbols => crafted::single_symbols(code, errors, rng),
            Self::Overlong(eighths) => crafted::overlong(
                code,
                [dimension + (code.symbol_count() - dimension) * eighths / 8],
                rng,
            ),
            Self::Crowded { runs, spare, values } => {
                let order =
                    if let Algorithm::Capacity { order } = plan.algorithm() { order } else { 0 };
                let runs: Vec<usize> =
                    (0..runs).rev().map(|run| (order - spare + run) / runs).collect();
                CrowdedSpace { runs: &runs, values, agreement: plan.agreement() }.word(code, rng)
            }
        }
    }
}
