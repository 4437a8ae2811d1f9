//! Affine spaces of vectors. A vector is zero past its end.

use super::{dense, order};
use alloc::vec::Vec;
use fieldengine::ring::{AsSlice, Ring, Scalar, Slice, Vector};

/// `offset` plus the span of linearly independent `directions`.
#[derive(Clone)]
pub struct Space {
    /// One point of the space.
    pub offset: Vector,
    /// A basis of its differences.
    pub directions: Vec<Vector>,
}

/// A vector beside its image, so that one elimination acts on both.
struct Mapped {
    vector: Vector,
    image: Vector,
}

impl Space {
    /// The point with these coordinates along the directions.
    pub fn point(&self, ring: &Ring, coordinates: Slice<'_>) -> Vector {
        let mut point = self.offset.clone();
        for (index, direction) in self.directions.iter().enumerate() {
            dense::add_scaled(ring, &mut point, direction.as_slice(), &coordinates.get(index));
        }
        point
    }

    /// The points f with `constant + linear(f) = 0`, for a `linear` map.
    pub fn solutions_of(
        self,
        ring: &Ring,
        constant: Slice<'_>,
        linear: &mut dyn FnMut(Slice<'_>) -> Vector,
    ) -> Option<Self> {
        let mut offset_image = linear(self.offset.as_slice());
        dense::add_at(ring, &mut offset_image, 0, constant);
        let direction_images =
            self.directions.iter().map(|direction| linear(direction.as_slice())).collect();
        self.zeros_of(ring, offset_image, direction_images)
    }

    /// The points that an affine map sends to zero, given the image of the offset, and of each
    /// direction under the linear part.
    pub fn zeros_of(
        self,
        ring: &Ring,
        offset_image: Vector,
        direction_images: Vec<Vector>,
    ) -> Option<Self> {
        let mut offset = Mapped { vector: self.offset, image: offset_image };
        let pairs = self.directions.into_iter().zip(direction_images);
        let mut pending: Vec<_> = pairs.map(|(vector, image)| Mapped { vector, image }).collect();
        let mut directions = Vec::new();
        while let Some(row) = pending.pop() {
            let Some(pivot) = row.image.valuation() else {
                directions.push(row.vector);
                continue;
            };
            let scale = ring.neg(&ring.inverse(&row.image.get(pivot)));
            for other in pending.iter_mut().chain([&mut offset]) {
                if let Some(entry) = nonzero_entry(&other.image, pivot) {
                    let factor = ring.mul(&entry, &scale);
                    dense::add_scaled(ring, &mut other.vector, row.vector.as_slice(), &factor);
                    dense::add_scaled(ring, &mut other.image, row.image.as_slice(), &factor);
                }
            }
        }
        offset.image.as_slice().is_zero().then_some(Self { offset: offset.vector, directions })
    }

    /// The one description whose directions are in reduced row echelon form, with their pivots
    /// at the lowest degrees, and whose offset is zero at the pivots.
    pub fn into_echelon_form(mut self, ring: &Ring) -> Self {
        for index in 0..self.directions.len() {
            let direction = core::mem::take(&mut self.directions[index]);
            let pivot = direction.valuation().expect("the directions are independent");
            let scale = ring.inverse(&direction.get(pivot));
            let direction = dense::scaled(ring, direction, &scale);
            for other in self.directions.iter_mut().chain([&mut self.offset]) {
                if let Some(entry) = nonzero_entry(other, pivot) {
                    dense::add_scaled(ring, other, direction.as_slice(), &ring.neg(&entry));
                }
            }
            self.directions[index] = direction;
        }
        order::sort_by_key(&mut self.directions, Vector::valuation);
        self
    }
}

fn nonzero_entry(vector: &Vector, index: usize) -> Option<Scalar> {
    (index < vector.len() && !vector.is_zero_at(index)).then(|| vector.get(index))
}
