//! Results do not depend on the number of threads, and a decode is a good guest in its caller's
//! pool. The codes are long enough to use threads.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::{sync::mpsc, thread, time::Duration};

use listdecode::{Code, Decoder, Pruning};
use rayon::ThreadPoolBuilder;
use testkit::{BabyBear, Goldilocks, rng};
use verify::crafted;

use crate::support::{build, decode, noisy, reed_solomon};

#[test]
fn one_thread_and_many_give_equal_results() {
    let wide =
        |family: listdecode::CodeBuilder<BabyBear>| build(family.blocks(512).width(32), 4096);
    let (long, short) = (reed_solomon(8192, 1024), reed_solomon(256, 64));
    let decode_all = || {
        let cases =
            [(wide(Code::folded()), 300), (wide(Code::multiplicity()), 300), (long.clone(), 4100)];
        let mut lists = Vec::from(cases.map(|(code, errors)| {
            let word = crafted::twins(&code, &mut rng(1)).word;
            Decoder::new(&code).with_pruning(Pruning::Sampled).decode(&word, errors)
        }));
        lists.push(Decoder::new(&long).decode(&noisy(&long, 3584, 2).0, 3584));
        let words: Vec<_> =
            (0..31).map(|seed| noisy(&short, 80 + seed as usize, seed / 4).0).collect();
        lists.extend(Decoder::new(&short).decode_batch(&words, 96));
        lists.into_iter().map(Result::unwrap).collect::<Vec<_>>()
    };
    let on = |threads| {
        ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(decode_all)
    };
    let alone = on(1);
    let sizes: Vec<_> = alone.iter().map(|list| list.len()).collect();
    assert_eq!(sizes, [&[2; 3][..], &[1; 18], &[0; 14]].concat());
    assert!(on(2) == alone && on(5) == alone);
}

/// With threads, a basis this large is built in factors, each beside the residual of the one before.
#[test]
fn factors_beside_residuals() {
    let pool = ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    for family in [Code::<Goldilocks>::folded(), Code::multiplicity()] {
        let code = build(family.blocks(2048).width(64), 1 << 15);
        let (decoder, radius) = (Decoder::new(&code), 1295);
        // With fewer errors the rows are solved early, and with more they are dropped.
        for errors in [radius, 500, 1700] {
            let (word, sent) = noisy(&code, errors, 1);
            let list = pool.install(|| decode(&decoder, &word, radius));
            assert!(list == Vec::from_iter((errors <= radius).then_some(sent)), "{errors} errors");
        }
    }
}

/// The traffic ends when the decodes have returned, so it runs out only if one waits for its end.
#[test]
fn a_decode_returns_while_other_jobs_keep_arriving() {
    const MAX_JOBS: usize = 200_000;
    const QUEUED_JOBS: usize = 4;
    let code = build(Code::<Goldilocks>::folded().blocks(1024).width(32), 8192);
    let (decoder, (word, sent)) = (Decoder::new(&code), noisy(&code, 600, 1));
    let pool = ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    let (have_returned, jobs) = (AtomicBool::new(false), AtomicUsize::new(0));
    let job = || thread::sleep(Duration::from_micros(200));
    let mut lists = Vec::new();

    thread::scope(|scope| {
        scope.spawn(|| {
            let (finished, wait) = mpsc::channel();
            while !have_returned.load(SeqCst) && jobs.load(SeqCst) < MAX_JOBS {
                if jobs.fetch_add(1, SeqCst) >= QUEUED_JOBS {
                    wait.recv().unwrap();
                }
                let finished = finished.clone();
                pool.spawn(move || {
                    job();
                    // The last jobs have no listener.
                    let _ = finished.send(());
                });
            }
        });
        // Alone, and on either side of a join of the caller's own, whose other side waits for it.
        let guest = || decode(&decoder, &word, 600);
        while lists.is_empty() || jobs.load(SeqCst) < 10 * QUEUED_JOBS {
            lists.push(pool.install(guest));
            lists.push(pool.install(|| rayon::join(job, guest)).1);
            lists.push(pool.install(|| rayon::join(guest, job)).0);
        }
        have_returned.store(true, SeqCst);
    });
    assert!(jobs.into_inner() < MAX_JOBS, "a decode outlasted the traffic");
    assert!(lists.iter().all(|list| *list == [sent.clone()]));
}
