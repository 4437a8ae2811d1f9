//! Monic polynomials with given roots.

use super::dense;
use super::product::mul;
use crate::thresholds::LEAF_POINTS;
use core::ops::Range;
use fieldengine::parallel;
use fieldengine::ring::{AsSlice, Ring, Scalar, Slice, Vector};

/// The product of `x - root`.
pub fn with_roots(ring: &Ring, roots: Slice<'_>) -> Vector {
    if roots.len() > LEAF_POINTS {
        return with_scaled_roots(ring, dense::linear(ring, ring.minus_one()).as_slice(), roots);
    }
    ring.with_roots(roots)
}

/// The polynomial whose roots are those of the monic `pattern` times each of the `factors`.
pub fn with_scaled_roots(ring: &Ring, pattern: Slice<'_>, factors: Slice<'_>) -> Vector {
    if let Some(ratio) = common_ratio(ring, factors) {
        let first = scale_roots(ring, pattern, &factors.get(0));
        return along_progression(ring, first.as_slice(), &ratio, factors.len());
    }
    if pattern.len() == 2 {
        let roots = dense::scaled(ring, factors.to_vector(), &ring.neg(&pattern.get(0)));
        let leaf = |index: usize| ring.with_roots(roots.high(index * LEAF_POINTS).low(LEAF_POINTS));
        return product_of(ring, 0..roots.len().div_ceil(LEAF_POINTS), LEAF_POINTS, &leaf);
    }
    let factor = |index| scale_roots(ring, pattern, &factors.get(index));
    product_of(ring, 0..factors.len(), pattern.len(), &factor)
}

/// The product of `factor(i)`, each of about `degree`, for `i` in `range`.
pub fn product_of(
    ring: &Ring,
    range: Range<usize>,
    degree: usize,
    factor: &(dyn Fn(usize) -> Vector + Sync),
) -> Vector {
    if range.len() <= 1 {
        return if range.is_empty() { dense::monomial(ring, 0) } else { factor(range.start) };
    }
    let split = range.start + range.len().next_power_of_two() / 2;
    let (first, second) = parallel::join(
        (range.len() * degree).saturating_mul(50),
        || product_of(ring, range.start..split, degree, factor),
        || product_of(ring, split..range.end, degree, factor),
    );
    mul(ring, &first, &second)
}

/// The nonzero ratio of a geometric progression of more than two terms.
pub fn common_ratio(ring: &Ring, terms: Slice<'_>) -> Option<Scalar> {
    if terms.len() < 3 || terms.is_zero_at(1) {
        return None;
    }
    let [first, second, third] = [0, 1, 2].map(|index| terms.get(index));
    if ring.mul(&first, &third) != ring.mul(&second, &second) {
        return None;
    }
    let ratio = ring.mul(&second, &ring.inverse(&first));
    (ring.powers(&first, &ratio, terms.len()).as_slice() == terms).then_some(ratio)
}

/// The second half of the roots is the first half scaled, so each doubling takes one product.
fn along_progression(ring: &Ring, pattern: Slice<'_>, ratio: &Scalar, count: usize) -> Vector {
    if count == 1 {
        return pattern.to_vector();
    }
    let half = along_progression(ring, pattern, ratio, count / 2);
    let even = mul(ring, &half, scale_roots(ring, half.as_slice(), &ring.pow(ratio, count / 2)));
    if count.is_multiple_of(2) {
        even
    } else {
        mul(ring, &even, scale_roots(ring, pattern, &ring.pow(ratio, count - 1)))
    }
}

fn scale_roots(ring: &Ring, monic: Slice<'_>, factor: &Scalar) -> Vector {
    let mut scaled = ring.powers(ring.one(), factor, monic.len());
    scaled.reverse();
    ring.mul_assign(&mut scaled, monic);
    scaled
}
