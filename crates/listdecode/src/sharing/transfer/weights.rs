//! A matrix of weights, times the matrix whose rows are the sources.
//!
//! The weights of a value, or of the constant term, add up to one, and those of another coefficient to
//! zero. So each target is the first source or nothing, plus a weighted sum of the others'
//! differences from it. That trades a product for some subtractions, which pays among few sources.

use super::basis::Basis;
use fieldengine::internal::{Emit, Wiped};
use fieldengine::ring::PackedRows;
use fieldpoly::raw::{AsSlice, AsSliceMut, Ring, Slice, Vector};

/// The most sources for which differences are taken, and the fewest bytes in an element.
const MAX_RELATIVE_SOURCES: usize = 6;
const MIN_RELATIVE_BYTES: usize = 16;

pub struct WeightMatrix {
    /// A weight for each source, target after target.
    weights: Vector,
    /// So many of the first targets have weights that add up to one.
    affine_targets: usize,
    sources: usize,
}

enum SourceRows {
    /// It is only scaled, which is cheaper than a sum of products.
    One(Vector),
    Packed(PackedRows),
}

impl WeightMatrix {
    pub fn to_values(basis: &Basis, targets: Slice<'_>) -> Self {
        Self {
            weights: basis.weights(targets),
            affine_targets: targets.len(),
            sources: basis.size(),
        }
    }

    pub fn to_coefficients(basis: &Basis, lowest: usize) -> Self {
        let mut weights = basis.coefficient_weights();
        weights.drop_first(lowest * basis.size());
        Self { weights, affine_targets: usize::from(lowest == 0), sources: basis.size() }
    }

    pub fn affine_weights(&self) -> Option<&Vector> {
        (self.affine_targets * self.sources == self.weights.len()).then_some(&self.weights)
    }

    pub fn apply(&self, ring: &Ring, sources: &[&[u8]], scratch: &mut Wiped<u8>, emit: Emit<'_>) {
        let (columns, targets) =
            (ring.format().count(sources[0]), self.weights.len() / self.sources);
        let is_relative = self.sources <= MAX_RELATIVE_SOURCES.min(2 * targets + 1)
            && ring.stride() >= MIN_RELATIVE_BYTES;
        let (skipped, mut first) = (usize::from(is_relative), Vector::EMPTY);
        if is_relative {
            first = ring.zeros(columns);
            ring.read_multiples(sources[0], &mut first);
        }
        // Each row is cleared just before it is written, while it is in the cache.
        let mut rows = ring.with_capacity((self.sources - skipped) * columns);
        for (index, source) in sources[skipped..].iter().enumerate() {
            ring.resize(&mut rows, (index + 1) * columns);
            ring.read_multiples(source, rows.part_mut(index * columns..));
            if is_relative {
                ring.sub_assign(rows.part_mut(index * columns..), &first);
            }
        }
        scratch.resize(sources[0].len(), 0);

        let rows = if is_relative && self.sources == 2 {
            SourceRows::One(rows)
        } else {
            SourceRows::Packed(PackedRows::for_products(ring, rows, columns, targets))
        };
        let mut sum = ring.zeros(columns);
        for (target, weights) in self.weights.chunks(self.sources).enumerate() {
            // A target at a point of the basis has that point's values.
            let is_only =
                |&at: &usize| weights.high(at + 1).is_zero() && weights.get(at) == *ring.one();
            if let Some(own) = weights.valuation().filter(is_only) {
                emit(target, sources[own]);
                continue;
            }
            if is_relative && target < self.affine_targets {
                sum.as_slice_mut().copy_from(&first);
            } else {
                sum.as_slice_mut().set_zero();
            }
            rows.add_product(ring, &mut sum, weights.high(skipped));
            emit(target, ring.multiples_bytes(sum.as_slice(), scratch));
        }
    }
}

impl SourceRows {
    fn add_product(&self, ring: &Ring, sum: &mut Vector, weights: Slice<'_>) {
        match self {
            Self::One(row) if weights == ring.one().as_slice() => ring.add_assign(sum, row),
            Self::One(row) => ring.add_scaled(sum, row, weights),
            Self::Packed(rows) => rows.add_product(ring, sum, weights, 0),
        }
    }
}
