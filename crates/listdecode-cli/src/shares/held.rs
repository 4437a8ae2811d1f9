//! Shares, once they are read.

use crate::error::{Error, Result};
use crate::format::element::Notation;

/// Points, and as many values of one length, as bytes.
#[derive(Default)]
pub(crate) struct Shares {
    pub(super) points: Vec<u8>,
    pub(super) values: Vec<u8>,
    /// The elements in a value.
    pub(crate) width: usize,
    /// The line of each share in a text; empty for a document.
    pub(super) lines: Vec<usize>,
}

impl Shares {
    /// Each point with its value.
    pub(crate) fn pairs(&self, notation: &Notation) -> Vec<(&[u8], &[u8])> {
        let len = notation.element_len();
        self.points.chunks(len).zip(self.values.chunks(len * self.width.max(1))).collect()
    }

    /// Where the share with this index was read.
    fn place(&self, share: usize) -> String {
        match self.lines.get(share) {
            Some(line) => format!("line {line}"),
            None => format!("shares[{share}]"),
        }
    }

    pub(super) fn push(&mut self, point: &[u8], value: &[u8], notation: &Notation) -> Result<()> {
        let (share, width) = (self.points.len() / point.len(), value.len() / point.len());
        if share == 0 {
            self.width = width;
        }
        if width == 0 {
            return Err(Error::at(self.place(share), "the value is empty"));
        }
        if width != self.width {
            let (due, first) = (self.width, self.place(0));
            let cause = format!("the value has {width} elements, but that of {first} has {due}");
            return Err(Error::at(self.place(share), cause));
        }
        if (share + 1).saturating_mul(width) > notation.max_symbols() {
            let cause = format!("the shares have more than {} elements", notation.max_symbols());
            return Err(Error::past_limit(self.place(share), cause, "--max-symbols"));
        }
        self.points.extend(point);
        self.values.extend(value);
        Ok(())
    }
}
