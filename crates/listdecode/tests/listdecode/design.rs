//! From what must be corrected to a code.

use ark_ff::Field;
use listdecode::{Code, Decoder, Family, Gf256, Radius, design_code};
use testkit::{BabyBear, F13, F257};

use crate::support::{assert_refused, decode, noisy};

/// Designs a code for so many percent of errors, and checks that it keeps the promise.
#[track_caller]
fn design<F: Field>(rate: f64, percent: usize, dimension: usize) -> Code<F> {
    let code = design_code::<F>(rate, percent as f64 / 100.0, dimension).unwrap();
    let least_symbols = (dimension as f64 / rate).round() as usize;
    assert!(code.rate() <= rate && code.symbol_count() <= least_symbols + code.width(), "{code:?}");
    assert_eq!(code.dimension(), dimension);
    let errors = (code.blocks() * percent).div_ceil(100);
    let (word, entry) = noisy(&code, errors, 1);
    assert!(decode(&Decoder::new(&code), &word, errors).contains(&entry));
    code
}

#[test]
fn blocks_are_as_narrow_as_moderate_cost_allows() {
    for (percent, family, width) in [
        (0, Family::ReedSolomon, 1),
        (37, Family::ReedSolomon, 1),
        (55, Family::Folded, 16),
        (60, Family::Folded, 32),
    ] {
        let code = design::<BabyBear>(0.25, percent, 1024);
        assert_eq!((code.family(), code.width()), (family, width));
        let moderate = Decoder::new(&code).planner().plan(Radius::Moderate).unwrap();
        assert!(100 * moderate.errors() >= percent * code.blocks());
    }
}

#[test]
fn rounding_adds_nothing_to_whole_numbers() {
    // In floating point 21 / 0.35 is just above 60, and 0.07 * 100 just above 7.
    assert_eq!(design::<BabyBear>(0.35, 10, 21).symbol_count(), 60);
    assert_eq!(design::<BabyBear>(0.86, 7, 86).family(), Family::ReedSolomon);
    assert_eq!(design::<BabyBear>(0.3, 10, 10).symbol_count(), 34);
    assert_eq!(design::<BabyBear>(1.0, 0, 1).symbol_count(), 1);
}

#[test]
fn a_small_field_gets_a_multiplicity_code() {
    assert_eq!(design::<F13>(1.0, 0, 13).family(), Family::ReedSolomon);
    // Folds cannot use zero, so 256 symbols are one too many for them.
    assert_ne!(design_code::<Gf256>(0.25, 0.49, 64).unwrap().family(), Family::Folded);
    assert_eq!(design::<F257>(0.25, 50, 64).family(), Family::Folded);
    assert_eq!(design::<F257>(0.25, 55, 200).family(), Family::Multiplicity);
    let code = design::<F13>(0.5, 20, 100);
    assert_eq!((code.family(), code.width()), (Family::Multiplicity, 16));
}

#[test]
fn a_short_message_gets_a_lower_rate_if_it_needs_one() {
    for (percent, dimension) in [(55, 64), (55, 8), (70, 64), (74, 2)] {
        let code = design_code::<BabyBear>(0.25, percent as f64 / 100.0, dimension).unwrap();
        assert!(code.rate() <= 0.25 && code.dimension() == dimension, "{code:?}");
        let errors = (code.blocks() * percent).div_ceil(100);
        let (word, entry) = noisy(&code, errors, 1);
        assert!(decode(&Decoder::new(&code), &word, errors).contains(&entry));
    }
    // The Johnson bound alone would reach 55% at the rate 0.2.
    assert!(design_code::<BabyBear>(0.25, 0.55, 64).unwrap().rate() > 0.17);
}

#[test]
fn impossible_wishes_are_refused() {
    let design = design_code::<BabyBear>;
    for rate in [0.0, -0.5, 1.5, f64::NAN, f64::INFINITY] {
        assert_refused!(
            design(rate, 0.1, 10),
            InvalidFraction,
            "the rate must be a number from 0 to 1"
        );
    }
    for fraction in [-0.1, 1.1, f64::NAN] {
        let message = "the error fraction must be a number from 0 to 1";
        assert_refused!(design(0.5, fraction, 10), InvalidFraction, message);
    }
    assert_refused!(design(0.5, 0.1, 0), Code, "`dimension` must not be zero or empty");
    for (rate, fraction, dimension) in [
        (0.5, 0.51, 1000),
        (0.5, 1.0, 1),
        (1e-300, 0.1, 5),
        (0.5, 0.1, usize::MAX),
        (0.5, 0.1, 1 << 26),
    ] {
        assert_refused!(
            design(rate, fraction, dimension),
            NoSuchCode,
            "no code of this rate and dimension over this field is decoded from that fraction of errors \
             within the default limits; lower the rate or the fraction"
        );
    }
}
