//! Calls that run without the GIL, report their progress, and stop on Ctrl-C.

use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use fieldengine::heartbeat;
use listdecode::Progress;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::error::{OrRaise, Raised};

/// Taking the GIL back can wait 5 ms for another thread, so it is done only so often.
const INTERVAL: Duration = Duration::from_millis(50);

/// What a running call has of Python.
pub struct Watch<'a> {
    progress: Option<&'a Py<PyAny>>,
    /// When Python last had its turn, and the stage that it was told.
    last: Mutex<(Instant, Option<listdecode::Stage>)>,
    /// What a callback or a signal's handler raised. It ends the call.
    raised: OnceLock<PyErr>,
}

/// Runs a `task` without the GIL. Until the task [reports](Watch::report) more, `progress` hears only of this `stage`.
pub fn watched<T: Send, E: Raised + Send>(
    py: Python<'_>,
    stage: &'static str,
    progress: Option<Py<PyAny>>,
    task: impl FnOnce(&Watch<'_>) -> Result<T, E> + Send,
) -> PyResult<T> {
    let last = Mutex::new((Instant::now(), None));
    let watch = Watch { progress: progress.as_ref(), last, raised: OnceLock::new() };
    let beat = || watch.beat(stage);
    let outcome =
        py.detach(|| catch_unwind(AssertUnwindSafe(|| heartbeat::listen(&beat, || task(&watch)))));
    if let Some(raised) = watch.raised.into_inner() {
        return Err(raised);
    }
    match outcome {
        Ok(result) => result.expect("only an exception stops a call").or_raise(),
        // PyO3's own exception for a panic would pass through `except Exception`.
        Err(_) => Err(PyRuntimeError::new_err("listdecode panicked; this is a bug")),
    }
}

impl Watch<'_> {
    /// The callback of a decode.
    pub fn report(&self, progress: Progress) -> ControlFlow<()> {
        let is_new = self.last().1.replace(progress.stage()) != Some(progress.stage());
        if is_new && self.progress.is_some() || self.is_due() {
            self.tell(&progress.stage().to_string(), Some(progress.fraction()));
        }
        self.verdict()
    }

    /// Runs Python code in the middle of the call. If that raises, now or earlier, it gives `None`, and the call ends.
    pub fn call<T>(&self, code: impl FnOnce(Python<'_>) -> PyResult<T>) -> Option<T> {
        self.verdict().continue_value()?;
        // A stop unwinds, which it must not do through the interpreter's frames.
        let result = heartbeat::unheard(|| Python::attach(code));
        result.map_err(|error| self.raised.get_or_init(|| error)).ok()
    }

    fn beat(&self, stage: &str) -> ControlFlow<()> {
        if self.is_due() {
            self.tell(stage, None);
        }
        self.verdict()
    }

    fn tell(&self, stage: &str, fraction: Option<f64>) {
        self.call(|py| {
            py.check_signals()?;
            self.progress
                .map(|progress| progress.call1(py, (stage, fraction)).map(drop))
                .transpose()
        });
        self.last().0 = Instant::now();
    }

    fn is_due(&self) -> bool {
        self.last().0.elapsed() >= INTERVAL
    }

    fn last(&self) -> MutexGuard<'_, (Instant, Option<listdecode::Stage>)> {
        self.last.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn verdict(&self) -> ControlFlow<()> {
        if self.raised.get().is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}
