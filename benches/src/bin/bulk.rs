//! Blocks in bulk beside libfec: through the library, one block a call, and through `listdecode stream`.

use std::fs::{self, File};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use harness::{Bounds, Judge, Suite, Table, Timer, cargo, median, row};
use listdecode::runtime::{Decoder, Word};
use listdecode::{BulkCodec, Corrections, Standard};
use rand::{Rng, seq::index::sample};
use verify::libfec::{Libfec, Parameters};

/// Too many for a branch predictor to learn.
const BLOCKS: usize = 4096;
/// The command gets so many copies of them.
const STREAM_COPIES: usize = 64;
/// The turns that each side of a ratio takes.
const TURNS: usize = 9;

/// Gives our time for a block.
type Job<'a> = Box<dyn Fn() -> Result<Duration> + 'a>;

/// Blocks of one codec, as they were sent and as they came.
struct Frames {
    codec: BulkCodec,
    sent: Vec<u8>,
    received: Vec<u8>,
}

fn main() -> Result<()> {
    let mut suite = Suite::start("bulk", Timer::new(0.1, 3))?;
    let mut judge = Judge::default();
    match Libfec::build() {
        Ok(libfec) => {
            let table = beside_libfec(&suite, &mut judge, &libfec)?;
            suite.record(table);
        }
        Err(error) => eprintln!("libfec is skipped: {error}"),
    }
    let table = other_shapes(&suite)?;
    suite.record(table);
    suite.finish()?;
    judge.finish()
}

fn beside_libfec(suite: &Suite, judge: &mut Judge, libfec: &Libfec) -> Result<Table> {
    let caption = "The time for a block: that of libfec's `_rs_char` calls alone, over ours. A stream is a whole \
        process on one thread, from a file to /dev/null. The sides take turns, and each time is a median.";
    let mut table = Table::new("libfec", caption, &Judge::RATIO_COLUMNS);
    let bounds = |must, goal| Bounds { must, goal };
    let codes = [
        (255, 32, bounds(60.0, 150.0), bounds(32.0, 90.0)),
        (204, 16, bounds(35.0, 80.0), bounds(16.0, 45.0)),
    ];
    for (length, parity, in_bulk, as_stream) in codes {
        let (code, name) =
            (Parameters::new(0x11D, 0, length, parity), format!("rs-{length}-{}", length - parity));
        let (noisy, clean) =
            (Frames::new(code.codec()?, parity / 2)?, Frames::new(code.codec()?, 0)?);
        let mut jobs: Vec<(&str, &Frames, Bounds, Job<'_>)> = vec![
            ("bulk", &noisy, in_bulk, Box::new(|| noisy.correct(BLOCKS))),
            ("clean", &clean, bounds(100.0, 300.0), Box::new(|| clean.correct(BLOCKS))),
            ("encoding", &clean, bounds(100.0, 300.0), Box::new(|| clean.encode())),
            ("stream", &noisy, as_stream, Box::new(|| noisy.stream(&name))),
        ];
        if length == 255 {
            jobs.push(("single", &noisy, bounds(15.0, 40.0), Box::new(|| noisy.correct(1))));
        }
        for (job, frames, bounds, ours) in jobs {
            let name = format!("{name}-{job}");
            if !suite.selects(&name, length) {
                continue;
            }
            let widened = |bytes: &[u8]| Vec::from_iter(bytes.iter().map(|&byte| u16::from(byte)));
            let (symbols, mut turns) = (widened(&frames.received), Vec::new());
            for _ in 0..TURNS {
                let theirs = match job {
                    "encoding" => libfec.encode(code, &symbols)?,
                    _ => libfec.decode(code, &symbols, &[])?,
                };
                ensure!(theirs.symbols == widened(&frames.sent), "libfec gave other blocks");
                turns.push([theirs.time / BLOCKS as u32, ours()?]);
            }
            let times = [0, 1].map(|side| median(turns.iter().map(|turn| turn[side])));
            table.push(judge.ratio_row(&name, "libfec / listdecode", times, bounds));
        }
    }
    Ok(table)
}

