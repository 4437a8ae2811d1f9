//! Every way to get a code wrong.

use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use codes::{Code, CodeBuilder, DEFAULT_MAX_SYMBOLS, Derivatives};
use testkit::{BabyBear, F13, poly};

use crate::{assert_refused, elements};

fn reed_solomon() -> CodeBuilder<F13> {
    Code::reed_solomon().dimension(2)
}

fn folded(gamma: u64, points: &[u64]) -> CodeBuilder<F13> {
    Code::folded().dimension(2).width(3).gamma(gamma.into()).points(elements(points.to_vec()))
}

fn ideal(moduli: &[&[u64]]) -> CodeBuilder<F13> {
    Code::ideal().dimension(1).moduli(moduli.iter().map(|modulus| poly(elements(modulus.to_vec()))))
}

#[test]
fn missing_settings() {
    let cases = [
        (Code::reed_solomon().blocks(3), "a Reed-Solomon code needs `dimension`"),
        (reed_solomon(), "a Reed-Solomon code needs `points`, `blocks` or `domain`"),
        (Code::multiplicity().dimension(2).blocks(3), "a multiplicity code needs `width`"),
        (Code::folded().dimension(2).width(2).points(elements([1])), "a folded code needs `gamma`"),
        (Code::ideal().dimension(2), "a polynomial ideal code needs `moduli`"),
    ];
    for (builder, message) in cases {
        assert_refused!(builder.build(), MissingSetting, message);
    }
}

#[test]
fn settings_that_do_not_apply_or_conflict() {
    let cases = [
        (reed_solomon().width(1), "`width` does not apply to a Reed-Solomon code"),
        (reed_solomon().gamma(2.into()), "`gamma` does not apply to a Reed-Solomon code"),
        (reed_solomon().moduli([]), "`moduli` does not apply to a Reed-Solomon code"),
        (Code::folded().multipliers([]), "`multipliers` does not apply to a folded code"),
        (
            Code::folded().derivatives(Derivatives::Hasse),
            "`derivatives` does not apply to a folded code",
        ),
        (Code::ideal().blocks(2), "`blocks` does not apply to a polynomial ideal code"),
        (Code::ideal().points([]), "`points` does not apply to a polynomial ideal code"),
    ];
    for (builder, message) in cases {
        assert_refused!(builder.build(), InapplicableSetting, message);
    }
    let domain = Radix2EvaluationDomain::new(4).unwrap();
    let cases = [
        (folded(2, &[1]).blocks(1), "`blocks` and `points` cannot both be given"),
        (folded(2, &[1]).domain(&domain), "`domain` and `points` cannot both be given"),
        (Code::folded().blocks(1).gamma(2.into()), "`blocks` and `gamma` cannot both be given"),
    ];
    for (builder, message) in cases {
        assert_refused!(builder.build(), ConflictingSettings, message);
    }
}

#[test]
fn zero_settings() {
    let cases = [
        (reed_solomon().blocks(3).dimension(0), "dimension"),
        (reed_solomon().blocks(0), "blocks"),
        (reed_solomon().points([]), "points"),
        (folded(2, &[1]).width(0), "width"),
        (folded(0, &[1]), "gamma"),
        (ideal(&[]), "moduli"),
    ];
    for (builder, name) in cases {
        assert_refused!(
            builder.build(),
            ZeroSetting,
            format!("`{name}` must not be zero or empty")
        );
    }
}

#[test]
fn sizes() {
    let too_large = reed_solomon().blocks(5).dimension(6).build();
    assert_refused!(too_large, DimensionTooLarge, "the dimension 6 exceeds the code's 5 symbols");
    let code = reed_solomon().blocks(5).max_symbols(5).build().unwrap();
    let too_long = code.encode(&elements([0, 0, 1, 0]));
    assert_refused!(
        too_long,
        MessageTooLong,
        "the message has 3 coefficients, but the dimension is 2"
    );
    let limited = reed_solomon().blocks(5).max_symbols(4).build();
    assert_refused!(limited, TooLong, "5 blocks of width 1 are above the limit of 4 symbols");
}

