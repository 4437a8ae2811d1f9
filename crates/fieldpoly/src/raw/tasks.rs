//! [`parallel`] for tasks on whole polynomials. Beside such a task a call through a pointer is free,
//! and the code that shares the work out is then compiled once, and not for each caller.

use alloc::vec::Vec;
use fieldengine::parallel;

/// [`parallel::map`].
#[inline(never)]
pub fn map<T: Send>(
    work: usize,
    count: usize,
    task: &(dyn Fn(usize) -> Vec<T> + Sync),
) -> Vec<Vec<T>> {
    parallel::map(work, count, task)
}

/// [`parallel::for_chunks`].
#[inline(never)]
pub fn for_chunks<T: Send>(
    work: usize,
    items: &mut [T],
    len: usize,
    task: &(dyn Fn(usize, &mut [T]) + Sync),
) {
    parallel::for_chunks(work, items, len, task);
}
