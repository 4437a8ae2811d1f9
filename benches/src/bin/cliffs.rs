//! Sweeps where a fast method tends to fall off a cliff: awkward lengths, extreme rates, wide blocks and short codes.

use std::time::Duration;

use anyhow::{Result, ensure};
use ark_ff::Field;
use harness::baselines::Gao;
use harness::workload::{WIDTH, Workload, capacity_radius, counting_points};
use harness::{Cell, Suite, Table, Timer, row};
use listdecode::{Code, CodeBuilder, Method};
use testkit::{Bls, Goldilocks, random_poly, rng};

const SYMBOLS: usize = 1 << 14;

fn main() -> Result<()> {
    let mut suite = Suite::start("cliffs", Timer::new(0.15, 2))?;
    for sweep in [lengths, rates, widths, short_codes] {
        let table = sweep(&suite)?;
        suite.record(table);
    }
    suite.finish()
}

fn lengths(suite: &Suite) -> Result<Table> {
    type Work = fn(usize, Timer) -> Result<Duration>;
    let sweeps: [(&str, usize, usize, Work); 5] = [
        ("product", SYMBOLS, 1, time_product),
        ("unique", SYMBOLS, 1, |symbols, timer| time(Workload::unique(symbols)?, timer)),
        ("johnson", 4096, 1, |symbols, timer| {
            time(Workload::reed_solomon(symbols, symbols * 449 / 1000)?, timer)
        }),
        ("folded", SYMBOLS, WIDTH, |symbols, timer| {
            time(Workload::capacity(Code::folded(), symbols)?, timer)
        }),
        ("multiplicity", SYMBOLS, WIDTH, |symbols, timer| {
            time(Workload::capacity(Code::multiplicity(), symbols)?, timer)
        }),
    ];
    let mut table = Table::new(
        "lengths",
        "Lengths from a power of two to the next, over Goldilocks at rate 1/4: the time per symbol, relative to that \
         at the lower power. The first step is four symbols, or one block.",
        &["work", "symbols", "time", "just above", "x 1.125", "x 1.25", "x 1.5", "x 1.75", "x 2"],
    );
    for (name, base, width, work) in sweeps {
        if !suite.selects(&format!("lengths-{name}"), 2 * base) {
            continue;
        }
        let base_time = work(base, suite.timer)?;
        let mut row = row![name, base, base_time];
        // Four more symbols take the dimension past a power of two as well.
        for extra in [width.max(4), base / 8, base / 4, base / 2, base / 4 * 3, base] {
            let proportional = base_time.mul_f64((base + extra) as f64 / base as f64);
            row.push(Cell::ratio(work(base + extra, suite.timer)?, proportional));
        }
        table.push(row);
    }
    Ok(table)
}

fn rates(suite: &Suite) -> Result<Table> {
    let mut table = Table::new(
        "rates",
        "Rates, at 2^14 Goldilocks symbols, each at its full radius: Reed-Solomon by unique decoding, and folded and \
         multiplicity codes of width 64 at order 3.",
        &["rate", "unique errors", "unique", "wrong blocks of 256", "folded", "multiplicity"],
    );
    for (numerator, denominator) in [(1, 256), (1, 16), (1, 4), (1, 2), (3, 4), (7, 8)] {
        let rate = format!("{numerator}/{denominator}");
        if !suite.selects(&format!("rates-{rate}"), SYMBOLS) {
            continue;
        }
        let dimension = SYMBOLS / denominator * numerator;
        let errors = (SYMBOLS - dimension) / 2;
        let reed_solomon =
            Workload::new(Code::reed_solomon().blocks(SYMBOLS).dimension(dimension), errors)?;
        let mut row = row![rate, errors, time(reed_solomon, suite.timer)?];
        row.push(capacity_radius(SYMBOLS / WIDTH, WIDTH, dimension, 3).into());
        for family in [Code::folded(), Code::multiplicity()] {
            row.push(
                time(at_order(family, SYMBOLS / WIDTH, WIDTH, dimension, 3)?, suite.timer)?.into(),
            );
        }
        table.push(row);
    }
    Ok(table)
}

