//! Words that an adversary would write, each against a random word of the same code and radius.

use anyhow::{Result, ensure};
use harness::workload::{Workload, capacity_radius};
use harness::{Cell, Suite, Table, Timer, row};
use listdecode::{Algorithm, Code, Guarantee, List, Plan};
use testkit::{Goldilocks, random_poly, rng};
use verify::crafted::{self, Crafted, CrowdedSpace};
use verify::reference::wrong_blocks;

const SYMBOLS: usize = 1 << 18;

/// No crafted word may cost more than this many random ones.
const MAX_RATIO: f64 = 4.0;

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
    Halves,
    Twins,
}

const CROWDED: [(&str, Kind); 6] = [
    ("crowded-1-run", Kind::Crowded { runs: 1, spare: 0, values: 1 << 16 }),
    ("crowded-2-runs", Kind::Crowded { runs: 2, spare: 0, values: 1 << 16 }),
    ("crowded-4-runs", Kind::Crowded { runs: 4, spare: 0, values: 1 << 16 }),
    ("crowded-smaller", Kind::Crowded { runs: 4, spare: 2, values: 1 << 16 }),
    ("crowded-grid-2", Kind::Crowded { runs: 4, spare: 0, values: 2 }),
    ("crowded-grid-5", Kind::Crowded { runs: 4, spare: 0, values: 5 }),
];

const UNBALANCED: [(&str, Kind); 5] = [
    ("half-the-errors", Kind::FewErrors(4)),
    ("most-of-the-errors", Kind::FewErrors(7)),
    ("single-symbols", Kind::SingleSymbols),
    ("overlong-2", Kind::Overlong(2)),
    ("overlong-5", Kind::Overlong(5)),
];

const REPEATED_ROOTS: [(&str, Kind); 2] = [("halves", Kind::Halves), ("twins", Kind::Twins)];

fn main() -> Result<()> {
    let mut suite = Suite::start("crafted", Timer::new(0.0, 2))?;
    let mut table = Table::new(
        "crafted",
        "Goldilocks, 2^18 symbols at rate 1/4, on a reused decoder, at the largest radius of each plan. Blocks have \
         width 64 unless the name gives another. The ratio is to a word with as many random errors.",
        &["word", "plan", "list", "pruning", "random", "crafted", "ratio"],
    );
    type Build = fn() -> Result<Workload<Goldilocks>>;
    let common = [&UNBALANCED[..], &REPEATED_ROOTS].concat();
    let all = [&CROWDED[..], &common].concat();
    let decoders: [(&str, Build, &[_]); 6] = [
        ("folded", || Workload::capacity(Code::folded(), SYMBOLS), &all),
        ("width-16", || folded(16, 3), &CROWDED),
        ("width-128", || folded(128, 10), &CROWDED),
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
    suite.finish()?;
    ensure!(worst <= MAX_RATIO, "a crafted word costs {worst:.1} times a random one");
    Ok(())
}

fn folded(width: usize, order: usize) -> Result<Workload<Goldilocks>> {
    let (blocks, dimension) = (SYMBOLS / width, SYMBOLS / 4);
    let code = Code::folded().blocks(blocks).width(width).dimension(dimension);
    Workload::new(code, capacity_radius(blocks, width, dimension, order))
}

/// Adds the rows, and gives their largest ratio.
fn measure(
    random: &Workload<Goldilocks>,
    rows: Vec<(String, Kind)>,
    timer: Timer,
    table: &mut Table,
) -> Result<f64> {
    let (decoder, errors, mut worst) = (random.decoder(), random.errors(), 0f64);
    let (baseline, plan) = random.time_reused(timer)?;
    for (name, kind) in rows {
        let crafted = kind.word(&random.code, decoder.planner().plan(errors)?);
        let (time, list) = timer.best_with(|| {
            let start = std::time::Instant::now();
            let list = decoder.decode(&crafted.word, errors)?;
            Ok((start.elapsed(), list))
        })?;
        check(&random.code, &crafted, &list)?;
        let pruning = if list.guarantee() == Guarantee::Exact { "exact" } else { "sampled" };
        let ratio = time.div_duration_f64(baseline);
        table.push(row![
            name,
            plan.clone(),
            list.len(),
            pruning,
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
            Self::Twins => crafted::twins(code, rng),
            Self::SingleSymbols => crafted::single_symbols(code, errors, rng),
            Self::Overlong(eighths) => {
                crafted::overlong(code, [dimension + (SYMBOLS - dimension) * eighths / 8], rng)
            }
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
