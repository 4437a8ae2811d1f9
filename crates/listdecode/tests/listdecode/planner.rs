//! Plans, read before they are run.

use listdecode::{Algorithm, Code, Decoder, Limits, Method, Planner, Radius};
use testkit::{BabyBear, F13};

use crate::support::{METHODS, build, folded, noisy, reed_solomon};

fn planner(code: &Code<BabyBear>, method: Method) -> Planner {
    Decoder::new(code).with_method(method).planner()
}

fn codes() -> [Code<BabyBear>; 5] {
    let folded =
        |blocks, width, dimension| build(Code::folded().blocks(blocks).width(width), dimension);
    [
        reed_solomon(250, 70),
        reed_solomon(40, 1),
        folded(64, 16, 256),
        folded(200, 2, 90),
        folded(100, 64, 3200),
    ]
}

#[test]
fn the_standard_code_has_the_known_radii() {
    let code = build(Code::folded().blocks(1024).width(64), 1 << 14);
    let plan = planner(&code, Method::Auto).plan(648).unwrap();
    assert_eq!(
        (plan.method(), plan.algorithm()),
        (Method::Capacity, Algorithm::Capacity { order: 6 })
    );
    assert_eq!((plan.errors(), plan.agreement()), (648, 376));
    // 1 + 6 / eta, with eta = (376 - 16383 / 59) / 648.
    assert_eq!(plan.list_bound(), 40);
    assert_eq!(planner(&code, Method::Unique).largest_radius(), Ok(384));
    let plan = planner(&code, Method::Auto).plan(384).unwrap();
    assert_eq!((plan.method(), plan.list_bound()), (Method::Unique, 1));
    let plan = planner(&code, Method::Johnson).plan(460).unwrap();
    assert_eq!(plan.algorithm(), Algorithm::Johnson { multiplicity: 2, y_degree: 4 });
    assert_eq!((plan.method(), plan.list_bound()), (Method::Johnson, 4));
}

#[test]
fn the_table_gives_each_plan_at_its_largest_radius() {
    for (code, method) in codes().iter().flat_map(|code| METHODS.map(|method| (code, method))) {
        let planner = planner(code, method);
        let (table, mut first) = (planner.table(), 0);
        for plan in &table {
            let reach = planner.radius_of(plan.algorithm());
            assert!(reach == Some(plan.errors()) || plan.method() == Method::Subsets);
            assert_eq!(planner.plan(first).unwrap().algorithm(), plan.algorithm());
            assert_eq!(planner.plan(plan.errors()).as_ref(), Ok(plan));
            first = plan.errors() + 1;
        }
        // A lattice's estimate leaves out its set-up, so subsets take over at a little more work.
        let runs = table
            .chunk_by(|a, b| (a.method() == Method::Subsets) == (b.method() == Method::Subsets));
        assert!(
            runs.into_iter().all(|run| run.is_sorted_by_key(|plan| plan.work())),
            "{code:?} {method}"
        );
        assert_eq!(planner.largest_radius(), Ok(first - 1));
        assert!(planner.plan(first).is_err());
    }
}

#[test]
fn the_automatic_method_is_the_cheapest() {
    for code in codes() {
        let work =
            |method, errors| planner(&code, method).plan(errors).ok().map(|plan| plan.work());
        for errors in 0..code.blocks() {
            let methods = [Method::Unique, Method::Johnson, Method::Capacity, Method::Wu];
            let lattice = methods.into_iter().filter_map(|method| work(method, errors)).min();
            let Ok(plan) = planner(&code, Method::Auto).plan(errors) else {
                assert_eq!(lattice, None, "{code:?} at {errors}");
                continue;
            };
            // Subsets have no set-up, and the direct search is not compared with Johnson's lattice.
            let allowance = match plan.algorithm() {
                Algorithm::Subsets | Algorithm::DirectSearch => 1 << 18,
                _ => 0,
            };
            assert!(
                lattice.is_none_or(|work| plan.work() <= work + allowance),
                "{code:?} at {errors}"
            );
        }
    }
}

#[test]
fn the_moderate_radius_follows_its_rule() {
    let long =
        [reed_solomon(1 << 14, 1 << 12), build(Code::folded().blocks(1024).width(64), 1 << 14)];
    for code in codes().iter().chain(&long) {
        let budget = (16 * planner(code, Method::Unique).plan(0).unwrap().work()).max(1 << 24);
        for method in METHODS {
            // The routes that only plain codes have do not count.
            let counted =
                if method == Method::Auto && code.width() == 1 { Method::Johnson } else { method };
            let (table, planner) = (planner(code, counted).table(), planner(code, method));
            let expected = table.into_iter().rfind(|plan| plan.work() <= budget);
            let expected =
                expected.map(|plan| plan.errors().min(code.distance().saturating_sub(2)));
            let found = planner.plan(Radius::Moderate).ok().map(|plan| plan.errors());
            assert_eq!(found, expected, "{code:?}");
        }
    }
}

