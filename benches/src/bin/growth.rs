//! Near-linear growth where no transform fits: eight times the length may cost at most sixteen times as much.

use anyhow::{Result, ensure};
use ark_ff::Field;
use fieldpoly::{BinaryField, Gf65536};
use harness::workload::{WIDTH, Workload, capacity_radius, random_points};
use harness::{Cell, Suite, Table, Timer, median, row};
use listdecode::{Code, CodeBuilder, Method};
use testkit::{BabyBear4, BlsBase, Mersenne31, Secp256k1};

const LENGTH_FACTOR: usize = 8;
const MOST_TIME_FACTOR: f64 = 16.0;
/// The two lengths take turns, since the best of many short runs would catch a fast spell of a
/// shared machine that no long run fits into.
const ROUNDS: usize = 5;

fn main() -> Result<()> {
    let suite = Suite::start("growth", Timer::new(0.0, 1))?;
    let table = Table::new(
        "growth",
        "Eight times the length, at rate 1/4 on random points, in fields of every kind. \
         Capacity decoding has width 64 and 63% errors, and Johnson decoding of Reed-Solomon codes has 45%. \
         The two lengths take turns for five rounds, and each figure is the median over the rounds.",
        &[
            "name",
            "plan",
            "symbols",
            "time",
            "at 8 times",
            "ratio",
            "ratio with set-up",
            "at most 16",
        ],
    );
    let mut growth = Growth { suite, table, all_hold: true };
    growth.row("folded-mersenne31", 1 << 14, |symbols| {
        capacity(Code::folded().gamma(7.into()), symbols)
    })?;
    growth.row("multiplicity-mersenne31", 1 << 14, |symbols| {
        capacity(Code::multiplicity(), symbols)
    })?;
    growth.row("johnson-secp256k1", 1024, johnson::<Secp256k1>)?;
    growth.row("johnson-gf65536", 2048, johnson::<Gf65536>)?;
    growth.row("johnson-gf2-128", 256, johnson::<BinaryField<u128, 128, 0x87>>)?;
    growth.row("johnson-babybear4", 2048, johnson::<BabyBear4>)?;
    growth.row("johnson-bls-base", 512, johnson::<BlsBase>)?;

    let Growth { mut suite, table, all_hold } = growth;
    suite.record(table);
    suite.finish()?;
    ensure!(all_hold, "a time grew more than {MOST_TIME_FACTOR} times");
    Ok(())
}

struct Growth {
    suite: Suite,
    table: Table,
    all_hold: bool,
}

impl Growth {
    fn row<F: Field>(
        &mut self,
        name: &str,
        symbols: usize,
        workload: fn(usize) -> Result<Workload<F>>,
    ) -> Result<()> {
        if !self.suite.selects(name, LENGTH_FACTOR * symbols) {
            return Ok(());
        }
        let (short, long) = (workload(symbols)?, workload(LENGTH_FACTOR * symbols)?);
        let round = |_| Ok((short.measure(self.suite.timer)?, long.measure(self.suite.timer)?));
        let rounds: Vec<_> = (0..ROUNDS).map(round).collect::<Result<_>>()?;
        let reused =
            median(rounds.iter().map(|(short, long)| long.reused.div_duration_f64(short.reused)));
        let first =
            median(rounds.iter().map(|(short, long)| long.first.div_duration_f64(short.first)));
        let holds = reused <= MOST_TIME_FACTOR && first <= MOST_TIME_FACTOR;
        self.all_hold &= holds;
        let plan = match &rounds[0] {
            (short, long) if short.plan == long.plan => long.plan.clone(),
            (short, long) => format!("{}, then {}", short.plan, long.plan),
        };
        self.table.push(row![
            name,
            plan,
            symbols,
            median(rounds.iter().map(|(short, _)| short.reused)),
            median(rounds.iter().map(|(_, long)| long.reused)),
            Cell::Number(reused),
            Cell::Number(first),
            if holds { "yes" } else { "**no**" }
        ]);
        Ok(())
    }
}

fn capacity(family: CodeBuilder<Mersenne31>, symbols: usize) -> Result<Workload<Mersenne31>> {
    let (blocks, dimension) = (symbols / WIDTH, symbols / 4);
    // 7 generates the group, so distinct powers of 7^64 start folds that do not overlap.
    let stride = Mersenne31::from(7).pow([WIDTH as u64]);
    let exponents = rand::seq::index::sample(&mut testkit::rng(3), (1 << 31) / WIDTH - 1, blocks);
    let points: Vec<_> = exponents.iter().map(|exponent| stride.pow([exponent as u64])).collect();
    let code = family.points(points).width(WIDTH).dimension(dimension);
    Ok(Workload::new(code, capacity_radius(blocks, WIDTH, dimension, 6))?
        .with_method(Method::Capacity))
}

fn johnson<F: Field>(symbols: usize) -> Result<Workload<F>> {
    let code = Code::reed_solomon().points(random_points(symbols)).dimension(symbols / 4);
    Ok(Workload::new(code, symbols * 45 / 100)?.with_method(Method::Johnson))
}
