//! Approximant bases of few rows and a small fixed degree, one constraint at a time.
//!
//! Of the rows that break a constraint, the shortest is the pivot. The others are scaled by its value
//! and cleared with it, which takes no inversion. Multiplying the pivot by x only moves two offsets.

use super::backend::{LaneWord, SimdVector};
use super::modulus::Modulus;
use super::slices::{Combine, LaneUpdate};
use alloc::{vec, vec::Vec};
use core::slice::ChunksExact;

/// Room for the leaves of one size, which holds the last one.
pub struct FewRowsLeaf<W> {
    max_degree: usize,
    rows: Vec<LeafRow<W>>,
}

/// One problem.
pub struct Constraints<'a, W> {
    /// For each row, at least the leaf's degree times its side terms.
    pub series: ChunksExact<'a, W>,
    pub wanted: usize,
    /// The rows' shifted degrees, which are updated.
    pub degrees: &'a mut [i64],
}

/// One row of the basis.
#[derive(Clone)]
struct LeafRow<W> {
    /// Its product with the series. Terms past the last constraint are any residues.
    values: Vec<W>,
    /// Where the current constraint is among those.
    current: usize,
    /// Its coefficients, by degree and then column, between zeros.
    coefficients: Vec<W>,
    /// Where the constant ones are.
    start: usize,
    /// A bound on the degree of its entries.
    degree: usize,
}

impl<W: LaneWord> FewRowsLeaf<W> {
    /// An update may run on for a vector of the widest back end.
    const SLACK: usize = 64 / size_of::<W>();

    pub fn new(side: usize, max_degree: usize) -> Self {
        let row = LeafRow {
            values: vec![W::ZERO; side * max_degree + Self::SLACK],
            current: 0,
            coefficients: vec![W::ZERO; side * (2 * max_degree + 1) + Self::SLACK],
            start: 0,
            degree: 0,
        };
        Self { max_degree, rows: vec![row; side] }
    }

    /// Those of one row of the last basis, by degree and then column.
    pub fn coefficients(&self, row: usize) -> &[W] {
        let row = &self.rows[row];
        &row.coefficients[row.start..][..(self.max_degree + 1) * self.rows.len()]
    }

    /// Imposes as many of the wanted constraints as the degree allows, and returns their number.
    #[inline(always)]
    pub fn solve<V: SimdVector, M: Modulus<Word = W>>(
        &mut self,
        zero: V,
        modulus: M,
        Constraints { series, wanted, degrees }: Constraints<'_, W>,
    ) -> usize {
        let (side, terms) = (self.rows.len(), self.rows.len() * self.max_degree);
        for (index, (row, series)) in self.rows.iter_mut().zip(series).enumerate() {
            (row.current, row.start, row.degree) = (0, terms, 0);
            row.values[..terms].copy_from_slice(&series[..terms]);
            row.coefficients.fill(W::ZERO);
            row.coefficients[terms + index] = W::truncate(modulus.scalar().one);
        }
        let count = terms.min(wanted);
        for step in 0..count {
            let Some(index) = self.shortest_breaking(degrees) else {
                self.rows.iter_mut().for_each(|row| row.current += 1);
                continue;
            };
            let (before, rest) = self.rows.split_at_mut(index);
            let (pivot, after) = rest.split_first_mut().expect("the pivot is a row");
            if pivot.degree == self.max_degree {
                return step;
            }
            for row in before.iter_mut().chain(after) {
                row.clear(zero, modulus, pivot, side, count - step - 1);
            }
            (pivot.start, pivot.degree) = (pivot.start - side, pivot.degree + 1);
            degrees[index] += 1;
        }
        count
    }

    /// Ties go to the first row, which keeps each row's largest entry on the diagonal.
    #[inline(always)]
    fn shortest_breaking(&self, degrees: &[i64]) -> Option<usize> {
        let (mut shortest, mut least) = (None, i64::MAX);
        for (index, (row, &degree)) in self.rows.iter().zip(degrees).enumerate() {
            if degree < least && row.values[row.current] != W::ZERO {
                (shortest, least) = (Some(index), degree);
            }
        }
        shortest
    }
}

impl<W: LaneWord> LeafRow<W> {
    /// Meets the current constraint, and moves on to the first of those that are `left`.
    #[inline(always)]
    fn clear<V: SimdVector, M: Modulus<Word = W>>(
        &mut self,
        zero: V,
        modulus: M,
        pivot: &Self,
        side: usize,
        left: usize,
    ) {
        let opposite = W::truncate(modulus.scalar().sub(0, self.values[self.current].into()));
        self.current += 1;
        if opposite == W::ZERO {
            return;
        }
        let combine = Combine { modulus, factors: [pivot.values[pivot.current], opposite] };
        update(
            zero,
            combine,
            left,
            &mut self.values[self.current..],
            &pivot.values[pivot.current + 1..],
        );
        self.degree = self.degree.max(pivot.degree);
        let len = (self.degree + 1) * side;
        update(
            zero,
            combine,
            len,
            &mut self.coefficients[self.start..],
            &pivot.coefficients[pivot.start..],
        );
    }
}

/// Combines at least `len` words, in whole vectors.
#[inline(always)]
fn update<V: SimdVector, M: Modulus>(
    zero: V,
    combine: Combine<M>,
    len: usize,
    out: &mut [M::Word],
    other: &[M::Word],
) {
    let lanes = V::lanes::<M::Word>();
    for at in (0..len.div_ceil(lanes)).map(|index| index * lanes) {
        combine.apply(zero.load(&out[at..]), [zero.load(&other[at..])]).store(&mut out[at..]);
    }
}
