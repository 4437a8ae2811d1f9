//! The routes of typical words, and of those on both sides of each threshold.

use super::choice::Plan;
use super::facts::{Facts, Layout, Orbit, Reuse, UnitCosts};
use super::planner::Planner;
use super::route::route;
use super::steps::{Finish, Interpolation, Source};
use crate::{Algorithm, Code, CodeBuilder, Method};
use std::string::ToString;
use std::{format, string::String, vec::Vec};
use testkit::{BabyBear, Mersenne31};

/// Fixed, so that the table holds on every CPU.
const FACTS: Facts = Facts {
    layout: Layout::Scattered,
    orbit: None,
    is_folded: false,
    has_corrector: false,
    element_bytes: 4,
    costs: UnitCosts { schoolbook: 10, butterfly: 10, pointwise: 10 },
    reuse: Reuse::LaterWord,
};

fn planner(builder: CodeBuilder<BabyBear>, dimension: usize) -> Planner {
    Planner::for_code(builder.dimension(dimension).build().unwrap().as_runtime())
}

fn plain(blocks: usize, dimension: usize) -> Planner {
    planner(Code::reed_solomon().blocks(blocks), dimension)
}

fn by(method: Method, mut planner: Planner) -> Planner {
    planner.method = method;
    planner
}

fn describe(plan: &Plan, facts: &Facts) -> String {
    let route = route(plan, facts);
    let steps = Vec::from_iter(route.steps().map(|step| step.to_string()));
    format!("{:?}: {}", route.source, steps.join(", ").replace("wrong symbols: at most ", ""))
}

#[test]
fn each_kind_of_word_has_its_route() {
    let folded = planner(Code::folded().blocks(256).width(16), 1024);
    let interleaved = planner(Code::interleaved().blocks(64).width(8), 128);
    let table = [
        (plain(255, 223), 16, "Matrices: berlekamp-massey (16)"),
        (plain(255, 223).erasures(10), 11, "Matrices: berlekamp-massey (11)"),
        (plain(255, 223), 17, "Matrices: berlekamp-massey (15), direct search"),
        (plain(255, 127), 70, "Matrices: berlekamp-massey (58), wu"),
        (plain(64, 16), 32, "Matrices: berlekamp-massey (16), hidden derivative, guruswami-sudan"),
        (plain(16, 4), 11, "Matrices: berlekamp-massey (1), subsets"),
        (plain(4096, 1024), 10, "Series: codeword test, berlekamp-massey (10)"),
        (plain(4096, 1024), 1536, "Series: codeword test, berlekamp-massey (59), unique lattice"),
        (
            plain(4096, 1024),
            1800,
            "Series: codeword test, berlekamp-massey (259), unique lattice, guruswami-sudan",
        ),
        (
            plain(1024, 256),
            511,
            "Series: codeword test, berlekamp-massey (257), hidden derivative, guruswami-sudan",
        ),
        (
            by(Method::Certified, plain(1024, 256)),
            520,
            "Series: codeword test, berlekamp-massey (248), hidden derivative",
        ),
        (plain(64, 4).candidates_per_block(2), 30, "Series: guruswami-sudan"),
        (folded, 140, "Series: codeword test, berlekamp-massey (103), capacity"),
        (folded.candidates_per_block(2), 90, "Series: capacity"),
        (
            by(Method::Subsets, planner(Code::folded().blocks(8).width(2), 4)),
            5,
            "Series: codeword test, berlekamp-massey (0), unique lattice, subsets",
        ),
        (interleaved, 24, "Series: interleaved rows"),
    ];
    let found = table.map(|(planner, errors, _)| describe(&planner.plan(errors).unwrap(), &FACTS));
    assert_eq!(found, table.map(|(_, _, expected)| expected));
}

