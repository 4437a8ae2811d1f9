//! A refusal says why, and what would work.

use ark_ff::FftField;
use listdecode::{Code, Decoder, Error, Method, Obstacle, Radius, Word};
use testkit::{BabyBear, F13};

use crate::support::{assert_refused, build, folded, noisy, reed_solomon};

#[test]
fn a_word_of_another_shape() {
    let decoder = Decoder::new(&folded());
    for (blocks, width) in [(63, 16), (128, 8), (64, 17), (0, 16)] {
        let word = Word::new(width, vec![BabyBear::from(0); blocks * width]).unwrap();
        let message = format!(
            "the word has {blocks} blocks of width {width}, but the code has 64 of width 16"
        );
        assert_refused!(decoder.decode(&word, 0), WordShape, message);
        assert_refused!(decoder.candidate_space(&word, 0), WordShape, message);
    }
}

#[test]
fn too_few_blocks() {
    let planner = Decoder::new(&folded()).planner();
    let message = |present, needed| {
        format!("too few blocks are left: there are {present}, and {needed} are needed")
    };
    assert_refused!(planner.erasures(49).plan(0), TooFewBlocks, message(15, 16));
    assert_refused!(planner.erasures(usize::MAX).plan(0), TooFewBlocks, message(0, 16));
    assert_refused!(planner.erasures(4).plan(Radius::Agreement(61)), TooFewBlocks, message(60, 61));
}

#[test]
fn a_gap_out_of_range() {
    for gap in [-0.01, 1.01, f64::NAN, f64::NEG_INFINITY] {
        let outcome = Decoder::new(&folded()).planner().plan(Radius::GapToCapacity(gap));
        assert_refused!(
            outcome,
            InvalidFraction,
            "the gap to capacity must be a number from 0 to 1"
        );
    }
}

#[test]
fn a_radius_past_the_bound_names_the_largest_and_a_better_method() {
    let (word, _) = noisy(&folded(), 0, 1);
    let cases = [
        (Method::Unique, 25, "24; the capacity method reaches the radius asked for"),
        (Method::Johnson, 33, "31; the capacity method reaches the radius asked for"),
        (Method::Capacity, 36, "35"),
        (Method::Auto, 64, "35"),
        (Method::Auto, usize::MAX, "35"),
    ];
    for (method, errors, advice) in cases {
        assert_refused!(
            Decoder::new(&folded()).with_method(method).decode(&word, errors),
            RadiusTooLarge,
            format!(
                "the {method} method cannot guarantee {errors} errors: that is past its bound for \
                 this code and word. The largest radius that it can guarantee is {advice}. \
                 Guaranteed by method: unique 24, johnson 31, capacity 35"
            )
        );
    }
}

#[test]
fn what_rules_out_capacity_is_named() {
    let gamma = BabyBear::get_root_of_unity(8).unwrap();
    let low_order =
        build(Code::folded().points((1..=40).map(BabyBear::from)).gamma(gamma).width(4), 40);
    let narrow = Decoder::new(&reed_solomon(40, 10));
    let tiny = Decoder::new(&build(Code::<F13>::multiplicity().blocks(13).width(15), 30));
    let cases = [
        (
            narrow.clone().with_method(Method::Capacity).planner(),
            16,
            "only folded and multiplicity codes are decoded to capacity",
        ),
        (
            Decoder::new(&low_order).with_method(Method::Capacity).planner(),
            16,
            "decoding to capacity needs gamma's order to be at least the dimension, and it is 8",
        ),
        (
            tiny.clone().with_method(Method::Capacity).planner(),
            6,
            "decoding to capacity needs a characteristic of at least the dimension, and it is 13",
        ),
    ];
    for (planner, errors, cause) in cases {
        let start = format!(
            "the capacity method cannot guarantee {errors} errors: {cause}. The largest radius that it \
             can guarantee is {}; the ",
            errors - 1
        );
        let message = planner.plan(errors).unwrap_err().to_string();
        assert!(
            message.starts_with(&start) && message.contains("method reaches the radius"),
            "{message}"
        );
    }

    // The automatic method names what a user could change about the code.
    let obstacle = |outcome| match outcome {
        Err(Error::RadiusTooLarge { obstacle, alternative: None, .. }) => obstacle,
        other => panic!("{other:?}"),
    };
    assert_eq!(obstacle(narrow.planner().plan(31)), Obstacle::Bound);
    assert_eq!(obstacle(Decoder::new(&low_order).planner().plan(25)), Obstacle::LowOrder(8));
    assert_eq!(obstacle(tiny.planner().plan(9)), Obstacle::SmallCharacteristic(13));
    // No code of this distance could do that.
    assert_eq!(obstacle(tiny.planner().plan(12)), Obstacle::Bound);
}
