//! Bounds on what one decode may use.

/// Bounds on one decode. A plan that would exceed them is refused before any work starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Limits {
    pub(crate) lattice_rows: usize,
    pub(crate) memory: u64,
    pub(crate) work: u64,
    pub(crate) list_size: usize,
}

impl Default for Limits {
    fn default() -> Self {
        // On a 32-bit target, the sizes within a larger plan would not fit a `usize`.
        let memory = (32u64 << 30).min(isize::MAX as u64);
        Self { lattice_rows: 1024, memory, work: 1 << 42, list_size: 1 << 16 }
    }
}

impl Limits {
    /// The most that [`Self::max_lattice_rows`] can be raised to.
    pub(crate) const ROWS_CEILING: usize = 1 << 14;

    /// The rows of the lattice that is reduced: 1024 by default. Values above 2^14 count as that.
    pub fn max_lattice_rows(self, rows: usize) -> Self {
        Self { lattice_rows: rows.min(Self::ROWS_CEILING), ..self }
    }

    /// [`Plan::memory`](crate::Plan::memory), and the size of the list, in bytes: 32 GiB by default,
    /// or 2 GiB on a 32-bit target.
    pub fn max_memory(self, bytes: u64) -> Self {
        Self { memory: bytes, ..self }
    }

    /// [`Plan::work`](crate::Plan::work), in field multiplications: 2^42 by default. Pruning has
    /// a further 1/256 of this if it may not sample, or if blocks are sets of candidates.
    pub fn max_work(self, multiplications: u64) -> Self {
        Self { work: multiplications, ..self }
    }

    /// The messages in one list: 2^16 by default.
    pub fn max_list_size(self, messages: usize) -> Self {
        Self { list_size: messages, ..self }
    }

    /// For a word that stands in for the caller's, and may have a longer list.
    pub(crate) fn for_stand_in(self) -> Self {
        self.max_list_size(self.list_size.max(Self::default().list_size))
    }
}
