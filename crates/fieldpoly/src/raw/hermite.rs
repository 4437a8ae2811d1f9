//! Hasse derivatives of the first few orders at distinct points, and back.
//!
//! A point's *jet* is the start of the Taylor expansion there. Jets are stored point after point.

use super::dense::{self, trim};
use super::division::inverse_series;
use super::orbit::Orbit;
use super::points::PointSet;
use super::product::{self, middle, truncated};
use super::taylor::Factorials;
use super::tree::Tree;
use crate::thresholds::TRANSFORMED_DERIVATIVES;
use alloc::{boxed::Box, vec, vec::Vec};
use fieldengine::parallel;
use fieldengine::ring::{AsSlice, Ring, Scalar, Slice, Vector};
use once_cell::race::OnceBox;

/// Points, each taken `width` times.
pub struct Hermite {
    points: PointSet,
    width: usize,
    factorials: Factorials,
    tree: OnceBox<Tree>,
    /// The product of `(x - point)^width`, where there is no tree to hold it.
    modulus: OnceBox<Vector>,
    /// At each point, the inverse of the jet of the other points' factors.
    weights: OnceBox<Vector>,
}

impl Hermite {
    /// For a positive width.
    pub fn new(ring: &Ring, points: PointSet, width: usize) -> Self {
        let factorials = Factorials::new(ring, width + 1);
        Self {
            points,
            width,
            factorials,
            tree: OnceBox::new(),
            modulus: OnceBox::new(),
            weights: OnceBox::new(),
        }
    }

    /// The points.
    pub fn points(&self) -> &PointSet {
        &self.points
    }

    /// The factorials up to the width.
    pub fn factorials(&self) -> &Factorials {
        &self.factorials
    }

    /// The product of `(x - point)^width`.
    pub fn modulus(&self, ring: &Ring) -> Slice<'_> {
        match self.coset(ring) {
            Some(_) => self
                .modulus
                .get_or_init(|| {
                    Box::new(product::pow(ring, self.points.vanishing(ring), self.width))
                })
                .as_slice(),
            None => self.tree(ring).product(),
        }
    }

    /// The jets of a polynomial of any length.
    pub fn evaluate(&self, ring: &Ring, polynomial: Slice<'_>) -> Vector {
        let Some(coset) = self.coset(ring) else {
            let remainders = self.tree(ring).remainders(ring, polynomial);
            let jet = |index: usize, point| {
                self.factorials.shift(ring, remainders[index].as_slice(), &point)
            };
            return Vector::concat(&self.map_points(&jet));
        };
        let integers = ring.integers(ring.one(), polynomial.len());
        let (mut derivatives, mut by_order) =
            (polynomial.to_vector(), ring.with_capacity(self.len()));
        for order in 0..self.width {
            if order > 0 {
                ring.mul_assign(derivatives.part_mut(order.min(polynomial.len())..), &integers);
            }
            let values = coset.evaluate(ring, derivatives.high(order));
            by_order.extend(dense::scaled(ring, values, &self.factorials.inverses().get(order)));
        }
        by_order.as_slice().transposed(self.points.points().len())
    }

    /// The polynomial of least degree, trimmed, with these jets.
    pub fn interpolate(&self, ring: &Ring, jets: Slice<'_>) -> Vector {
        let weights = self.weights.get_or_init(|| Box::new(self.build_weights(ring)));
        let numerators = self.map_points(&|index, _| {
            truncated(ring, jets.run(index, self.width), weights.run(index, self.width), self.width)
        });
        trim(self.sum_fractions(ring, numerators))
    }

    fn build_weights(&self, ring: &Ring) -> Vector {
        // At one point, the sum of all cofactors has the jet of that point's own.
        let one = dense::padded(ring, ring.one().as_slice(), 0, self.width);
        let ones = vec![one; self.points.points().len()];
        let cofactors = self.evaluate(ring, self.sum_fractions(ring, ones).as_slice());
        let mut scales = cofactors.as_slice().every(self.width);
        ring.invert_all(&mut scales);
        let invert = |index: usize, _| {
            let scale = &scales.get(index);
            let normalised =
                dense::scaled(ring, cofactors.run(index, self.width).to_vector(), scale);
            dense::scaled(ring, inverse_series(ring, normalised.as_slice(), self.width), scale)
        };
        Vector::concat(&self.map_points(&invert))
    }

    /// The numerator of the sum of `numerators[i](x - a_i) / (x - a_i)^width`.
    fn sum_fractions(&self, ring: &Ring, numerators: Vec<Vector>) -> Vector {
        let Some(coset) = self.coset(ring) else {
            let shifted = self.map_points(&|index, point| {
                self.factorials.shift(ring, numerators[index].as_slice(), &ring.neg(&point))
            });
            return self.tree(ring).sum_fractions(ring, shifted);
        };
        // `1 / (x - a)^(l + 1)` is `(-d/dx)^l / l!` of `1 / (x - a)`, whose series in 1/x is the
        // powers of a. Horner's rule in -d/dx, which moves a series up one place, adds them up.
        let (len, by_power) =
            (self.len(), Vector::concat(&numerators).as_slice().transposed(self.width));
        let integers = ring.integers(ring.one(), len);
        let mut series = ring.zeros(len);
        for (residues, order) in by_power.chunks(len / self.width).zip((0..self.width).rev()) {
            let residues =
                dense::scaled(ring, residues.to_vector(), &self.factorials.inverses().get(order));
            let sums = coset.power_sums(ring, residues.as_slice(), len - order);
            ring.mul_add(series.part_mut(order + 1..), &integers, sums.part(1..));
            series.set(order, sums.at(0));
        }
        series.reverse();
        middle(ring, &series, self.modulus(ring), len..2 * len)
    }

    /// The coset of the points, if one transform for each order beats a tree.
    fn coset(&self, ring: &Ring) -> Option<&Orbit> {
        self.points
            .coset()
            .filter(|_| self.width <= TRANSFORMED_DERIVATIVES.min(ring.characteristic()))
    }

    fn tree(&self, ring: &Ring) -> &Tree {
        self.tree.get_or_init(|| {
            let binomials: Vector = (0..=self.width)
                .map(|power| self.factorials.binomial(ring, self.width, power))
                .collect();
            let modulus =
                |_, point| dense::dilate(ring, binomials.as_slice(), &ring.neg(&point)).reversed();
            Box::new(Tree::new(ring, self.map_points(&modulus)))
        })
    }

    fn len(&self) -> usize {
        self.points.points().len() * self.width
    }

    fn map_points(&self, task: &(dyn Fn(usize, Scalar) -> Vector + Sync)) -> Vec<Vector> {
        let points = self.points.points();
        parallel::map(self.len().saturating_mul(30), points.len(), |index| {
            task(index, points.get(index))
        })
    }
}
