//! Shares, once they are read.

use listdecode::SharingError;

use crate::error::{Error, Result};
use crate::format::element::Notation;

/// Points, and as many values, as bytes.
#[derive(Default)]
pub(crate) struct Shares {
    points: Vec<u8>,
    values: Vec<u8>,
    /// Where each value ends.
    ends: Vec<usize>,
    /// The first share whose value is not elements of the field, and its refusal. Such a value is held
    /// as an empty one, which is wrong for every sharing.
    fault: Option<(usize, Error)>,
    /// The line of each share in a text; empty for a document.
    lines: Vec<usize>,
}

impl Shares {
    /// For the shares on these lines of a text.
    pub(super) fn on_lines(lines: Vec<usize>) -> Self {
        Self { lines, ..Self::default() }
    }

    /// Each point with its value.
    pub(crate) fn pairs(&self, notation: &Notation) -> Vec<(&[u8], &[u8])> {
        self.points.chunks(notation.element_len()).zip(self.values()).collect()
    }

    pub(crate) fn count(&self) -> usize {
        self.ends.len()
    }

    /// The elements in most values, if most are of one length.
    pub(crate) fn usual_length(&self, notation: &Notation) -> usize {
        let mut lengths = Vec::from_iter(self.values().map(<[u8]>::len));
        lengths.sort_unstable();
        lengths.get(lengths.len() / 2).map_or(0, |bytes| bytes / notation.element_len())
    }

    /// Refuses a value that is not elements of the field.
    pub(crate) fn check_values(&mut self) -> Result<()> {
        self.fault.take().map_or(Ok(()), |(_, refusal)| Err(refusal))
    }

    /// The library's refusal of these shares, at the place of the one that it is about.
    pub(crate) fn refusal(mut self, error: listdecode::Error) -> Error {
        const EMPTY: &str = "the value is empty";
        let (share, cause) = match error {
            listdecode::Error::Sharing(SharingError::ShareLength {
                share, width, found, ..
            }) => {
                let cause = format!(
                    "the lengths do not agree: this value has {found} elements, not {width}"
                );
                (share, if found == 0 { EMPTY.to_owned() } else { cause })
            }
            listdecode::Error::Sharing(SharingError::Empty { .. }) => (0, EMPTY.to_owned()),
            listdecode::Error::Sharing(SharingError::ShareAtSecret { share, .. }) => {
                return Error::at(self.place(share), "its point is that of the secret");
            }
            _ => {
                return Error::at(if self.lines.is_empty() { "shares" } else { "the text" }, error);
            }
        };
        match self.fault.take() {
            Some((faulty, refusal)) if faulty == share => refusal,
            _ => Error::at(self.place(share), cause),
        }
    }

    /// Adds a share, whose `value` is a refusal if it is not elements of the field.
    pub(super) fn push(
        &mut self,
        point: &[u8],
        value: Result<Vec<u8>>,
        notation: &Notation,
    ) -> Result<()> {
        let share = self.ends.len();
        match value {
            Ok(value) => self.values.extend(value),
            Err(refusal) => _ = self.fault.get_or_insert((share, refusal)),
        }
        if (self.values.len() / point.len()).max(share + 1) > notation.max_symbols() {
            let cause = format!("the shares have more than {} elements", notation.max_symbols());
            return Err(Error::past_limit(self.place(share), cause, "--max-symbols"));
        }
        self.points.extend(point);
        self.ends.push(self.values.len());
        Ok(())
    }

    fn values(&self) -> impl Iterator<Item = &[u8]> {
        let starts = [0].into_iter().chain(self.ends.iter().copied());
        starts.zip(&self.ends).map(|(start, &end)| &self.values[start..end])
    }

    /// Where the share with this index was read.
    fn place(&self, share: usize) -> String {
        match self.lines.get(share) {
            Some(line) => format!("line {line}"),
            None => format!("shares[{share}]"),
        }
    }
}
