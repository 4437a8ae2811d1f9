//! Tables of zeros, on both sides of the size from which they are written in runs.

use fieldengine::heartbeat::listen;
use fieldengine::internal::zeroed;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The items that are written between two heartbeats.
const RUN: usize = 1 << 12;

#[test]
fn zeroed_has_the_length_asked_for() {
    for len in [0, 1, RUN - 1, RUN, 2 * RUN + 1] {
        assert!(zeroed([0u64; 16], len) == vec![[0; 16]; len], "{len} narrow zeros");
        assert!(zeroed([0u64; 17], len) == vec![[0; 17]; len], "{len} wide zeros");
    }
}

#[test]
fn each_run_of_the_widest_zeros_has_a_beat() {
    let beats = AtomicUsize::new(0);
    let count = || {
        beats.fetch_add(1, Ordering::Relaxed);
        ControlFlow::Continue(())
    };
    listen(&count, || zeroed([0u64; 128], 3 * RUN));
    assert_eq!(beats.into_inner(), 3);
}
