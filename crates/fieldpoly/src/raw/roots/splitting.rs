//! Splitting a polynomial by gcds with separators, which each factor inherits from the one it divides.

use super::search;
use super::separators::{Batch, Path, Separators};
use crate::raw::dense;
use crate::raw::division::quotient;
use crate::raw::euclid::gcd;
use crate::raw::reducer::Reducer;
use crate::thresholds::{SPARE_SEPARATORS, leaf_degree};
use alloc::{vec, vec::Vec};
use fieldengine::ring::{AsSlice, Ring, Scalar, Slice, Vector};

struct SplitFactor {
    monic: Vector,
    /// The separators that it has yet to meet, modulo it. While there are any, it is a product of
    /// distinct linear factors.
    rows: Vector,
    path: Path,
}

/// The distinct roots of a monic polynomial.
pub fn roots(ring: &Ring, monic: Slice<'_>) -> Vec<Scalar> {
    let (mut separators, searched) = (Separators::new(ring, monic), search::max_degree(ring));
    let leaf = searched.min(leaf_degree(ring.format().degree()));
    let mut pending =
        vec![SplitFactor { monic: monic.to_vector(), rows: Vector::EMPTY, path: Path::default() }];
    let mut roots = Vec::new();
    while let Some(SplitFactor { monic, rows, path }) = pending.pop() {
        let (monic, degree) = (monic.as_slice(), monic.len() - 1);
        if degree <= leaf || degree <= searched && rows.is_empty() {
            roots.extend(search::roots(ring, monic));
            continue;
        }
        let mut push = |divisor: Vector, rows: Slice<'_>, path: Path| {
            if divisor.len() > 1 {
                let rows = rows.low(wanted(divisor.len() - 1, leaf) * degree);
                let rows = reduced(ring, rows, degree, divisor.as_slice());
                pending.push(SplitFactor { monic: divisor, rows, path });
            }
        };
        if rows.is_empty() {
            let Batch { vanishing, rows } = separators.batch(monic, wanted(degree, leaf));
            push(gcd(ring, monic, vanishing.as_slice()), rows.as_slice(), Path::default());
            continue;
        }
        let value = separators.first_value(path);
        let separator = dense::sub(ring, rows.low(degree).to_vector(), value.as_slice());
        let first = gcd(ring, monic, separator.as_slice());
        let second = match first.len() {
            1 => monic.to_vector(),
            _ => quotient(ring, monic, first.as_slice()),
        };
        let [first_path, second_path] = path.branches();
        push(first, rows.high(degree), first_path);
        push(second, rows.high(degree), second_path);
    }
    roots
}

/// The separators that nearly always split a factor down to the degree of a `leaf`.
fn wanted(degree: usize, leaf: usize) -> usize {
    if degree <= leaf {
        return 0;
    }
    // Many roots stay together far less often than two.
    let spare = if leaf == 1 { SPARE_SEPARATORS } else { SPARE_SEPARATORS / 2 };
    (degree / leaf).ilog2() as usize + spare
}

/// The remainders of `rows` of so many coefficients.
fn reduced(ring: &Ring, rows: Slice<'_>, len: usize, monic: Slice<'_>) -> Vector {
    let degree = monic.len() - 1;
    if rows.is_empty() || degree == len {
        return rows.to_vector();
    }
    let reducer = Reducer::new(ring, monic, len);
    let mut remainders = ring.zeros(rows.len() / len * degree);
    for (out, row) in remainders.part_mut(..).chunks(degree).zip(rows.chunks(len)) {
        reducer.reduce(ring, out, row);
    }
    remainders
}
