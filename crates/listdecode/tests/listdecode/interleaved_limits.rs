//! An interleaved word is held to the limits as a whole, whatever its single rows would need.

use std::ops::ControlFlow;

use listdecode::{Channel, Code, Decoder, Gf256, Limits, Method, Progress, Word};
use testkit::{BabyBear, Goldilocks, random_poly, rng};

use crate::support::{build, decode, noisy, send};

/// One subset of 5 blocks in 256 fits a single row by chance, and none fits all eight.
#[test]
fn the_long_list_of_one_row_is_not_the_words() {
    let code = build(Code::<Gf256>::interleaved().blocks(30).width(8), 32);
    let (word, sent) = noisy(&code, 25, 1);
    let limits = Limits::default().max_list_size(1);
    let decoder = Decoder::new(&code).with_method(Method::Subsets).with_limits(limits);
    let memory = decoder.planner().plan(25).unwrap().memory();
    assert_eq!(decode(&decoder.with_limits(limits.max_memory(memory)), &word, 25), [sent]);

    // Here a row has more messages than the default limit.
    let code = build(Code::<Gf256>::interleaved().blocks(42).width(8), 48);
    let (word, sent) = noisy(&code, 35, 1);
    assert_eq!(decode(&Decoder::new(&code), &word, 35), [sent]);
}

#[test]
fn a_guaranteed_plan_is_never_undecided() {
    // Only the row is short enough to have matrices.
    let code = build(Code::<Goldilocks>::interleaved().blocks(300).width(2), 200);
    let (word, sent) =
        send(&code, random_poly(&mut rng(1), 200), Channel::new(1).errors(10).erasures(50));
    let plan = Decoder::new(&code).planner().for_word(&word).plan(20).unwrap();
    let limits = Limits::default().max_memory(plan.memory()).max_work(plan.work());
    assert_eq!(decode(&Decoder::new(&code).with_limits(limits), &word, 20), [sent]);

    // The automatic choice would refuse a row, which has no spare block.
    let code = build(Code::<Goldilocks>::interleaved().blocks(24).width(2), 11);
    let (word, sent) = noisy(&code, 18, 1);
    assert_eq!(decode(&Decoder::new(&code).with_method(Method::Subsets), &word, 18), [sent]);
}

/// Each pair of blocks is a right set of the rows, but of no message, as the second row is not zero.
/// The calls follow the work.
#[test]
fn many_small_sets_take_linear_work() {
    let calls = |blocks: u64| {
        let code = build(Code::<Goldilocks>::interleaved().blocks(blocks as usize).width(2), 1);
        let symbols = (0..blocks).flat_map(|block| [block / 2, 1].map(Goldilocks::from));
        let (word, mut calls) = (Word::new(2, Vec::from_iter(symbols)).unwrap(), 0);
        let list = Decoder::new(&code).decode_with_progress(&word, code.blocks() - 2, |_| {
            calls += 1;
            ControlFlow::Continue(())
        });
        assert!(list.unwrap().is_empty());
        calls - blocks
    };
    assert!(calls(8192) < 50, "{}", calls(8192));
}

#[test]
fn progress_rises_and_never_falls() {
    let code = build(Code::<Goldilocks>::interleaved().blocks(2048).width(4), 1024);
    let (word, mut reports) = (noisy(&code, 1400, 1).0, Vec::<Progress>::new());
    let decoder = Decoder::new(&code).with_method(Method::Certified);
    let list = decoder.decode_with_progress(&word, 1400, |progress| {
        reports.push(progress);
        ControlFlow::Continue(())
    });
    assert_eq!(list.unwrap().len(), 1);
    assert!(reports.is_sorted_by_key(|report| (report.stage(), report.fraction())));
    assert!(reports.iter().any(|report| (0.25..0.75).contains(&report.fraction())));
}

#[test]
fn the_certificate_goes_before_a_search_unless_it_exceeds_the_limits() {
    for (blocks, rows, errors) in [(36, 13, 18), (50, 10, 32)] {
        let code = build(Code::<BabyBear>::interleaved().blocks(blocks).width(4), 4 * rows);
        let decoder = Decoder::new(&code);
        let plan = decoder.planner().plan(errors).unwrap();
        let certified =
            decoder.clone().with_method(Method::Certified).planner().plan(errors).unwrap();
        assert_eq!((plan.method(), certified.method()), (Method::Subsets, Method::Certified));
        assert!(plan.time() == certified.time() && plan.memory() >= certified.memory());
        let (word, entry) = noisy(&code, errors, 1);
        assert_eq!(decode(&decoder, &word, errors), [entry]);

        let narrow = decoder.with_limits(Limits::default().max_lattice_rows(2));
        assert!(narrow.planner().plan(errors).unwrap().time() > 100 * plan.time());
    }
}
