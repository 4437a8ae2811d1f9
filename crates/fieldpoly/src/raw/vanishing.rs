//! Monic polynomials with given roots.

use super::dense;
use super::poly_engine::PolyEngine;
use super::product::mul;
use crate::thresholds::LEAF_POINTS;
use alloc::vec;
use fieldengine::internal::Elements;
use fieldengine::parallel;

/// The product of `x - root`.
#[inline(never)]
pub fn with_roots<E: PolyEngine>(engine: &E, roots: &[E::Element]) -> Elements<E> {
    if roots.len() > LEAF_POINTS {
        return with_scaled_roots(engine, &[engine.neg(engine.one()), engine.one()], roots);
    }
    // Built from the leading coefficient down, so that each factor adds one at the end.
    let mut descending = dense::zeros::<E>(roots.len() + 1);
    descending[0] = engine.one();
    let mut previous = descending.clone();
    for (degree, &root) in roots.iter().enumerate() {
        previous[..=degree].copy_from_slice(&descending[..=degree]);
        engine.add_scaled(&mut descending[1..=degree + 1], &previous, engine.neg(root));
    }
    descending.reverse();
    descending
}

/// The polynomial whose roots are those of the monic `pattern` times each of the `factors`.
#[inline(never)]
pub fn with_scaled_roots<E: PolyEngine>(
    engine: &E,
    pattern: &[E::Element],
    factors: &[E::Element],
) -> Elements<E> {
    if let Some(ratio) = common_ratio(engine, factors) {
        return along_progression(
            engine,
            &scale_roots(engine, pattern, factors[0]),
            ratio,
            factors.len(),
        );
    }
    if let [constant, _] = *pattern {
        let roots = dense::scaled(engine, factors.to_vec(), engine.neg(constant));
        let leaf = |index: usize| {
            with_roots(engine, dense::low(&roots[index * LEAF_POINTS..], LEAF_POINTS))
        };
        return product_of(engine, 0..roots.len().div_ceil(LEAF_POINTS), LEAF_POINTS, &leaf);
    }
    product_of(engine, 0..factors.len(), pattern.len(), &|index| {
        scale_roots(engine, pattern, factors[index])
    })
}

/// The product of `factor(i)`, each of about `degree`, for `i` in `range`.
#[inline(never)]
pub fn product_of<E: PolyEngine>(
    engine: &E,
    range: core::ops::Range<usize>,
    degree: usize,
    factor: &(dyn Fn(usize) -> Elements<E> + Sync),
) -> Elements<E> {
    if range.len() <= 1 {
        return if range.is_empty() { vec![engine.one()] } else { factor(range.start) };
    }
    let split = range.start + range.len().next_power_of_two() / 2;
    let (first, second) = parallel::join(
        (range.len() * degree).saturating_mul(50),
        || product_of(engine, range.start..split, degree, factor),
        || product_of(engine, split..range.end, degree, factor),
    );
    mul(engine, &first, &second)
}

/// The nonzero ratio of a geometric progression of more than two terms.
#[inline(never)]
pub fn common_ratio<E: PolyEngine>(engine: &E, terms: &[E::Element]) -> Option<E::Element> {
    let [first, second, third, ..] = *terms else { return None };
    if second == E::ZERO || engine.mul(first, third) != engine.mul(second, second) {
        return None;
    }
    let ratio = engine.mul(second, dense::inverse(engine, first));
    (engine.powers(first, ratio, terms.len()) == terms).then_some(ratio)
}

/// The second half of the roots is the first half scaled, so each doubling takes one product.
#[inline(never)]
fn along_progression<E: PolyEngine>(
    engine: &E,
    pattern: &[E::Element],
    ratio: E::Element,
    count: usize,
) -> Elements<E> {
    if count == 1 {
        return pattern.to_vec();
    }
    let half = along_progression(engine, pattern, ratio, count / 2);
    let even = mul(engine, &half, &scale_roots(engine, &half, engine.pow(ratio, count / 2)));
    if count.is_multiple_of(2) {
        even
    } else {
        mul(engine, &even, &scale_roots(engine, pattern, engine.pow(ratio, count - 1)))
    }
}

fn scale_roots<E: PolyEngine>(engine: &E, monic: &[E::Element], factor: E::Element) -> Elements<E> {
    let mut scaled = engine.powers(engine.one(), factor, monic.len());
    scaled.reverse();
    engine.mul_assign(&mut scaled, monic);
    scaled
}
