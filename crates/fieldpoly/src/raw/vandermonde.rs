//! The matrices that evaluate and interpolate at a few points. Each row has an entry for every point.

use fieldengine::ring::{Ring, Slice, Vector};

/// So many rows, of which row u holds `first[i] points[i]^u`.
pub fn power_rows(ring: &Ring, mut first: Vector, points: Slice<'_>, count: usize) -> Vector {
    let mut rows = ring.with_capacity(count * points.len());
    for _ in 0..count {
        rows.extend(&first);
        ring.mul_assign(&mut first, points);
    }
    rows
}

/// [`Ring::cofactor_rows`] over the `divisors`. For the slopes of `vanishing`, that is Lagrange's basis.
pub fn lagrange_rows(
    ring: &Ring,
    vanishing: Slice<'_>,
    points: Slice<'_>,
    mut divisors: Vector,
) -> Vector {
    ring.invert_all(&mut divisors);
    let mut rows = ring.cofactor_rows(vanishing, points);
    for row in rows.part_mut(..).chunks(points.len()) {
        ring.mul_assign(row, &divisors);
    }
    rows
}
