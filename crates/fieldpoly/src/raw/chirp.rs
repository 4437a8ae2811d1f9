//! Bluestein's transform: `i u = C(i + u, 2) - C(i, 2) - C(u, 2)` makes it a middle product.

use super::product::middle;
use fieldengine::ring::{Ring, Scalar, Slice, Vector};

/// The tables for one ratio and size.
pub struct Chirp {
    /// `ratio^C(i, 2)` for twice the size.
    rising: Vector,
    /// `ratio^-C(i, 2)` for the size.
    falling: Vector,
}

impl Chirp {
    pub fn new(ring: &Ring, ratio: &Scalar, size: usize) -> Self {
        let inverse = &ring.inverse(ratio);
        // Entry i is the product of the powers below i.
        let table = |ratio, inverse, len| {
            let mut table = ring.powers(inverse, ratio, len);
            table.set(0, ring.one());
            ring.running_products(&mut table);
            table
        };
        Self { rising: table(ratio, inverse, 2 * size - 1), falling: table(inverse, ratio, size) }
    }

    /// The sums of `coefficients[u] ratio^(i u)` for `i` below the size.
    pub fn transform(&self, ring: &Ring, coefficients: Slice<'_>) -> Vector {
        let mut weighted = coefficients.to_vector();
        ring.mul_assign(&mut weighted, &self.falling);
        weighted.reverse();
        let start = weighted.len().saturating_sub(1);
        let mut values = middle(ring, weighted, &self.rising, start..start + self.falling.len());
        ring.mul_assign(&mut values, &self.falling);
        values
    }
}
