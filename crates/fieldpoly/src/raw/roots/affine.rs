//! A small space that holds the roots of a polynomial over GF(2^m) (Berlekamp, Rumsey and Solomon).
//!
//! Modulo an f of degree n, the n + 1 powers `1, x, x^2, x^4, ..` are dependent. So f divides an *affine*
//! polynomial `c + sum a_i x^(2^i)`, with i below n. Squaring is linear over GF(2), so the at most
//! `2^(n - 1)` roots of that are the solutions of a linear system in the m bits of an element.

use super::bit_system;
use crate::raw::reducer::Reducer;
use crate::thresholds::AFFINE_DEGREE;
use fieldengine::internal::Wiped;
use fieldengine::ring::{AsSlice, Ring, Scalar, Slice, Vector};

/// Distinct elements that include the roots of a monic polynomial of degree 2 to [`AFFINE_DEGREE`].
pub fn candidates(ring: &Ring, monic: Slice<'_>) -> Vector {
    let (constant, coefficients) = affine_multiple(ring, monic);
    let bits = ring.format().degree();
    let (mut conjugates, mut images) = (ring.zeros(coefficients.len() * bits), ring.zeros(bits));
    conjugates.part_mut(..).copy_from(basis(ring));
    for start in (bits..conjugates.len()).step_by(bits) {
        let (known, rest) = conjugates.part_mut(..).split_at(start);
        let (last, mut next) = (known.as_slice().high(start - bits), rest.into_part(..bits));
        next.copy_from(last);
        ring.mul_assign(next, last);
    }
    ring.add_weighted_rows(&mut images, &coefficients, &conjugates, bits);
    images.extend(constant);
    match bit_system::solve(&Wiped::from(ring.export(images)), bits) {
        Some(solutions) => span(ring, ring.import(&solutions).as_slice()),
        None => Vector::EMPTY,
    }
}

/// Every element.
pub fn whole_field(ring: &Ring) -> Vector {
    span(ring, Vector::concat(&[basis(ring), ring.zeros(1)]).as_slice())
}

/// The constant c and the coefficients a_i, which are not all zero.
fn affine_multiple(ring: &Ring, monic: Slice<'_>) -> (Scalar, Vector) {
    // The first `short` powers are their own remainders. Each other one has a row: a remainder, and
    // then the combination of those powers that has it.
    let degree = monic.len() - 1;
    let short = degree.next_power_of_two().ilog2() as usize;
    let (count, width) = (degree - short, 2 * degree - short);
    let reducer = Reducer::new(ring, monic, 2 * degree - 1);
    let (mut rows, mut power) = (ring.zeros(count * width), ring.zeros(degree));
    power.set(1 << (short - 1), ring.one());
    for index in 0..count {
        let mut row = rows.part_mut(index * width..);
        reducer.square_binary(ring, row.part_mut(..degree), power.as_slice());
        power.part_mut(..).copy_from(row.as_slice().low(degree));
        row.set(degree + index, ring.one());
    }

    // There is one row more than there are terms that an affine polynomial cannot have.
    let mut is_left = [true; AFFINE_DEGREE];
    for column in (3..degree).filter(|column| !column.is_power_of_two()) {
        let has_term = |&index: &usize| is_left[index] && !rows.is_zero_at(index * width + column);
        let Some(pivot) = (0..count).find(has_term) else { continue };
        is_left[pivot] = false;
        let (upper, lower) = rows.part_mut(..).split_at((pivot + 1) * width);
        let pivot_row = upper.as_slice().high(pivot * width);
        for (row, _) in lower.chunks(width).zip(&is_left[pivot + 1..]).filter(|(_, left)| **left) {
            let factors = [&pivot_row.get(column), &row.as_slice().get(column)];
            ring.combine(row, pivot_row, factors);
        }
    }
    let left = is_left.iter().position(|&is_left| is_left).expect("one row is no pivot");
    let row = rows.run(left, width);
    let column = |index: usize| if index < short { 1 << index } else { degree + index - short };
    (row.get(0), row.gather((0..degree).map(column)))
}

/// The last of the `generators` plus each sum of the others.
fn span(ring: &Ring, generators: Slice<'_>) -> Vector {
    let dimension = generators.len() - 1;
    let mut sums = ring.zeros(1 << dimension);
    sums.set(0, generators.at(dimension));
    for index in 0..dimension {
        let (known, new) = sums.part_mut(..2 << index).split_at(1 << index);
        ring.offsets_from(new, &known, generators.at(index));
    }
    sums
}

/// The elements that have one bit.
fn basis(ring: &Ring) -> Vector {
    let (bits, len) = (ring.format().degree(), ring.format().element_bytes());
    let mut bytes = ring.format().zeros(bits);
    (0..bits).for_each(|bit| bytes[bit * len + bit / 8] = 1 << (bit % 8));
    ring.import(&bytes)
}
