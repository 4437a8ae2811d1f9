//! Calls from within the long steps of a decode, and stopping at one of them.

use std::ops::ControlFlow::{Break, Continue};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use listdecode::{Code, Decoder, Error, Progress, Stage, Word};
use rayon::ThreadPoolBuilder;
use testkit::{Goldilocks, random_poly, rng};
use verify::crafted;

use crate::support::{build, decode, noisy, stop_at};

/// On points that suit no transform, so that its tables take long to build.
fn fresh_code() -> Code<Goldilocks> {
    let points: Vec<_> = (1..=8192u64).map(|index| Goldilocks::from(index * index)).collect();
    build(Code::reed_solomon().points(points), 2048)
}

fn reports(code: &Code<Goldilocks>, word: &Word<Goldilocks>, errors: usize) -> Vec<Progress> {
    let mut reports = Vec::new();
    let list = Decoder::new(code).decode_with_progress(word, errors, |progress| {
        reports.push(progress);
        Continue(())
    });
    assert_eq!(list, Decoder::new(code).decode(word, errors));
    reports
}

/// About so many different reports of a decode of this word, from the first on.
fn milestones(word: &Word<Goldilocks>, count: usize) -> Vec<Progress> {
    let mut reports = reports(&fresh_code(), word, 3072);
    reports.dedup();
    assert!(reports.len() >= count, "{reports:?}");
    reports.iter().copied().step_by(reports.len() / count).collect()
}

/// Either step makes one report of its own.
#[test]
fn tables_and_root_finding_call_back() {
    let clean = noisy(&fresh_code(), 0, 1).0;
    assert!(reports(&fresh_code(), &clean, 100).len() > 5);
    let code = build(Code::reed_solomon().blocks(1 << 15), 1 << 13);
    let twins = crafted::twins(&code, &mut rng(1)).word;
    let calls = reports(&code, &twins, 14_700);
    assert!(calls.iter().filter(|report| report.stage() == Stage::Solve).count() > 5);
}

#[test]
fn a_stop_at_any_report_is_the_last_call_and_spoils_no_later_decode() {
    let (word, sent) = noisy(&fresh_code(), 3072, 1);
    let milestones = milestones(&word, 5);
    for threads in [1, 3] {
        let pool = ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        for &report in &milestones {
            let decoder = Decoder::new(&fresh_code());
            assert_eq!(
                pool.install(|| stop_at(&decoder, &word, 3072, report)),
                Err(Error::Cancelled)
            );
            assert!(decode(&decoder, &word, 3072) == [sent.clone()]);
        }
    }
}

/// A clean word makes only its first report, which the heartbeats of the tables repeat. Each try
/// gets twice as far, and keeps the tables that the earlier ones finished.
#[test]
fn a_stop_at_a_repeated_report_leaves_no_table_half_built() {
    let (word, sent) = noisy(&fresh_code(), 0, 1);
    for threads in [1, 3] {
        let pool = ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let (decoder, mut patience) = (Decoder::new(&fresh_code()), 1);
        let list = loop {
            let mut repeats = 0..patience;
            let stop = |_| if repeats.next().is_some() { Continue(()) } else { Break(()) };
            match pool.install(|| decoder.decode_with_progress(&word, 100, stop)) {
                Ok(list) => break list,
                Err(error) => assert_eq!(error, Error::Cancelled),
            }
            patience *= 2;
        };
        assert!(patience > 1 && verify::reference::entries(&list) == [sent.clone()]);
    }
}

/// A thread that waits within a decode runs other jobs of its pool, which use the same kernels.
#[test]
fn a_stop_does_not_reach_other_jobs_of_the_pool() {
    let pool = ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    let (word, factor) =
        (noisy(&fresh_code(), 3072, 1).0, random_poly::<Goldilocks>(&mut rng(1), 1 << 15));
    let (square, is_over) = (fieldpoly::mul(&factor, &factor), AtomicBool::new(false));
    let milestones = milestones(&word, 5);
    std::thread::scope(|scope| {
        for _ in 0..2 {
            scope.spawn(|| {
                while !is_over.load(SeqCst) {
                    assert!(pool.install(|| fieldpoly::mul(&factor, &factor)) == square);
                }
            });
        }
        let stop = |report| stop_at(&Decoder::new(&fresh_code()), &word, 3072, report);
        let outcomes =
            Vec::from_iter(milestones.iter().map(|&report| pool.install(|| stop(report))));
        is_over.store(true, SeqCst);
        assert!(outcomes.iter().all(|outcome| *outcome == Err(Error::Cancelled)));
    });
}

#[test]
fn a_callback_may_decode_and_its_panic_is_its_own() {
    let (word, sent) = noisy(&fresh_code(), 3072, 1);
    let (decoder, mut stops) = (Decoder::new(&fresh_code()), 0);
    let outcome = decoder.decode_with_progress(&word, 3072, |progress| {
        assert!(decode(&decoder, &word, 3072) == [sent.clone()]);
        stops += usize::from(progress.fraction() > 0.0);
        if stops > 0 { Break(()) } else { Continue(()) }
    });
    assert_eq!((outcome, stops), (Err(Error::Cancelled), 1));

    let panicking = AssertUnwindSafe(|| {
        Decoder::new(&fresh_code()).decode_with_progress(&word, 3072, |progress| {
            if progress.fraction() > 0.0 {
                std::panic::resume_unwind(Box::new("mine"));
            }
            Continue(())
        })
    });
    assert_eq!(catch_unwind(panicking).unwrap_err().downcast_ref(), Some(&"mine"));
}
