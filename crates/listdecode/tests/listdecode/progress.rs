//! Reports from a running decode, and stopping it.

use std::ops::ControlFlow;

use listdecode::{Decoder, Error, Method, Progress, Pruning, Stage, Word};
use testkit::{BabyBear, rng};
use verify::crafted;

use crate::support::{assert_refused, folded, noisy, stop_at};

const ALL_STAGES: [Stage; 4] = [Stage::Interpolate, Stage::Solve, Stage::Prune, Stage::Check];
const NO_PRUNING: [Stage; 3] = [Stage::Interpolate, Stage::Solve, Stage::Check];

/// A decoder, a word, a radius, and the stages that they go through.
type Case = (Decoder<BabyBear>, Word<BabyBear>, usize, &'static [Stage]);

fn cases() -> [Case; 4] {
    let (decoder, twins) = (Decoder::new(&folded()), crafted::twins(&folded(), &mut rng(1)).word);
    [
        (decoder.clone(), noisy(&folded(), 24, 1).0, 24, &NO_PRUNING),
        (decoder.clone().with_method(Method::Johnson), noisy(&folded(), 26, 1).0, 26, &NO_PRUNING),
        (decoder.clone(), twins.clone(), 32, &ALL_STAGES),
        (decoder.with_pruning(Pruning::Sampled), twins, 32, &ALL_STAGES),
    ]
}

fn reports(decoder: &Decoder<BabyBear>, word: &Word<BabyBear>, errors: usize) -> Vec<Progress> {
    let mut reports = Vec::new();
    let list = decoder.decode_with_progress(word, errors, |progress| {
        reports.push(progress);
        ControlFlow::Continue(())
    });
    assert_eq!(list, decoder.decode(word, errors));
    reports
}

#[test]
fn stages_come_in_order_and_fractions_never_fall() {
    for (decoder, word, errors, stages) in cases() {
        let reports = reports(&decoder, &word, errors);
        let by_stage: Vec<_> = reports.chunk_by(|a, b| a.stage() == b.stage()).collect();
        assert_eq!(by_stage.iter().map(|run| run[0].stage()).collect::<Vec<_>>(), stages);
        for run in &by_stage {
            assert!(run[0].fraction() == 0.0 && run.is_sorted_by_key(Progress::fraction));
        }
        assert!(by_stage[0].iter().any(|report| (0.25..0.75).contains(&report.fraction())));
        assert_eq!(reports.last().unwrap().fraction(), 1.0);
    }
    assert_eq!(
        ALL_STAGES.map(|stage| stage.to_string()),
        ["interpolate", "solve", "prune", "check"]
    );
}

#[test]
fn any_report_can_cancel_and_the_decoder_is_none_the_worse() {
    for (decoder, word, errors, _) in cases() {
        let (reports, list) = (reports(&decoder, &word, errors), decoder.decode(&word, errors));
        let total = reports.len();
        for last in (1..=total).filter(|&last| last < 40 || last + 5 > total) {
            let outcome = stop_at(&decoder, &word, errors, reports[last - 1]);
            assert_refused!(outcome, Cancelled, "the decode was cancelled");
        }
        assert_eq!(decoder.decode(&word, errors), list);
    }
}

#[test]
fn a_word_without_errors_skips_the_work() {
    let reports = reports(&Decoder::new(&folded()), &noisy(&folded(), 0, 1).0, 35);
    assert_eq!(reports.iter().map(Progress::stage).collect::<Vec<_>>(), [Stage::Interpolate]);
}

#[test]
fn one_decoder_serves_several_threads() {
    fn shareable<T: Send + Sync + 'static>() {}
    shareable::<(
        Decoder<BabyBear>,
        listdecode::OnlineDecoder<BabyBear>,
        listdecode::List<BabyBear>,
        Error,
    )>();

    let decoder = &Decoder::new(&folded());
    std::thread::scope(|scope| {
        for (errors, seed) in [35, 35, 24, 34].into_iter().zip(0..) {
            let (word, entry) = noisy(decoder.code(), errors, seed);
            scope
                .spawn(move || assert_eq!(crate::support::decode(decoder, &word, errors), [entry]));
        }
    });
}
