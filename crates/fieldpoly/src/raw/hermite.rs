//! Hasse derivatives of the first few orders at distinct points, and back.
//!
//! A point's *jet* is the start of the Taylor expansion there. Jets are stored point after point.

use super::dense::{self, resized, transposed, trim};
use super::division::inverse_series;
use super::orbit::Orbit;
use super::points::Points;
use super::poly_engine::PolyEngine;
use super::product::{self, middle, truncated};
use super::tasks;
use super::taylor::Factorials;
use super::tree::Tree;
use crate::thresholds::TRANSFORMED_DERIVATIVES;
use alloc::{boxed::Box, vec, vec::Vec};
use fieldengine::internal::Elements;
use once_cell::race::OnceBox;

/// Points, each taken `width` times.
pub struct Hermite<E: PolyEngine> {
    points: Points<E>,
    width: usize,
    factorials: Factorials<E>,
    tree: OnceBox<Tree<E>>,
    /// The product of `(x - point)^width`, where there is no tree to hold it.
    modulus: OnceBox<Elements<E>>,
    /// At each point, the inverse of the jet of the other points' factors.
    weights: OnceBox<Elements<E>>,
}

impl<E: PolyEngine> Hermite<E> {
    /// For a positive width.
    #[inline(never)]
    pub fn new(engine: &E, points: Points<E>, width: usize) -> Self {
        let factorials = Factorials::new(engine, width + 1);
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
    pub fn points(&self) -> &Points<E> {
        &self.points
    }

    /// The factorials up to the width.
    pub fn factorials(&self) -> &Factorials<E> {
        &self.factorials
    }

    /// The product of `(x - point)^width`.
    #[inline(never)]
    pub fn modulus(&self, engine: &E) -> &[E::Element] {
        match self.coset(engine) {
            Some(_) => self.modulus.get_or_init(|| {
                Box::new(product::pow(engine, self.points.vanishing(engine), self.width))
            }),
            None => self.tree(engine).product(),
        }
    }

    /// The jets of a polynomial of any length.
    #[inline(never)]
    pub fn evaluate(&self, engine: &E, polynomial: &[E::Element]) -> Elements<E> {
        let Some(coset) = self.coset(engine) else {
            let remainders = self.tree(engine).remainders(engine, polynomial);
            return self
                .map_points(|index, point| self.factorials.shift(engine, &remainders[index], point))
                .concat();
        };
        let integers = dense::integers(engine, engine.one(), polynomial.len());
        let mut derivatives = polynomial.to_vec();
        let mut by_order = Vec::with_capacity(self.len());
        for order in 0..self.width {
            let derivative = derivatives.get_mut(order..).unwrap_or(&mut []);
            if order > 0 {
                engine.mul_assign(derivative, &integers);
            }
            by_order.extend(dense::scaled(
                engine,
                coset.evaluate(engine, derivative),
                self.factorials.inverses()[order],
            ));
        }
        transposed::<E>(&by_order, self.points.points().len())
    }

    /// The polynomial of least degree, trimmed, with these jets.
    #[inline(never)]
    pub fn interpolate(&self, engine: &E, jets: &[E::Element]) -> Elements<E> {
        let weights = self.weights.get_or_init(|| Box::new(self.build_weights(engine)));
        let numerators = self.map_points(|index, _| {
            truncated(engine, self.jet(jets, index), self.jet(weights, index), self.width)
        });
        trim::<E>(self.sum_fractions(engine, numerators))
    }

    #[inline(never)]
    fn build_weights(&self, engine: &E) -> Elements<E> {
        // At one point, the sum of all cofactors has the jet of that point's own.
        let ones = vec![resized::<E>(vec![engine.one()], self.width); self.points.points().len()];
        let cofactors = self.evaluate(engine, &self.sum_fractions(engine, ones));
        let mut scales: Vec<_> = cofactors.iter().step_by(self.width).copied().collect();
        dense::invert_all(engine, &mut scales);
        let invert = |index: usize, _| {
            let normalised =
                dense::scaled(engine, self.jet(&cofactors, index).to_vec(), scales[index]);
            dense::scaled(engine, inverse_series(engine, &normalised, self.width), scales[index])
        };
        self.map_points(invert).concat()
    }

    /// The numerator of the sum of `numerators[i](x - a_i) / (x - a_i)^width`.
    #[inline(never)]
    fn sum_fractions(&self, engine: &E, numerators: Vec<Elements<E>>) -> Elements<E> {
        let Some(coset) = self.coset(engine) else {
            let shifted = self.map_points(|index, point| {
                self.factorials.shift(engine, &numerators[index], engine.neg(point))
            });
            return self.tree(engine).sum_fractions(engine, shifted);
        };
        // `1 / (x - a)^(l + 1)` is `(-d/dx)^l / l!` of `1 / (x - a)`, whose series in 1/x is the
        // powers of a. Horner's rule in -d/dx, which moves a series up one place, adds them up.
        let (len, by_power) = (self.len(), transposed::<E>(&numerators.concat(), self.width));
        let integers = dense::integers(engine, engine.one(), len);
        let mut series = dense::zeros::<E>(len);
        for (residues, order) in by_power.chunks(len / self.width).zip((0..self.width).rev()) {
            let residues =
                dense::scaled(engine, residues.to_vec(), self.factorials.inverses()[order]);
            let sums = coset.power_sums(engine, &residues, len - order);
            engine.mul_add(&mut series[order + 1..], &integers, &sums[1..]);
            series[order] = sums[0];
        }
        series.reverse();
        middle(engine, &series, self.modulus(engine), len..2 * len)
    }

    /// The coset of the points, if one transform for each order beats a tree.
    fn coset(&self, engine: &E) -> Option<&Orbit<E>> {
        self.points
            .coset()
            .filter(|_| self.width <= TRANSFORMED_DERIVATIVES.min(engine.characteristic()))
    }

    #[inline(never)]
    fn tree(&self, engine: &E) -> &Tree<E> {
        self.tree.get_or_init(|| {
            let binomials: Vec<_> = (0..=self.width)
                .map(|power| self.factorials.binomial(engine, self.width, power))
                .collect();
            let modulus =
                |_, point| dense::reversed(&dense::dilate(engine, &binomials, engine.neg(point)));
            Box::new(Tree::new(engine, self.map_points(modulus)))
        })
    }

    fn len(&self) -> usize {
        self.points.points().len() * self.width
    }

    fn jet<'a>(&self, jets: &'a [E::Element], index: usize) -> &'a [E::Element] {
        &jets[index * self.width..][..self.width]
    }

    fn map_points(
        &self,
        task: impl Fn(usize, E::Element) -> Elements<E> + Sync,
    ) -> Vec<Elements<E>> {
        let points = self.points.points();
        tasks::map(self.len().saturating_mul(30), points.len(), &|index| task(index, points[index]))
    }
}
