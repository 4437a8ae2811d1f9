//! The targets that are a ratio of two times, or an amount of memory.

use std::time::Duration;

use anyhow::{Result, ensure};
use ark_ff::UniformRand;
use harness::baselines::Gao;
use harness::workload::{Workload, counting_points};
use harness::{Cell, Poly, Suite, Table, Timer, row};
use listdecode::{Code, Word};
use testkit::{Bls, Goldilocks, random_poly, rng};

use crate::{Bounds, Judge, command};

const SHORT: usize = 1 << 16;
const LONG: usize = 1 << 20;
const SHARES: usize = 128;
const BATCH: usize = 1024;
const THREAD_ROUNDS: usize = 4;

pub fn run(suite: &mut Suite, judge: &mut Judge) -> Result<()> {
    let timer = suite.timer;
    let columns = ["name", "figure", "from", "measured", "must", "goal", "verdict"];
    let mut table =
        Table::new("further", "Ratios of times on reused decoders, and memory.", &columns);
    let mut report = |name, figure: &str, (source, measured): (String, f64), must, goal| {
        let mut row = row![name, figure, source];
        row.extend(judge.cells(name, measured, Bounds { must, goal }));
        table.push(row);
    };

    let (length, threads) = (suite.selects("length", LONG), suite.selects("threads", LONG));
    if length || threads {
        let long = folded(LONG)?;
        let (one_thread, _) = long.time_reused(timer)?;
        if length {
            let (short, _) = folded(SHORT)?.time_reused(timer)?;
            report(
                "length",
                "folded decode, 2^20 symbols over 2^16",
                ratio(one_thread, short),
                32.0,
                24.0,
            );
        }
        if threads {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build()?;
            // Turn by turn, so that a slow spell of a shared machine falls on both sides.
            let (mut one_thread, mut two_threads) = (one_thread, Duration::MAX);
            for _ in 0..THREAD_ROUNDS {
                let once = Timer::new(0.0, 1);
                two_threads = two_threads.min(pool.install(|| long.time_reused(once))?.0);
                one_thread = one_thread.min(long.time_reused(once)?.0);
            }
            report(
                "threads",
                "one thread over two, at 2^20 symbols",
                ratio(one_thread, two_threads),
                1.5,
                1.85,
            );
        }
    }
    if suite.selects("memory", LONG) {
        let (bytes, time) = command::peak_memory(&folded(LONG)?)?;
        let source = format!("a run of {} on all cores", Cell::Time(time));
        report(
            "memory",
            "the command's peak MB at 2^20 symbols",
            (source, bytes as f64 / 1e6),
            250.0,
            120.0,
        );
    }
    if suite.selects("shares", SHARES) {
        report(
            "shares",
            "Gao over ours: 128 BLS12-381 shares, k = 43, 42 wrong",
            one_word(timer)?,
            2.0,
            5.0,
        );
    }
    if suite.selects("batch", SHARES * BATCH) {
        report(
            "batch",
            "Gao over ours: 1024 such words, the same shares wrong",
            batch(timer)?,
            10.0,
            30.0,
        );
    }
    suite.record(table);
    Ok(())
}

fn ratio(numerator: Duration, denominator: Duration) -> (String, f64) {
    (
        format!("{} / {}", Cell::Time(numerator), Cell::Time(denominator)),
        numerator.div_duration_f64(denominator),
    )
}

fn folded(symbols: usize) -> Result<Workload<Goldilocks>> {
    Workload::capacity(Code::folded(), symbols)
}

fn shares() -> Result<Workload<Bls>> {
    Workload::new(Code::reed_solomon().points(counting_points(SHARES)).dimension(43), 42)
}

fn one_word(timer: Timer) -> Result<(String, f64)> {
    let shares = shares()?;
    let (ours, _) = shares.time_reused(timer)?;
    Ok(ratio(time_gao(&shares.code, &[shares.word], &[shares.message], timer.brief())?, ours))
}

fn batch(timer: Timer) -> Result<(String, f64)> {
    let shares = shares()?;
    let mut rng = rng(6);
    let messages: Vec<Poly<Bls>> =
        (0..BATCH).map(|_| random_poly(&mut rng, shares.code.dimension())).collect();
    let mut words = Vec::new();
    for message in &messages {
        let mut word = shares.code.encode(message)?;
        for &liar in &shares.wrong {
            word.set_block(liar, &[Bls::rand(&mut rng)])?;
        }
        words.push(word);
    }

    let decoder = shares.decoder();
    let ours = timer.best(
        || Ok(decoder.decode_batch(&words, shares.errors())),
        |lists| {
            ensure!(lists.len() == BATCH, "the batch has {} answers", lists.len());
            for (list, message) in lists.into_iter().zip(&messages) {
                let list = list?;
                let exact = list.len() == 1
                    && list[0].message() == message
                    && list[0].wrong() == shares.wrong;
                ensure!(exact, "a wrong list in the batch");
            }
            Ok(())
        },
    )?;
    Ok(ratio(time_gao(&shares.code, &words, &messages, timer.brief())?, ours))
}

fn time_gao(
    code: &Code<Bls>,
    words: &[Word<Bls>],
    messages: &[Poly<Bls>],
    timer: Timer,
) -> Result<Duration> {
    let gao = Gao::new(code.points(), code.dimension());
    timer.best(
        || Ok(words.iter().map(|word| gao.decode(word.symbols())).collect::<Vec<_>>()),
        |decoded| {
            let expected = messages.iter().map(|message| Some(&message.coeffs));
            ensure!(
                decoded.iter().map(Option::as_ref).eq(expected),
                "Gao's decoder gave a wrong answer"
            );
            Ok(())
        },
    )
}
