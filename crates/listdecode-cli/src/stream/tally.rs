//! The counts of a stream's blocks.

use std::fmt;

use super::repair::Repair;

#[derive(Default)]
pub(crate) struct Tally {
    pub(crate) blocks: u64,
    pub(crate) failed: u64,
    corrected: u64,
    /// The wrong symbols in those.
    symbols: u64,
    /// The most in one.
    pub(crate) most_errors: usize,
    /// Whether those symbols are bits.
    is_binary: bool,
}

impl Tally {
    pub(crate) fn new(is_binary: bool) -> Self {
        Self { is_binary, ..Self::default() }
    }

    pub(crate) fn add(&mut self, repair: &Repair) {
        self.most_errors = self.most_errors.max(repair.most_errors());
        for errors in repair.counts() {
            self.blocks += 1;
            self.failed += u64::from(errors.is_none());
            self.corrected += u64::from(errors > Some(0));
            self.symbols += errors.unwrap_or(0) as u64;
        }
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { blocks, failed, corrected, symbols, .. } = *self;
        let clean = blocks - failed - corrected;
        let (blocks, symbols) =
            (Count(blocks, "block"), Count(symbols, if self.is_binary { "bit" } else { "symbol" }));
        write!(
            formatter,
            "{blocks}: {clean} clean, {corrected} corrected ({symbols}), {failed} failed"
        )
    }
}

/// A number, and its noun.
pub(crate) struct Count(pub(crate) u64, pub(crate) &'static str);

impl fmt::Display for Count {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} {}{}", self.0, self.1, if self.0 == 1 { "" } else { "s" })
    }
}
