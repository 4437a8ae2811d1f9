//! Both searches against a scan of the whole space, and sampling against its bound.

use super::exact;
use super::problem::Points;
use super::sampled::{FAILURE_BITS, Sampler};
use super::test_cases::{Case, axis_flat, crowded, flat, scattered, settings};
use crate::algebra::flat::Flat;
use crate::job::outcome::check_list_size;
use crate::types::progress::Reporter;
use crate::types::settings::{Pruning, Settings};
use crate::{Error, Guarantee, Limits, Resource};
use core::ops::ControlFlow;
use fieldpoly::internal::typed_ring;
use fieldpoly::raw::{AsSlice, Ring, Vector};
use rand::Rng;
use std::{println, vec, vec::Vec};
use testkit::{BabyBear, F5, check_seeds, rng};

/// Every point over F5.
fn all_points(ring: &Ring, dimension: usize) -> Vec<Vector> {
    let point = |number: usize| {
        (0..dimension as u32).map(|axis| ring.integer(number / 5usize.pow(axis))).collect()
    };
    (0..5usize.pow(dimension as u32)).map(point).collect()
}

#[test]
fn flats_are_the_solutions_of_their_equations() {
    let ring = typed_ring::<F5>();
    let points = all_points(ring, 3);
    check_seeds(300, |rng| {
        let mut system = || -> Vec<Vector> {
            let count = rng.gen_range(0..4);
            (0..count)
                .map(|_| (0..4).map(|_| ring.integer(rng.gen_range(0..3))).collect())
                .collect()
        };
        let (first, second) = (system(), system());
        let both = [first.clone(), second.clone()].concat();
        let solves =
            |point: &&Vector| both.iter().all(|row| ring.dot(row.low(3), point) == row.get(3));
        let solutions: Vec<_> = points.iter().filter(solves).collect();
        let parts = flat(ring, 3, first).zip(flat(ring, 3, second));
        let meet = parts.and_then(|(first, second)| first.meet(ring, &second));
        assert!(meet == flat(ring, 3, both.iter().rev().cloned()));
        let Some(meet) = meet else { return assert_eq!(solutions.len(), 0) };
        assert_eq!(
            points.iter().filter(|point| meet.contains(ring, point.as_slice())).collect::<Vec<_>>(),
            solutions
        );
        assert_eq!(solutions.len(), 5usize.pow(meet.dimension() as u32));
        assert!(meet.dimension() > 0 || meet.point() == solutions[0].as_slice());
        assert_eq!(meet < Flat::whole(ring, 3), meet.dimension() < 3);
    });
}

#[test]
fn every_pruning_finds_exactly_the_points_in_enough_flats() {
    let ring = typed_ring::<F5>();
    let found = core::cell::Cell::new(0);
    check_seeds(120, |rng| {
        let (dimension, overlap) = (rng.gen_range(1..=4), rng.gen_range(0..4));
        let points = all_points(ring, dimension);
        let centres = [(); 4].map(|()| &points[rng.gen_range(0..points.len())]);
        // Each direction is free in at most `overlap` flats.
        let blocks = rng.gen_range(4..14);
        let free: Vec<Vec<usize>> = (0..dimension)
            .map(|_| (0..overlap).map(|_| rng.gen_range(0..blocks)).collect())
            .collect();
        let flats: Vec<_> = (0..blocks)
            .map(|block| {
                axis_flat(ring, centres[rng.gen_range(0..4)], |axis| free[axis].contains(&block))
            })
            .collect();
        let agreement = overlap + rng.gen_range(1..4);
        let is_close = |point: &&Vector| {
            flats.iter().filter(|flat| flat.contains(ring, point.as_slice())).count() >= agreement
        };
        let expected: Points = points.iter().filter(is_close).cloned().collect();
        found.set(found.get() + expected.len());

        let case = Case::new(ring, dimension, flats.clone(), overlap, agreement);
        let sampled = Guarantee::Sampled { failure_bits: FAILURE_BITS };
        for (pruning, guarantee) in [
            (Pruning::Exact, Guarantee::Exact),
            (Pruning::Auto, Guarantee::Exact),
            (Pruning::Sampled, sampled),
        ] {
            assert_eq!(case.solve(pruning, Limits::default()), Ok((expected.clone(), guarantee)));
        }
    });
    assert!(found.get() > 150, "{}", found.get());
}

