//! `Plan::memory` against a counting allocator. This is the only test of its process, so that no
//! other allocates beside it. `cargo xtask bench estimates` has more sizes, and threads.

use peak_alloc::PeakAlloc;
use std::thread;
use verify::usage::{Prepared, Scenario, fields, scenarios};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

/// The estimate over the peak, and the peak. A new thread has no scratch buffers yet.
fn measure(
    field: &listdecode::runtime::FiniteField,
    scenario: Scenario,
    symbols: usize,
) -> Option<(f64, usize)> {
    let Prepared { decoder, word, plan } = scenario.prepare(field, symbols)?;
    let decode = move || {
        HEAP.reset_peak_usage();
        let before = HEAP.current_usage();
        assert!(!decoder.decode(&word, plan.errors()).unwrap().is_empty());
        HEAP.peak_usage() - before
    };
    let peak = thread::spawn(decode).join().unwrap();
    Some((plan.first_attempt().unwrap_or(plan).memory() as f64 / peak as f64, peak))
}

#[test]
fn the_peak_is_below_the_estimate_and_for_a_large_decode_above_a_third_of_it() {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global().unwrap();
    let mut large = 0;
    for (index, (name, field, divisor)) in fields().into_iter().enumerate() {
        for (number, scenario) in scenarios().into_iter().enumerate() {
            // Each field and each scenario has its turn at a large size.
            let symbols = if (index + number) % 6 == 0 { 1 << 17 } else { 1 << 12 } / divisor;
            let Some((ratio, peak)) = measure(&field, scenario, symbols) else { continue };
            let is_large = peak >= 32 << 20;
            assert!(
                ratio >= 1.0 && (ratio <= 3.0 || !is_large),
                "{name}, {}: {ratio}",
                scenario.name
            );
            large += usize::from(is_large);
        }
    }
    assert!(large >= 5, "{large}");
}
