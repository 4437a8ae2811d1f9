//! Tasks on rayon's current pool.

use crate::thresholds::{PARALLEL_WORK, PARALLEL_WORK_OUTSIDE_POOL, POLLING};
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Instant;

/// Called once. Trait objects keep rayon from being compiled again for every caller.
pub type Task<'a> = dyn FnMut() + Send + 'a;

/// The threads of the pool that this thread works in, or 1.
pub fn pool_size() -> usize {
    rayon::current_thread_index().map_or(1, |_| rayon::current_num_threads())
}

#[inline]
pub fn threads(work: usize) -> usize {
    let is_worthwhile = work >= PARALLEL_WORK_OUTSIDE_POOL
        || work >= PARALLEL_WORK && rayon::current_thread_index().is_some();
    if is_worthwhile { rayon::current_num_threads().min(2 * (work / PARALLEL_WORK)) } else { 1 }
}

/// A worker that calls this runs the first task itself.
pub fn run(tasks: &mut [&mut Task<'_>]) {
    if tasks.len() <= 1 {
        return tasks.iter_mut().for_each(|task| task());
    }
    keep_a_worker_awake();
    let (first, second) = tasks.split_at_mut(tasks.len() / 2);
    rayon::join(|| run(first), || run(second));
}

/// Has one other worker poll for tasks until it has found none for a moment.
///
/// A reduction alternates between serial and parallel stretches of some microseconds. Rayon would
/// put its workers to sleep in each serial one, and waking them takes longer than the next task.
fn keep_a_worker_awake() {
    static IS_AWAKE: AtomicBool = AtomicBool::new(false);
    let owner = rayon::current_thread_index();
    if owner.is_none() || IS_AWAKE.load(Relaxed) || IS_AWAKE.swap(true, Relaxed) {
        return;
    }
    rayon::spawn(move || {
        let mut last_task = Instant::now();
        // The owner itself may pick this up while it waits, and must not be kept from its work.
        while rayon::current_thread_index() != owner && last_task.elapsed() < POLLING {
            match rayon::yield_now() {
                Some(rayon::Yield::Executed) => last_task = Instant::now(),
                _ => std::thread::yield_now(),
            }
        }
        IS_AWAKE.store(false, Relaxed);
    });
}
