//! `--report`: a line of JSON for each block that was corrected or failed.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use listdecode::BulkCodec;
use serde::Serialize;

use super::repair::Repair;
use crate::error::{Error, Result};

pub(crate) struct BlockReport {
    file: BufWriter<File>,
    /// The blocks in a frame, and the bytes in a symbol.
    depth: u64,
    symbol_bytes: u64,
    /// Whether positions count bits.
    is_binary: bool,
}

#[derive(Serialize)]
struct Line {
    block: u64,
    frame: u64,
    verdict: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    errors: Option<usize>,
    /// Those of the wrong symbols, in bytes from the start of the input.
    #[serde(skip_serializing_if = "Option::is_none")]
    offsets: Option<Vec<u64>>,
    /// In their place for a BCH code: those of the wrong bits, in bits.
    #[serde(skip_serializing_if = "Option::is_none")]
    bit_offsets: Option<Vec<u64>>,
}

impl BlockReport {
    pub(crate) fn create(path: &Path, codec: &BulkCodec) -> Result<Self> {
        let place = format!("--report {}", path.display());
        let file = File::create(path).map_err(|cause| Error::at(place, cause))?;
        Ok(Self {
            file: BufWriter::new(file),
            depth: codec.depth() as u64,
            symbol_bytes: codec.symbol_bytes() as u64,
            is_binary: codec.code().family().is_binary(),
        })
    }

    /// Adds the blocks of a piece, which comes after so many blocks and bytes.
    pub(crate) fn add(&mut self, repair: &Repair, first_block: u64, offset: u64) -> io::Result<()> {
        let start = if self.is_binary { 8 * offset } else { offset };
        for (index, errors) in repair.counts().enumerate().filter(|&(_, errors)| errors != Some(0))
        {
            let (block, width) = (first_block + index as u64, self.symbol_bytes);
            let offset_of = |&position: &usize| start + position as u64 * width;
            let mut offsets =
                repair.positions(index).map(|wrong| wrong.iter().map(offset_of).collect());
            let line = Line {
                block,
                frame: block / self.depth,
                verdict: if errors.is_some() { "corrected" } else { "failed" },
                errors,
                bit_offsets: offsets.take_if(|_| self.is_binary),
                offsets,
            };
            serde_json::to_writer(&mut self.file, &line)?;
            writeln!(self.file)?;
        }
        self.file.flush()
    }
}
