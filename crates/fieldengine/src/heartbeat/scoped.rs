//! The thread's counter, and its listener for the length of a call.

use crate::thresholds::{BEAT_WORK, CALL_WORK};
use alloc::boxed::Box;
use core::cell::Cell;
use core::ops::ControlFlow;
use slot::LISTENER;
use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::{env, sync::Once};

/// Any thread that shares the work may call it. Once it has said "stop", it must keep saying so.
pub type Listener<'a> = &'a (dyn Fn() -> ControlFlow<()> + Sync + 'a);

/// What a stopped task unwinds with.
struct Stopped;

std::thread_local! {
    /// The work since the last beat.
    static SPENT: Cell<usize> = const { Cell::new(0) };
}

mod slot {
    use std::thread_local;

    scoped_tls_hkt::scoped_thread_local!(pub static LISTENER: for<'a> Option<super::Listener<'a>>);
}

/// Runs `task` with beats for the `listener`; `None` if that stopped it.
pub fn listen<R>(listener: Listener<'_>, task: impl FnOnce() -> R) -> Option<R> {
    SPENT.set(0);
    match catch_unwind(AssertUnwindSafe(|| with_listener(Some(listener), task))) {
        Ok(result) => Some(result),
        Err(payload) if payload.is::<Stopped>() => None,
        Err(payload) => resume_unwind(payload),
    }
}

/// Runs a `task` that makes no beats, and so cannot be stopped.
pub fn unheard<R>(task: impl FnOnce() -> R) -> R {
    with_listener(None, task)
}

/// Counts so many word multiplications, roughly.
#[inline]
pub fn spend(work: usize) {
    let spent = (SPENT.get() + CALL_WORK).saturating_add(work);
    SPENT.set(spent);
    if spent >= BEAT_WORK {
        beat();
    }
}

pub(crate) fn with_listener<R>(listener: Option<Listener<'_>>, task: impl FnOnce() -> R) -> R {
    LISTENER.set(listener, task)
}

/// Hands this thread's listener to `task`, during which the thread has none. It is for a task that
/// may run a stranger's code, which must not be stopped.
pub(crate) fn set_aside<R>(task: impl FnOnce(Option<Listener<'_>>) -> R) -> R {
    if !LISTENER.is_set() {
        return task(None);
    }
    LISTENER.with(|listener| unheard(|| task(listener)))
}

#[cold]
fn beat() {
    SPENT.set(0);
    let must_stop = set_aside(|listener| listener.is_some_and(|listener| listener().is_break()));
    if must_stop && cfg!(panic = "unwind") {
        explain_unwinding();
        resume_unwind(Box::new(Stopped));
    }
}

/// `cfg!(panic)` tells how this crate was built. If the program alone was built to abort, unwinding
/// ends it without a word, and stable Rust cannot tell beforehand. So whoever is debugging is told,
/// once; a release build otherwise prints nothing.
fn explain_unwinding() {
    const NOTE: &str = "note: fieldengine stops a cancelled computation by unwinding. If the program \
        aborts now, it was built with `-C panic=abort` and its dependencies were not: set \
        `panic = \"abort\"` in its Cargo profile instead.\n";
    static EXPLAINED: Once = Once::new();
    EXPLAINED.call_once(|| {
        let wants_backtraces = env::var_os("RUST_BACKTRACE").is_some_and(|value| value != "0");
        if cfg!(debug_assertions) || wants_backtraces {
            // A closed stream is no reason to fail.
            let _ = io::stderr().write_all(NOTE.as_bytes());
        }
    });
}
