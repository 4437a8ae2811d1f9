//! Calls from within the long steps of a decode, and stopping at one of them.

use std::ops::ControlFlow::{Break, Continue};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use listdecode::{Code, Decoder, Error, Stage, Word};
use rayon::ThreadPoolBuilder;
use testkit::{Goldilocks, random_poly, rng};
use verify::crafted;

use crate::support::{build, noisy};

/// On points that suit no transform, so that its tables take long to build.
fn fresh_code() -> Code<Goldilocks> {
    let points: Vec<_> = (1..=8192u64).map(|index| Goldilocks::from(index * index)).collect();
    build(Code::reed_solomon().points(points), 2048)
}

fn stages(code: &Code<Goldilocks>, word: &Word<Goldilocks>, errors: usize) -> Vec<Stage> {
    let mut stages = Vec::new();
    let list = Decoder::new(code).decode_with_progress(word, errors, |progress| {
        stages.push(progress.stage());
        Continue(())
    });
    assert_eq!(list, Decoder::new(code).decode(word, errors));
    stages
}

/// Either step makes one report of its own.
#[test]
fn tables_and_root_finding_call_back() {
    let clean = noisy(&fresh_code(), 0, 1).0;
    assert!(stages(&fresh_code(), &clean, 100).len() > 5);
    let code = build(Code::reed_solomon().blocks(1 << 15), 1 << 13);
    let twins = crafted::twins(&code, &mut rng(1)).word;
    let calls = stages(&code, &twins, 14_700);
    assert!(calls.iter().filter(|&&stage| stage == Stage::Solve).count() > 5);
}

#[test]
fn a_stop_is_the_last_call_and_leaves_no_table_half_built() {
    let (word, sent) = noisy(&fresh_code(), 3072, 1);
    let total = stages(&fresh_code(), &word, 3072).len();
    for threads in [1, 3] {
        let pool = ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        // Threads share the work, and with it may skip some calls.
        for last in (1..total / threads).step_by(total / 12) {
            let (decoder, mut calls) = (Decoder::new(&fresh_code()), 0);
            let outcome = pool.install(|| {
                decoder.decode_with_progress(&word, 3072, |_| {
                    calls += 1;
                    if calls == last { Break(()) } else { Continue(()) }
                })
            });
            assert_eq!((outcome, calls), (Err(Error::Cancelled), last));
            assert!(crate::support::decode(&decoder, &word, 3072) == [sent.clone()]);
        }
    }
}

/// A thread that waits within a decode runs other jobs of its pool, which use the same kernels.
#[test]
fn a_stop_does_not_reach_other_jobs_of_the_pool() {
    let pool = ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    let (word, factor) =
        (noisy(&fresh_code(), 3072, 1).0, random_poly::<Goldilocks>(&mut rng(1), 1 << 15));
    let (square, is_over) = (fieldpoly::mul(&factor, &factor), AtomicBool::new(false));
    std::thread::scope(|scope| {
        for _ in 0..2 {
            scope.spawn(|| {
                while !is_over.load(SeqCst) {
                    assert!(pool.install(|| fieldpoly::mul(&factor, &factor)) == square);
                }
            });
        }
        let stop_at = |last| {
            let (decoder, mut calls) = (Decoder::new(&fresh_code()), 0);
            decoder.decode_with_progress(&word, 3072, |_| {
                calls += 1;
                if calls == last { Break(()) } else { Continue(()) }
            })
        };
        let outcomes: Vec<_> = (1..10).map(|last| pool.install(|| stop_at(last))).collect();
        is_over.store(true, SeqCst);
        assert!(outcomes.iter().all(|outcome| *outcome == Err(Error::Cancelled)));
    });
}

#[test]
fn a_callback_may_decode_and_its_panic_is_its_own() {
    let (word, sent) = noisy(&fresh_code(), 3072, 1);
    let (decoder, mut calls) = (Decoder::new(&fresh_code()), 0);
    let outcome = decoder.decode_with_progress(&word, 3072, |_| {
        calls += 1;
        assert!(crate::support::decode(&decoder, &word, 3072) == [sent.clone()]);
        if calls == 3 { Break(()) } else { Continue(()) }
    });
    assert_eq!((outcome, calls), (Err(Error::Cancelled), 3));

    let panicking = AssertUnwindSafe(|| {
        Decoder::new(&fresh_code()).decode_with_progress(&word, 3072, |_| {
            calls += 1;
            if calls == 6 { std::panic::resume_unwind(Box::new("mine")) } else { Continue(()) }
        })
    });
    assert_eq!(catch_unwind(panicking).unwrap_err().downcast_ref(), Some(&"mine"));
}
