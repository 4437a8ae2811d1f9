//! Reed-Solomon codes: the modulus of a block is `x - a`.

use super::interface::Encoder;
use super::selection::{prepare, select, subset};
use crate::definition::Definition;
use crate::error::Error;
use alloc::{boxed::Box, vec::Vec};
use fieldengine::internal::Elements;
use fieldpoly::raw::points::Points;
use fieldpoly::raw::{Poly, PolyEngine, dense, vanishing};

pub struct ReedSolomon<E: PolyEngine> {
    engine: E,
    points: Points<E>,
    multipliers: Option<Multipliers<E>>,
}

struct Multipliers<E: PolyEngine> {
    factors: Elements<E>,
    inverses: Elements<E>,
}

impl<E: PolyEngine> ReedSolomon<E> {
    pub fn new(engine: &E, code: &Definition) -> Result<Self, Error> {
        let multipliers = code.multipliers.as_ref().map(|bytes| {
            let factors = engine.import(bytes);
            let mut inverses = factors.clone();
            dense::invert_all(engine, &mut inverses);
            Multipliers { factors, inverses }
        });
        let points = prepare(engine, engine.import(&code.points), 1)?;
        Ok(Self { engine: engine.clone(), points, multipliers })
    }
}

impl<E: PolyEngine> Encoder<E> for ReedSolomon<E> {
    fn encode(&self, polynomial: &[E::Element]) -> Elements<E> {
        let mut symbols = self.points.evaluate(&self.engine, polynomial);
        if let Some(multipliers) = &self.multipliers {
            self.engine.mul_assign(&mut symbols, &multipliers.factors);
        }
        symbols
    }

    fn encode_each(&self, polynomials: &[&[E::Element]]) -> Vec<Elements<E>> {
        let mut words = self.points.evaluate_each(&self.engine, polynomials);
        if let Some(multipliers) = &self.multipliers {
            words.iter_mut().for_each(|word| self.engine.mul_assign(word, &multipliers.factors));
        }
        words
    }

    fn interpolate(&self, mut symbols: Elements<E>) -> Poly<E> {
        if let Some(multipliers) = &self.multipliers {
            self.engine.mul_assign(&mut symbols, &multipliers.inverses);
        }
        Poly::new(self.points.interpolate(&self.engine, symbols))
    }

    fn modulus(&self, blocks: &[usize], _width: usize) -> Poly<E> {
        if blocks.len() == self.points.points().len() {
            return Poly::from_slice(self.points.vanishing(&self.engine));
        }
        Poly::new(vanishing::with_roots(&self.engine, &select(self.points.points(), blocks, 1)))
    }

    fn roots(&self) -> Option<&[E::Element]> {
        Some(self.points.points())
    }

    fn restrict(&self, blocks: &[usize]) -> Box<dyn Encoder<E>> {
        let multipliers = self.multipliers.as_ref().map(|all| Multipliers {
            factors: select(&all.factors, blocks, 1),
            inverses: select(&all.inverses, blocks, 1),
        });
        let points = subset(&self.engine, &self.points, blocks, 1);
        Box::new(Self { engine: self.engine.clone(), points, multipliers })
    }
}
