//! Limits are exact, adjustable, and above real use.

use listdecode::{Code, Decoder, Error, Limits, Method, Obstacle, Pruning, Radius, Resource};
use testkit::{BabyBear, rng};
use verify::crafted::{self, CrowdedSpace};

use crate::support::{METHODS, assert_refused, build, folded, noisy, reed_solomon};

#[test]
fn a_plan_past_a_limit_is_refused_before_any_work() {
    let (word, _) = noisy(&folded(), 0, 1);
    for (method, errors, rows) in [
        (Method::Unique, 24, 2),
        (Method::Johnson, 26, 3),
        (Method::Capacity, 35, 5),
        (Method::Auto, 35, 5),
    ] {
        let decoder = Decoder::new(&folded()).with_method(method);
        let (plan, default) = (decoder.planner().plan(errors).unwrap(), Limits::default());
        let exact = default.max_lattice_rows(rows).max_memory(plan.memory()).max_work(plan.work());
        assert_eq!(decoder.clone().with_limits(exact).planner().plan(errors), Ok(plan));
        let cases = [
            (default.max_lattice_rows(rows - 1), Resource::LatticeRows, "lattice rows"),
            (default.max_memory(plan.memory() - 1), Resource::Memory, "memory"),
            (default.max_work(plan.work() - 1), Resource::Work, "work"),
        ];
        for (limits, resource, name) in cases {
            let decoder = decoder.clone().with_limits(limits);
            let error =
                decoder.decode_with_progress(&word, errors, |_| panic!("work began")).unwrap_err();
            let Error::RadiusTooLarge { obstacle, largest, .. } = error else { panic!("{error}") };
            assert_eq!(obstacle, Obstacle::Limit(resource));
            assert!(error.to_string().contains(&format!("that would exceed the limit on {name}.")));
            assert!(largest < Some(errors) && largest == decoder.planner().largest_radius().ok());
        }
    }
}

#[test]
fn the_list_size_binds_every_method() {
    let code = folded();
    let (clean, twins) = (noisy(&code, 0, 1).0, crafted::twins(&code, &mut rng(1)).word);
    let limited =
        |code, size| Decoder::new(code).with_limits(Limits::default().max_list_size(size));
    for method in METHODS {
        let outcome = limited(&code, 0).with_method(method).decode(&clean, 5);
        assert_refused!(outcome, LimitExceeded, "this word exceeds the limit of 0 on list size");
    }
    let narrow = reed_solomon(64, 8);
    for (code, word) in [(&code, twins), (&narrow, crafted::twins(&narrow, &mut rng(1)).word)] {
        assert_eq!(limited(code, 2).decode(&word, 32).unwrap().len(), 2);
        let outcome = limited(code, 1).decode(&word, 32);
        assert_refused!(outcome, LimitExceeded, "this word exceeds the limit of 1 on list size");
    }
}

#[test]
fn a_radius_that_the_limit_on_work_just_accepts_is_decoded_on_a_crafted_word() {
    let code = folded();
    let space = CrowdedSpace { runs: &[1, 1, 1], values: 64, agreement: 29 };
    let word = space.word(&code, &mut rng(1)).word;
    let work = Decoder::new(&code).planner().plan(35).unwrap().work();
    for pruning in [Pruning::Auto, Pruning::Sampled] {
        let decoder = Decoder::new(&code).with_limits(Limits::default().max_work(work));
        assert_eq!(decoder.with_pruning(pruning).decode(&word, 35).unwrap().len(), 1);
    }
    // A search that may not sample has no bound of its own.
    let exact = Decoder::new(&code).with_pruning(Pruning::Exact);
    let outcome = exact.with_limits(Limits::default().max_work(work)).decode(&word, 35);
    assert_refused!(
        outcome,
        LimitExceeded,
        format!("this word exceeds the limit of {work} on work")
    );
}

#[test]
fn a_space_of_fifteen_lines_is_pruned_exactly() {
    let code = build(Code::<BabyBear>::folded().blocks(512).width(64), 2048);
    let errors =
        Decoder::new(&code).planner().radius_of(listdecode::Algorithm::Capacity { order: 19 });
    let space = CrowdedSpace { runs: &[1; 15], values: 1 << 16, agreement: 512 - errors.unwrap() };
    let crafted::Crafted { word, messages } = space.word(&code, &mut rng(1));
    let list = Decoder::new(&code).decode(&word, errors.unwrap()).unwrap();
    assert_eq!(list.guarantee(), listdecode::Guarantee::Exact);
    assert_eq!(list.only().unwrap().message(), &messages[0]);
}

#[test]
fn a_code_of_2_to_the_24_symbols_is_within_the_defaults() {
    let code = build(Code::<BabyBear>::multiplicity().blocks(1 << 18).width(64), 1 << 22);
    for (method, percent) in [(Method::Unique, 37), (Method::Johnson, 45), (Method::Capacity, 63)] {
        let planner = Decoder::new(&code).with_method(method).planner();
        assert!(planner.plan(Radius::Errors((percent << 18) / 100)).is_ok(), "{method}");
    }
}
