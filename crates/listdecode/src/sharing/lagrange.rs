//! From the values of polynomials at some points to their values at others.
//! Elements cross as bytes.
//!
//! With V the product of all `x - b_i`, the value at c is `sum y_i V(c) / (V'(b_i) (c - b_i))`. Those
//! weights serve any number of columns. Where there would be too many of them, each column is
//! interpolated and evaluated instead, in near-linear time.

use crate::algebra::random::uniform;
use alloc::{boxed::Box, sync::Arc, vec, vec::Vec};
use fieldengine::FiniteField;
use fieldengine::internal::{Wiped, on_clean_stack};
use fieldengine::ring::PackedRows;
use fieldpoly::fingerprint;
use fieldpoly::raw::points::PointSet;
use fieldpoly::raw::vandermonde::lagrange_rows;
use fieldpoly::raw::{AsSlice, AsSliceMut, Ring, Slice, Vector, dense, order, vanishing};
use once_cell::race::OnceBox;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// Up to so many points, evaluating at one after the other needs no tables and is as fast.
const FEW_POINTS: usize = 24;
/// Weights are used while the shorter side of their matrix is at most so many times the columns.
const SIDE_PER_COLUMN: usize = 32;
/// The longest that side may be, however many columns there are.
const MAX_SIDE: usize = 512;
/// The most weights in a matrix whose shorter side is above [`SIDE_PER_COLUMN`].
const MAX_WEIGHTS: usize = 1 << 21;

/// Points whose values fix a polynomial.
pub struct Basis {
    ring: Ring,
    points: Vector,
    vanishing: Vector,
    /// `V'(b_i)`.
    slopes: OnceBox<Vector>,
    prepared: OnceBox<PointSet>,
}

/// The linear map from the values at a basis to those at some targets, or to the coefficients.
pub struct Transfer {
    ring: Ring,
    way: Way,
}

enum Way {
    /// A weight for each point of the basis, target after target.
    Weights(Vector),
    /// The basis, the distinct targets, and where among them each target is.
    Polynomials { basis: Arc<Basis>, targets: Box<PointSet>, places: Vec<usize> },
    /// Interpolation alone, whose targets are the degrees.
    Coefficients(Arc<Basis>),
}

/// For each of some vectors of one length, the sum of its elements. With `is_weighted` the sums
/// have weights that depend on all the vectors, so that nobody can arrange for them to cancel.
pub fn sums(ring: &Ring, vectors: &[&[u8]], is_weighted: bool) -> Wiped<u8> {
    let len = ring.format().count(vectors[0]);
    let weights = if is_weighted {
        let mut rng = ChaCha8Rng::from_seed(fingerprint::of(&vectors));
        ring.import(&uniform(ring.format(), len, &mut rng))
    } else {
        ring.repeated(ring.one(), len)
    };
    let sums = vectors.iter().map(|vector| ring.dot(ring.import(vector), &weights));
    ring.export(Vector::from_iter(sums)).into()
}

impl Basis {
    /// The basis at these distinct points.
    pub fn new(field: &FiniteField, points: &[u8]) -> Arc<Self> {
        let ring = field.ring();
        let points = ring.import(points);
        on_clean_stack(|| {
            Arc::new(Self {
                ring: ring.clone(),
                vanishing: vanishing::with_roots(ring, points.as_slice()),
                points,
                slopes: OnceBox::new(),
                prepared: OnceBox::new(),
            })
        })
    }

    /// The map to the values at `targets`, for about so many columns. Targets may repeat.
    pub fn transfer(self: &Arc<Self>, targets: &[u8], columns: usize) -> Transfer {
        let targets = self.ring.import(targets);
        let way = if self.suits_weights(targets.len(), columns) {
            Way::Weights(self.weights(targets.as_slice()))
        } else {
            on_clean_stack(|| by_polynomials(self.clone(), targets.as_slice()))
        };
        Transfer { ring: self.ring.clone(), way }
    }

    /// The map to the coefficients, constant term first. Its weights do not add up to one.
    pub fn to_coefficients(self: &Arc<Self>, columns: usize) -> Transfer {
        let (ring, points) = (&self.ring, self.points.as_slice());
        let way = if self.suits_weights(points.len(), columns) {
            Way::Weights(lagrange_rows(
                ring,
                self.vanishing.as_slice(),
                points,
                self.slopes().clone(),
            ))
        } else {
            Way::Coefficients(self.clone())
        };
        Transfer { ring: ring.clone(), way }
    }

    fn suits_weights(&self, targets: usize, columns: usize) -> bool {
        let side = targets.min(self.points.len());
        let is_small = side <= columns.saturating_mul(SIDE_PER_COLUMN).min(MAX_SIDE)
            && targets.saturating_mul(self.points.len()) <= MAX_WEIGHTS;
        is_small || side <= SIDE_PER_COLUMN
    }

    fn prepared(&self) -> &PointSet {
        let build = || PointSet::new(&self.ring, self.points.clone()).expect("they are distinct");
        self.prepared.get_or_init(|| on_clean_stack(|| Box::new(build())))
    }