/// Zero lies in 28 wide flats, each of which frees other coordinates. Branching on those would take
/// tens of thousands of steps.
#[test]
fn flats_around_a_centre_take_few_steps() {
    let (ring, rng) = (typed_ring::<BabyBear>(), &mut rng(1));
    let free: Vec<_> = (0..18).map(|_| rand::seq::index::sample(rng, 28, 20).into_vec()).collect();
    let zero = ring.zeros(18);
    let mut flats: Vec<_> =
        (0..28).map(|block| axis_flat(ring, &zero, |axis| free[axis].contains(&block))).collect();
    // A second point has the 20 flats along the first axis, and three of its own.
    let mut other = zero.clone();
    other.set(0, ring.one());
    flats.extend(vec![axis_flat(ring, &other, |_| false); 3]);
    let (case, settings) = (Case::new(ring, 18, flats, 20, 23), settings());
    let found = Reporter::silent(|reporter| exact::search(&case.problem(&settings), 100, reporter));
    assert_eq!(found, Ok(Some([zero, other].into())));
}

/// `cargo test -p listdecode --lib hit_rate -- --nocapture` prints the figures.
#[test]
fn the_hit_rate_of_a_trial_is_at_least_its_bound() {
    const TRIALS: usize = 10_000;
    for runs in [&[1][..], &[6], &[3, 3], &[2, 2, 1, 1], &[1, 1, 1, 1]] {
        let (case, settings, rng) = (crowded(runs, 256, 64, 94), settings(), &mut rng(2));
        let (problem, zero) = (case.problem(&settings), Some(case.ring.zeros(case.dimension)));
        let sampler = Sampler::new(&problem);
        let rate = (0..TRIALS).filter(|_| sampler.trial(rng, &mut 0) == zero).count() as f64
            / TRIALS as f64;
        let eta = (94.0 - 64_000.0 / (1001 - case.dimension) as f64) / 162.0;
        let bound = eta / (case.dimension as f64 + eta);
        println!("runs {runs:?}: hit rate {rate:.4}, bound {bound:.4}");
        assert!(rate >= bound, "{runs:?}");
    }
}

#[test]
fn the_trials_are_enough_for_the_stated_failure_and_not_many_more() {
    for (runs, agreement) in [(&[1][..], 94), (&[3, 3], 94), (&[2], 66), (&[1], 250)] {
        let (case, settings, mut trials) = (crowded(runs, 256, 64, agreement), settings(), 0.0);
        let mut count = |_| {
            trials += 1.0;
            ControlFlow::Continue(())
        };
        Sampler::new(&case.problem(&settings)).search(u64::MAX, &mut Reporter(&mut count)).unwrap();
        let list_bound = case.plan.list_bound() as f64 + 1.0;
        let chance = 0.75 / list_bound;
        let failure_bits = -trials * (1.0 - chance).log2() - list_bound.log2();
        assert!((128.0..200.0).contains(&failure_bits), "{failure_bits}");
    }
}

/// Nearly every trial enters the one wide flat, which holds zero. As few flats cut that as can be,
/// and most cuts are rejected, so this is where a trial is likeliest to give up wrongly.
#[test]
fn a_trial_rarely_gives_up_on_a_flat_with_a_close_point() {
    let (mut case, settings, rng) = (crowded(&[4], 256, 64, 74), settings(), &mut rng(1));
    let zero = case.ring.zeros(4);
    case.flats[..64].fill(axis_flat(case.ring, &zero, |axis| axis > 0));
    let far = case.flats[100].clone();
    case.flats[182..246].fill(far);
    let problem = case.problem(&settings);
    let sampler = Sampler::new(&problem);
    let hits = (0..500).filter(|_| sampler.trial(rng, &mut 0).as_ref() == Some(&zero)).count();
    // The first choice is right 95 times in 100, and the second may lose a sixteenth.
    assert!(hits >= 440, "{hits}");
}

