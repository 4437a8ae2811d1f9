//! Writing JSON.

use std::io::{self, Write};

use serde::{Serialize, Serializer};

use crate::error::Result;

/// Writes `document` as one line.
pub(crate) fn write(output: &mut dyn Write, document: &impl Serialize) -> Result<()> {
    serde_json::to_writer(&mut *output, document).map_err(io::Error::from)?;
    Ok(writeln!(output)?)
}

/// An array whose items are made as they are written.
pub(crate) struct Array<I>(pub(crate) I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for Array<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}
