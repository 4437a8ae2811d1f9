//! BCH and Goppa codes: sectors in bulk beside bchlib, and lists past half the distance.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use harness::{Bounds, Judge, Suite, Table, Timer, median, row};
use listdecode::runtime::{Channel, Code, Decoder, FiniteField};
use listdecode::{BulkCodec, Corrections, Standard};
use rand::{Rng, seq::index::sample};

/// Too many for a branch predictor to learn.
const BLOCKS: usize = 4096;
/// The turns that each side of a ratio takes.
const TURNS: usize = 9;

fn main() -> Result<()> {
    let mut suite = Suite::start("binary", Timer::new(0.1, 3))?;
    let mut judge = Judge::default();
    match sectors(&suite, &mut judge) {
        Ok(table) => suite.record(table),
        Err(error) if error.is::<NoPeer>() => eprintln!("{error}"),
        Err(error) => return Err(error),
    }
    let table = lists(&suite)?;
    suite.record(table);
    suite.finish()?;
    judge.finish()
}

#[derive(Debug)]
struct NoPeer;

impl std::fmt::Display for NoPeer {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("bchlib is skipped: `python3` cannot import it")
    }
}

fn sectors(suite: &Suite, judge: &mut Judge) -> Result<Table> {
    let import =
        Command::new("python3").args(["-c", "import bchlib"]).stderr(Stdio::null()).status();
    import.ok().filter(|status| status.success()).context(NoPeer)?;
    let caption = "The time for a sector with as many wrong bits as its code corrects: that of bchlib's `decode`, less \
        Python's own, over ours. The sides take turns, and each time is a median.";
    let mut table = Table::new("bchlib", caption, &Judge::RATIO_COLUMNS);
    for (degree, errors, size) in
        [(13, 8, 512), (13, 4, 512), (14, 24, 1024), (14, 60, 1024), (8, 8, 16)]
    {
        let (name, length) = (format!("sector-{size}-t{errors}"), 8 * size + degree * errors);
        if !suite.selects(&name, length) {
            continue;
        }
        let (codec, rng) =
            (BulkCodec::new(Standard::Bch { length, errors })?, &mut testkit::rng(1));
        let sent = codec.encode(&Vec::from_iter((0..BLOCKS * size).map(|_| rng.r#gen::<u8>())))?;
        let mut received = sent.clone();
        for frame in received.chunks_mut(codec.frame_len()) {
            sample(rng, length, errors).iter().for_each(|bit| frame[bit / 8] ^= 0x80 >> (bit % 8));
        }
        let (mut turns, mut corrections) = (Vec::new(), Corrections::new());
        for _ in 0..TURNS {
            let (theirs, mut frames) =
                (bchlib([degree, errors, size], &received)?, received.clone());
            let start = Instant::now();
            codec.correct_with(&mut frames, &[], &mut corrections)?;
            turns.push([theirs, start.elapsed() / BLOCKS as u32]);
            ensure!(frames == sent, "the sectors were not corrected");
        }
        let times = [0, 1].map(|side| median(turns.iter().map(|turn| turn[side])));
        table.push(judge.ratio_row(
            &name,
            "bchlib / listdecode",
            times,
            Bounds { must: 1.0, goal: 3.0 },
        ));
    }
    Ok(table)
}

fn bchlib(sizes: [usize; 3], frames: &[u8]) -> Result<Duration> {
    let mut command = Command::new("python3");
    command.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/peers/bchlib_sectors.py"));
    command.args(sizes.map(|size| size.to_string())).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn()?;
    child.stdin.take().context("the pipe is missing")?.write_all(frames)?;
    Ok(Duration::from_nanos(String::from_utf8(child.wait_with_output()?.stdout)?.trim().parse()?))
}

fn lists(suite: &Suite) -> Result<Table> {
    let caption =
        "One `decode` of a word with as many wrong bits as the radius, as a median of five words.";
    let mut table = Table::new(
        "lists",
        caption,
        &["name", "errors", "time", "estimate", "strays", "algorithm"],
    );
    let bch = |length, errors| {
        let standard = Standard::Bch { length, errors };
        Ok::<_, anyhow::Error>(Code::from_standard(&standard.field()?, standard)?)
    };
    let codes = [
        ("bch-63-16", bch(63, 11)?, 15),
        ("bch-255-131", bch(255, 18)?, 20),
        ("bch-1023-513", bch(1023, 57)?, 60),
        ("bch-4200-4096", bch(4200, 8)?, 10),
        ("goppa-3488-2720", goppa()?, 66),
        ("bch-65535-t1000", bch(65535, 1000)?, 1003),
    ];
    for (name, code, reach) in
        codes.into_iter().filter(|(name, code, _)| suite.selects(name, code.blocks()))
    {
        let decoder = Decoder::new(&code);
        for errors in code.distance() / 2..=reach {
            let (plan, mut times) = (decoder.planner().plan(errors)?, Vec::new());
            for seed in 0..5 {
                let mut word = code.encode(&[1_u64, 0, 1])?;
                let damage =
                    Channel::new(seed).errors(errors).flip_bits(true).corrupt(&mut word)?;
                let start = Instant::now();
                let list = decoder.decode(&word, errors)?;
                times.push(start.elapsed());
                ensure!(
                    list.iter().any(|entry| entry.wrong() == damage.wrong()),
                    "the list lacks the message"
                );
            }
            let (strays, algorithm) =
                (format!("{:.1e}", plan.strays()), plan.algorithm().to_string());
            table.push(row![name, errors, median(times), plan.time(), strays, algorithm]);
        }
    }
    Ok(table)
}

/// The sizes of Classic McEliece's smallest code.
fn goppa() -> Result<Code> {
    let (field, rng) = (FiniteField::binary(0x1053_u32)?, &mut testkit::rng(1));
    let points = Vec::from_iter(sample(rng, 4096, 3488).iter().map(|point| point as u16));
    let mut draw = || {
        let polynomial = Vec::from_iter((0..64).map(|_| rng.gen_range(0..4096_u16)).chain([1]));
        Code::goppa(&field).points(&points).polynomial(&polynomial).build().ok()
    };
    (0..100).find_map(|_| draw()).context("each polynomial had a root among the points")
}