#[test]
fn erasures_go_first_where_that_wastes_little() {
    use Orbit::{Coset, Progression};
    use Reuse::{Batch, LaterWord};
    let long = plain(4096, 1024);
    let rows = |width| planner(Code::interleaved().blocks(64).width(width), 16 * width);
    let table = [
        (long.erasures(33), 0, Some(Progression), LaterWord, "erasures"),
        (long.erasures(32), 0, Some(Coset), LaterWord, "codeword test"),
        (long.erasures(256), 9, Some(Coset), LaterWord, "erasures"),
        (long.erasures(255), 9, Some(Coset), LaterWord, "codeword test"),
        (long.erasures(1024), 0, None, LaterWord, "erasures"),
        (long.erasures(1023), 0, None, LaterWord, "codeword test"),
        (long.erasures(1024), 9, None, LaterWord, "codeword test"),
        (long.erasures(1), 9, None, Batch, "same erasures"),
        (rows(9), 0, None, Batch, "erasures"),
        (rows(8).erasures(1), 9, Some(Progression), LaterWord, "erasures"),
        (rows(9).erasures(1), 9, Some(Progression), LaterWord, "interleaved rows"),
        (rows(9).erasures(1), 9, Some(Coset), LaterWord, "erasures"),
        (rows(9).erasures(1), 9, None, Batch, "same erasures"),
        (rows(8), 9, Some(Coset), Batch, "earlier words"),
        (rows(9), 9, Some(Coset), Batch, "interleaved rows"),
    ];
    let first_steps = table.map(|(planner, errors, orbit, reuse, _)| {
        let route = route(&planner.plan(errors).unwrap(), &Facts { orbit, reuse, ..FACTS });
        route.steps().next().unwrap().name()
    });
    assert_eq!(first_steps, table.map(|(.., expected)| expected));
}

#[test]
fn narrow_cosets_try_the_shortcuts_of_folds() {
    let route = |width| {
        let rows = planner(Code::interleaved().blocks(4096).width(width), 1024 * width);
        describe(&rows.plan(1536).unwrap(), &Facts { is_folded: true, ..FACTS })
    };
    let narrow = route(8);
    assert!(narrow.starts_with("Series: codeword test, berlekamp-massey"), "{narrow}");
    assert!(narrow.ends_with("interleaved rows"), "{narrow}");
    assert_eq!(route(9), "Series: interleaved rows");
}

#[test]
fn a_coset_is_known_in_any_order() {
    let orbit = |points: &[BabyBear]| {
        let code = Code::reed_solomon().points(points).dimension(1).build().unwrap();
        Facts::of(code.as_runtime().definition()).orbit
    };
    let code = Code::<BabyBear>::reed_solomon().blocks(8).dimension(1).build().unwrap();
    assert_eq!(orbit(&[5, 0, 3, 6, 1].map(|index| code.points()[index])), Some(Orbit::Coset));
    assert_eq!(orbit(&[3, 6, 12].map(BabyBear::from)), Some(Orbit::Progression));
    assert_eq!(orbit(&[1, 2, 3].map(BabyBear::from)), None);
}

#[test]
fn matrices_are_for_short_codes_whose_words_repay_them() {
    use Layout::{Progression, Scattered, TransformDomain, WholeCoset};
    use Reuse::{Batch, FirstWord, LaterWord};
    // The longest code that has them.
    for (longest, layout, element_bytes, reuse) in [
        (256, Scattered, 4, LaterWord),
        (256, Scattered, 32, Batch),
        (127, Scattered, 4, FirstWord),
        (147, Scattered, 96, LaterWord),
        (256, Progression, 8, LaterWord),
        (128, Progression, 32, LaterWord),
        (64, TransformDomain, 4, LaterWord),
        (64, WholeCoset, 32, Batch),
        (22, WholeCoset, 1024, Batch),
    ] {
        let facts = Facts { layout, element_bytes, reuse, ..FACTS };
        let source = |blocks| route(&plain(blocks, 8).plan(3).unwrap(), &facts).source;
        assert_eq!(
            [source(longest), source(longest + 1)],
            [Source::Matrices, Source::Series],
            "{facts:?}"
        );
    }
}

