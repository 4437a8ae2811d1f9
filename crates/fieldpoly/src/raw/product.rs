//! Products by name. Those of two polynomials have exactly the length that was asked for.

use super::grid::{self, Factor};
use super::schoolbook::product_len;
use super::window;
use core::ops::Range;
use fieldengine::ring::{AsSlice, Ring, Slice, Vector};

/// `a b`.
#[inline]
pub fn mul(ring: &Ring, a: impl AsSlice, b: impl AsSlice) -> Vector {
    let (a, b) = (a.as_slice(), b.as_slice());
    window::product(ring, a, b, 0..product_len(a.len(), b.len()))
}

/// `a b mod x^len`.
#[inline]
pub fn truncated(ring: &Ring, a: impl AsSlice, b: impl AsSlice, len: usize) -> Vector {
    middle(ring, a, b, 0..len)
}

/// The coefficients of `a b` whose degrees are in `window`.
#[inline]
pub fn middle(ring: &Ring, a: impl AsSlice, b: impl AsSlice, window: Range<usize>) -> Vector {
    window::product(ring, a.as_slice(), b.as_slice(), window)
}

/// `base^exponent`.
pub fn pow(ring: &Ring, base: Slice<'_>, exponent: usize) -> Vector {
    if exponent <= 1 {
        return if exponent == 0 { ring.one().as_slice() } else { base }.to_vector();
    }
    let half = pow(ring, base, exponent / 2);
    let square = mul(ring, &half, &half);
    if exponent % 2 == 1 { mul(ring, square, base) } else { square }
}

/// The coefficients in `window`, trimmed, of a row of polynomials times a column.
pub fn inner(
    ring: &Ring,
    row: &mut Factor<'_>,
    column: &mut Factor<'_>,
    window: Range<usize>,
) -> Vector {
    grid::product(ring, row, column, window).pop().expect("a row times a column has one entry")
}
