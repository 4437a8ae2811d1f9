//! From the values of polynomials at some points to their values at others, compiled once for each
//! engine. Elements cross as bytes.
//!
//! With V the product of all `x - b_i`, the value at c is `sum y_i V(c) / (V'(b_i) (c - b_i))`. Those
//! weights serve any number of columns. Where there would be too many of them, each column is
//! interpolated and evaluated instead, in near-linear time.

use crate::pipeline::compiled::DecoderCore;
use crate::random::uniform;
use alloc::{boxed::Box, sync::Arc, vec, vec::Vec};
use fieldengine::internal::{Elements, Engine};
use fieldengine::{FiniteField, with_any_engine};
use fieldpoly::raw::points::Points;
use fieldpoly::raw::{PolyEngine, dense, vanishing};
use fieldpoly::{fingerprint, impl_for_each_engine};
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

/// An engine, with the routines that were compiled for it. Each takes that engine's field.
pub trait SharingCore: DecoderCore {
    /// The basis at these distinct points.
    fn basis(&self, points: &[u8]) -> Arc<dyn Basis>;

    /// For each of some vectors of one length, the sum of its elements. With `is_weighted` the sums
    /// have weights that depend on all the vectors, so that nobody can arrange for them to cancel.
    fn sums(&self, vectors: &[&[u8]], is_weighted: bool) -> Vec<u8>;
}

/// Points whose values fix a polynomial.
pub trait Basis: Send + Sync {
    /// The map to the values at `targets`, for about so many columns. Targets may repeat.
    fn transfer(self: Arc<Self>, targets: &[u8], columns: usize) -> Box<dyn Transfer>;
}

/// The linear map from the values at a basis to those at some targets.
pub trait Transfer: Send + Sync {
    /// The vector at each target, end to end, from equally long `vectors` at the basis.
    fn apply(&self, vectors: &[&[u8]]) -> Vec<u8>;

    /// A weight for each point of the basis, target after target, if it works by those.
    fn weights(&self) -> Option<Vec<u8>>;
}

impl_for_each_engine! {
    impl SharingCore {
        fn basis(&self, points: &[u8]) -> Arc<dyn Basis> {
            Arc::new(OnEngine::new(self, self.import(points)))
        }

        fn sums(&self, vectors: &[&[u8]], is_weighted: bool) -> Vec<u8> {
            sums(self, vectors, is_weighted)
        }
    }
}

/// The core for a field that is given at run time. Whoever calls this links every engine.
pub fn any_core(field: &FiniteField) -> &dyn SharingCore {
    with_any_engine!(field, engine => engine as &dyn SharingCore)
}

fn sums<E: PolyEngine>(engine: &E, vectors: &[&[u8]], is_weighted: bool) -> Vec<u8> {
    let format = &engine.description().format;
    let len = format.count(vectors[0]);
    let weights = if is_weighted {
        engine.import(&uniform(format, len, &mut ChaCha8Rng::from_seed(fingerprint::of(&vectors))))
    } else {
        vec![engine.one(); len]
    };
    let sum = |vector: &&[u8]| engine.dot(&engine.import(vector), &weights);
    engine.export(&Vec::from_iter(vectors.iter().map(sum)))
}

struct OnEngine<E: PolyEngine> {
    engine: E,
    points: Elements<E>,
    vanishing: Elements<E>,
    /// `V'(b_i)`.
    slopes: OnceBox<Elements<E>>,
    prepared: OnceBox<Points<E>>,
}

impl<E: PolyEngine> OnEngine<E> {
    fn new(engine: &E, points: Elements<E>) -> Self {
        Self {
            engine: engine.clone(),
            vanishing: vanishing::with_roots(engine, &points),
            points,
            slopes: OnceBox::new(),
            prepared: OnceBox::new(),
        }
    }

    fn prepared(&self) -> &Points<E> {
        self.prepared.get_or_init(|| {
            Box::new(Points::new(&self.engine, self.points.clone()).expect("they are distinct"))
        })
    }

    fn slopes(&self) -> &[E::Element] {
        self.slopes.get_or_init(|| {
            let (engine, points) = (&self.engine, &self.points);
            let derivative = dense::derivative(engine, &self.vanishing);
            Box::new(if points.len() <= FEW_POINTS {
                points.iter().map(|&point| engine.evaluate(&derivative, point)).collect()
            } else {
                self.prepared().evaluate(engine, &derivative)
            })
        })
    }

