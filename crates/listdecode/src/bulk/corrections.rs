//! What became of each block.

use alloc::vec::Vec;
use core::fmt;
use fieldengine::internal::Wiped;

/// What [`BulkCodec::correct`](crate::BulkCodec::correct) did to each block. Blocks count from 0, frame
/// after frame.
///
/// It also holds the call's working memory, so one that is [reused](crate::BulkCodec::correct_with) does
/// not allocate it again.
#[derive(Clone, Default)]
#[must_use = "some blocks may have failed"]
pub struct Corrections {
    pub(super) counts: Vec<Option<u16>>,
    pub(super) wants_positions: bool,
    /// Where those of each block start among the `positions`.
    pub(super) starts: Vec<usize>,
    pub(super) positions: Vec<usize>,
    /// The call's erasures, if they had to be sorted.
    pub(super) erasures: Vec<usize>,
    /// One for each thread.
    pub(super) workspaces: Vec<Workspace>,
}

/// The memory that one thread reuses.
#[derive(Clone, Default)]
pub(super) struct Workspace {
    pub scratch: Wiped<u8>,
    pub staged: Wiped<u8>,
    pub received: Wiped<u8>,
    pub erasures: Vec<usize>,
    /// The wrong symbols, block after block, if they are wanted.
    pub positions: Vec<usize>,
}

impl Corrections {
    /// An empty one, which will count the errors of each block.
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty one, which will record their [positions](Self::positions) too.
    pub fn with_positions() -> Self {
        Self { wants_positions: true, ..Self::default() }
    }

    /// For each block, the number of wrong symbols that were corrected, or `None` if it failed. Erased
    /// symbols do not count.
    pub fn counts(&self) -> impl ExactSizeIterator<Item = Option<usize>> + Clone {
        self.counts.iter().map(|count| count.map(usize::from))
    }

    /// The blocks that failed, ascending. Each is left as it was.
    pub fn failed(&self) -> impl Iterator<Item = usize> + Clone {
        self.counts.iter().enumerate().filter(|(_, count)| count.is_none()).map(|(block, _)| block)
    }

    /// The wrong symbols of a block, ascending, as indices into the frames, or for a BCH code into their bits. It is `None` if the block
    /// failed or does not exist, or if positions were not [asked for](Self::with_positions).
    pub fn positions(&self, block: usize) -> Option<&[usize]> {
        let (start, count) = (*self.starts.get(block)?, (*self.counts.get(block)?)?);
        self.positions.get(start..start + usize::from(count))
    }

    /// Forgets the last call.
    pub(super) fn clear(&mut self) {
        self.counts.clear();
        self.starts.clear();
        self.positions.clear();
    }

    /// Takes the positions from the workspaces, which have them in the order of the blocks.
    pub(super) fn collect_positions(&mut self) {
        let mut start = self.positions.len();
        for count in &self.counts[self.starts.len()..] {
            self.starts.push(start);
            start += usize::from(count.unwrap_or(0));
        }
        for workspace in &mut self.workspaces {
            self.positions.append(&mut workspace.positions);
        }
    }
}

impl fmt::Debug for Corrections {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Corrections").field("counts", &self.counts).finish_non_exhaustive()
    }
}
