//! Products of small matrices, with lanes across the entries of a row.
//!
//! A row seldom fills sixteen lanes, so entries are *spread*: each has a 64-bit lane, whatever its word.

use super::backend::{LaneWord, SimdVector, unrolled};
use super::modulus::Modulus;
use super::product_sums::ProductSums;

/// Rows of a product that are summed together, sharing their loads from the right factor.
const ROWS_AT_ONCE: usize = 4;
/// The side of the matrices whose loops are unrolled: a row is then whole vectors.
const UNROLLED_SIDE: usize = 8;

/// The sizes in a product. Rows of all three matrices are `columns` words apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ProductShape {
    /// The rows of the left factor and of the product.
    pub rows: usize,
    /// The rows of the right factor.
    pub inner: usize,
    pub columns: usize,
    /// The words from one matrix to the next.
    pub stride: usize,
}

/// The runs of matrices in a pointwise product.
pub struct Factors<'a, W> {
    pub left: &'a [W],
    pub right: &'a [W],
}

/// Sets each matrix of `out` to the product of the two beside it.
#[inline(always)]
pub fn multiply<V: SimdVector, M: ProductSums<V>>(
    zero: V,
    modulus: M,
    shape: ProductShape,
    out: &mut [M::Residue],
    factors: Factors<'_, M::Residue>,
) {
    const SIDE: usize = UNROLLED_SIDE;
    const UNROLLED: ProductShape =
        ProductShape { rows: SIDE, inner: SIDE, columns: SIDE, stride: SIDE * SIDE };
    if const { V::BYTES == 8 * SIDE || M::IN_FLOATS } && shape == UNROLLED {
        multiply_all(zero, modulus, UNROLLED, out, factors);
    } else {
        multiply_all(zero, modulus, shape, out, factors);
    }
}

#[inline(always)]
fn multiply_all<V: SimdVector, M: ProductSums<V>>(
    zero: V,
    modulus: M,
    shape: ProductShape,
    out: &mut [M::Residue],
    factors: Factors<'_, M::Residue>,
) {
    let ProductShape { rows, inner, columns, stride } = shape;
    for (point, out) in out.chunks_exact_mut(stride).enumerate() {
        let left = &factors.left[point * stride..][..rows * columns];
        let right = &factors.right[point * stride..][..inner * columns];
        let mut row = 0;
        while row + ROWS_AT_ONCE <= rows {
            let (out, left) = (&mut out[row * columns..], &left[row * columns..]);
            multiply_rows([zero; ROWS_AT_ONCE], modulus, shape, out, Factors { left, right });
            row += ROWS_AT_ONCE;
        }
        // One sum in doubles would wait for each step, unless there are others beside it.
        if const { M::IN_FLOATS } && row + 2 <= rows {
            let (out, left) = (&mut out[row * columns..], &left[row * columns..]);
            multiply_rows([zero; 2], modulus, shape, out, Factors { left, right });
            row += 2;
        }
        for row in row..rows {
            let (out, left) = (&mut out[row * columns..], &left[row * columns..]);
            multiply_rows([zero], modulus, shape, out, Factors { left, right });
        }
    }
}

#[inline(always)]
fn multiply_rows<V: SimdVector, M: ProductSums<V>, const N: usize>(
    zeros: [V; N],
    modulus: M,
    ProductShape { inner, columns, .. }: ProductShape,
    out: &mut [M::Residue],
    Factors { left, right }: Factors<'_, M::Residue>,
) {
    let (zero, lanes) = (zeros[0], V::lanes::<u64>());
    let mut left_rows = [&left[..inner]; N];
    for (index, row) in left_rows.iter_mut().enumerate() {
        *row = &left[index * columns..][..inner];
    }
    let mut start = 0;
    while start < columns {
        let len = V::row_part(columns - start);
        let sums = modulus.sums(
            zeros,
            inner,
            #[inline(always)]
            |term| {
                let mut entries = zeros;
                unrolled!(row < N => entries[row] = zero.splat(left_rows[row][term]));
                (entries, [zero.load_spread(&right[term * columns + start..][..len]); N])
            },
        );
        unrolled!(row < N => sums[row].store_spread(&mut out[row * columns + start..][..len]));
        start += lanes;
    }
}

/// Writes a matrix over an extension as the larger one over its prime field that multiplies alike.
///
/// A row holds one plane of `plane_len` words for each coordinate. Row `i plane_len + j` of `out` is
/// row j of `matrix` times `u^i`, and `overflow` holds the coordinates of `u^degree`.
#[inline(always)]
pub fn expand<V: SimdVector, M: Modulus>(
    zero: V,
    modulus: M,
    plane_len: usize,
    overflow: &[M::Word],
    out: &mut [M::Word],
    matrix: &[M::Word],
) {
    let (degree, lanes) = (overflow.len(), V::lanes::<u64>());
    let (row_len, block_len) = (degree * plane_len, degree * plane_len * plane_len);
    out[..matrix.len()].copy_from_slice(matrix);
    for power in 1..degree {
        let (done, block) = out.split_at_mut(power * block_len);
        let previous = done[(power - 1) * block_len..][..matrix.len()].chunks_exact(row_len);
        for (row, previous) in block.chunks_exact_mut(row_len).zip(previous) {
            for start in (0..plane_len).step_by(lanes) {
                let len = V::row_part(plane_len - start);
                let top = zero.load_spread(&previous[row_len - plane_len + start..][..len]);
                let mut lower = zero;
                for (plane, &coefficient) in overflow.iter().enumerate() {
                    if coefficient != M::Word::ZERO {
                        lower = modulus.add(lower, modulus.mul(top, zero.splat(coefficient)));
                    }
                    lower.store_spread(&mut row[plane * plane_len + start..][..len]);
                    lower = zero.load_spread(&previous[plane * plane_len + start..][..len]);
                }
            }
        }
    }
}

/// One step of a leaf over an extension, on rows that are laid out as for [`expand`].
#[derive(Clone, Copy)]
pub struct Elimination<'a, W> {
    pub degree: usize,
    pub plane_len: usize,
    /// The column that clears the others.
    pub pivot: usize,
    /// A row c of values, expanded as a matrix of that one row.
    pub values: &'a [W],
    /// The matrix of multiplication by `-c[pivot]`, one row for each coordinate of a product.
    pub scaling: &'a [W],
}

/// Writes `row[pivot] c - c[pivot] row` for each of the `rows`.
#[inline(always)]
pub fn eliminate<V: SimdVector, M: Modulus>(
    zero: V,
    modulus: M,
    Elimination { degree, plane_len, pivot, values, scaling }: Elimination<'_, M::Word>,
    out: &mut [M::Word],
    rows: &[M::Word],
) {
    let row_len = degree * plane_len;
    for (out, row) in out.chunks_exact_mut(row_len).zip(rows.chunks_exact(row_len)) {
        for (plane, scaling) in scaling.chunks_exact(degree).enumerate() {
            for start in (0..plane_len).step_by(V::lanes::<u64>()) {
                let (at, len) = (plane * plane_len + start, V::row_part(plane_len - start));
                let [cleared, scaled] = modulus.sum_products(
                    [zero; 2],
                    degree,
                    #[inline(always)]
                    |power| {
                        let own = &row[power * plane_len..][..plane_len];
                        let value =
                            zero.load_spread(&values[power * plane_len * row_len + at..][..len]);
                        let factors = [zero.splat(own[pivot]), zero.splat(scaling[power])];
                        (factors, [value, zero.load_spread(&own[start..][..len])])
                    },
                );
                modulus.add(cleared, scaled).store_spread(&mut out[at..][..len]);
            }
        }
    }
}
