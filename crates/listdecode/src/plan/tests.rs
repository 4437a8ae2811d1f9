//! The search and the estimates, on shapes too many or too large to build codes for.

use super::methods::rules::Rules;
use super::methods::unique::Unique;
use super::monomials::Hidden;
use super::shape::Shape;
use crate::{Algorithm, Limits, Method, Obstacle, Plan, Planner, Radius};
use fieldpoly::internal::typed_field;
use rand::Rng;
use std::assert_matches;
use testkit::{BabyBear, check_seeds};

fn planner(
    blocks: usize,
    width: usize,
    dimension: usize,
    method: Method,
    limits: Limits,
) -> Planner {
    let mut planner = Planner::new(typed_field::<BabyBear>(), blocks, width, dimension, None);
    (planner.method, planner.limits) = (method, limits);
    planner
}

#[test]
fn the_bounds_hold_to_the_last_block() {
    // 20 blocks, of which two messages share at most 5.
    let shape = planner(20, 4, 21, Method::Auto, Limits::default()).plan(0).unwrap().shape;
    for (wrong, errors) in (0..20).flat_map(|wrong| (0..20).map(move |errors| (wrong, errors))) {
        assert_eq!(shape.excludes_others(wrong, errors), wrong + errors < 15);
    }
    assert!(!Shape { layers: 2, ..shape }.excludes_others(0, 0));
    assert_eq!(Unique.agreement(&Shape { candidates: 0, ..shape }), 6);
    assert_eq!([10, 11].map(|agreement| shape.is_within_johnson_bound(agreement)), [false, true]);
    // eta = (12 - 20 / 3) / 8.
    assert_eq!(shape.slack(12, 2), super::shape::Slack { numerator: 16, denominator: 24 });
}

#[test]
fn johnson_parameters_are_the_cheapest_of_all() {
    const ROWS: usize = 40;
    check_seeds(100, |rng| {
        let (blocks, width) = (rng.gen_range(1..200), rng.gen_range(1..4));
        let (dimension, limits) =
            (rng.gen_range(1..=blocks * width), Limits::default().max_lattice_rows(ROWS));
        let planner = planner(blocks, width, dimension, Method::Johnson, limits);
        let first = planner.plan(0).unwrap();
        let shape = first.shape;
        let options: std::vec::Vec<_> = (1..=ROWS / 2)
            .flat_map(|r| {
                (r..=ROWS - r).map(move |u| Algorithm::Johnson { multiplicity: r, y_degree: u })
            })
            .map(|algorithm| (planner.radius_of(algorithm), Plan { algorithm, ..first }.work()))
            .collect();
        for errors in 0..blocks {
            let cheapest = options
                .iter()
                .filter(|option| option.0 >= Some(errors))
                .map(|option| option.1)
                .min();
            assert_eq!(
                planner.plan(errors).ok().map(|plan| plan.work()),
                cheapest,
                "{shape:?} at {errors}"
            );
        }
    });
}

/// The largest radius is found by bisection, which a hole would mislead.
#[test]
fn under_any_limit_the_radii_have_no_holes() {
    check_seeds(300, |rng| {
        let (blocks, width) = (rng.gen_range(1..200), 1 << rng.gen_range(0..9));
        let dimension = rng.gen_range(1..=blocks * width).min(rng.gen_range(1..=blocks * width));
        let method = [Method::Johnson, Method::Capacity, Method::Auto][rng.gen_range(0..3)];
        let limits = Limits::default().max_lattice_rows(64);
        let mut planner = planner(blocks, width, dimension, method, limits);
        for plan in planner.table() {
            for limits in [limits.max_work(plan.work()), limits.max_memory(plan.memory())] {
                planner.limits = limits;
                let largest = planner.largest_radius().unwrap();
                assert!(largest >= plan.errors(), "{plan:?}");
                assert!(planner.table().last().unwrap().errors() == largest, "{plan:?}");
            }
        }
    });
}

#[test]
fn nothing_overflows_at_absurd_sizes() {
    let (most, huge) = (1usize << 28, usize::MAX);
    let boundless =
        Limits::default().max_lattice_rows(huge).max_memory(u64::MAX).max_work(u64::MAX);
    let mut plans = 0;
    for (blocks, width) in [(most, 1), (1, most), (1 << 14, 1 << 14), (1, 1)] {
        for dimension in [1, (blocks * width).div_ceil(4), blocks * width] {
            for (method, candidates) in [Method::Johnson, Method::Auto]
                .into_iter()
                .flat_map(|m| [(m, 0), (m, 100), (m, huge)])
            {
                let planner = planner(blocks, width, dimension, method, boundless)
                    .candidates_per_block(candidates);
                for radius in [Radius::Errors(blocks / 2), Radius::Agreement(1), Radius::Moderate] {
                    let Ok(plan) = planner.plan(radius) else { continue };
                    assert!(
                        plan.list_bound() > 0
                            && plan.work().min(plan.memory()) >= (blocks * width) as u64
                    );
                    plans += 1;
                }
                assert!(planner.plan(huge).is_err());
                let largest = Algorithm::Johnson { multiplicity: 1 << 20, y_degree: 1 << 20 };
                assert!(planner.radius_of(largest) < Some(blocks));
            }
        }
    }
    assert!(plans > 50, "{plans}");
}

