//! What the planner chooses for plain codes past half the distance, and what it refuses.

use std::assert_matches;

use listdecode::{Algorithm, Code, Decoder, Error, Limits, Method, Obstacle, Planner, Radius};
use rand::Rng;
use testkit::{BabyBear, check_seeds};

use crate::support::{assert_refused, build, reed_solomon};

fn planner(blocks: usize, dimension: usize, method: Method) -> Planner {
    Decoder::new(&reed_solomon(blocks, dimension)).with_method(method).planner()
}

fn hidden(multiplicity: usize, z_degree: usize, total_degree: usize) -> Algorithm {
    Algorithm::HiddenDerivative { multiplicity, z_degree, total_degree }
}

#[test]
fn each_route_is_chosen_where_it_is_the_cheapest() {
    for (blocks, dimension, errors, algorithm) in [
        (255, 223, 17, Algorithm::DirectSearch),
        (26, 16, 6, Algorithm::DirectSearch),
        (255, 191, 34, Algorithm::Wu { multiplicity: 2, y_degree: 18 }),
        (1024, 256, 484, Algorithm::Johnson { multiplicity: 4, y_degree: 8 }),
        (16, 4, 9, Algorithm::Subsets),
        (10, 3, 7, Algorithm::Subsets),
    ] {
        for method in [Method::Auto, Method::Certified] {
            let plan = planner(blocks, dimension, method).plan(errors).unwrap();
            assert_eq!((plan.algorithm(), plan.first_attempt()), (algorithm, None));
        }
    }
    let plan = planner(256, 64, Method::Certified).plan(130).unwrap();
    assert_eq!((plan.method(), plan.algorithm()), (Method::Certified, hidden(8, 2, 15)));
}

#[test]
fn just_below_the_johnson_bound_the_hidden_derivative_comes_first() {
    let plan = planner(256, 64, Method::Auto).plan(128).unwrap();
    let attempt = plan.first_attempt().unwrap();
    assert_eq!((plan.method(), attempt.algorithm()), (Method::Johnson, hidden(6, 2, 11)));
    assert!(attempt.errors() == 128 && 10 * attempt.work() < plan.work());
    assert_eq!(planner(256, 64, Method::Johnson).plan(128).unwrap().first_attempt(), None);
}

#[test]
fn a_refusal_names_the_reach_of_each_method() {
    // The guarantee for 129 errors is beyond the limits, and 130 is past the bound.
    for errors in [129, 130] {
        let error = planner(256, 64, Method::Auto).plan(errors).unwrap_err();
        let Error::RadiusTooLarge { obstacle, alternative, .. } = error else { panic!("{error}") };
        assert_eq!(
            (obstacle == Obstacle::Bound, alternative),
            (errors == 130, Some(Method::Certified))
        );
    }
    assert_refused!(
        planner(256, 64, Method::Auto).plan(160),
        RadiusTooLarge,
        "the auto method cannot guarantee 160 errors: that is past its bound for this code and word. The \
         largest radius that it can guarantee is 128; the certified method reaches 135, but may be \
         undecided. Guaranteed by method: unique 96, johnson 128, wu 128, subsets 6"
    );
    let folded = build(Code::<BabyBear>::folded().blocks(16).width(4), 16);
    let wide = Decoder::new(&folded).with_method(Method::Wu).planner();
    for planner in [wide, planner(64, 8, Method::Wu).candidates_per_block(2)] {
        assert_matches!(
            planner.plan(0),
            Err(Error::RadiusTooLarge { obstacle: Obstacle::NotPlain, .. })
        );
    }
}

#[test]
fn the_automatic_choice_stops_before_a_list_that_is_sure_to_be_too_long() {
    // Six blocks fix a message in 8,008 ways of 16, and in 134,596 ways of 24.
    assert_eq!(planner(16, 6, Method::Auto).largest_radius(), Ok(10));
    assert_eq!(planner(24, 6, Method::Auto).largest_radius(), Ok(17));
    assert_eq!(planner(24, 6, Method::Subsets).largest_radius(), Ok(18));
}

#[test]
fn the_moderate_radius_ignores_the_searches() {
    for (blocks, dimension) in [(255, 223), (13, 9), (22, 4), (64, 5)] {
        let moderate =
            |method| planner(blocks, dimension, method).plan(Radius::Moderate).unwrap().errors();
        assert_eq!(moderate(Method::Auto), moderate(Method::Johnson));
        for method in [Method::Certified, Method::Wu, Method::Subsets] {
            assert!(moderate(method) <= moderate(Method::Johnson));
        }
        assert!(
            planner(blocks, dimension, Method::Auto).largest_radius().unwrap()
                > moderate(Method::Auto)
        );
    }
}

/// The largest radius is found by bisection, which a hole would mislead.
#[test]
fn under_any_limits_the_radii_have_no_holes_and_certified_has_all_of_them() {
    check_seeds(150, |rng| {
        let blocks = rng.gen_range(1..100);
        let code = reed_solomon(blocks, rng.gen_range(1..=blocks).min(rng.gen_range(1..=blocks)));
        let limits = Limits::default()
            .max_lattice_rows(rng.gen_range(2..80))
            .max_work(1 << rng.gen_range(12..32))
            .max_memory(1 << rng.gen_range(12..26));
        let (erased, candidates) = (rng.gen_range(0..code.distance()) / 2, rng.gen_range(0..3));
        let methods =
            [Method::Johnson, Method::Wu, Method::Subsets, Method::Auto, Method::Certified];
        let [johnson, wu, subsets, auto, certified] = methods.map(|method| {
            let decoder = Decoder::new(&code).with_method(method).with_limits(limits);
            let planner = decoder.planner().erasures(erased).candidates_per_block(candidates);
            let accepted: Vec<_> =
                (0..blocks).filter(|&errors| planner.plan(errors).is_ok()).collect();
            assert_eq!(accepted, Vec::from_iter(0..accepted.len()), "{planner:?}");
            assert_eq!(
                planner.table().last().map(|plan| plan.errors()),
                accepted.last().copied(),
                "{planner:?}"
            );
            assert_eq!(planner.largest_radius().ok(), accepted.last().copied());
            accepted.len()
        });
        assert!(johnson.max(wu) <= auto && subsets <= auto + 1 && auto <= certified);
    });
}

#[test]
fn absurd_parameters_reach_nothing_and_overflow_nothing() {
    let planner = planner(1 << 16, 1 << 10, Method::Auto);
    for size in [0, 1 << 30, usize::MAX] {
        let wu = Algorithm::Wu { multiplicity: size / 2, y_degree: size };
        assert_eq!(
            [wu, hidden(size, 1, 9), hidden(4, size, size)].map(|a| planner.radius_of(a)),
            [None; 3]
        );
    }
    let largest = hidden(1 << 14, 1 << 14, 1 << 14);
    assert!(planner.radius_of(largest) < Some(1 << 16));
}
