//! `demo`: two texts in one word, each with 63% of its blocks wrong.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use listdecode::Stage;
use listdecode::runtime::{Code, Decoder, FiniteField, List, Word};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::arguments::LimitFlags;
use crate::error::{Error, Result};
use crate::format::field::GOLDILOCKS;

const BLOCKS: usize = 1024;
const WIDTH: usize = 64;
const DIMENSION: usize = BLOCKS * WIDTH / 4;
const ERRORS: usize = 648;
const TEXTS: [&str; 2] = [
    "Meet me at the north gate at dawn, and bring the map.",
    "The north gate is watched: take the river road at dusk.",
];

pub(super) fn run(limits: &LimitFlags, output: &mut dyn Write) -> Result<()> {
    let rng = &mut ChaCha8Rng::seed_from_u64(0);
    let field = FiniteField::prime(GOLDILOCKS).map_err(refuse)?;
    let builder = Code::folded(&field).blocks(BLOCKS).width(WIDTH).dimension(DIMENSION);
    let code = builder.max_symbols(limits.max_symbols).build().map_err(refuse)?;
    let messages = TEXTS.map(|text| hide(text, rng));
    let (word, sources) = mix(&code, &messages, rng)?;

    let decoder = Decoder::new(&code).with_limits(limits.into());
    let (list, times) = decode_timed(&decoder, &word)?;
    if !messages.iter().all(|sent| list.iter().any(|found| found.message::<u64>() == *sent)) {
        return Err(Error::DemoFailed);
    }

    describe_word(&sources, output)?;
    describe_radii(code.distance(), output)?;
    describe_list(&list, output)?;
    Ok(describe_times(&times, output)?)
}

/// A byte a coefficient, a zero, then random filler, so that the message has full degree.
fn hide(text: &str, rng: &mut ChaCha8Rng) -> Vec<u64> {
    let mut message: Vec<_> = text.bytes().chain([0]).map(u64::from).collect();
    message.resize_with(DIMENSION, || rng.gen_range(0..GOLDILOCKS));
    message
}

fn reveal(message: &[u64]) -> String {
    let bytes = message.iter().map(|&coefficient| coefficient as u8);
    bytes.take_while(|&byte| byte != 0).map(char::from).collect()
}

/// Noise, overwritten with blocks of each codeword. Also gives each block's source as a letter.
fn mix(code: &Code, messages: &[Vec<u64>; 2], rng: &mut ChaCha8Rng) -> Result<(Word, Vec<char>)> {
    let mut symbols: Vec<_> =
        (0..code.symbol_count()).map(|_| rng.gen_range(0..GOLDILOCKS)).collect();
    let mut sources = vec!['.'; BLOCKS];
    let mut places: Vec<usize> = (0..BLOCKS).collect();
    places.shuffle(rng);
    for ((message, letter), share) in messages.iter().zip('A'..).zip(places.chunks(BLOCKS - ERRORS))
    {
        let codeword = code.encode(message).map_err(refuse)?.symbols::<u64>();
        for &block in share {
            let span = block * WIDTH..(block + 1) * WIDTH;
            symbols[span.clone()].copy_from_slice(&codeword[span]);
            sources[block] = letter;
        }
    }
    Ok((Word::new(code.field(), WIDTH, &symbols).map_err(refuse)?, sources))
}

type StageTimes = Vec<(Stage, Duration)>;

fn decode_timed(decoder: &Decoder, word: &Word) -> Result<(List, StageTimes)> {
    let mut starts: Vec<(Stage, Instant)> = Vec::new();
    let list = decoder.decode_with_progress(word, ERRORS, |progress| {
        if starts.last().is_none_or(|(stage, _)| *stage != progress.stage()) {
            starts.push((progress.stage(), Instant::now()));
        }
        ControlFlow::Continue(())
    });
    let ends = starts.iter().skip(1).map(|&(_, start)| start).chain([Instant::now()]);
    let times = starts.iter().zip(ends).map(|(&(stage, start), end)| (stage, end - start));
    Ok((list.map_err(refuse)?, times.collect()))
}

fn describe_word(sources: &[char], output: &mut dyn Write) -> io::Result<()> {
    writeln!(
        output,
        "A folded Reed-Solomon code of rate 1/4 over Goldilocks: {BLOCKS} blocks of {WIDTH} symbols.\n\
         The received word takes {right} blocks from the codeword of text A and {right} from that of\n\
         text B. The rest is noise. The decoder is not told which is which. The word starts:\n\n  {}\n",
        String::from_iter(&sources[..72]),
        right = BLOCKS - ERRORS,
    )
}

fn describe_radii(distance: usize, output: &mut dyn Write) -> io::Result<()> {
    // Johnson decoding needs more than sqrt(n (k - 1) / s) right blocks.
    let johnson = BLOCKS - (BLOCKS * (DIMENSION - 1) / WIDTH).isqrt() - 1;
    let radii = [
        ("unique decoding stops at", (distance - 1) / 2),
        ("Johnson decoding stops at", johnson),
        ("each text has", ERRORS),
    ];
    writeln!(output, "Wrong blocks:")?;
    for (label, errors) in radii {
        let (percent, bar) = (100 * errors / BLOCKS, "#".repeat(40 * errors / BLOCKS));
        writeln!(output, "  {label:26} {errors}  {percent}%  {bar:.<40}")?;
    }
    Ok(())
}

fn describe_list(list: &List, output: &mut dyn Write) -> io::Result<()> {
    writeln!(output, "\nDecoding toward capacity finds {} messages:", list.len())?;
    for decoded in list.iter() {
        let (text, wrong) = (reveal(&decoded.message()), decoded.wrong().len());
        writeln!(output, "  \"{text}\" ({wrong} wrong)")?;
    }
    Ok(())
}

fn describe_times(times: &StageTimes, output: &mut dyn Write) -> io::Result<()> {
    let (backend, threads) = (fieldengine::Backend::active(), rayon::current_num_threads());
    writeln!(output, "\nTime (kernels: {backend}, threads: {threads}):")?;
    let total = ("total".to_owned(), times.iter().map(|(_, time)| time).sum());
    for (name, time) in times.iter().map(|(stage, time)| (stage.to_string(), *time)).chain([total])
    {
        writeln!(output, "  {name:12} {:8.1} ms", 1e3 * time.as_secs_f64())?;
    }
    Ok(())
}

fn refuse(cause: impl std::fmt::Display) -> Error {
    Error::at("demo", cause)
}
