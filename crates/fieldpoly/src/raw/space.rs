//! Affine spaces of vectors. A vector is zero past its end.

use super::dense::{self, valuation};
use crate::engine::{Elements, Engine};
use alloc::vec::Vec;

/// `offset` plus the span of linearly independent `directions`.
#[derive(Clone)]
pub struct Space<E: Engine> {
    /// One point of the space.
    pub offset: Elements<E>,
    /// A basis of its differences.
    pub directions: Vec<Elements<E>>,
}

impl<E: Engine> Space<E> {
    /// The point with these coordinates along the directions.
    pub fn point(&self, engine: &E, coordinates: &[E::Element]) -> Elements<E> {
        let mut point = self.offset.clone();
        for (direction, &coordinate) in self.directions.iter().zip(coordinates) {
            dense::add_scaled(engine, &mut point, direction, coordinate);
        }
        point
    }

    /// The points that an affine map sends to zero, given the image of the offset, and of each
    /// direction under the linear part.
    pub fn zeros_of(
        self,
        engine: &E,
        offset_image: Elements<E>,
        direction_images: Vec<Elements<E>>,
    ) -> Option<Self> {
        // The offset goes first, so that it is reduced by every pivot and never becomes one.
        let mut rows = alloc::vec![(self.offset, offset_image)];
        rows.extend(self.directions.into_iter().zip(direction_images));
        let mut directions = Vec::new();
        while let Some((vector, image)) = rows.pop() {
            let pivot = valuation::<E>(&image);
            if rows.is_empty() {
                return pivot.is_none().then_some(Self { offset: vector, directions });
            }
            let Some(pivot) = pivot else {
                directions.push(vector);
                continue;
            };
            let scale = engine.neg(engine.inverse(image[pivot]));
            for (other_vector, other_image) in &mut rows {
                if let Some(&entry) = other_image.get(pivot).filter(|&&entry| entry != E::ZERO) {
                    let factor = engine.mul(entry, scale);
                    dense::add_scaled(engine, other_vector, &vector, factor);
                    dense::add_scaled(engine, other_image, &image, factor);
                }
            }
        }
        None
    }

    /// The one description whose directions are in reduced row echelon form, with their pivots
    /// at the lowest degrees, and whose offset is zero at the pivots.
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
        self.directions.sort_by_cached_key(|direction| valuation::<E>(direction));
        self
    }
}