/// Trials that ignored either could be planned for by whoever writes the word.
#[test]
fn the_trials_depend_on_the_seed_and_on_the_flats() {
    let first_hit = |seed: u8, coordinate: u8| {
        let (mut case, mut trials) = (crowded(&[3, 3], 256, 64, 94), 0);
        let point = case.ring.repeated(&case.ring.integer(1 + usize::from(coordinate)), 6);
        case.flats[150] = axis_flat(case.ring, &point, |_| false);
        // With no room in the list, the search stops at its first hit.
        let limits = Limits::default().max_list_size(0);
        let settings = Settings { seed: [seed; 32], limits, ..settings() };
        let mut count = |_| {
            trials += 1;
            ControlFlow::Continue(())
        };
        let outcome =
            Sampler::new(&case.problem(&settings)).search(u64::MAX, &mut Reporter(&mut count));
        assert!(outcome.is_err());
        trials
    };
    let usual = first_hit(0, 0);
    assert_eq!(first_hit(0, 0), usual);
    assert!((1..5).any(|seed| first_hit(seed, 0) != usual));
    assert!((1..5).any(|coordinate| first_hit(0, coordinate) != usual));
}

/// Nearly every trial starts with a flat that no other meets.
#[test]
fn trials_leave_dead_ends_early_and_stop_at_the_limit() {
    let (case, settings) = (crowded(&[3, 3, 2, 2], 256, 64, 90), settings());
    let (problem, rng, mut steps) = (case.problem(&settings), &mut rng(1), 0);
    let sampler = Sampler::new(&problem);
    let hits = (0..500).filter_map(|_| sampler.trial(rng, &mut steps)).count();
    assert!(hits > 0 && (30..100).contains(&(steps / 500)), "{hits} {steps}");
    assert_eq!(sampler.search(1000, &mut Reporter(&mut |_| ControlFlow::Continue(()))), Ok(None));
}

#[test]
fn the_exact_search_is_linear_on_few_directions_and_gives_up_rather_than_run_long() {
    let search = |case: &Case, steps| {
        let reporter = &mut Reporter(&mut |_| ControlFlow::Continue(()));
        exact::search(&case.problem(&settings()), steps, reporter)
            .unwrap()
            .map(|points| points.len())
    };
    assert_eq!(search(&crowded(&[3], 1024, 1, 376), 4), Some(1));
    assert_eq!(search(&crowded(&[1, 1, 1, 1], 1024, 256, 376), 2000), Some(1));
    assert_eq!(search(&crowded(&[1; 15], 1024, 64, 135), 4000), Some(1));
    let hard = scattered(1024, 256, 376);
    assert_eq!([search(&hard, 50_000), search(&hard, 600_000)], [None, Some(1)]);
}

#[test]
fn the_automatic_choice_samples_when_that_is_cheaper_and_only_sets_can_stop_it() {
    let is_exact = |case: &Case, pruning, work| {
        let (points, guarantee) = case.solve(pruning, Limits::default().max_work(work))?;
        assert_eq!(points, [case.ring.zeros(case.dimension)].into());
        Ok(guarantee == Guarantee::Exact)
    };
    let refusal = |limit| Err(Error::LimitExceeded { resource: Resource::Work, limit });
    let mut hard = scattered(1024, 256, 376);
    assert_eq!(is_exact(&hard, Pruning::Auto, 1), Ok(false));
    assert_eq!(is_exact(&hard, Pruning::Sampled, 1), Ok(false));
    assert_eq!(is_exact(&hard, Pruning::Exact, u64::MAX), Ok(true));
    assert_eq!(is_exact(&hard, Pruning::Exact, 1 << 33), refusal(1 << 33));
    hard.plan.shape.layers = 2;
    assert_eq!(is_exact(&hard, Pruning::Auto, 1 << 30), refusal(1 << 30));

    // So near capacity, the trials would be very many.
    assert_eq!(is_exact(&scattered(1024, 256, 258), Pruning::Auto, 1), Ok(true));
}

#[test]
fn a_list_must_fit_in_memory() {
    // A message takes two copies of 1001 words, and 7 indices.
    let (plan, bytes) = (crowded(&[1], 10, 1, 3).plan, 2 * 1001 * 4 + 7 * 8);
    let settings = Settings { limits: Limits::default().max_memory(5 * bytes), ..settings() };
    assert_eq!(check_list_size(5, &plan, &settings.limits), Ok(()));
    let refusal = Error::LimitExceeded { resource: Resource::Memory, limit: 5 * bytes };
    assert_eq!(check_list_size(6, &plan, &settings.limits), Err(refusal));
    let tighter = Settings { limits: Limits::default().max_memory(5 * bytes - 1), ..settings };
    assert!(check_list_size(5, &plan, &tighter.limits).is_err());
}