fn widths(suite: &Suite) -> Result<Table> {
    let mut table = Table::new(
        "widths",
        "Widths and orders, at rate 1/4 over Goldilocks.",
        &[
            "width",
            "blocks",
            "wrong blocks",
            "plan",
            "folded",
            "multiplicity",
            "folded, per symbol",
        ],
    );
    // The planner takes the lowest order that reaches the radius: with these block counts, that is the order given.
    let shapes = [
        (8, 2048, 2),
        (16, 1024, 3),
        (32, 512, 4),
        (64, 256, 6),
        (128, 256, 12),
        (256, 256, 20),
        (1024, 83, 47),
    ];
    for (width, blocks, order) in shapes {
        let symbols = blocks * width;
        if !suite.selects(&format!("widths-{width}"), symbols) {
            continue;
        }
        let workload = |family| at_order(family, blocks, width, symbols / 4, order);
        let (folded, plan) = workload(Code::folded())?.time_reused(suite.timer)?;
        let multiplicity = time(workload(Code::multiplicity())?, suite.timer)?;
        let errors = capacity_radius(blocks, width, symbols / 4, order);
        table.push(row![
            width,
            blocks,
            errors,
            plan,
            folded,
            multiplicity,
            folded / symbols as u32
        ]);
    }
    Ok(table)
}

fn short_codes(suite: &Suite) -> Result<Table> {
    let mut table = Table::new(
        "short",
        "Short Reed-Solomon codes of rate 1/4 on the points 1..n, where set-up and allocation count most. A first \
         decode includes building the code and the decoder. Johnson decoding has 44% errors.",
        &[
            "field",
            "symbols",
            "unique",
            "unique, first",
            "Gao",
            "Gao, first",
            "Johnson",
            "Johnson, first",
        ],
    );
    short_codes_over::<Goldilocks>("Goldilocks", suite, &mut table)?;
    short_codes_over::<Bls>("BLS12-381", suite, &mut table)?;
    Ok(table)
}

fn short_codes_over<F: Field>(field: &str, suite: &Suite, table: &mut Table) -> Result<()> {
    let timer = suite.timer;
    for symbols in [16, 32, 64, 128, 256] {
        if !suite.selects(&format!("short-{}-{symbols}", field.to_lowercase()), symbols) {
            continue;
        }
        let (points, dimension) = (counting_points::<F>(symbols), symbols / 4);
        let code = Code::reed_solomon().points(points.clone()).dimension(dimension);
        let workload = Workload::new(code.clone(), (symbols - dimension) / 2)?;
        let unique = workload.measure(timer)?;
        let johnson = Workload::new(code, symbols * 7 / 16)?.measure(timer)?;

        let (gao, received) = (Gao::new(&points, dimension), workload.word.symbols());
        let check = |message| workload.check_baseline(message);
        let gao_reused = timer.best(|| Ok(gao.decode(received)), check)?;
        let gao_first =
            timer.brief().best(|| Ok(Gao::new(&points, dimension).decode(received)), check)?;
        table.push(row![
            field,
            symbols,
            unique.reused,
            unique.first,
            gao_reused,
            gao_first,
            johnson.reused,
            johnson.first
        ]);
    }
    Ok(())
}

fn at_order(
    family: CodeBuilder<Goldilocks>,
    blocks: usize,
    width: usize,
    dimension: usize,
    order: usize,
) -> Result<Workload<Goldilocks>> {
    let code = family.blocks(blocks).width(width).dimension(dimension);
    Ok(Workload::new(code, capacity_radius(blocks, width, dimension, order))?
        .with_method(Method::Capacity))
}

fn time(workload: Workload<Goldilocks>, timer: Timer) -> Result<Duration> {
    Ok(workload.time_reused(timer)?.0)
}

fn time_product(length: usize, timer: Timer) -> Result<Duration> {
    let [a, b] = [1, 2].map(|seed| random_poly::<Goldilocks>(&mut rng(seed), length));
    let expected = &a * &b;
    let check = |product| {
        ensure!(product == expected, "a wrong product");
        Ok(())
    };
    timer.best(|| Ok(fieldpoly::mul(&a, &b)), check)
}
