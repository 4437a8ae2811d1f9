//! Affine subspaces of a space of few dimensions.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};
use fieldengine::internal::{Elements, Engine};
use fieldpoly::raw::dense::{self, inverse};

/// A point plus the span of some directions, so never empty.
///
/// The directions are in reduced row echelon form, and the point is zero at their pivots. So equal
/// flats are equal values, and parallel flats have equal directions.
pub struct Flat<E: Engine> {
    point: Elements<E>,
    /// End to end.
    directions: Elements<E>,
    pivots: Vec<usize>,
}

impl<E: Engine> Flat<E> {
    #[inline(never)]
    pub fn whole(engine: &E, coordinates: usize) -> Self {
        let mut directions = dense::zeros::<E>(coordinates * coordinates);
        directions.iter_mut().step_by(coordinates + 1).for_each(|entry| *entry = engine.one());
        Self {
            point: dense::zeros::<E>(coordinates),
            directions,
            pivots: (0..coordinates).collect(),
        }
    }

    pub fn dimension(&self) -> usize {
        self.pivots.len()
    }

    /// One point of it, and the only one at dimension 0.
    pub fn point(&self) -> &[E::Element] {
        &self.point
    }

    /// Parallel flats are equal or disjoint.
    pub fn is_parallel_to(&self, other: &Self) -> bool {
        self.directions == other.directions
    }

    pub fn contains(&self, engine: &E, point: &[E::Element]) -> bool {
        self.fixed_axes().all(|axis| self.offset(engine, point, axis) == self.point[axis])
    }

    /// The intersection, unless it is empty.
    #[inline(never)]
    pub fn meet(&self, engine: &E, other: &Self) -> Option<Self> {
        let (smaller, larger) =
            if self.dimension() <= other.dimension() { (self, other) } else { (other, self) };
        if smaller.dimension() == 0 {
            return larger.contains(engine, &smaller.point).then(|| smaller.clone());
        }
        let mut meet = smaller.clone();
        for axis in larger.fixed_axes() {
            let offset = |vector: &[E::Element]| larger.offset(engine, vector, axis);
            meet.cut(engine, offset, larger.point[axis])?;
        }
        Some(meet)
    }

    /// Keeps the points whose inner product with `normal` is `value`. `None` if there are none.
    pub fn impose(&mut self, engine: &E, normal: &[E::Element], value: E::Element) -> Option<()> {
        self.cut(engine, |vector| engine.dot(normal, vector), value)
    }

    /// [`Self::impose`] for any linear `form`. It gives up the last direction that the form changes
    /// along, which keeps the echelon form.
    fn cut(
        &mut self,
        engine: &E,
        form: impl Fn(&[E::Element]) -> E::Element,
        value: E::Element,
    ) -> Option<()> {
        let (len, excess) = (self.point.len(), engine.sub(form(&self.point), value));
        let slope_of = |index: usize| (index, form(&self.directions[index * len..][..len]));
        let mut slopes = (0..self.dimension()).rev().map(slope_of);
        let Some((last, slope)) = slopes.find(|(_, slope)| *slope != E::ZERO) else {
            return (excess == E::ZERO).then_some(());
        };
        let scale = engine.neg(inverse(engine, slope));
        let (earlier, rest) = self.directions.split_at_mut(last * len);
        for direction in earlier.chunks_exact_mut(len) {
            let factor = engine.mul(form(direction), scale);
            if factor != E::ZERO {
                engine.add_scaled(direction, &rest[..len], factor);
            }
        }
        engine.add_scaled(&mut self.point, &rest[..len], engine.mul(excess, scale));
        self.directions.drain(last * len..(last + 1) * len);
        self.pivots.remove(last);
        Some(())
    }

    /// The axes without a pivot. The flat has one equation for each.
    fn fixed_axes(&self) -> impl Iterator<Item = usize> {
        (0..self.point.len()).filter(|axis| self.pivots.binary_search(axis).is_err())
    }

    /// A coordinate of `vector`, once the directions have cleared those at the pivots.
    fn offset(&self, engine: &E, vector: &[E::Element], axis: usize) -> E::Element {
        let mut offset = vector[axis];
        for (&pivot, direction) in self.pivots.iter().zip(self.directions.chunks(vector.len())) {
            offset = engine.sub(offset, engine.mul(vector[pivot], direction[axis]));
        }
        offset
    }

    fn key(&self) -> (usize, &[E::Element], &[E::Element]) {
        (self.dimension(), &self.directions, &self.point)
    }
}

impl<E: Engine> Clone for Flat<E> {
    #[inline(never)]
    fn clone(&self) -> Self {
        let Self { point, directions, pivots } = self;
        Self { point: point.clone(), directions: directions.clone(), pivots: pivots.clone() }
    }
}

impl<E: Engine> PartialEq for Flat<E> {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl<E: Engine> Eq for Flat<E> {}

impl<E: Engine> PartialOrd for Flat<E> {
    fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

/// From the smallest dimension up, with parallel flats side by side.
impl<E: Engine> Ord for Flat<E> {
    fn cmp(&self, other: &Self) -> core::cmp::Ordering {
        self.key().cmp(&other.key())
    }
}

impl<E: Engine> Hash for Flat<E> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.key().hash(hasher);
    }
}