fn other_shapes(suite: &Suite) -> Result<Table> {
    let caption = "The time for a block, with so many errors in each. Each is a median.";
    let columns = [
        "name",
        "errors",
        "encoding",
        "clean",
        "in bulk",
        "one frame a call",
        "decode",
        "decode_batch",
    ];
    let mut table = Table::new("shapes", caption, &columns);
    let named = |name: &str| Ok::<_, anyhow::Error>(BulkCodec::builder(name.parse::<Standard>()?));
    let wide = |modulus, length, parity| Parameters::new(modulus, 1, length, parity).code();
    let shapes = [
        ("rs-255-223", named("rs-255-223")?, 16),
        ("rs-255-223-one-error", named("rs-255-223")?, 1),
        ("rs-255-223-past-half", named("rs-255-223")?.errors(17), 17),
        ("rs-255-245", named("rs-255-245")?, 5),
        ("rs-255-127", named("rs-255-127")?, 64),
        ("rs-32-28", named("rs-32-28")?, 2),
        ("ccsds", named("ccsds")?, 16),
        ("ccsds-depth-5", named("ccsds")?.depth(5), 16),
        ("qr-1-M", named("qr-1-M")?, 4),
        ("jt65", named("jt65")?, 25),
        ("gf1024-544-514", BulkCodec::builder(&wide(0x409, 544, 30)?), 15),
        ("gf65536-4096-4032", BulkCodec::builder(&wide(0x1_100B, 4096, 64)?), 32),
    ];
    for (name, builder, errors) in shapes {
        if !suite.selects(name, BLOCKS) {
            continue;
        }
        let (noisy, clean) =
            (Frames::new(builder.clone().build()?, errors)?, Frames::new(builder.build()?, 0)?);
        let time = |job: &dyn Fn() -> Result<Duration>| {
            Ok::<_, anyhow::Error>(median((0..5).map(|_| job()).collect::<Result<Vec<_>>>()?))
        };
        let mut row =
            row![name, errors, time(&|| clean.encode())?, time(&|| clean.correct(BLOCKS))?];
        row.extend(row![time(&|| noisy.correct(BLOCKS))?, time(&|| noisy.correct(1))?]);
        if noisy.codec.depth() == 1 {
            row.extend(row![time(&|| noisy.decode(1))?, time(&|| noisy.decode(BLOCKS))?]);
        } else {
            row.extend(row!["", ""]);
        }
        table.push(row);
    }
    Ok(table)
}

impl Frames {
    /// Random data, with so many errors in each block.
    fn new(codec: BulkCodec, errors: usize) -> Result<Self> {
        let (rng, depth, format) =
            (&mut testkit::rng(1), codec.depth(), codec.code().field().format());
        let sent = codec.encode(&format.random(BLOCKS.div_ceil(depth) * codec.data_len(), rng))?;
        let (mut received, width) = (sent.clone(), format.element_bytes());
        for frame in received.chunks_mut(codec.frame_len() * width) {
            for block in 0..depth {
                for position in sample(rng, codec.frame_len() / depth, errors) {
                    frame[(position * depth + block) * width] ^=
                        rng.gen_range(1..format.small_size().min(256)) as u8;
                }
            }
        }
        Ok(Self { codec, sent, received })
    }

    fn frame_bytes(&self) -> usize {
        self.codec.frame_len() * self.codec.code().field().element_len::<u8>()
    }

    /// With so many frames in each call.
    fn correct(&self, frames: usize) -> Result<Duration> {
        let (mut bytes, mut corrections) = (self.received.clone(), Corrections::new());
        let start = Instant::now();
        for call in bytes.chunks_mut(frames * self.frame_bytes()) {
            self.codec.correct_with(call, &[], &mut corrections)?;
        }
        let time = start.elapsed();
        ensure!(bytes == self.sent, "the blocks were not corrected");
        Ok(time / BLOCKS as u32)
    }

    fn encode(&self) -> Result<Duration> {
        let mut bytes = self.sent.clone();
        bytes.chunks_mut(self.frame_bytes()).for_each(|frame| frame[frame.len() - 1] ^= 1);
        let start = Instant::now();
        self.codec.fill_parity(&mut bytes)?;
        let time = start.elapsed();
        ensure!(bytes == self.sent, "the parity is wrong");
        Ok(time / BLOCKS as u32)
    }

    /// Through a `Decoder`, with so many words in each call.
    fn decode(&self, batch: usize) -> Result<Duration> {
        let (code, radius) = (self.codec.code(), self.codec.errors());
        let blocks = self.received.chunks(self.frame_bytes());
        let words =
            blocks.map(|block| Word::new(code.field(), 1, block)).collect::<Result<Vec<_>, _>>()?;
        let (decoder, start) = (Decoder::new(code), Instant::now());
        let lists = match batch {
            1 => words.iter().map(|word| decoder.decode(word, radius)).collect(),
            _ => decoder.decode_batch(&words, radius),
        };
        let time = start.elapsed();
        for (list, sent) in lists.into_iter().zip(self.sent.chunks(self.frame_bytes())) {
            ensure!(
                list?.iter().any(|entry| sent.starts_with(&entry.message())),
                "the list lacks the data"
            );
        }
        Ok(time / BLOCKS as u32)
    }

    /// A first run checks the output, and the second is timed.
    fn stream(&self, code: &str) -> Result<Duration> {
        let path = cargo::target_directory()?.join("bulk-stream.bin");
        fs::write(&path, self.received.repeat(STREAM_COPIES))?;
        let mut command = Command::new(cargo::build_command()?);
        command.args(["stream", "decode", "--threads", "1", code]).arg(&path).stderr(Stdio::null());
        let data = self.codec.data(&self.sent)?.repeat(STREAM_COPIES);
        ensure!(command.output()?.stdout == data, "the command wrote other data");
        command.stdout(File::options().write(true).open("/dev/null")?);
        let start = Instant::now();
        ensure!(command.status()?.success(), "the command failed");
        let time = start.elapsed();
        fs::remove_file(path)?;
        Ok(time / (BLOCKS * STREAM_COPIES) as u32)
    }
}
