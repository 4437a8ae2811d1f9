//! The shapes of work that can be shared out.

#[cfg(not(feature = "parallel"))]
use super::serial as executor;
#[cfg(feature = "parallel")]
use super::threaded as executor;
use alloc::vec::Vec;

/// Called once. Trait objects keep rayon from being compiled again for every caller.
type SharedTask<'a> = dyn FnMut() + Send + 'a;

/// More tasks than threads even out their lengths.
const TASKS_PER_THREAD: usize = 4;

/// The threads that `work` is worth.
#[inline]
pub fn threads(work: usize) -> usize {
    executor::threads(work)
}

/// Runs `task` on a thread of the pool, from where its parts are cheap to hand over.
pub fn in_pool<R: Send>(work: usize, task: impl FnOnce() -> R + Send) -> R {
    join(work, task, || ()).0
}

/// Runs two tasks.
pub fn join<A: Send, B: Send>(
    work: usize,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    let (mut first, mut second, mut a, mut b) = (Some(first), Some(second), None, None);
    let tasks: &mut [&mut SharedTask<'_>] =
        &mut [&mut || a = first.take().map(|task| task()), &mut || {
            b = second.take().map(|task| task())
        }];
    match threads(work) {
        1 => tasks.iter_mut().for_each(|task| task()),
        _ => executor::run(tasks),
    }
    a.zip(b).expect("both tasks ran")
}

/// Calls `task` on each chunk of `len` items, with the chunk's number.
pub fn for_chunks<T: Send>(
    work: usize,
    items: &mut [T],
    len: usize,
    task: impl Fn(usize, &mut [T]) + Sync,
) {
    let run = |first: usize, items: &mut [T]| {
        items.chunks_mut(len).zip(first..).for_each(|(chunk, index)| task(index, chunk))
    };
    match threads(work) {
        threads @ 2.. if items.len() > len => share_out(threads, items, len, &run),
        _ => run(0, items),
    }
}

/// `task(0), .., task(count - 1)`.
pub fn map<T: Default + Send>(
    work: usize,
    count: usize,
    task: impl Fn(usize) -> T + Sync,
) -> Vec<T> {
    let mut results = Vec::new();
    results.resize_with(count, T::default);
    for_chunks(work, &mut results, 1, |index, result| result[0] = task(index));
    results
}

fn share_out<T: Send>(
    threads: usize,
    items: &mut [T],
    len: usize,
    run: &(dyn Fn(usize, &mut [T]) + Sync),
) {
    let chunks = items.len().div_ceil(len).div_ceil(TASKS_PER_THREAD * threads);
    let parts = items.chunks_mut(chunks * len).enumerate();
    let mut tasks: Vec<_> = parts.map(|(part, items)| move || run(part * chunks, items)).collect();
    executor::run(
        &mut tasks.iter_mut().map(|task| task as &mut SharedTask<'_>).collect::<Vec<_>>(),
    );
}
