//! Affine spaces of vectors. A vector is zero past its end.

use super::dense::{self, valuation};
use super::order;
use alloc::vec::Vec;
use fieldengine::internal::{Elements, Engine};

/// `offset` plus the span of linearly independent `directions`.
#[derive(Clone)]
pub struct Space<E: Engine> {
    /// One point of the space.
    pub offset: Elements<E>,
    /// A basis of its differences.
    pub directions: Vec<Elements<E>>,
}

/// A vector beside its image, so that one elimination acts on both.
struct Mapped<E: Engine> {
    vector: Elements<E>,
    image: Elements<E>,
}

impl<E: Engine> Space<E> {
    /// The point with these coordinates along the directions.
    #[inline(never)]
    pub fn point(&self, engine: &E, coordinates: &[E::Element]) -> Elements<E> {
        let mut point = self.offset.clone();
        for (direction, &coordinate) in self.directions.iter().zip(coordinates) {
            dense::add_scaled(engine, &mut point, direction, coordinate);
        }
        point
    }

    /// The points f with `constant + linear(f) = 0`, for a `linear` map.
    #[inline(never)]
    pub fn solutions_of(
        self,
        engine: &E,
        constant: &[E::Element],
        linear: &mut dyn FnMut(&[E::Element]) -> Elements<E>,
    ) -> Option<Self> {
        let mut offset_image = linear(&self.offset);
        dense::add_at(engine, &mut offset_image, 0, constant);
        let direction_images = self.directions.iter().map(|direction| linear(direction)).collect();
        self.zeros_of(engine, offset_image, direction_images)
    }

    /// The points that an affine map sends to zero, given the image of the offset, and of each
    /// direction under the linear part.
    #[inline(never)]
    pub fn zeros_of(
        self,
        engine: &E,
        offset_image: Elements<E>,
        direction_images: Vec<Elements<E>>,
    ) -> Option<Self> {
        let mut offset = Mapped::<E> { vector: self.offset, image: offset_image };
        let pairs = self.directions.into_iter().zip(direction_images);
        let mut pending: Vec<_> = pairs.map(|(vector, image)| Mapped { vector, image }).collect();
        let mut directions = Vec::new();
        while let Some(row) = pending.pop() {
            let Some(pivot) = valuation::<E>(&row.image) else {
                directions.push(row.vector);
                continue;
            };
            let scale = engine.neg(engine.inverse(row.image[pivot]));
            for other in pending.iter_mut().chain([&mut offset]) {
                if let Some(&entry) = other.image.get(pivot).filter(|&&entry| entry != E::ZERO) {
                    let factor = engine.mul(entry, scale);
                    dense::add_scaled(engine, &mut other.vector, &row.vector, factor);
                    dense::add_scaled(engine, &mut other.image, &row.image, factor);
                }
            }
        }
        valuation::<E>(&offset.image)
            .is_none()
            .then_some(Self { offset: offset.vector, directions })
    }

    /// The one description whose directions are in reduced row echelon form, with their pivots
    /// at the lowest degrees, and whose offset is zero at the pivots.
    #[inline(never)]
    pub fn into_echelon_form(mut self, engine: &E) -> Self {
        for index in 0..self.directions.len() {
            let direction = core::mem::take(&mut self.directions[index]);
            let pivot = valuation::<E>(&direction).expect("the directions are independent");
            let scale = dense::inverse(engine, direction[pivot]);
            let direction = dense::scaled(engine, direction, scale);
            for other in self.directions.iter_mut().chain([&mut self.offset]) {
                if let Some(&entry) = other.get(pivot).filter(|&&entry| entry != E::ZERO) {
                    dense::add_scaled(engine, other, &direction, engine.neg(entry));
                }
            }
            self.directions[index] = direction;
        }
        order::sort_by_key(&mut self.directions, |direction| valuation::<E>(direction));
        self
    }
}