    fn weights(&self, targets: &[E::Element]) -> Elements<E> {
        let (engine, count) = (&self.engine, self.points.len());
        let mut weights = Vec::with_capacity(targets.len() * count);
        for &target in targets {
            let start = weights.len();
            weights.resize(start + count, target);
            engine.sub_assign(&mut weights[start..], &self.points);
            engine.mul_assign(&mut weights[start..], self.slopes());
        }
        dense::invert_all(engine, &mut weights);
        for (row, &target) in weights.chunks_mut(count).zip(targets) {
            engine.scale(row, engine.evaluate(&self.vanishing, target));
            // At a point of the basis V is zero, and the formula has left zeros alone.
            if let Some(own) = self.points.iter().position(|&point| point == target) {
                row[own] = engine.one();
            }
        }
        weights
    }
}

impl<E: PolyEngine> Basis for OnEngine<E> {
    fn transfer(self: Arc<Self>, targets: &[u8], columns: usize) -> Box<dyn Transfer> {
        let targets = self.engine.import(targets);
        let side = targets.len().min(self.points.len());
        let is_small = side <= columns.saturating_mul(SIDE_PER_COLUMN).min(MAX_SIDE)
            && targets.len().saturating_mul(self.points.len()) <= MAX_WEIGHTS;
        if is_small || side <= SIDE_PER_COLUMN {
            return Box::new(ByWeights::<E> {
                engine: self.engine.clone(),
                weights: self.weights(&targets),
            });
        }
        let mut distinct = targets.clone();
        distinct.sort_unstable();
        distinct.dedup();
        let places =
            targets.iter().map(|target| distinct.partition_point(|x| x < target)).collect();
        let targets = Points::new(&self.engine, distinct).expect("they are distinct");
        Box::new(ByPolynomials { basis: self, targets, places })
    }
}

struct ByWeights<E: PolyEngine> {
    engine: E,
    weights: Elements<E>,
}

impl<E: PolyEngine> Transfer for ByWeights<E> {
    fn apply(&self, vectors: &[&[u8]]) -> Vec<u8> {
        let (engine, format) = (&self.engine, &self.engine.description().format);
        let (len, targets) = (vectors[0].len(), self.weights.len() / vectors.len());
        let columns = format.count(vectors[0]);
        let mut rows = Vec::with_capacity(vectors.len() * columns);
        for vector in vectors {
            engine.append_elements(vector, &mut rows);
        }
        let rows = engine.pack_rows(rows);

        let (mut images, mut sum) = (vec![0; targets * len], vec![E::ZERO; columns]);
        for (image, weights) in images.chunks_mut(len).zip(self.weights.chunks(vectors.len())) {
            if let Some(own) = only_nonzero::<E>(weights) {
                image.copy_from_slice(vectors[own]);
                continue;
            }
            sum.fill(E::ZERO);
            engine.add_packed_rows(&mut sum, weights, &rows, 0, columns);
            engine.write_bytes(&sum, image);
        }
        images
    }

    fn weights(&self) -> Option<Vec<u8>> {
        Some(self.engine.export(&self.weights))
    }
}

/// A target's weights add up to one, so with a single one it has that point's values.
fn only_nonzero<E: PolyEngine>(weights: &[E::Element]) -> Option<usize> {
    dense::valuation::<E>(weights).filter(|&at| dense::valuation::<E>(&weights[at + 1..]).is_none())
}

struct ByPolynomials<E: PolyEngine> {
    basis: Arc<OnEngine<E>>,
    /// The distinct targets, and where among them each target is.
    targets: Points<E>,
    places: Vec<usize>,
}

impl<E: PolyEngine> Transfer for ByPolynomials<E> {
    fn apply(&self, vectors: &[&[u8]]) -> Vec<u8> {
        let engine = &self.basis.engine;
        let columns = engine.description().format.count(vectors[0]);
        let by_column = dense::transposed::<E>(&engine.import(&vectors.concat()), columns);
        let mut images = Vec::with_capacity(columns * self.places.len());
        for column in by_column.chunks(vectors.len()) {
            let polynomial = self.basis.prepared().interpolate(engine, column.to_vec());
            let values = self.targets.evaluate(engine, &polynomial);
            images.extend(self.places.iter().map(|&place| values[place]));
        }
        engine.export(&dense::transposed::<E>(&images, self.places.len()))
    }

    fn weights(&self) -> Option<Vec<u8>> {
        None
    }
}
