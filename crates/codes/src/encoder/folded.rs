//! Folded codes: the modulus of a block is the product of `x - gamma^i a` over its fold.

use super::interface::{Encoder, Expansions, Fractions, Operator};
use super::selection::{prepare, subset};
use crate::definition::Definition;
use crate::error::Error;
use alloc::{boxed::Box, vec::Vec};
use fieldengine::internal::Elements;
use fieldpoly::raw::division::Divisor;
use fieldpoly::raw::grid::Factor;
use fieldpoly::raw::points::Points;
use fieldpoly::raw::tasks;
use fieldpoly::raw::{Poly, PolyEngine, dense, vanishing};
use once_cell::race::OnceBox;

/// More than two series are expanded side by side only while their transforms are this small together.
const FRACTION_BYTES: usize = 8 << 20;

pub struct Folded<E: PolyEngine> {
    engine: E,
    width: usize,
    gamma: E::Element,
    /// Those of all the folds.
    points: Points<E>,
    /// For each order, the residue weights of its modulus.
    weights: Vec<OnceBox<Elements<E>>>,
}

impl<E: PolyEngine> Folded<E> {
    #[inline(never)]
    pub fn new(engine: &E, code: &Definition) -> Result<Self, Error> {
        let gamma = engine.import(code.gamma.as_ref().expect("a folded code has a gamma"))[0];
        let mut folds = engine.powers(engine.one(), gamma, code.width).repeat(code.blocks);
        for (fold, start) in folds.chunks_mut(code.width).zip(engine.import(&code.points)) {
            engine.scale(fold, start);
        }
        let points = prepare(engine, folds, code.width)?;
        Ok(Self {
            engine: engine.clone(),
            width: code.width,
            gamma,
            points,
            weights: no_weights(code.width),
        })
    }

    /// The quotient of each dilation up to this `order`, which depends only on its top terms.
    #[inline(never)]
    fn quotients(
        &self,
        numerator: &[E::Element],
        modulus: &Divisor<E>,
        order: usize,
    ) -> Vec<Poly<E>> {
        let engine = &self.engine;
        let mut descending = Vec::from([dense::reversed(dense::high(numerator, modulus.degree()))]);
        let len = descending[0].len();
        let lowest = engine.pow(self.gamma, modulus.degree());
        let powers = dense::reversed(&engine.powers(lowest, self.gamma, len));
        for power in 0..order {
            let mut next = descending[power].clone();
            engine.mul_assign(&mut next, &powers);
            descending.push(next);
        }
        let mut reciprocal = Factor::single(modulus.reciprocal(len));
        let products =
            engine.matrix_product(&mut Factor::column(&descending), &mut reciprocal, 0..len);
        products.into_iter().map(|product| Poly::new(product).reversed(len as i64 - 1)).collect()
    }
}

impl<E: PolyEngine> Encoder<E> for Folded<E> {
    fn encode(&self, polynomial: &[E::Element]) -> Elements<E> {
        self.points.evaluate(&self.engine, polynomial)
    }

    fn interpolate(&self, symbols: Elements<E>) -> Poly<E> {
        Poly::new(self.points.interpolate(&self.engine, symbols))
    }

    fn modulus(&self, blocks: &[usize], width: usize) -> Poly<E> {
        let (engine, points) = (&self.engine, self.points.points());
        if blocks.len() * width == points.len() {
            return Poly::new(self.points.owned_vanishing(engine));
        }
        let fold = vanishing::with_roots(engine, &engine.powers(engine.one(), self.gamma, width));
        let starts: Vec<_> = blocks.iter().map(|block| points[block * self.width]).collect();
        Poly::new(vanishing::with_scaled_roots(engine, &fold, &starts))
    }

    fn roots(&self) -> Option<&[E::Element]> {
        Some(self.points.points())
    }

    fn restrict(&self, blocks: &[usize]) -> Box<dyn Encoder<E>> {
        let points = subset(&self.engine, &self.points, blocks, self.width);
        Box::new(Self {
            engine: self.engine.clone(),
            points,
            weights: no_weights(self.width),
            ..*self
        })
    }

    fn operator(&self) -> Option<Operator<E::Element>> {
        Some(Operator::Dilation(self.gamma))
    }

    /// The series come from residues, so only the short quotients need the reciprocal.
    fn fraction_precision(&self, order: usize, _full: usize) -> Option<usize> {
        let applies = self.points.transform_domain().is_some() && order < self.weights.len();
        applies.then(|| self.points.points().len() / self.width * order)
    }

    fn fractions(&self, fractions: &Fractions<'_, E>) -> Option<Expansions<E>> {
        let Fractions { numerator, modulus, order, terms } = *fractions;
        let (engine, domain) = (&self.engine, self.points.transform_domain()?);
        let weights = self
            .weights
            .get(order)?
            .get_or_init(|| Box::new(domain.residue_weights(engine, modulus.polynomial())));
        let work = engine.tuning().transforms_work(2 * (order + 1), weights.len());
        let quotients = self.quotients(numerator, modulus, order);
        // This thread goes on to use the series, so it should be the one that gets their memory back.
        let mut series: Vec<_> = (0..=order).map(|_| dense::zeros::<E>(terms)).collect();
        let bytes = weights.len().saturating_mul(engine.tuning().bytes);
        let run = series.len().div_ceil((FRACTION_BYTES / bytes).max(2));
        tasks::for_chunks(work, &mut series, run, &|index, series| {
            for (series, power) in series.iter_mut().zip(index * run..) {
                let factor = engine.pow(self.gamma, power);
                series.copy_from_slice(&domain.fraction(engine, numerator, factor, weights, terms));
            }
        });
        Some(Expansions { quotients, series })
    }
}

fn no_weights<T>(width: usize) -> Vec<OnceBox<T>> {
    /// Past this order the series are a negligible part of a decode.
    const MAX_ORDER: usize = 64;
    (0..width.min(MAX_ORDER)).map(|_| OnceBox::new()).collect()
}
