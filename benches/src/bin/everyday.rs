//! Words and shares that a new user meets first, each against a time that it must stay under.

use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use ark_ff::Field;
use harness::{Suite, Table, Timer, median, row};
use listdecode::{Channel, Code, CodeBuilder, Decoder, Gf256, Sharing};
use testkit::{Bls, Goldilocks, random_elements, random_poly, rng};

/// Each time is the median of so many runs.
const RUNS: usize = 5;

type Measure = fn() -> Result<Duration>;

/// The name, the work, the most milliseconds, and how to measure it.
const ROWS: [(&str, &str, u64, Measure); 5] = [
    (
        "open",
        "threshold 34, 33 random shares first, the slowest count up to 100, BLS12-381",
        5,
        open,
    ),
    (
        "one-past-half",
        "11 of 31 shares of 16, threshold 11, no `liars`, BLS12-381",
        100,
        default_bound,
    ),
    ("certificate", "[50, 10] of width 4, 32 errors, Goldilocks", 100, certificate),
    ("long-row", "[255, 251] of width 2, 3 errors, GF(2^8)", 100, long_row),
    ("nearest", "[36, 18], 10 errors, the nearest within 17, GF(2^8)", 100, nearest),
];

fn main() -> Result<()> {
    let mut suite = Suite::start("everyday", Timer::new(0.0, 1))?;
    let mut table = Table::new(
        "everyday",
        "Each time is the median of five runs, on a new decoder or sharing each time.",
        &["name", "work", "time", "must"],
    );
    let mut missed = Vec::new();
    for (name, work, most, measure) in ROWS.into_iter().filter(|row| suite.selects(row.0, 0)) {
        let times = (0..RUNS).map(|_| measure()).collect::<Result<Vec<_>>>()?;
        let (time, must) = (median(times), Duration::from_millis(most));
        table.push(row![name, work, time, must]);
        missed.extend((time > must).then_some(name));
    }
    suite.record(table);
    suite.finish()?;
    ensure!(missed.is_empty(), "too slow: {}", missed.join(", "));
    Ok(())
}

fn open() -> Result<Duration> {
    let builder = Sharing::<Bls>::with_threshold(34).parties(100).liars(33);
    let mut shares = builder.clone().build()?.deal(Bls::from(42), &mut rng(1))?;
    shares[..33].copy_from_slice(&random_elements(&mut rng(2), 33));
    let shares = Vec::from_iter(shares.into_iter().enumerate());
    let (sharing, mut slowest) = (builder.build()?, Duration::ZERO);
    for count in 0..=100 {
        let start = Instant::now();
        let secret = sharing.open(&shares[..count])?.map(|found| found.into_secret());
        slowest = slowest.max(start.elapsed());
        ensure!(secret == (count == 100).then_some(Bls::from(42)), "wrong at {count} shares");
    }
    Ok(slowest)
}

/// The liars all change the last element.
fn default_bound() -> Result<Duration> {
    let sharing = Sharing::<Bls>::with_threshold(11).parties(31).build()?;
    let secret = random_elements::<Bls>(&mut rng(1), 16);
    let mut shares = Vec::from_iter(sharing.deal(&secret, &mut rng(2))?.into_iter().enumerate());
    for ((_, share), error) in shares.iter_mut().zip(random_elements::<Bls>(&mut rng(3), 11)) {
        share[15] += error;
    }
    let start = Instant::now();
    let found = sharing.reconstruct(&shares)?;
    let time = start.elapsed();
    ensure!(*found.secret() == secret, "the secret is wrong");
    Ok(time)
}

fn certificate() -> Result<Duration> {
    decode(Code::<Goldilocks>::interleaved().blocks(50).width(4).dimension(40), 32, None)
}

fn long_row() -> Result<Duration> {
    decode(Code::<Gf256>::interleaved().blocks(255).width(2).dimension(502), 3, None)
}

fn nearest() -> Result<Duration> {
    decode(Code::<Gf256>::reed_solomon().blocks(36).dimension(18), 10, Some(17))
}

/// At the radius of so many `errors`, or for the nearest messages `within` a larger one.
fn decode<F: Field>(
    code: CodeBuilder<F>,
    errors: usize,
    within: Option<usize>,
) -> Result<Duration> {
    let code = code.build()?;
    let message = random_poly(&mut rng(1), code.dimension());
    let mut word = code.encode(&message)?;
    Channel::new(1).errors(errors).corrupt(&mut word)?;
    let start = Instant::now();
    let decoder = Decoder::new(&code).with_nearest(within.is_some());
    let list = decoder.decode(&word, within.unwrap_or(errors))?;
    let time = start.elapsed();
    ensure!(list.iter().any(|entry| *entry.message() == message), "the message is missing");
    Ok(time)
}
