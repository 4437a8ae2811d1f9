//! The matrices that evaluate and interpolate at a few points. Each row has an entry for every point.

use super::dense;
use alloc::vec::Vec;
use fieldengine::internal::{Elements, Engine};

/// So many rows, of which row u holds `first[i] points[i]^u`.
#[inline(never)]
pub fn power_rows<E: Engine>(
    engine: &E,
    mut first: Elements<E>,
    points: &[E::Element],
    count: usize,
) -> Elements<E> {
    let mut rows = Vec::with_capacity(count * points.len());
    for _ in 0..count {
        rows.extend_from_slice(&first);
        engine.mul_assign(&mut first, points);
    }
    rows
}

/// Row u holds coefficient u of each `vanishing / (x - points[i])`. The points are its roots.
#[inline(never)]
pub fn cofactor_rows<E: Engine>(
    engine: &E,
    vanishing: &[E::Element],
    points: &[E::Element],
) -> Elements<E> {
    let mut rows = dense::zeros::<E>(points.len() * points.len());
    let mut running = dense::zeros::<E>(points.len());
    for degree in (0..points.len()).rev() {
        let row = &mut rows[degree * points.len()..][..points.len()];
        row.fill(vanishing[degree + 1]);
        engine.mul_add(&mut running, points, row);
        row.copy_from_slice(&running);
    }
    rows
}

/// [`cofactor_rows`] over the `divisors`. For the slopes of `vanishing`, that is Lagrange's basis.
#[inline(never)]
pub fn lagrange_rows<E: Engine>(
    engine: &E,
    vanishing: &[E::Element],
    points: &[E::Element],
    mut divisors: Elements<E>,
) -> Elements<E> {
    dense::invert_all(engine, &mut divisors);
    let mut rows = cofactor_rows(engine, vanishing, points);
    for row in rows.chunks_mut(points.len()) {
        engine.mul_assign(row, &divisors);
    }
    rows
}
