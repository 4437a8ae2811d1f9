//! The settings that the criterion suites share.

use std::time::Duration;

use criterion::Criterion;

/// Runs a suite on one thread, with about a second for each benchmark unless the command line says otherwise.
pub fn run(suite: impl FnOnce(&mut Criterion)) {
    harness::use_one_thread().expect("no thread pool exists yet");
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_millis(800))
        .configure_from_args();
    suite(&mut criterion);
    criterion.final_summary();
}
