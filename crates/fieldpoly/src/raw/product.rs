//! Products by name. Those of two polynomials have exactly the length that was asked for.

use super::grid::Factor;
use super::poly_engine::PolyEngine;
use super::schoolbook::product_len;
use alloc::{vec, vec::Vec};
use core::ops::Range;
use fieldengine::internal::Elements;

/// `a b`.
pub fn mul<E: PolyEngine>(engine: &E, a: &[E::Element], b: &[E::Element]) -> Elements<E> {
    middle(engine, a, b, 0..product_len(a.len(), b.len()))
}

/// `a b mod x^len`.
pub fn truncated<E: PolyEngine>(
    engine: &E,
    a: &[E::Element],
    b: &[E::Element],
    len: usize,
) -> Elements<E> {
    middle(engine, a, b, 0..len)
}

/// `base^exponent`.
#[inline(never)]
pub fn pow<E: PolyEngine>(engine: &E, base: &[E::Element], exponent: usize) -> Elements<E> {
    if exponent <= 1 {
        return if exponent == 0 { vec![engine.one()] } else { base.to_vec() };
    }
    let half = pow(engine, base, exponent / 2);
    let square = mul(engine, &half, &half);
    if exponent % 2 == 1 { mul(engine, &square, base) } else { square }
}

/// The coefficients of `a b` whose degrees are in `window`.
pub fn middle<E: PolyEngine>(
    engine: &E,
    a: &[E::Element],
    b: &[E::Element],
    window: Range<usize>,
) -> Elements<E> {
    engine.middle_product(a, b, window)
}

/// The coefficients in `window`, trimmed, of a row of polynomials times a column.
#[inline(never)]
pub fn inner<E: PolyEngine>(
    engine: &E,
    row: &mut Factor<'_, E>,
    column: &mut Factor<'_, E>,
    window: Range<usize>,
) -> Elements<E> {
    let mut entries: Vec<_> = engine.matrix_product(row, column, window);
    entries.pop().expect("a row times a column has one entry")
}
