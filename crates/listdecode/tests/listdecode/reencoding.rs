//! Johnson decoding on interpolant bases, against the congruences of the same code given by its moduli.

use std::ops::ControlFlow;

use ark_ff::Field;
use listdecode::{Algorithm, Code, Decoder, Error, Gf256, Limits, Method, Stage, Word};
use testkit::{BabyBear, F13, naive, poly, random_elements, random_poly, rng};
use verify::crafted;

use crate::support::{build, decode, noisy, reed_solomon, stop_at};

fn johnson<F: Field>(code: &Code<F>, rows: usize) -> Decoder<F> {
    let limits = Limits::default().max_lattice_rows(rows);
    Decoder::new(code).with_method(Method::Johnson).with_limits(limits)
}

/// Each plan up to so many rows finds a message with as many errors as it allows, and fewer.
fn check_each_plan<F: Field>(code: &Code<F>, erased: usize, candidates: usize, rows: usize) {
    let (decoder, rng) = (johnson(code, rows), &mut rng(1));
    let message = random_poly(rng, code.dimension());
    let sent = code.encode(&message).unwrap();
    let plans = decoder.planner().erasures(erased).candidates_per_block(candidates).table();
    let takes_points =
        |algorithm| matches!(algorithm, Algorithm::Johnson { multiplicity: 3.., .. });
    assert!(plans.iter().any(|plan| takes_points(plan.algorithm())) || candidates > 1);
    for plan in plans {
        for errors in [plan.errors(), plan.errors() * 5 / 6] {
            let mut word = sent.clone();
            (0..erased).for_each(|block| word.erase(block).unwrap());
            for (index, block) in (erased..code.blocks()).enumerate() {
                let right = sent.symbols()[block * code.width()..][..code.width()].to_vec();
                // Every third set is short, so that the layers have different blocks.
                let mut set = Vec::new();
                while set.len() < candidates - usize::from(index % 3 == 2 && candidates > 1) {
                    let other = random_elements(rng, code.width());
                    if other != right && !set.contains(&other) {
                        set.push(other);
                    }
                }
                if index >= errors {
                    let place = index % set.len();
                    set[place] = right;
                }
                word.set_candidates(block, set).unwrap();
            }
            let entry = (message.clone(), (erased..erased + errors).collect());
            assert!(decode(&decoder, &word, plan.errors()).contains(&entry), "{plan:?}");
        }
    }
}

#[test]
fn every_family_with_erasures_and_sets_of_candidates() {
    let multipliers = random_elements::<BabyBear>(&mut rng(2), 90);
    let lines = (0..70).map(|root| poly([-root, 1].map(BabyBear::from).to_vec()));
    let codes = [
        reed_solomon(128, 16),
        build(
            Code::reed_solomon().points((0..90).map(BabyBear::from)).multipliers(multipliers),
            11,
        ),
        build(Code::folded().blocks(64).width(3), 25),
        build(Code::multiplicity().blocks(64).width(3), 25),
        build(Code::ideal().moduli(lines), 9),
    ];
    for code in &codes {
        check_each_plan(code, 0, 1, 22);
        check_each_plan(code, 5, 1, 22);
        check_each_plan(code, 3, 2, 20);
    }
    check_each_plan(&reed_solomon(64, 2), 0, 7, 40);
    check_each_plan(&build(Code::<Gf256>::reed_solomon().blocks(256), 150), 0, 1, 16);
    check_each_plan(&build(Code::<F13>::multiplicity().blocks(13).width(15), 66), 0, 1, 30);
}

#[test]
fn lists_are_those_of_the_same_code_as_an_ideal_code() {
    let points: Vec<_> = (0..40).map(BabyBear::from).collect();
    let jets = build(Code::multiplicity().points(points.clone()).width(2), 14);
    let line = |point: BabyBear| poly(vec![-point, BabyBear::ONE]);
    let squares = points.iter().map(|&point| naive::mul(&line(point), &line(point)));
    let ideal = build(Code::ideal().moduli(squares), 14);
    // The value and the slope at a point, as a remainder in x.
    let convert = |word: &Word<BabyBear>| {
        let blocks = word.symbols().chunks(2).zip(&points);
        Word::new(2, blocks.flat_map(|(jet, &a)| [jet[0] - a * jet[1], jet[1]]).collect()).unwrap()
    };

    let (rng, decoders) = (&mut rng(3), [&jets, &ideal].map(|code| johnson(code, 30)));
    let errors = decoders[0].planner().largest_radius().unwrap();
    let halves = (0..2).map(|_| (random_poly(rng, 14), 20)).collect();
    let words = [
        (noisy(&jets, errors, 1).0, 1),
        (noisy(&jets, errors + 1, 1).0, 0),
        (crafted::mixture(&jets, halves, rng).word, 2),
        (crafted::twins(&jets, rng).word, 2),
    ];
    for (word, len) in words {
        let list = decode(&decoders[0], &word, errors);
        assert_eq!(list.len(), len);
        assert_eq!(list, decode(&decoders[1], &convert(&word), errors));
    }
}

#[test]
fn it_reports_its_progress_and_any_report_can_cancel() {
    let code = reed_solomon(256, 64);
    let (decoder, word) = (Decoder::new(&code), noisy(&code, 120, 1).0);
    let mut reports = Vec::new();
    let list = decoder.decode_with_progress(&word, 120, |progress| {
        reports.push(progress);
        ControlFlow::Continue(())
    });
    assert_eq!(list.unwrap().len(), 1);
    assert!(reports.is_sorted_by_key(|report| (report.stage(), report.fraction())));
    let interpolating = reports.iter().filter(|report| report.stage() == Stage::Interpolate);
    assert!(interpolating.filter(|report| (0.25..0.75).contains(&report.fraction())).count() > 2);

    for report in reports {
        assert_eq!(stop_at(&decoder, &word, 120, report), Err(Error::Cancelled));
    }
}
