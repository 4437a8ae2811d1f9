//! Tasks in turn, on the calling thread.

#[cfg(feature = "std")]
pub fn pool_size() -> usize {
    1
}

pub fn threads(_work: usize) -> usize {
    1
}

pub fn run(tasks: &mut [&mut (dyn FnMut() + Send)]) {
    tasks.iter_mut().for_each(|task| task());
}
