//! The input in pieces of whole frames, as soon as they arrive.

use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::Path;
use std::time::{Duration, Instant};

use crate::error::{Error, Result};

/// A read starts at so many bytes, and grows to so many for each thread.
const LEAST_BYTES: usize = 16 << 10;
const MOST_BYTES_PER_THREAD: usize = 256 << 10;
/// A read grows while a piece takes less than this, and shrinks while it takes over four times as long.
const BRISK: Duration = Duration::from_millis(50);

pub(crate) struct Pieces<'a> {
    source: Box<dyn Read + 'a>,
    /// For messages.
    pub(crate) name: String,
    /// That of a regular file.
    pub(crate) len: Option<u64>,
    /// The bytes of a frame, or of its data.
    unit: usize,
    buffer: Vec<u8>,
    /// The bytes in the buffer, and those of them that were the last piece.
    held: usize,
    given: usize,
    /// The bytes before the buffer.
    offset: u64,
    read_bytes: usize,
    last_piece: Instant,
    has_ended: bool,
}

/// Whole frames, or else all that is left.
pub(crate) struct Piece<'a> {
    pub(crate) bytes: &'a mut [u8],
    pub(crate) offset: u64,
}

impl<'a> Pieces<'a> {
    /// Reads `path`, or `standard_input` if there is none.
    pub(crate) fn open(
        path: Option<&Path>,
        standard_input: &'a mut dyn Read,
        unit: usize,
    ) -> Result<Self> {
        let (source, name, len): (Box<dyn Read>, _, _) = match path {
            Some(path) => {
                let file = File::open(path).map_err(|cause| Error::at(path.display(), cause))?;
                let len = file.metadata().ok().filter(|data| data.is_file()).map(|data| data.len());
                (Box::new(file), path.display().to_string(), len)
            }
            None => (Box::new(standard_input), "standard input".to_owned(), None),
        };
        Ok(Self {
            source,
            name,
            len,
            unit,
            buffer: Vec::new(),
            held: 0,
            given: 0,
            offset: 0,
            read_bytes: LEAST_BYTES,
            last_piece: Instant::now(),
            has_ended: false,
        })
    }

    /// It waits only while there is no whole frame.
    pub(crate) fn next(&mut self) -> Result<Option<Piece<'_>>> {
        self.adapt();
        self.buffer.copy_within(self.given..self.held, 0);
        (self.held, self.offset) = (self.held - self.given, self.offset + self.given as u64);
        let end = self.read_bytes.next_multiple_of(self.unit);
        self.buffer.resize(end.max(self.buffer.len()), 0);
        while self.held < self.unit && !self.has_ended {
            match self.source.read(&mut self.buffer[self.held..end]) {
                Ok(0) => self.has_ended = true,
                Ok(len) => self.held += len,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(Error::at(&self.name, error)),
            }
        }
        self.given = if self.has_ended { self.held } else { self.held - self.held % self.unit };
        self.last_piece = Instant::now();
        let piece = Piece { bytes: &mut self.buffer[..self.given], offset: self.offset };
        Ok(Some(piece).filter(|piece| !piece.bytes.is_empty()))
    }

    /// Long pieces keep the threads busy, and short ones keep a slow decode's output flowing.
    fn adapt(&mut self) {
        let (time, most) =
            (self.last_piece.elapsed(), MOST_BYTES_PER_THREAD * rayon::current_num_threads());
        if time < BRISK && self.given > 0 {
            self.read_bytes = most.min(2 * self.read_bytes);
        } else if time > 4 * BRISK {
            self.read_bytes = LEAST_BYTES.max(self.read_bytes / 2);
        }
    }
}
