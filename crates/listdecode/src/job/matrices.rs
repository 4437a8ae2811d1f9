//! The stored matrices of a short Reed-Solomon code. With them, each step of unique decoding but
//! Berlekamp-Massey is a vector times a matrix, which is what engines do fastest.
//!
//! Symbol i is `v_i f(a_i)`. With G the product of all `x - a_i`, let `w_i = 1 / (v_i G'(a_i))`. The
//! syndromes of a word y are then `S_u = sum y_i w_i a_i^u`.

use codes::runtime::Code;
use core::ops::Range;
use fieldengine::ring::PackedRows;
use fieldpoly::raw::vandermonde::{lagrange_rows, power_rows};
use fieldpoly::raw::{AsSlice, Ring, Slice, Vector, vanishing};

pub struct Matrices {
    /// Row i holds `w_i a_i^u`, for u below n - k.
    pub checks: PackedRows,
    /// Row u holds `v_i a_i^u`, for the degrees of a message or a locator.
    pub powers: PackedRows,
    /// Row i holds the message whose first k symbols are zero, but for a one at i.
    pub messages: PackedRows,
    /// `1 / w_i`.
    pub inverse_weights: Vector,
    /// 1, 2, .., for derivatives.
    pub integers: Vector,
}

impl Matrices {
    /// For a code whose blocks are single values.
    pub fn new(code: &Code) -> Self {
        let (ring, blocks, dimension) =
            (code.field().ring(), code.blocks(), code.definition().dimension);
        let points = code.encoder().roots().expect("single values are at known points");
        let multipliers = match code.definition().multipliers() {
            Some(bytes) => ring.import(bytes),
            None => ring.repeated(ring.one(), blocks),
        };

        let mut inverse_weights = multipliers.clone();
        multiply_by_differences(ring, &mut inverse_weights, points, 0..dimension);
        let (first, slopes) = (points.low(dimension), inverse_weights.low(dimension).to_vector());
        let vanishing = vanishing::with_roots(ring, first);
        let messages = lagrange_rows(ring, vanishing.as_slice(), first, slopes);
        multiply_by_differences(ring, &mut inverse_weights, points, dimension..blocks);
        let mut weights = inverse_weights.clone();
        ring.invert_all(&mut weights);

        let redundancy = blocks - dimension;
        let checks = power_rows(ring, weights, points, redundancy);
        let powers = power_rows(ring, multipliers, points, dimension.max(redundancy + 1));
        Self {
            checks: PackedRows::new(ring, checks.as_slice().transposed(blocks), redundancy),
            powers: PackedRows::new(ring, powers, blocks),
            messages: PackedRows::new(ring, messages.as_slice().transposed(dimension), dimension),
            inverse_weights,
            integers: ring.integers(ring.one(), redundancy),
        }
    }
}

/// Multiplies each `out[i]` by `points[i] - points[j]` for every other j in `others`.
fn multiply_by_differences(ring: &Ring, out: &mut Vector, points: Slice<'_>, others: Range<usize>) {
    let mut differences = ring.zeros(points.len());
    for other in others {
        ring.offsets_from(&mut differences, points, points.at(other));
        differences.set(other, ring.one());
        ring.mul_assign(&mut *out, &differences);
    }
}
