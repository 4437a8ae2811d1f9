//! The loop over a stream's pieces: the order of bytes, and the place of a fault.

use std::io::Write;

use listdecode::{BulkError, SoftError};

use super::pieces::{Piece, Pieces};
use crate::error::{Error, Result, limit_flag};
use crate::terminal::byte_meter;

/// Why a piece was not passed on.
pub(crate) enum Fault {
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

/// What the input holds for each frame.
#[derive(Clone, Copy)]
pub(crate) struct InputForm {
    /// The symbols of a frame or of its data, and the bytes of one.
    pub(crate) frame: usize,
    pub(crate) symbol: usize,
    /// The bytes of a ratio, if symbols are those.
    pub(crate) ratio: Option<usize>,
}

/// Gives each piece to the `step`, with the low byte of each symbol first.
pub(crate) fn pump(mut pieces: Pieces<'_>, form: InputForm, step: PieceStep<'_>) -> Result<()> {
    let (meter, name) = (byte_meter(pieces.len), pieces.name.clone());
    while let Some(Piece { bytes, offset }) = pieces.next()? {
        if form.ratio.is_none() {
            swap_bytes(bytes, form.symbol);
        }
        let mut end = step(Piece { bytes, offset });
        // The frames before a value that cannot be read are passed on all the same.
        if let Err(Fault::Input(error)) = &end
            && let Some(place) = faulty_byte(error, form)
        {
            let sound = &mut bytes[..place - place % (form.frame * form.symbol)];
            end = step(Piece { bytes: sound, offset }).and(end);
        }
        match end {
            Ok(()) => meter.inc(bytes.len() as u64),
            Err(Fault::Input(error)) => {
                let start = offset + faulty_byte(&error, form).unwrap_or(0) as u64;
                return Err(refusal(error, format!("{name}, from byte {start}")));
            }
            Err(Fault::Other(error)) => return Err(error),
        }
    }
    Ok(())
}

/// Its place in a piece, if the error is about one value.
fn faulty_byte(error: &listdecode::Error, form: InputForm) -> Option<usize> {
    match error {
        listdecode::Error::Bulk(BulkError::OutsideField { index, .. }) => Some(index * form.symbol),
        listdecode::Error::Soft(SoftError::InvalidValue { index, .. }) => Some(index * form.ratio?),
        _ => None,
    }
}

fn refusal(error: listdecode::Error, place: String) -> Error {
    match error {
        listdecode::Error::Bulk(BulkError::OutsideField { value, size, .. }) => Error::at(
            place,
            format_args!("the symbol {value} is outside the field of {size} elements"),
        ),
        listdecode::Error::Soft(SoftError::InvalidValue { .. }) => {
            Error::at(place, "the ratio is NaN")
        }
        listdecode::Error::LimitExceeded { resource, .. } => {
            Error::past_limit(place, error, limit_flag(resource))
        }
        _ => Error::at(place, error),
    }
}

/// Writes symbols with the high byte first, and leaves none waiting in a buffer.
pub(crate) fn send(bytes: &mut [u8], width: usize, output: &mut dyn Write) -> Result<()> {
    swap_bytes(bytes, width);
    output.write_all(bytes)?;
    Ok(output.flush()?)
}

fn swap_bytes(bytes: &mut [u8], width: usize) {
    if width == 2 {
        bytes.as_chunks_mut::<2>().0.iter_mut().for_each(|pair| pair.reverse());
    }
}
