//! Scratch buffers that a thread keeps between products.
//!
//! Fresh pages from the operating system cost more than the transform that fills them, and an
//! allocator returns large blocks at once. Without `std` there is no pool.

#[cfg(feature = "std")]
use crate::thresholds::{POOL_BUFFERS, POOL_BYTES};
use alloc::{vec, vec::Vec};

#[cfg(feature = "std")]
std::thread_local! {
    /// Oldest first.
    static SPARE: core::cell::RefCell<Vec<Vec<u64>>> = const { core::cell::RefCell::new(Vec::new()) };
}

/// At least `len` words, with any contents.
pub fn take(len: usize) -> Vec<u64> {
    #[cfg(feature = "std")]
    {
        let reuse = |spare: &mut Vec<Vec<u64>>| {
            let index = spare.iter().rposition(|buffer| (len..2 * len).contains(&buffer.len()));
            if index.is_none() && 8 * len > POOL_BYTES / 3 {
                // This is when memory peaks, and idle buffers should not add to that.
                spare.clear();
            }
            Some(spare.remove(index?))
        };
        if let Ok(Some(buffer)) = SPARE.try_with(|spare| reuse(&mut spare.borrow_mut())) {
            return buffer;
        }
    }
    // The slack lets the buffer serve the next, slightly larger, request.
    vec![0; len + len / 8]
}

#[cfg(feature = "std")]
pub fn give_back(buffer: Vec<u64>) {
    if 8 * buffer.len() > POOL_BYTES / 3 {
        return;
    }
    // This fails only while the thread is ending, and the buffer is then simply freed.
    let _ = SPARE.try_with(|spare| {
        let spare = &mut *spare.borrow_mut();
        spare.push(buffer);
        while spare.len() > POOL_BUFFERS
            || 8 * spare.iter().map(Vec::len).sum::<usize>() > POOL_BYTES
        {
            spare.remove(0);
        }
    });
}

#[cfg(not(feature = "std"))]
pub fn give_back(_: Vec<u64>) {}
