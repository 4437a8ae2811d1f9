//! The targets that are a ratio of two times, or an amount of memory.

use std::time::Duration;

use anyhow::{Result, ensure};
use ark_ff::UniformRand;
use harness::baselines::Gao;
use harness::workload::{Workload, counting_points};
use harness::{Bounds, Cell, Judge, Poly, Suite, Table, Timer, row};
use listdecode::{Code, Word};
use testkit::{Bls, Goldilocks, random_poly, rng};

use crate::command;

const SHORT: usize = 1 << 16;
const LONG: usize = 1 << 20;
const SHARES: usize = 128;
const BATCH: usize = 1024;
const THREAD_ROUNDS: usize = 4;

pub fn run(suite: &mut Suite, judge: &mut Judge) -> Result<()> {
    let timer = suite.timer;
    let caption = "Ratios of times on reused decoders, and memory.";
    let mut table = Table::new("further", caption, &Judge::RATIO_COLUMNS);

    let (length, threads) = (suite.selects("length", LONG), suite.selects("threads", LONG));
    if length || threads {
        let long = folded(LONG)?;
        let (one_thread, _) = long.time_reused(timer)?;
        if length {
            let (short, _) = folded(SHORT)?.time_reused(timer)?;
            let figure = "folded decode, 2^20 symbols over 2^16";
            let bounds = Bounds { must: 32.0, goal: 24.0 };
            table.push(judge.ratio_row("length", figure, [one_thread, short], bounds));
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
            let figure = "one thread over two, at 2^20 symbols";
            let bounds = Bounds { must: 1.5, goal: 1.85 };
            table.push(judge.ratio_row("threads", figure, [one_thread, two_threads], bounds));
        }
    }
    if suite.selects("memory", LONG) {
        let (bytes, time) = command::peak_memory(&folded(LONG)?)?;
        let source = format!("a run of {} on all cores", Cell::Time(time));
        let mut row = row!["memory", "the command's peak MB at 2^20 symbols", source];
        row.extend(judge.cells("memory", bytes as f64 / 1e6, Bounds { must: 250.0, goal: 120.0 }));
        table.push(row);
    }
    if suite.selects("shares", SHARES) {
        let figure = "Gao over ours: 128 BLS12-381 shares, k = 43, 42 wrong";
        let bounds = Bounds { must: 2.0, goal: 5.0 };
        table.push(judge.ratio_row("shares", figure, one_word(timer)?, bounds));
    }
    if suite.selects("batch", SHARES * BATCH) {
        let figure = "Gao over ours: 1024 such words, the same shares wrong";
        let bounds = Bounds { must: 10.0, goal: 30.0 };
        table.push(judge.ratio_row("batch", figure, batch(timer)?, bounds));
    }
    suite.record(table);
    Ok(())
}

fn folded(symbols: usize) -> Result<Workload<Goldilocks>> {
    Workload::capacity(Code::folded(), symbols)
}

fn shares() -> Result<Workload<Bls>> {
    Workload::new(Code::reed_solomon().points(counting_points(SHARES)).dimension(43), 42)
}

fn one_word(timer: Timer) -> Result<[Duration; 2]> {
    let shares = shares()?;
    let (ours, _) = shares.time_reused(timer)?;
    Ok([time_gao(&shares.code, &[shares.word], &[shares.message], timer.brief())?, ours])
}

fn batch(timer: Timer) -> Result<[Duration; 2]> {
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
    Ok([time_gao(&shares.code, &words, &messages, timer.brief())?, ours])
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
