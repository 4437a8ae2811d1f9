//! Writing JSON.

use std::fmt::Display;
use std::io::{self, Write};

use serde::{Serialize, Serializer};

use crate::error::{Error, Result};

/// Writes `document` as one line.
pub(crate) fn write(output: &mut dyn Write, document: &impl Serialize) -> Result<()> {
    serde_json::to_writer(&mut *output, document).map_err(io::Error::from)?;
    Ok(writeln!(output)?)
}

/// Writes a `verdict` that is no answer, and gives the error that ends the command.
pub(crate) fn write_unproven(
    output: &mut dyn Write,
    verdict: &impl Serialize,
    advice: impl Display,
) -> Error {
    match write(output, verdict).and_then(|()| Ok(output.flush()?)) {
        // A reader that closed the pipe must not turn this into a success.
        Err(Error::Output(error)) if error.kind() != io::ErrorKind::BrokenPipe => {
            Error::Output(error)
        }
        _ => Error::Unproven { advice: advice.to_string() },
    }
}

/// An array whose items are made as they are written.
pub(crate) struct Array<I>(pub(crate) I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for Array<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}
