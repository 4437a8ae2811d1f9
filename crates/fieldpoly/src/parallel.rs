//! Threads under the `parallel` feature, and plain loops without it.
//!
//! Each function takes an estimate of its work in word multiplications, and stays on the calling
//! thread when that is too small to repay a hand-over.

use alloc::vec::Vec;
#[cfg(feature = "parallel")]
use rayon::prelude::*;

/// The threads that `work` is worth.
#[inline]
pub fn threads(work: usize) -> usize {
    #[cfg(feature = "parallel")]
    {
        use crate::thresholds::{PARALLEL_WORK, PARALLEL_WORK_OUTSIDE_POOL};
        if work >= PARALLEL_WORK_OUTSIDE_POOL
            || work >= PARALLEL_WORK && rayon::current_thread_index().is_some()
        {
            return rayon::current_num_threads().min(2 * (work / PARALLEL_WORK));
        }
    }
    let _ = work;
    1
}

/// Runs `task` on a thread of the pool, from where its parts are cheap to hand over.
pub fn in_pool<R: Send>(work: usize, task: impl FnOnce() -> R + Send) -> R {
    match threads(work) {
        #[cfg(feature = "parallel")]
        2.. => rayon::scope(|_| task()),
        _ => task(),
    }
}

/// Runs two tasks.
pub fn join<A: Send, B: Send>(
    work: usize,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    match threads(work) {
        #[cfg(feature = "parallel")]
        2.. => {
            keep_a_worker_awake();
            rayon::join(first, second)
        }
        _ => (first(), second()),
    }
}

/// Calls `task` on each chunk of `len` items, with the chunk's number.
pub fn for_chunks<T: Send>(
    work: usize,
    items: &mut [T],
    len: usize,
    task: impl Fn(usize, &mut [T]) + Sync,
) {
    match threads(work) {
        #[cfg(feature = "parallel")]
        2.. if items.len() > len => {
            keep_a_worker_awake();
            let task: &(dyn Fn(usize, &mut [T]) + Sync) = &task;
            items.par_chunks_mut(len).enumerate().for_each(|(index, chunk)| task(index, chunk));
        }
        _ => items.chunks_mut(len).enumerate().for_each(|(index, chunk)| task(index, chunk)),
    }
}

/// `task(0), .., task(count - 1)`.
pub fn map<T: Send>(work: usize, count: usize, task: impl Fn(usize) -> T + Sync) -> Vec<T> {
    match threads(work) {
        #[cfg(feature = "parallel")]
        2.. if count > 1 => par_map(count, &task),
        _ => (0..count).map(task).collect(),
    }
}

/// Takes a trait object so that rayon is compiled once for each result type.
#[cfg(feature = "parallel")]
fn par_map<T: Send>(count: usize, task: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    keep_a_worker_awake();
    (0..count).into_par_iter().map(task).collect()
}

/// Has one other worker poll for tasks until it has found none for a moment.
///
/// A reduction alternates between serial and parallel stretches of some microseconds. Rayon would
/// put its workers to sleep in each serial one, and waking them takes longer than the next task.
#[cfg(feature = "parallel")]
fn keep_a_worker_awake() {
    use core::sync::atomic::{AtomicBool, Ordering::Relaxed};
    static IS_AWAKE: AtomicBool = AtomicBool::new(false);
    let owner = rayon::current_thread_index();
    if owner.is_none() || IS_AWAKE.load(Relaxed) || IS_AWAKE.swap(true, Relaxed) {
        return;
    }
    rayon::spawn(move || {
        let mut last_task = std::time::Instant::now();
        // The owner itself may pick this up while it waits, and must not be kept from its work.
        while rayon::current_thread_index() != owner
            && last_task.elapsed() < crate::thresholds::POLLING
        {
            match rayon::yield_now() {
                Some(rayon::Yield::Executed) => last_task = std::time::Instant::now(),
                _ => std::thread::yield_now(),
            }
        }
        IS_AWAKE.store(false, Relaxed);
    });
}
