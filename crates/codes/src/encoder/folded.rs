//! Folded codes: the modulus of a block is the product of `x - gamma^i a` over its fold.

use super::interface::{Encoder, Fractions, Operator};
use super::selection::{prepare, subset};
use crate::definition::Definition;
use crate::error::Error;
use alloc::{boxed::Box, vec::Vec};
use fieldengine::internal::Elements;
use fieldengine::parallel;
use fieldpoly::raw::points::Points;
use fieldpoly::raw::{Poly, PolyEngine, vanishing};
use once_cell::race::OnceBox;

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
            return Poly::from_slice(self.points.vanishing(engine));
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

    fn fractions(&self, fractions: &Fractions<'_, E>) -> Option<Vec<Elements<E>>> {
        let Fractions { numerator, modulus, order, terms } = *fractions;
        let (engine, domain) = (&self.engine, self.points.transform_domain()?);
        let weights = self
            .weights
            .get(order)?
            .get_or_init(|| Box::new(domain.residue_weights(engine, modulus.polynomial())));
        let work = (order + 1).saturating_mul(engine.tuning().transform(weights.len())) / 5;
        Some(parallel::map(work, order + 1, |power| {
            let mut series =
                domain.fraction(engine, numerator, engine.pow(self.gamma, power), weights, terms);
            series.shrink_to_fit();
            series
        }))
    }
}

fn no_weights<T>(width: usize) -> Vec<OnceBox<T>> {
    /// Past this order the series are a negligible part of a decode.
    const MAX_ORDER: usize = 64;
    (0..width.min(MAX_ORDER)).map(|_| OnceBox::new()).collect()
}