#[test]
fn agreements_and_gaps_count_the_blocks_that_are_not_erased() {
    let whole = planner(&folded(), Method::Auto);
    let errors = |planner: Planner, radius| planner.plan(radius).unwrap().errors();
    assert_eq!(errors(whole, Radius::Agreement(29)), 35);
    assert_eq!(errors(whole, Radius::Agreement(64)), 0);
    assert_eq!(errors(whole.erasures(4), Radius::Agreement(29)), 31);
    for (gap, expected) in [(0.25, 32), (0.26, 31), (0.75, 0), (1.0, 0)] {
        assert_eq!(errors(whole, Radius::GapToCapacity(gap)), expected);
    }
    assert_eq!(errors(whole.erasures(24), Radius::GapToCapacity(0.3)), 12);
    // In floating point, 100 (1 - 0.55) - 10 is just under 35.
    assert_eq!(
        errors(planner(&reed_solomon(100, 10), Method::Auto), Radius::GapToCapacity(0.55)),
        35
    );
}

#[test]
fn a_word_is_planned_for_by_its_erasures_and_sets() {
    let code = folded();
    let (decoder, (mut word, _)) = (Decoder::new(&code), noisy(&code, 0, 1));
    let pair = vec![vec![0.into(); 16], vec![1.into(); 16]];
    (0..4).for_each(|block| word.erase(block).unwrap());
    (4..14).for_each(|block| word.set_candidates(block, pair.clone()).unwrap());
    // 70 candidates in 60 blocks: D = (70 * 16 + 255) / 2, so 43 right blocks are needed.
    assert_eq!(decoder.planner().for_word(&word).radius_of(Algorithm::Unique), Some(17));

    (14..64).for_each(|block| word.set_candidates(block, pair.clone()).unwrap());
    let planned =
        decoder.planner().candidates_per_block(2).erasures(4).plan(Radius::Moderate).unwrap();
    assert_eq!(decoder.decode(&word, Radius::Moderate).unwrap().plan(), &planned);
}

#[test]
fn parameters_that_do_not_apply_have_no_radius() {
    let capacity = |order| Algorithm::Capacity { order };
    let johnson = |multiplicity, y_degree| Algorithm::Johnson { multiplicity, y_degree };
    let narrow = planner(&reed_solomon(20, 4), Method::Auto);
    assert_eq!([0, 1].map(|order| narrow.radius_of(capacity(order))), [Some(8), None]);
    let wide = planner(&folded(), Method::Auto);
    assert_eq!(wide.radius_of(capacity(3)), Some(35));
    let huge = usize::MAX;
    for algorithm in [
        capacity(15),
        capacity(16),
        capacity(huge),
        johnson(0, 0),
        johnson(3, 2),
        johnson(huge, huge),
    ] {
        assert_eq!(wide.radius_of(algorithm), None, "{algorithm}");
    }
    // The characteristic must reach the dimension, and no more.
    let multiplicity =
        |dimension| build(Code::<F13>::multiplicity().blocks(13).width(8), dimension);
    let radius =
        |dimension| Decoder::new(&multiplicity(dimension)).planner().radius_of(capacity(1));
    assert_eq!([radius(13), radius(14)], [Some(7), None]);
}

#[test]
fn without_a_plan_the_table_is_empty() {
    let decoder = Decoder::new(&folded());
    let starved = decoder.clone().with_limits(Limits::default().max_work(0)).planner();
    for planner in
        [starved, decoder.planner().erasures(49), decoder.planner().candidates_per_block(1000)]
    {
        assert_eq!(planner.table(), []);
        assert!(planner.largest_radius().is_err() && planner.plan(Radius::Moderate).is_err());
    }
}

#[test]
fn plans_read_as_words() {
    assert_eq!(METHODS.map(|method| method.to_string()), ["unique", "johnson", "capacity", "auto"]);
    let describe =
        |method, errors| planner(&folded(), method).plan(errors).unwrap().algorithm().to_string();
    assert_eq!(describe(Method::Unique, 0), "unique");
    assert_eq!(describe(Method::Johnson, 26), "johnson (multiplicity 1, y-degree 2)");
    assert_eq!(describe(Method::Capacity, 35), "capacity (order 3)");
}
