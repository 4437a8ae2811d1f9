//! Finite differences on every back end, against polynomials that are evaluated on big integers.

use crate::below;
use fieldengine::internal::{Differences, Format, IntegerPoints};
use fieldengine::{Backend, BigUint};
use rand::{Rng, SeedableRng, seq::SliceRandom};
use rand_chacha::ChaCha8Rng;

/// It leaves a part of a vector on every back end.
const COLUMNS: usize = 11;

/// Odd moduli with the fewest and the most bits in the top limb, and all ones or all zeros below it.
/// Nothing but the gaps' product is ever inverted, so they need not be prime.
fn moduli() -> Vec<BigUint> {
    let lengths = [7, 31, 32, 33, 64, 65, 127, 225, 249, 256, 257, 521];
    lengths.into_iter().flat_map(|bits| [below(bits, 1), below(bits - 1, 0) + 1u8]).collect()
}

fn bytes(format: &Format, integers: &[BigUint]) -> Vec<u8> {
    integers.iter().flat_map(|integer| format.element_of(integer.clone()).unwrap()).collect()
}

/// The outcome on each back end is the first bad column, and the values at zero before it.
fn check(
    format: &Format,
    at: IntegerPoints<'_>,
    rows: &[Vec<BigUint>],
    origin: &[BigUint],
    bad: Option<usize>,
) {
    let vectors = Vec::from_iter(rows.iter().map(|row| bytes(format, row)));
    let (vectors, len) =
        (Vec::from_iter(vectors.iter().map(Vec::as_slice)), format.element_bytes());
    for backend in Backend::available() {
        let differences = Differences::new(format, backend, at);
        let mut found = vec![0; vectors[0].len()];
        let case = format!(
            "{backend}, modulo {}, threshold {} at {:?}",
            format.prime(),
            at.threshold,
            at.points
        );
        assert_eq!(
            differences.check(&vectors, &mut found).err(),
            bad.map(|column| column * len),
            "{case}"
        );
        if at.gives_origin {
            let gaps: BigUint = differences.gaps().iter().map(|&gap| BigUint::from(gap)).product();
            let expected =
                Vec::from_iter(origin.iter().map(|value| value * &gaps % format.prime()));
            let end = bad.unwrap_or(origin.len()) * len;
            assert_eq!(found[..end], bytes(format, &expected)[..end], "{case}");
        }
    }
}

#[test]
fn differences_check_polynomials_with_gaps_in_any_order() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for modulus in moduli() {
        let format = Format::new(modulus.clone(), 1);
        for (threshold, count, span) in
            [(1, 1, 1), (2, 3, 3), (2, 3, 4), (7, 7, 9), (24, 26, 26), (25, 27, 27), (6, 14, 60)]
        {
            let mut points = Vec::from_iter(1..=span);
            points.shuffle(rng);
            points.truncate(count);
            let random = |_| format.to_integer(&format.random(1, rng));
            let terms = Vec::from_iter((0..threshold * COLUMNS).map(random));
            let value_at = |x: &usize| {
                let horner = |terms: &[BigUint]| {
                    terms.iter().rfold(BigUint::ZERO, |sum, c| sum * *x + c) % &modulus
                };
                Vec::from_iter(terms.chunks(threshold).map(horner))
            };
            let (mut rows, origin) = (Vec::from_iter(points.iter().map(value_at)), value_at(&0));
            let at = IntegerPoints { points: &points, threshold, gives_origin: true };
            check(&format, at, &rows, &origin, None);
            check(&format, IntegerPoints { gives_origin: false, ..at }, &rows, &origin, None);
            // With gaps, a composite modulus could hide an error.
            if threshold < count && count == span {
                let (row, column) = (rng.gen_range(0..count), rng.gen_range(0..COLUMNS));
                rows[row][column] = (&rows[row][column] + 1u8) % &modulus;
                check(&format, at, &rows, &origin, Some(column));
                check(
                    &format,
                    IntegerPoints { gives_origin: false, ..at },
                    &rows,
                    &origin,
                    Some(column),
                );
            }
        }
    }
}

/// Values that alternate between the largest and zero double at each order, in every limb.
#[test]
fn differences_hold_at_the_largest_growth() {
    for modulus in moduli() {
        let (format, largest) = (Format::new(modulus.clone(), 1), &modulus - 1u8);
        let ones = below(modulus.bits() as u32 - 1, 1);
        let pairs = [
            [&largest, &BigUint::ZERO],
            [&ones, &BigUint::ZERO],
            [&largest, &ones],
            [&largest, &largest],
        ];
        for threshold in [23, 24, 25, 48, 49] {
            let row = |x: usize| {
                Vec::from_iter(
                    pairs.iter().flat_map(|pair| [pair[x % 2].clone(), pair[1 - x % 2].clone()]),
                )
            };
            let (points, rows) =
                (Vec::from_iter(1..=threshold), Vec::from_iter((1..=threshold).map(row)));
            // The weight of the point x at zero is the binomial coefficient, and negative if x is even.
            let (mut origin, mut binomial) =
                (vec![BigUint::ZERO; rows[0].len()], BigUint::from(1u8));
            for (&x, row) in points.iter().zip(&rows) {
                binomial = binomial * (threshold + 1 - x) / x;
                let weight = if x % 2 == 1 { binomial.clone() } else { &binomial * &largest };
                origin.iter_mut().zip(row).for_each(|(sum, value)| *sum += &weight * value);
            }
            check(
                &format,
                IntegerPoints { points: &points, threshold, gives_origin: true },
                &rows,
                &origin,
                None,
            );
        }
    }
}
