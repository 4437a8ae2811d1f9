//! Affine subspaces of a space of few dimensions.

use alloc::vec::Vec;
use core::cell::OnceCell;
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use fieldpoly::raw::{AsSlice, AsSliceMut, Ring, Slice, Vector};

/// A point plus the span of some directions, so never empty.
///
/// The directions are in reduced row echelon form, and the point is zero at their pivots. So equal
/// flats are equal values, and parallel flats have equal directions.
pub struct Flat {
    /// The directions and then the point, end to end.
    rows: Vector,
    coordinates: usize,
    pivots: Vec<usize>,
    /// The normal of each of its equations, end to end, once another flat or a point has needed them.
    normals: OnceCell<Vector>,
}

impl Flat {
    pub fn whole(ring: &Ring, coordinates: usize) -> Self {
        let mut rows = ring.zeros((coordinates + 1) * coordinates);
        for axis in 0..coordinates {
            rows.set(axis * (coordinates + 1), ring.one());
        }
        Self { rows, coordinates, pivots: (0..coordinates).collect(), normals: OnceCell::new() }
    }

    pub fn dimension(&self) -> usize {
        self.pivots.len()
    }

    /// One point of it, and the only one at dimension 0.
    pub fn point(&self) -> Slice<'_> {
        self.rows.run(self.dimension(), self.coordinates)
    }

    /// Parallel flats are equal or disjoint.
    pub fn is_parallel_to(&self, other: &Self) -> bool {
        self.directions() == other.directions()
    }

    pub fn contains(&self, ring: &Ring, point: Slice<'_>) -> bool {
        if self.dimension() == 0 {
            return self.point() == point;
        }
        self.equations(ring).all(|(normal, value)| ring.dot(normal, point).as_slice() == value)
    }

    /// The intersection, unless it is empty.
    pub fn meet(&self, ring: &Ring, other: &Self) -> Option<Self> {
        let (smaller, larger) =
            if self.dimension() <= other.dimension() { (self, other) } else { (other, self) };
        if smaller.dimension() == 0 {
            return larger.contains(ring, smaller.point()).then(|| smaller.clone());
        }
        let (mut meet, mut scratch) = (smaller.clone(), ring.zeros(smaller.dimension() + 1));
        for (normal, value) in larger.equations(ring) {
            meet.impose(ring, normal, value, &mut scratch)?;
        }
        Some(meet)
    }

    /// The points whose inner products with the `normals`, which lie end to end, are these `values`.
    /// `None` if there are none.
    pub fn cut(&self, ring: &Ring, normals: Slice<'_>, values: Slice<'_>) -> Option<Self> {
        let len = self.coordinates;
        if len == 0 {
            return values.is_zero().then(|| self.clone());
        }
        let (mut flat, mut met) = (self.clone(), 0);
        let mut scratch = ring.zeros(values.len().max(self.dimension() + 1));
        while met < values.len() && flat.dimension() > 0 {
            flat.impose(ring, normals.run(met, len), values.at(met), &mut scratch)?;
            met += 1;
        }
        // A single point is tested against all the others at once.
        scratch.truncate(values.len() - met);
        ring.dot_rows(&mut scratch, normals.high(met * len), flat.point());
        (scratch.as_slice() == values.high(met)).then_some(flat)
    }

    /// [`Self::cut`] by one equation, in place. It gives up the last direction that the inner product
    /// changes along, which keeps the echelon form. `scratch` has an element for each row.
    fn impose(
        &mut self,
        ring: &Ring,
        normal: Slice<'_>,
        value: Slice<'_>,
        scratch: &mut Vector,
    ) -> Option<()> {
        let (len, dimension) = (self.coordinates, self.dimension());
        // The slope along each direction, and then the point's excess over the value.
        ring.dot_rows(scratch.part_mut(..=dimension), self.rows.as_slice(), normal);
        let Some(last) = scratch.low(dimension).trimmed().len().checked_sub(1) else {
            return (scratch.at(dimension) == value).then_some(());
        };
        ring.sub_assign(scratch.part_mut(dimension..=dimension), value);
        let scale = ring.neg(&ring.inverse(&scratch.get(last)));
        ring.scale(scratch.part_mut(..=dimension), &scale);

        let (earlier, rest) = self.rows.as_slice_mut().split_at(last * len);
        let (given_up, later) = rest.split_at(len);
        for (index, direction) in earlier.chunks(len).enumerate() {
            if !scratch.is_zero_at(index) {
                ring.add_scaled(direction, &given_up, scratch.at(index));
            }
        }
        let point = later.into_part((dimension - last - 1) * len..);
        ring.add_scaled(point, &given_up, scratch.at(dimension));

        self.rows.as_slice_mut().copy_within((last + 1) * len..(dimension + 1) * len, last * len);
        self.rows.truncate(dimension * len);
        self.pivots.remove(last);
        Some(())
    }

    fn directions(&self) -> Slice<'_> {
        self.rows.low(self.dimension() * self.coordinates)
    }

    /// The axes without a pivot.
    fn fixed_axes(&self) -> impl Iterator<Item = usize> {
        (0..self.coordinates).filter(|axis| self.pivots.binary_search(axis).is_err())
    }

    /// A normal and a value for each fixed axis: that coordinate, less what the directions add to it,
    /// is the point's.
    fn equations(&self, ring: &Ring) -> impl Iterator<Item = (Slice<'_>, Slice<'_>)> {
        let len = self.coordinates;
        let normals = self.normals.get_or_init(|| {
            let mut normals = ring.zeros((len - self.dimension()) * len);
            for (mut normal, axis) in normals.as_slice_mut().chunks(len).zip(self.fixed_axes()) {
                let pairs = self.pivots.iter().copied().zip((axis..).step_by(len));
                normal.copy_each(self.directions(), pairs);
                normal.set(axis, ring.minus_one());
            }
            ring.scale(&mut normals, ring.minus_one());
            normals
        });
        normals.chunks(len).zip(self.fixed_axes().map(|axis| self.point().at(axis)))
    }

    fn key(&self) -> (usize, Slice<'_>) {
        (self.dimension(), self.rows.as_slice())
    }
}

/// The normals stay behind, since a copy is made to be cut.
impl Clone for Flat {
    fn clone(&self) -> Self {
        let (rows, pivots) = (self.rows.clone(), self.pivots.clone());
        Self { rows, coordinates: self.coordinates, pivots, normals: OnceCell::new() }
    }
}

impl PartialEq for Flat {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Flat {}

impl PartialOrd for Flat {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// From the smallest dimension up, with parallel flats side by side.
impl Ord for Flat {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key().cmp(&other.key())
    }
}

impl Hash for Flat {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.key().hash(hasher);
    }
}
