//! Affine subspaces of a space of few dimensions.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};
use fieldengine::internal::{Elements, Engine};
use fieldpoly::raw::dense::{inverse, valuation};

/// The solutions of equations `a . point = b`, which are kept in reduced row echelon form, so that
/// equal flats are equal values. It is never empty.
#[derive(Clone)]
pub struct Flat<E: Engine> {
    /// The coordinates, and one for b.
    row_len: usize,
    rows: Elements<E>,
}

impl<E: Engine> Flat<E> {
    pub fn whole(coordinates: usize) -> Self {
        Self { row_len: coordinates + 1, rows: Vec::new() }
    }

    pub fn dimension(&self) -> usize {
        self.row_len - 1 - self.rows.len() / self.row_len
    }

    /// The point of a flat of dimension 0.
    pub fn point(&self) -> Elements<E> {
        self.equations().map(|row| row[self.row_len - 1]).collect()
    }

    pub fn contains(&self, engine: &E, point: &[E::Element]) -> bool {
        let value = |row: &[E::Element]| {
            let terms = row.iter().zip(point).filter(|(a, _)| **a != E::ZERO);
            terms.fold(E::ZERO, |sum, (&a, &x)| engine.add(sum, engine.mul(a, x)))
        };
        self.equations().all(|row| value(row) == row[point.len()])
    }

    /// The intersection, unless it is empty.
    pub fn meet(&self, engine: &E, other: &Self) -> Option<Self> {
        let (larger, smaller) =
            if self.rows.len() < other.rows.len() { (self, other) } else { (other, self) };
        let mut meet = smaller.clone();
        for equation in larger.rows.clone().chunks_exact_mut(self.row_len) {
            meet.impose(engine, equation)?;
        }
        Some(meet)
    }

    /// Adds an equation, using it as scratch space. `None` if it contradicts the others.
    pub fn impose(&mut self, engine: &E, equation: &mut [E::Element]) -> Option<()> {
        self.equations().for_each(|row| eliminate(engine, equation, row));
        let Some(pivot) = valuation::<E>(equation) else { return Some(()) };
        if pivot == self.row_len - 1 {
            return None;
        }
        let scale = inverse(engine, equation[pivot]);
        equation[pivot..].iter_mut().for_each(|entry| *entry = engine.mul(*entry, scale));
        self.rows.chunks_exact_mut(self.row_len).for_each(|row| eliminate(engine, row, equation));
        let at =
            self.row_len * self.equations().filter(|row| valuation::<E>(row) < Some(pivot)).count();
        self.rows.splice(at..at, equation.iter().copied());
        Some(())
    }

    fn equations(&self) -> impl Iterator<Item = &[E::Element]> {
        self.rows.chunks_exact(self.row_len)
    }
}

/// Clears from `target` the first nonzero entry of `source`, which is one.
fn eliminate<E: Engine>(engine: &E, target: &mut [E::Element], source: &[E::Element]) {
    let Some(pivot) = valuation::<E>(source) else { return };
    let factor = core::mem::replace(&mut target[pivot], E::ZERO);
    for (entry, &other) in
        target.iter_mut().zip(source).skip(pivot + 1).filter(|(_, other)| **other != E::ZERO)
    {
        *entry = engine.sub(*entry, engine.mul(factor, other));
    }
}

impl<E: Engine> PartialEq for Flat<E> {
    fn eq(&self, other: &Self) -> bool {
        self.rows == other.rows
    }
}

impl<E: Engine> Eq for Flat<E> {}

impl<E: Engine> PartialOrd for Flat<E> {
    fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

/// From the smallest dimension up.
impl<E: Engine> Ord for Flat<E> {
    fn cmp(&self, other: &Self) -> core::cmp::Ordering {
        other.rows.len().cmp(&self.rows.len()).then_with(|| self.rows.cmp(&other.rows))
    }
}

impl<E: Engine> Hash for Flat<E> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.rows.hash(hasher);
    }
}
