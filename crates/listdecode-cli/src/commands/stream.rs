//! `stream`: raw bytes in, raw bytes out, a piece at a time.

use std::io::{ErrorKind, Read, Write};

use listdecode::{BulkCodec, BulkError, Limits};

use super::hints::{MANY_STRAYS, rounded};
use crate::arguments::{FrameFlags, LimitFlags, RepairFlags, StreamCommand};
use crate::error::{Error, Result, limit_flag};
use crate::stream::code::Framing;
use crate::stream::files::check_distinct;
use crate::stream::guess::{self, SAMPLE_BYTES};
use crate::stream::pieces::{Piece, Pieces};
use crate::stream::repair::Repair;
use crate::stream::report::BlockReport;
use crate::stream::tally::{Count, Tally};
use crate::terminal::{byte_meter, note};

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
    let codec = Framing::read(flags, limits)?.codec(limits, None, Limits::default())?;
    check_distinct(flags, None)?;
    let (width, mut frames) = (codec.symbol_bytes(), 0);
    let pieces = Pieces::open(flags.source.path(), input, codec.data_len() * width)?;
    pump(pieces, [codec.data_len(), width], &mut |Piece { bytes, .. }| {
        let mut encoded = codec.encode(bytes)?;
        frames += encoded.len().div_ceil(codec.frame_len() * width) as u64;
        Ok(send(&mut encoded, width, output)?)
    })?;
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
    let codec = framing.codec(limits, flags.errors, limits.applied_to(Limits::default()))?;
    check_distinct(&flags.frames, flags.report.as_deref())?;
    let (width, path) = (codec.symbol_bytes(), flags.frames.source.path());
    let pieces = Pieces::open(path, input, codec.frame_len() * width)?;
    let create = |path| BlockReport::create(path, &codec);
    let mut report = flags.report.as_deref().map(create).transpose()?;

    let mut repair = Repair::new(report.is_some());
    let (mut tally, mut sample) = (Tally::new(codec.code().family().is_binary()), Vec::new());
    let end = pump(pieces, [codec.frame_len(), width], &mut |Piece { bytes, offset }| {
        repair.run(&codec, bytes)?;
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
            note(format_args!("hint: {}", guess::hint(&framing, &codec, &sample)));
        }
        warn_of_strays(&codec, &tally);
    }
    // A reader that closed the pipe must not turn a failed block into a success.
    if tally.failed > 0 && (end.is_ok() || is_closed) { Err(Error::BlocksFailed) } else { end }
}

/// Why a piece was not passed on.
enum Fault {
    /// The codec refused it.
    Input(listdecode::Error),
    Other(Error),
}

impl From<listdecode::Error> for Fault {
    fn from(error: listdecode::Error) -> Self {
        Self::Input(error)
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Other(error)
    }
}

type PieceStep<'a> = &'a mut dyn FnMut(Piece<'_>) -> std::result::Result<(), Fault>;

/// Gives each piece to the `step`, with the low byte of each symbol first. A frame takes so many
/// symbols of the input, and a symbol so many bytes.
fn pump(mut pieces: Pieces<'_>, [unit, width]: [usize; 2], step: PieceStep<'_>) -> Result<()> {
    let (meter, name) = (byte_meter(pieces.len), pieces.name.clone());
    while let Some(Piece { bytes, offset }) = pieces.next()? {
        swap_bytes(bytes, width);
        let mut end = step(Piece { bytes, offset });
        // The data before a symbol that cannot be encoded is passed on all the same.
        if let Err(Fault::Input(listdecode::Error::Bulk(BulkError::OutsideField {
            index, ..
        }))) = end
        {
            let sound = &mut bytes[..(index - index % unit) * width];
            end = step(Piece { bytes: sound, offset }).and(end);
        }
        match end {
            Ok(()) => meter.inc(bytes.len() as u64),
            Err(Fault::Input(error)) => return Err(refusal(error, &name, offset, width)),
            Err(Fault::Other(error)) => return Err(error),
        }
    }
    Ok(())
}

/// For a piece of the input with this name, at this offset.
fn refusal(error: listdecode::Error, name: &str, offset: u64, width: usize) -> Error {
    let place = |symbol: usize| format!("{name}, from byte {}", offset + (symbol * width) as u64);
    match error {
        listdecode::Error::Bulk(BulkError::OutsideField { index, value, size, .. }) => Error::at(
            place(index),
            format_args!("the symbol {value} is outside the field of {size} elements"),
        ),
        listdecode::Error::LimitExceeded { resource, .. } => {
            Error::past_limit(place(0), error, limit_flag(resource))
        }
        _ => Error::at(place(0), error),
    }
}

/// Writes symbols with the high byte first, and leaves none waiting in a buffer.
fn send(bytes: &mut [u8], width: usize, output: &mut dyn Write) -> Result<()> {
    swap_bytes(bytes, width);
    output.write_all(bytes)?;
    Ok(output.flush()?)
}

fn swap_bytes(bytes: &mut [u8], width: usize) {
    if width == 2 {
        bytes.as_chunks_mut::<2>().0.iter_mut().for_each(|pair| pair.reverse());
    }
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
