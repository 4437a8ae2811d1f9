//! `stream`: raw bytes in, raw bytes out, a piece at a time.

use std::io::{ErrorKind, Read, Write};

use listdecode::BulkCodec;

use super::hints::{MANY_STRAYS, rounded};
use crate::arguments::{FrameFlags, LimitFlags, RepairFlags, StreamCommand};
use crate::error::{Error, Result};
use crate::stream::code::Framing;
use crate::stream::files::check_distinct;
use crate::stream::guess::{self, SAMPLE_BYTES};
use crate::stream::pieces::{Piece, Pieces};
use crate::stream::pump::{InputForm, pump, send};
use crate::stream::ratios::RatioReader;
use crate::stream::repair::Repair;
use crate::stream::report::BlockReport;
use crate::stream::tally::{Count, Tally};
use crate::terminal::note;

const SOFT_CHECKLIST: &str = ". A positive ratio must stand for 0, and --scale must make it nats";

pub(super) fn run(
    command: &StreamCommand,
    limits: &LimitFlags,
    input: &mut dyn Read,
    output: &mut dyn Write,
) -> Result<()> {
    match command {
        StreamCommand::Encode(flags) => encode(flags, limits, input, output),
        StreamCommand::Decode(flags) => decode(flags, limits, input, output),
    }
}

fn encode(
    flags: &FrameFlags,
    limits: &LimitFlags,
    input: &mut dyn Read,
    output: &mut dyn Write,
) -> Result<()> {
    let codec = Framing::read(flags, limits)?.codec(limits, None)?;
    check_distinct(flags, None)?;
    let (width, mut frames) = (codec.symbol_bytes(), 0);
    let pieces = Pieces::open(flags.source.path(), input, codec.data_len() * width)?;
    pump(
        pieces,
        InputForm { frame: codec.data_len(), symbol: width, ratio: None },
        &mut |Piece { bytes, .. }| {
            let mut encoded = codec.encode(bytes)?;
            frames += encoded.len().div_ceil(codec.frame_len() * width) as u64;
            Ok(send(&mut encoded, width, output)?)
        },
    )?;
    note(format_args!("{} encoded", Count(frames * codec.depth() as u64, "block")));
    Ok(())
}

fn decode(
    flags: &RepairFlags,
    limits: &LimitFlags,
    input: &mut dyn Read,
    output: &mut dyn Write,
) -> Result<()> {
    let framing = Framing::read(&flags.frames, limits)?;
    let codec = framing.codec(limits, Some(flags))?;
    check_distinct(&flags.frames, flags.report.as_deref())?;
    let (width, path) = (codec.symbol_bytes(), flags.frames.source.path());
    let mut soft = RatioReader::new(&flags.soft)?;
    let bits = soft
        .as_ref()
        .map(|_| codec.symbol_bits())
        .transpose()
        .map_err(|error| Error::at("--soft", error))?;
    let input_form = match (&soft, bits) {
        (Some(reader), Some(bits)) => InputForm {
            frame: codec.frame_len(),
            symbol: bits * reader.width(),
            ratio: Some(reader.width()),
        },
        _ => InputForm { frame: codec.frame_len(), symbol: width, ratio: None },
    };
    let pieces = Pieces::open(path, input, codec.frame_len() * input_form.symbol)?;
    let create = |path| BlockReport::create(path, &codec);
    let mut report = flags.report.as_deref().map(create).transpose()?;

    let mut repair = Repair::new(report.is_some());
    let (mut tally, mut sample) = (Tally::new(codec.code().family().is_binary()), Vec::new());
    let end = pump(pieces, input_form, &mut |Piece { mut bytes, offset }| {
        let mut decided;
        match &mut soft {
            None => repair.run(&codec, bytes)?,
            Some(reader) => {
                let ratios = reader
                    .read(bytes)
                    .ok_or_else(|| Error::at("--soft", "the input ends within a ratio"))?;
                decided = repair.run_soft(&codec, ratios)?;
                bytes = &mut decided;
            }
        }
        let offset = offset / input_form.symbol as u64 * width as u64;
        if let Some(report) = &mut report {
            report.add(&repair, tally.blocks, offset).map_err(Error::Report)?;
        }
        tally.add(&repair);
        sample.extend(&bytes[..bytes.len().min(SAMPLE_BYTES - sample.len())]);
        match flags.keep_parity {
            true => Ok(send(bytes, width, output)?),
            false => Ok(send(&mut codec.data(bytes)?, width, output)?),
        }
    });

    let is_closed =
        matches!(&end, Err(Error::Output(error)) if error.kind() == ErrorKind::BrokenPipe);
    if !is_closed && (end.is_ok() || tally.blocks > 0) {
        note(format_args!("{tally}"));
        if tally.failed > 0 && tally.failed == tally.blocks {
            let advice = if soft.is_some() { SOFT_CHECKLIST } else { "" };
            note(format_args!("hint: {}{advice}", guess::hint(&framing, &codec, &sample)));
        }
        if soft.is_none() {
            warn_of_strays(&codec, &tally);
        }
    }
    // A reader that closed the pipe must not turn a failed block into a success.
    if tally.failed > 0 && (end.is_ok() || is_closed) { Err(Error::BlocksFailed) } else { end }
}

/// Warns if a block was taken past half the distance, at a radius where chance alone often finds a codeword.
fn warn_of_strays(codec: &BulkCodec, tally: &Tally) {
    let (strays, half) = (codec.strays(), (codec.code().distance() - 1) / 2);
    if tally.most_errors > half && strays > MANY_STRAYS {
        note(format_args!(
            "warning: a block with more than {half} errors may have become the wrong codeword: a random \
             block has {} within {} errors, on average. Check the data in some other way",
            rounded(strays),
            codec.errors(),
        ));
    }
}
