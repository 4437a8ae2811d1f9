//! The one way that the suites take a time.

use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::Result;
use serde::{Deserialize, Serialize};

/// Repeats work until a budget is spent, and keeps the best run: a busy machine only ever adds time.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Timer {
    pub(crate) budget: Duration,
    pub(crate) least_runs: usize,
}

impl Timer {
    /// Runs for `seconds`, and at least `least_runs` times.
    pub fn new(seconds: f64, least_runs: usize) -> Self {
        Self { budget: Duration::from_secs_f64(seconds), least_runs }
    }

    /// The best time of `work`. Every answer goes to `check`, off the clock.
    pub fn best<T>(
        self,
        mut work: impl FnMut() -> Result<T>,
        check: impl Fn(T) -> Result<()>,
    ) -> Result<Duration> {
        let (time, ()) = self.best_with(|| {
            let start = Instant::now();
            let answer = black_box(work()?);
            let time = start.elapsed();
            Ok((time, check(answer)?))
        })?;
        Ok(time)
    }

    /// The best run of work that times and checks itself, with whatever else that run reported.
    pub fn best_with<T>(
        self,
        mut run: impl FnMut() -> Result<(Duration, T)>,
    ) -> Result<(Duration, T)> {
        let start = Instant::now();
        let mut best = run()?;
        let mut runs = 1;
        while runs < self.least_runs || start.elapsed() < self.budget {
            let next = run()?;
            if next.0 < best.0 {
                best = next;
            }
            runs += 1;
        }
        Ok(best)
    }

    /// How long work is repeated.
    pub fn budget(self) -> Duration {
        self.budget
    }

    /// The same timer with a fraction of the budget, for a secondary figure.
    pub fn brief(self) -> Self {
        Self { budget: self.budget / 4, ..self }
    }

    pub(crate) fn describe(self) -> String {
        let (seconds, runs) = (self.budget.as_secs_f64(), self.least_runs);
        if self.budget.is_zero() && runs == 1 {
            return "Each measurement is one run".to_owned();
        }
        format!("Each time is the best of the runs that fit in {seconds} s, and of at least {runs}")
    }
}

/// The middle one of some times or ratios, of which there is at least one.
pub fn median<T: PartialOrd>(values: impl IntoIterator<Item = T>) -> T {
    let mut values = Vec::from_iter(values);
    values.sort_by(|a, b| a.partial_cmp(b).expect("times are numbers"));
    values.swap_remove(values.len() / 2)
}