#[test]
fn the_automatic_method_names_the_limit_that_stops_johnson_decoding() {
    let mut planner = Planner::new(typed_field::<BabyBear>(), 250, 1, 70, Some(Obstacle::Family));
    planner.limits = Limits::default().max_lattice_rows(8);
    assert_matches!(planner.cheapest(111), Err(Obstacle::Limit(_)));
    assert_eq!(planner.cheapest(119), Err(Obstacle::Bound));
}

/// The figures may be refined, but limits and the moderate radius rely on how they grow.
#[test]
fn estimates_grow_near_linearly_in_the_length_and_faster_in_the_rows() {
    let plan = |blocks: usize, layers, algorithm| {
        let planner = Planner::new(typed_field::<BabyBear>(), blocks, 256, 64 * blocks, None);
        let plan = planner.plan(0).unwrap();
        Plan {
            algorithm,
            shape: Shape { layers, candidates: layers * blocks, ..plan.shape },
            ..plan
        }
    };
    let ratios = |a: Plan, b: Plan| {
        [b.work() as f64 / a.work() as f64, b.memory() as f64 / a.memory() as f64]
    };
    let johnson = |r| Algorithm::Johnson { multiplicity: r, y_degree: 2 * r };
    let capacity = |order| Algorithm::Capacity { order };
    for algorithm in [Algorithm::Unique, capacity(6), johnson(2)] {
        let [work, memory] = ratios(plan(1 << 12, 1, algorithm), plan(1 << 16, 1, algorithm));
        assert!((18.0..28.0).contains(&work) && (8.0..20.0).contains(&memory), "{work} {memory}");
        let [work, memory] = ratios(plan(1 << 12, 1, algorithm), plan(1 << 12, 3, algorithm));
        assert!((3.0..32.0).contains(&work) && (1.5..12.0).contains(&memory), "{work} {memory}");
    }
    let [work, memory] = ratios(plan(1 << 12, 1, capacity(14)), plan(1 << 12, 1, capacity(30)));
    assert!((2.0..4.0).contains(&work) && (1.3..2.5).contains(&memory), "{work} {memory}");
    let [work, memory] = ratios(plan(256, 1, johnson(8)), plan(256, 1, johnson(16)));
    assert!((8.0..16.0).contains(&work) && (5.0..9.0).contains(&memory), "{work} {memory}");
}

/// Blocks of width 2 count as congruences, so they show what an interpolant basis saves.
#[test]
fn reencoding_lowers_the_estimates_most_at_high_rates() {
    let savings = |dimension, multiplicity, y_degree| {
        let [narrow, wide] = [(1024, 1), (512, 2)].map(|(blocks, width)| {
            let plan = planner(blocks, width, dimension, Method::Auto, Limits::default()).plan(0);
            Plan { algorithm: Algorithm::Johnson { multiplicity, y_degree }, ..plan.unwrap() }
        });
        assert!(narrow.memory() <= wide.memory());
        wide.work() as f64 / narrow.work() as f64
    };
    assert_eq!(savings(256, 1, 2), 1.0);
    assert!((1.5..3.0).contains(&savings(256, 4, 8)));
    assert!(savings(896, 17, 18) > 10.0);
}

#[test]
fn the_hidden_derivative_counts_its_monomials_and_conditions() {
    check_seeds(200, |rng| {
        let (multiplicity, z_degree) = (rng.gen_range(1..12), rng.gen_range(0..8));
        let hidden = Hidden { multiplicity, z_degree, total_degree: rng.gen_range(z_degree..30) };
        assert_eq!(hidden.rows(), hidden.monomials().count());

        let orders = hidden.conditions().map(|condition| condition.order as u128).sum::<u128>();
        assert!(
            orders == hidden.rank()
                || orders < hidden.rank() && hidden.total_degree < multiplicity + z_degree
        );

        let (dimension, agreement) = (rng.gen_range(2..20), rng.gen_range(1..50));
        let weight = |(i, j)| i * (dimension - 1) + j * (dimension - 2);
        let room = |monomial| (multiplicity * agreement).saturating_sub(weight(monomial)) as u128;
        assert_eq!(hidden.unknowns(dimension, agreement), hidden.monomials().map(room).sum());
    });
}
