//! Lists by score: their growth with the length, and their time beside a hard decode with as many rows and conditions.

use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};
use harness::{Bounds, Cell, Judge, Suite, Table, Timer, median, row};
use listdecode::runtime::{Channel, Code, Decoder, FiniteField, ScoredWord};
use listdecode::{Algorithm, ScoredPlan};
use rand::Rng;

/// The turns that each side of a ratio takes.
const TURNS: usize = 5;
/// The candidates in a block.
const CANDIDATES: usize = 2;

/// A word with scores, and the total of its message.
struct Sample {
    decoder: Decoder,
    word: ScoredWord,
    message: Vec<u8>,
    total: u64,
}

fn main() -> Result<()> {
    let (mut suite, mut judge) = (Suite::start("scores", Timer::new(0.1, 1))?, Judge::default());
    let caption = "Rate 1/4 over Goldilocks, in blocks of 64. Each block has two candidates, whose scores are a random split of 100. It has the \
        message's with the chance of its score times 0.58. The total is the message's own, and the time includes planning.";
    let mut growth = Table::new(
        "growth",
        caption,
        &["name", "symbols", "algorithm", "time", "estimate", "per doubling"],
    );
    for family in ["folded", "multiplicity"] {
        let mut last = None::<Duration>;
        for symbols in [1 << 14, 1 << 16, 1 << 18, 1 << 20]
            .into_iter()
            .filter(|&symbols| suite.selects(family, symbols))
        {
            let sample = Sample::new(code("goldilocks", family, symbols / 64, symbols / 4)?, 0.58)?;
            let (plan, time) = (
                sample.plan()?,
                median((0..3).map(|_| sample.time()).collect::<Result<Vec<_>>>()?),
            );
            let factor = last
                .replace(time)
                .map_or(Cell::from(""), |last| time.div_duration_f64(last).sqrt().into());
            growth.push(row![
                family,
                symbols,
                plan.algorithm().context("it has none")?.to_string(),
                time,
                plan.time(),
                factor
            ]);
        }
    }
    suite.record(growth);

    let caption = "The time of a hard decode with as many rows and conditions, at its full radius, over that of a decode by scores. The sides take turns.";
    let mut table = Table::new("beside-hard", caption, &Judge::RATIO_COLUMNS);
    let cases = [
        ("gf256", "plain", 255, 64, 0.72),
        ("goldilocks", "plain", 1024, 256, 0.72),
        ("babybear", "plain", 8192, 1024, 0.55),
        ("goldilocks", "folded", 1024, 1 << 14, 0.75),
        ("goldilocks", "multiplicity", 1024, 1 << 14, 0.75),
        ("bls12-381", "folded", 128, 1 << 11, 0.75),
    ];
    for (field, family, blocks, dimension, quality) in cases {
        let name = format!("{family}-{field}-{blocks}");
        if suite.selects(&name, blocks) {
            let sample = Sample::new(code(field, family, blocks, dimension)?, quality)?;
            let times =
                beside_hard(&sample, |blocks, dimension| code(field, family, blocks, dimension))?;
            table.push(judge.ratio_row(
                &name,
                "hard / scores",
                times,
                Bounds { must: 0.5, goal: 1.0 },
            ));
        }
    }
    suite.record(table);
    suite.finish()?;
    judge.finish()
}

fn code(field: &str, family: &str, blocks: usize, dimension: usize) -> Result<Code> {
    let field = FiniteField::named(field)?;
    let builder = match family {
        "folded" => Code::folded(&field).width(64),
        "multiplicity" => Code::multiplicity(&field).width(64),
        _ => Code::reed_solomon(&field),
    };
    Ok(builder.blocks(blocks).dimension(dimension).build()?)
}

/// The hard decode is of a code of the same rate, as long as gives it the sample's conditions.
fn beside_hard(
    sample: &Sample,
    code_of: impl Fn(usize, usize) -> Result<Code>,
) -> Result<[Duration; 2]> {
    let (plan, own) = (sample.plan()?, sample.decoder.code());
    let (algorithm, conditions) = match plan.algorithm() {
        Some(Algorithm::Johnson { multiplicity, y_degree }) => {
            let of = |multiplicity: usize| {
                (own.blocks() - own.dimension()) * multiplicity * (multiplicity + 1) / 2
            };
            let least = (1..=multiplicity)
                .find(|&least| of(least) as u64 >= plan.conditions())
                .unwrap_or(multiplicity);
            (Algorithm::Johnson { multiplicity: least, y_degree }, of(least))
        }
        // Each further candidate of a block is a row.
        Some(Algorithm::Capacity { order }) => {
            let order = order + CANDIDATES - 1;
            (Algorithm::Capacity { order }, own.blocks() * (own.width() - order))
        }
        _ => bail!("the plan has no lattice"),
    };
    let scaled = |size: usize| (size as u64 * plan.conditions() / conditions as u64) as usize;
    let decoder = Decoder::new(&code_of(scaled(own.blocks()), scaled(own.dimension()))?);
    let errors = decoder.planner().radius_of(algorithm).context("it does not apply")?;
    let mut word = decoder
        .code()
        .encode(&own.field().format().random(decoder.code().dimension(), &mut testkit::rng(2)))?;
    Channel::new(1).errors(errors).corrupt(&mut word)?;
    let mut turns = Vec::new();
    for _ in 0..TURNS {
        let start = Instant::now();
        ensure!(!decoder.decode_by(algorithm, &word, errors)?.is_empty(), "the list is empty");
        turns.push([start.elapsed(), sample.time()?]);
    }
    Ok([0, 1].map(|side| median(turns.iter().map(|turn| turn[side]))))
}

impl Sample {
    /// A candidate is the message's with the chance of its score, in percent, times the `quality`.
    fn new(code: Code, quality: f64) -> Result<Self> {
        let (format, rng) = (code.field().format(), &mut testkit::rng(1));
        let (message, mut word, mut total) =
            (format.random(code.dimension(), rng), ScoredWord::new(&code), 0);
        let sent = code.encode(&message)?.symbols::<u8>();
        for (index, block) in sent.chunks(sent.len() / code.blocks()).enumerate() {
            let (first, draw) = (rng.gen_range(50..=100_u64), rng.gen_range(0.0..100.0) / quality);
            let mut candidates =
                [first, 100 - first].map(|score| (format.random(code.width(), rng), score));
            while candidates[0].0 == candidates[1].0
                || candidates.iter().any(|(other, _)| other == block)
            {
                candidates
                    .iter_mut()
                    .for_each(|(other, _)| *other = format.random(code.width(), rng));
            }
            if draw < 100.0 {
                let (candidate, score) = &mut candidates[usize::from(draw >= first as f64)];
                (*candidate, total) = (block.to_vec(), total + *score);
            }
            word.set_block(index, &candidates)?;
        }
        Ok(Self { decoder: Decoder::new(&code), word, message, total })
    }

    fn plan(&self) -> Result<ScoredPlan> {
        Ok(self.decoder.plan_scored(&self.word, self.total)?)
    }

    fn time(&self) -> Result<Duration> {
        let start = Instant::now();
        let list = self.decoder.decode_scored(&self.word, self.total)?;
        let time = start.elapsed();
        ensure!(
            list.iter().any(|entry| entry.message::<u8>() == self.message),
            "the list lacks the message"
        );
        Ok(time)
    }
}