    fn slopes(&self) -> &Vector {
        self.slopes.get_or_init(|| {
            let (ring, points) = (&self.ring, self.points.as_slice());
            let derivative = dense::derivative(ring, self.vanishing.as_slice());
            Box::new(if points.len() <= FEW_POINTS {
                ring.values_at(derivative.as_slice(), points)
            } else {
                self.prepared().evaluate(ring, derivative.as_slice())
            })
        })
    }

    fn weights(&self, targets: Slice<'_>) -> Vector {
        let (ring, count) = (&self.ring, self.points.len());
        let mut weights = ring.zeros(targets.len() * count);
        for (index, mut row) in weights.as_slice_mut().chunks(count).enumerate() {
            row.fill(&targets.get(index));
            ring.sub_assign(&mut row, &self.points);
            ring.mul_assign(row, self.slopes());
        }
        ring.invert_all(&mut weights);
        for (index, mut row) in weights.as_slice_mut().chunks(count).enumerate() {
            let value = ring.value_at(self.vanishing.as_slice(), &targets.get(index));
            // At a point of the basis V is zero, and the formula has left a zero alone.
            let own = if value.is_zero() { row.as_slice().zeros().pop() } else { None };
            ring.scale(&mut row, &value);
            if let Some(own) = own {
                row.set(own, ring.one());
            }
        }
        weights
    }
}

fn by_polynomials(basis: Arc<Basis>, targets: Slice<'_>) -> Way {
    let values = Vec::from_iter(targets.chunks(1));
    let (mut distinct, mut places) = (Vec::new(), vec![0; values.len()]);
    for equal in order::ascending(&values).chunk_by(|&a, &b| values[a] == values[b]) {
        equal.iter().for_each(|&target| places[target] = distinct.len());
        distinct.push(equal[0]);
    }
    let points = PointSet::new(&basis.ring, targets.gather(distinct.into_iter()));
    Way::Polynomials { basis, targets: Box::new(points.expect("they are distinct")), places }
}

impl Transfer {
    /// The vector at each target, end to end, from equally long `vectors` at the basis.
    pub fn apply(&self, vectors: &[&[u8]]) -> Wiped<u8> {
        let ring = &self.ring;
        let columns = ring.format().count(vectors[0]);
        // Each row is cleared just before it is written, while it is in the cache.
        let mut rows = ring.with_capacity(vectors.len() * columns);
        for (index, vector) in vectors.iter().enumerate() {
            ring.resize(&mut rows, (index + 1) * columns);
            ring.read_bytes(vector, rows.part_mut(index * columns..));
        }
        match &self.way {
            Way::Weights(weights) => {
                weighted_sums(ring, weights, &PackedRows::new(ring, rows, columns), vectors)
            }
            Way::Polynomials { basis, targets, places } => {
                let mut images = ring.with_capacity(columns * places.len());
                for column in rows.as_slice().transposed(columns).chunks(vectors.len()) {
                    let polynomial = basis.prepared().interpolate(ring, column.to_vector());
                    let values = targets.evaluate(ring, polynomial.as_slice());
                    images.extend(values.as_slice().gather(places.iter().copied()));
                }
                ring.export(images.as_slice().transposed(places.len())).into()
            }
            Way::Coefficients(basis) => {
                let mut images = ring.with_capacity(columns * vectors.len());
                for column in rows.as_slice().transposed(columns).chunks(vectors.len()) {
                    let polynomial = basis.prepared().interpolate(ring, column.to_vector());
                    images.extend(dense::resized(ring, polynomial, vectors.len()));
                }
                ring.export(images.as_slice().transposed(vectors.len())).into()
            }
        }
    }

    /// A weight for each point of the basis, target after target, if it works by those.
    pub fn weights(&self) -> Option<Vec<u8>> {
        let Way::Weights(weights) = &self.way else { return None };
        Some(self.ring.export(weights))
    }
}

/// The bytes of each target's sum of the `rows`, whose own bytes are the `vectors`.
fn weighted_sums(ring: &Ring, weights: &Vector, rows: &PackedRows, vectors: &[&[u8]]) -> Wiped<u8> {
    let (len, targets) = (vectors[0].len(), weights.len() / vectors.len());
    let (mut images, mut sum) =
        (Wiped::filled(0, targets * len), ring.zeros(ring.format().count(vectors[0])));
    for (image, weights) in images.chunks_mut(len).zip(weights.chunks(vectors.len())) {
        // A target at a point of the basis has that point's values.
        let is_only =
            |&at: &usize| weights.high(at + 1).is_zero() && weights.get(at) == *ring.one();
        if let Some(own) = weights.valuation().filter(is_only) {
            image.copy_from_slice(vectors[own]);
            continue;
        }
        sum.as_slice_mut().set_zero();
        rows.add_product(ring, &mut sum, weights, 0);
        ring.write_bytes(sum.as_slice(), image);
    }
    images
}