/// Allocating for any of these would abort the test.
#[test]
fn absurd_sizes_are_refused_before_allocation() {
    let huge = usize::MAX;
    for (blocks, width) in
        [(huge, 1), (1, huge), (huge, huge), (huge / 2 + 1, 2), (1 << 20, 1 << 20)]
    {
        let builder = Code::<BabyBear>::folded().blocks(blocks).width(width).dimension(huge);
        let message = |limit: usize| {
            format!("{blocks} blocks of width {width} are above the limit of {limit} symbols")
        };
        assert_refused!(builder.clone().build(), TooLong, message(DEFAULT_MAX_SYMBOLS));
        assert_refused!(builder.max_symbols(huge).build(), TooLong, message(1 << 28));
    }
}

#[test]
fn too_few_points() {
    let domain = Radix2EvaluationDomain::new(4).unwrap();
    let cases = [
        (reed_solomon().blocks(14), 14, 13),
        (Code::folded().dimension(2).blocks(1).width(13), 13, 12),
        (reed_solomon().domain(&domain).blocks(5), 5, 4),
        (Code::folded().dimension(2).domain(&domain).width(6), 6, 4),
    ];
    for (builder, needed, offered) in cases {
        let message = format!(
            "the code needs {needed} distinct points, but the field or domain offers {offered}"
        );
        assert_refused!(builder.build(), TooFewPoints, message);
    }
}

#[test]
fn points_and_folds_that_collide() {
    let repeated = reed_solomon().points(elements([4, 0, 7, 0])).build();
    assert_refused!(repeated, RepeatedPoint, "blocks 1 and 3 share an evaluation point");
    let long = Code::<BabyBear>::multiplicity().width(2).points(elements((0..500).chain([77])));
    assert_refused!(
        long.dimension(1).build(),
        RepeatedPoint,
        "blocks 77 and 500 share an evaluation point"
    );
    // The folds are {1, 2, 4}, {3, 6, 12} and {7, 1, 2}.
    assert_refused!(
        folded(2, &[1, 3, 7]).build(),
        RepeatedPoint,
        "blocks 0 and 2 share an evaluation point"
    );
    let zero = folded(2, &[1, 0]).build();
    assert_refused!(
        zero,
        ZeroFold,
        "the fold of block 1 starts at zero, so its points are all equal"
    );
    assert_refused!(
        folded(12, &[1]).build(),
        LowOrder,
        "gamma has order 2, which is below the width 3"
    );
    assert_eq!(folded(3, &[1, 2]).build().unwrap().symbol_count(), 6);
}

#[test]
fn multipliers_and_derivatives() {
    let with =
        |multipliers: &[u64]| reed_solomon().blocks(3).multipliers(elements(multipliers.to_vec()));
    assert_refused!(with(&[1, 2]).build(), MultiplierCount, "there are 2 multipliers for 3 blocks");
    assert_refused!(with(&[0, 1, 2]).build(), ZeroMultiplier, "the multiplier of block 0 is zero");
    let wide = Code::<F13>::multiplicity().blocks(2).width(14).dimension(2);
    assert_refused!(
        wide.derivatives(Derivatives::Ordinary).build(),
        VanishingDerivatives,
        "ordinary derivatives vanish from order 13 in this field, below the width 14; use Hasse derivatives"
    );
}

#[test]
fn moduli() {
    for invalid in [&[1, 2][..], &[1], &[]] {
        let message = "modulus 1 is not a monic polynomial of positive degree";
        assert_refused!(ideal(&[&[0, 1], invalid]).build(), InvalidModulus, message);
    }
    let uneven = ideal(&[&[0, 1], &[1, 0, 1]]).build();
    assert_refused!(uneven, ModulusDegree, "modulus 1 has degree 2, but modulus 0 has degree 1");
    // x^2, x^2 - 1, x^2 + 2 and x^2 + 3 x + 2.
    let sharing = ideal(&[&[0, 0, 1], &[12, 0, 1], &[2, 0, 1], &[2, 3, 1]]).build();
    assert_refused!(sharing, CommonFactor, "moduli 1 and 3 share a factor");
}

/// This compiles only while nothing else converts into the error.
#[test]
fn a_closure_infers_the_error() {
    fn caller() -> Result<usize, codes::Error> {
        let build = || {
            let code =
                codes::Code::<testkit::F13>::reed_solomon().blocks(4).dimension(5).build()?;
            Ok(code.blocks())
        };
        Ok(build()? + 1)
    }
    assert!(caller().is_err());
}
