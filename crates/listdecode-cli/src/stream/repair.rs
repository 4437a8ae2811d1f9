//! The correction of one piece. A symbol outside the field is damage like any other, but its place is known.

use listdecode::{BulkCodec, BulkError, Corrections, Error};

pub(crate) struct Repair {
    corrections: Corrections,
    /// The block and the index of each symbol outside the field, ascending.
    outside: Vec<(usize, usize)>,
}

impl Repair {
    pub(crate) fn new(wants_positions: bool) -> Self {
        let corrections =
            if wants_positions { Corrections::with_positions() } else { Corrections::new() };
        Self { corrections, outside: Vec::new() }
    }

    /// Corrects the bytes of a piece, whose symbols have the low byte first.
    pub(crate) fn run(&mut self, codec: &BulkCodec, bytes: &mut [u8]) -> Result<(), Error> {
        self.outside.clear();
        let size = match codec.correct_with(bytes, &[], &mut self.corrections) {
            Err(Error::Bulk(BulkError::OutsideField { size, .. })) => size,
            end => return end,
        };
        let symbols = bytes.chunks(codec.code().field().element_len::<u8>());
        let values = symbols
            .map(|symbol| symbol.iter().rfold(0, |value, &byte| value << 8 | usize::from(byte)));
        let erasures = Vec::from_iter(
            values.enumerate().filter(|&(_, value)| value >= size).map(|(index, _)| index),
        );
        self.outside.extend(erasures.iter().map(|&index| (codec.block_of(index), index)));
        self.outside.sort_unstable();
        codec.correct_with(bytes, &erasures, &mut self.corrections)
    }

    /// The frames of a piece's ratios.
    pub(crate) fn run_soft(&mut self, codec: &BulkCodec, ratios: &[f32]) -> Result<Vec<u8>, Error> {
        codec.correct_soft(ratios, &mut self.corrections)
    }

    /// The wrong symbols of each block, or `None` if it failed.
    pub(crate) fn counts(&self) -> impl Iterator<Item = Option<usize>> {
        self.corrections
            .counts()
            .enumerate()
            .map(|(block, count)| Some(count? + self.outside_in(block).len()))
    }

    /// The most errors in a block whose places were not known.
    pub(crate) fn most_errors(&self) -> usize {
        self.corrections.counts().flatten().max().unwrap_or(0)
    }

    /// The indices of a corrected block's wrong symbols, ascending.
    pub(crate) fn positions(&self, block: usize) -> Option<Vec<usize>> {
        let mut positions = self.corrections.positions(block)?.to_vec();
        positions.extend(self.outside_in(block).iter().map(|&(_, index)| index));
        positions.sort_unstable();
        Some(positions)
    }

    fn outside_in(&self, block: usize) -> &[(usize, usize)] {
        let [start, end] =
            [block, block + 1].map(|bound| self.outside.partition_point(|&(own, _)| own < bound));
        &self.outside[start..end]
    }
}
