//! Tasks on rayon's current pool.

use crate::heartbeat::{self, Listener};
use crate::kernel::backend::Backend;
use crate::thresholds::{PARALLEL_WORK, PARALLEL_WORK_ON_AVX512, PARALLEL_WORK_OUTSIDE_POOL};

/// The threads of the pool that this thread works in, or 1.
pub fn pool_size() -> usize {
    rayon::current_thread_index().map_or(1, |_| rayon::current_num_threads())
}

#[inline]
pub fn threads(work: usize) -> usize {
    if work < PARALLEL_WORK { 1 } else { threads_for_much(work) }
}

fn threads_for_much(work: usize) -> usize {
    let share = match Backend::active() {
        Backend::Avx512 | Backend::Avx512Ifma => PARALLEL_WORK_ON_AVX512,
        Backend::Avx2 | Backend::Neon | Backend::Portable => PARALLEL_WORK,
    };
    let is_worthwhile = work >= PARALLEL_WORK_OUTSIDE_POOL
        || work >= share && rayon::current_thread_index().is_some();
    if is_worthwhile { rayon::current_num_threads().min(2 * (work / share)) } else { 1 }
}

/// A worker that calls this runs the first task itself.
pub fn run(tasks: &mut [&mut (dyn FnMut() + Send)]) {
    // While this thread waits, rayon may give it any job of the pool.
    heartbeat::set_aside(|listener| share_out(listener, tasks));
}

fn share_out(listener: Option<Listener<'_>>, tasks: &mut [&mut (dyn FnMut() + Send)]) {
    if tasks.len() <= 1 {
        return heartbeat::with_listener(listener, || tasks.iter_mut().for_each(|task| task()));
    }
    let (first, second) = tasks.split_at_mut(tasks.len() / 2);
    rayon::join(|| share_out(listener, first), || share_out(listener, second));
}