#[test]
fn a_batch_guesses_from_earlier_words_unless_decoding_is_as_fast() {
    let guesses = |planner: Planner, element_bytes, reuse| {
        let facts = Facts { element_bytes, reuse, ..FACTS };
        describe(&planner.plan(3).unwrap(), &facts).contains(": earlier words, ")
    };
    assert!(guesses(plain(255, 127), 4, Reuse::Batch));
    assert!(guesses(plain(300, 127), 2, Reuse::Batch));
    assert!(!guesses(plain(255, 127), 2, Reuse::Batch));
    assert!(!guesses(plain(255, 127), 4, Reuse::LaterWord));
    assert!(!guesses(plain(255, 8).candidates_per_block(2), 4, Reuse::Batch));
}

#[test]
fn guruswami_sudan_goes_by_points_where_those_are_faster() {
    use Interpolation::{Congruences, Points};
    let whole = plain(512, 8);
    for (planner, multiplicity, layout, by) in [
        (whole, 1, Layout::WholeCoset, Congruences),
        (whole.candidates_per_block(5), 1, Layout::Scattered, Congruences),
        (whole.candidates_per_block(6), 1, Layout::Scattered, Points),
        (whole, 2, Layout::TransformDomain, Congruences),
        (whole, 2, Layout::WholeCoset, Points),
        (whole.erasures(1), 2, Layout::WholeCoset, Congruences),
        (whole.candidates_per_block(2), 2, Layout::Scattered, Points),
        (whole, 3, Layout::Scattered, Points),
        (whole, 3, Layout::NoPoints, Congruences),
    ] {
        let plan = planner.force(Algorithm::Johnson { multiplicity, y_degree: 20 }, 260).unwrap();
        let expected = Finish::Johnson { multiplicity, y_degree: 20, by };
        assert_eq!(route(&plan, &Facts { layout, ..FACTS }).last, expected, "{layout:?}");
    }
}

#[test]
fn the_layout_is_read_from_the_points() {
    fn layout<F: ark_ff::Field>(builder: CodeBuilder<F>) -> Layout {
        Facts::of(builder.dimension(1).build().unwrap().as_runtime().definition()).layout
    }
    let at = |points: [u64; 4]| Code::reed_solomon().points(points.map(BabyBear::from));
    assert_eq!(layout(at([1, 2, 3, 4])), Layout::Scattered);
    assert_eq!(layout(at([3, 6, 12, 25])), Layout::Scattered);
    assert_eq!(layout(at([3, 6, 12, 24])), Layout::Progression);
    assert_eq!(layout(Code::<Mersenne31>::reed_solomon().blocks(256)), Layout::Progression);
    assert_eq!(layout(Code::<BabyBear>::reed_solomon().blocks(255)), Layout::TransformDomain);
    assert_eq!(layout(Code::<BabyBear>::reed_solomon().blocks(256)), Layout::WholeCoset);
    assert_eq!(layout(Code::<BabyBear>::folded().blocks(64).width(4)), Layout::WholeCoset);
    assert_eq!(layout(Code::<BabyBear>::interleaved().blocks(64).width(4)), Layout::NoPoints);
}

#[test]
fn a_corrector_goes_first_unless_there_are_sets() {
    let (planner, facts) = (plain(255, 223), Facts { has_corrector: true, ..FACTS });
    let route = describe(&planner.plan(17).unwrap(), &facts);
    assert_eq!(route, "Matrices: cyclic syndromes, berlekamp-massey (15), direct search");
    let first = Facts { reuse: Reuse::FirstWord, ..facts };
    let is_tried = |(blocks, dimension)| {
        describe(&plain(blocks, dimension).plan(9).unwrap(), &first).contains("cyclic")
    };
    assert_eq!(
        [(255, 175), (255, 174), (4095, 3900), (4096, 3900)].map(is_tried),
        [true, false, false, true]
    );
    let sets = plain(64, 4).candidates_per_block(2).plan(30).unwrap();
    assert_eq!(describe(&sets, &facts), "Series: guruswami-sudan");
}
