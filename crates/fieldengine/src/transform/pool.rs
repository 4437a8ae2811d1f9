//! Scratch buffers that a thread keeps between products.
//!
//! Fresh pages from the operating system cost more than the transform that fills them, and an
//! allocator returns large blocks at once. Without `std` there is no pool.

use alloc::{vec, vec::Vec};

/// A cache line, in words.
const LINE: usize = 8;
/// The most words that a new buffer has to spare.
const MAX_SLACK: usize = 1 << 15;

/// Scratch cells with any contents, which start on a cache line.
pub struct Arena(Vec<u64>);

impl Arena {
    /// At least so many cells.
    pub fn new(cells: usize) -> Self {
        Self(take(cells.div_ceil(2) + LINE))
    }

    /// The cells.
    pub fn cells(&self) -> &[u32] {
        bytemuck::cast_slice(&self.0[self.start()..])
    }

    /// The cells, to change.
    pub fn cells_mut(&mut self) -> &mut [u32] {
        let start = self.start();
        bytemuck::cast_slice_mut(&mut self.0[start..])
    }

    fn start(&self) -> usize {
        (self.0.as_ptr().addr() / 8).wrapping_neg() % LINE
    }
}

impl Drop for Arena {
    fn drop(&mut self) {
        give_back(core::mem::take(&mut self.0));
    }
}

/// At least `len` words, with any contents.
pub fn take(len: usize) -> Vec<u64> {
    #[cfg(feature = "std")]
    if let Ok(Some(buffer)) = spare::SPARE.try_with(|spare| spare.borrow_mut().take(len)) {
        return buffer;
    }
    // The slack lets the buffer serve the next, slightly larger, request.
    vec![0; len + (len / 8).min(MAX_SLACK)]
}

pub fn give_back(mut buffer: Vec<u64>) {
    if cfg!(feature = "zeroize") {
        let len = buffer.len();
        crate::wiped::wipe(&mut buffer);
        buffer.resize(len, 0);
    }
    // This fails only while the thread is ending, and the buffer is then simply freed.
    #[cfg(feature = "std")]
    let _ = spare::SPARE.try_with(|spare| spare.borrow_mut().keep(buffer));
    #[cfg(not(feature = "std"))]
    drop(buffer);
}

#[cfg(feature = "std")]
mod spare {
    use crate::thresholds::{POOL_BUFFERS, POOL_BYTES, WORKER_POOL_BYTES};
    use alloc::vec::Vec;
    use core::cell::RefCell;

    std::thread_local! {
        pub static SPARE: RefCell<Spare> = const { RefCell::new(Spare(Vec::new())) };
    }

    /// Oldest first.
    pub struct Spare(Vec<Vec<u64>>);

    impl Spare {
        pub fn take(&mut self, len: usize) -> Option<Vec<u64>> {
            let index = self.0.iter().rposition(|buffer| (len..2 * len).contains(&buffer.len()));
            if index.is_none() && 8 * len > POOL_BYTES / 3 {
                // This is when memory peaks, and idle buffers should not add to that.
                self.0.clear();
            }
            Some(self.0.remove(index?))
        }

        pub fn keep(&mut self, buffer: Vec<u64>) {
            let budget =
                if crate::parallel::pool_size() > 1 { WORKER_POOL_BYTES } else { POOL_BYTES };
            if 8 * buffer.len() > budget.min(POOL_BYTES / 3) {
                return;
            }
            self.0.push(buffer);
            while self.0.len() > POOL_BUFFERS
                || 8 * self.0.iter().map(Vec::len).sum::<usize>() > budget
            {
                self.0.remove(0);
            }
        }
    }
}
