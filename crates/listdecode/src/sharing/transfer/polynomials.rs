//! Each column on its own: interpolated, and then evaluated, in near-linear time.

use super::basis::Basis;
use alloc::{boxed::Box, sync::Arc, vec, vec::Vec};
use fieldengine::internal::{Emit, Wiped};
use fieldpoly::raw::points::PointSet;
use fieldpoly::raw::{AsSlice, Slice, dense, order};

pub struct Interpolation {
    basis: Arc<Basis>,
    /// The distinct targets. Without them, a polynomial gives its coefficients.
    points: Option<Box<PointSet>>,
    /// Which of those values or coefficients each target is.
    places: Vec<usize>,
}

impl Interpolation {
    pub fn to_values(basis: &Arc<Basis>, targets: Slice<'_>) -> Self {
        let values = Vec::from_iter(targets.chunks(1));
        let (mut distinct, mut places) = (Vec::new(), vec![0; values.len()]);
        for equal in order::ascending(&values).chunk_by(|&a, &b| values[a] == values[b]) {
            equal.iter().for_each(|&target| places[target] = distinct.len());
            distinct.push(equal[0]);
        }
        let points = PointSet::new(&basis.ring, targets.gather(distinct.into_iter()));
        let points = Some(Box::new(points.expect("they are distinct")));
        Self { basis: basis.clone(), points, places }
    }

    pub fn to_coefficients(basis: &Arc<Basis>, lowest: usize) -> Self {
        Self { basis: basis.clone(), points: None, places: (lowest..basis.size()).collect() }
    }

    pub fn apply(&self, sources: &[&[u8]], emit: Emit<'_>) {
        let (ring, len) = (&self.basis.ring, sources[0].len());
        let columns = ring.format().count(sources[0]);
        let mut rows = ring.zeros(sources.len() * columns);
        for (source, row) in sources.iter().zip(rows.part_mut(..).chunks(columns)) {
            ring.read_multiples(source, row);
        }
        let mut images = ring.with_capacity(columns * self.places.len());
        for column in rows.as_slice().transposed(columns).chunks(sources.len()) {
            let polynomial = self.basis.prepared().interpolate(ring, column.to_vector());
            let all = match &self.points {
                Some(points) => points.evaluate(ring, polynomial.as_slice()),
                None => dense::resized(ring, polynomial, sources.len()),
            };
            images.extend(all.as_slice().gather(self.places.iter().copied()));
        }
        let (images, mut room) =
            (images.as_slice().transposed(self.places.len()), Wiped::filled(0, len));
        for (target, image) in images.chunks(columns).enumerate() {
            emit(target, ring.multiples_bytes(image, &mut room));
        }
    }
}
