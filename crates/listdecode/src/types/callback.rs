//! Calling the caller back: with each report of a decode, and with the latest one again at each
//! [heartbeat](fieldengine::heartbeat) of the long steps in between.

use crate::types::error::Error;
use crate::types::progress::{Callback, Reporter};

/// [`with_callback`], or in silence.
pub fn with_any_callback<R>(
    callback: Option<Callback<'_>>,
    task: impl FnOnce(Reporter<'_>) -> Result<R, Error>,
) -> Result<R, Error> {
    match callback {
        Some(callback) => with_callback(callback, task),
        None => task(Reporter(&mut |_| core::ops::ControlFlow::Continue(()))),
    }
}

/// Runs a `task` whose reports go to the `callback`.
#[cfg(not(feature = "std"))]
pub fn with_callback<R>(
    callback: Callback<'_>,
    task: impl FnOnce(Reporter<'_>) -> Result<R, Error>,
) -> Result<R, Error> {
    task(Reporter(callback))
}

/// Runs a `task` whose reports go to the `callback`, which may stop it at any heartbeat.
#[cfg(feature = "std")]
pub fn with_callback<R>(
    callback: Callback<'_>,
    task: impl FnOnce(Reporter<'_>) -> Result<R, Error>,
) -> Result<R, Error> {
    let shared = shared::Shared::new(callback);
    let result = fieldengine::heartbeat::listen(&|| shared.call(None), || {
        task(Reporter(&mut |progress| shared.call(Some(progress))))
    });
    // Where panics abort, a stop at a beat may have no report after it.
    result.filter(|_| !shared.is_stopped()).unwrap_or(Err(Error::Cancelled))
}

#[cfg(feature = "std")]
mod shared {
    use crate::types::progress::{Callback, Progress};
    use core::ops::ControlFlow;
    use core::sync::atomic::{AtomicBool, Ordering::Relaxed};
    use std::sync::Mutex;

    /// The callback, for all the threads of a decode.
    pub struct Shared<'a> {
        turn: Mutex<(Callback<'a>, Progress)>,
        is_stopped: AtomicBool,
    }

    impl<'a> Shared<'a> {
        pub fn new(callback: Callback<'a>) -> Self {
            Self { turn: Mutex::new((callback, Progress::START)), is_stopped: false.into() }
        }

        pub fn is_stopped(&self) -> bool {
            self.is_stopped.load(Relaxed)
        }

        /// Calls back with `news`, or else with the latest progress. If a call is under way, that
        /// one has to do: it may be further up this very stack.
        pub fn call(&self, news: Option<Progress>) -> ControlFlow<()> {
            if let Ok(mut turn) = self.turn.try_lock()
                && !self.is_stopped()
            {
                let (callback, latest) = &mut *turn;
                *latest = news.unwrap_or(*latest);
                let answer = fieldengine::heartbeat::unheard(|| callback(*latest));
                self.is_stopped.store(answer.is_break(), Relaxed);
            }
            if self.is_stopped() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        }
    }
}
