//! A change of shift whose cost follows the degree of the determinant, and not the width of the shift.
//!
//! A row p is in the lattice of a square basis B when `p B^-1` is polynomial. For a random constant
//! column b, the rows for which `p B^-1 b` is polynomial are a lattice that contains it, and that takes
//! an approximant basis of only one column. The two are equal once their determinants have one degree.
//! Usually they are at once; if not, another b narrows the lattice further.

use super::approximant;
use super::lifting::Inverse;
use super::matrix::Matrix;
use alloc::vec::Vec;
use fieldpoly::raw::{Poly, Ring};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// How far from the generic ones chance may take the degrees, in a small field.
const MARGIN: i64 = 16;
/// The most columns b to try.
const MAX_COLUMNS: usize = 12;

/// A basis whose `chosen` columns are reduced for a `shift`, or `None` if the lattice is far from generic.
///
/// Those columns of the `basis` are square, and in weak Popov form for no shift. The shift adds up to
/// minus the degree of their determinant, so the rows of a generic lattice get shifted degree 0.
pub fn reduce(ring: &Ring, basis: &Matrix, chosen: &[usize], shift: &[i64]) -> Option<Matrix> {
    let size = basis.rows;
    let square = Matrix::from_fn(size, size, |row, index| basis.row(row)[chosen[index]].clone());
    let inverse = Inverse::new(ring, &square);
    let reduced = reduce_square(ring, &inverse, shift)?;

    // The same operations on rows give each other column c: it becomes `reduced B^-1 c`.
    let (mut whole, degree) = (Matrix::zero(size, basis.columns), reduced.longest() - 1);
    let mut factor = reduced.factor();
    for column in (0..basis.columns).filter(|column| !chosen.contains(column)) {
        let old: Vec<_> = (0..size).map(|row| basis.row(row)[column].clone()).collect();
        let solution = inverse.times(ring, &old, degree);
        let new = Matrix::product(ring, &mut factor, &mut solution.factor(), degree..usize::MAX);
        for (row, entry) in new.entries.into_iter().enumerate() {
            whole.row_mut(row)[column] = entry;
        }
    }
    drop(factor);
    for (index, entry) in reduced.entries.into_iter().enumerate() {
        whole.row_mut(index / size)[chosen[index % size]] = entry;
    }
    Some(whole)
}

fn reduce_square(ring: &Ring, inverse: &Inverse, shift: &[i64]) -> Option<Matrix> {
    let size = shift.len();
    // The seed affects only the time taken.
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let (mut reduced, mut degrees) = (Matrix::identity(ring, size), shift.to_vec());
    let mut missing = -shift.iter().sum::<i64>();
    for _ in 0..MAX_COLUMNS {
        let lowest = degrees.iter().copied().min()?;
        let (order, degree) = ((missing + MARGIN - lowest) as usize, reduced.longest() - 1);
        let random: Vec<_> = (0..size).map(|_| Poly::constant(&ring.random(&mut rng))).collect();
        let column = inverse.times(ring, &random, degree + order);

        // The fractional parts of `reduced B^-1 b`, from the term in 1/x on.
        let window = degree..degree + order;
        let product = Matrix::product(ring, &mut reduced.factor(), &mut column.factor(), window);
        let fractions =
            product.entries.iter().map(|entry| entry.reciprocal(ring, order as i64 - 1));
        reduced = relations(ring, fractions, order, &mut degrees)?.mul(ring, &reduced);

        let before = core::mem::replace(&mut missing, -degrees.iter().sum::<i64>());
        if missing == 0 {
            return Some(reduced);
        }
        if missing > MARGIN && 3 * missing > 2 * before {
            return None;
        }
    }
    None
}

/// A reduced basis of the rows that take these `fractions` to a polynomial, unless a row of it has a
/// shifted degree above the margin. `degrees` goes in as the shift, and comes out as the rows' own.
///
/// Reversed at its degree, such a row and that polynomial are an approximant of the fractions and 1. The
/// `order` covers the polynomial and as many terms as the denominator has degree, so the converse holds.
fn relations(
    ring: &Ring,
    fractions: impl Iterator<Item = Poly>,
    order: usize,
    degrees: &mut Vec<i64>,
) -> Option<Matrix> {
    let (shift, size) = (degrees.clone(), degrees.len());
    let lowest = shift.iter().copied().min()?;
    let mut entries: Vec<_> = fractions
        .zip(&shift)
        .map(|(fraction, by)| fraction.shifted(ring, by - lowest, order))
        .collect();
    entries.push(Poly::one(ring));
    degrees.push(lowest + 1);
    let basis =
        approximant::basis(ring, Matrix { rows: size + 1, columns: 1, entries }, order, degrees);

    let short: Vec<usize> = (0..=size).filter(|&row| degrees[row] <= MARGIN).collect();
    *degrees = short.iter().map(|&row| degrees[row]).collect();
    let entry = |row: usize, column: usize| {
        basis.row(short[row])[column].reciprocal(ring, degrees[row] - shift[column])
    };
    (short.len() == size).then(|| Matrix::from_fn(size, size, entry))
}
