//! Multiplicity codes: the modulus of a block is `(x - a)^width`.

use super::interface::{Encoder, Operator};
use super::selection::{prepare, select, subset};
use crate::definition::Definition;
use crate::error::Error;
use crate::family::Derivatives;
use alloc::boxed::Box;
use fieldengine::internal::Elements;
use fieldpoly::raw::hermite::Hermite;
use fieldpoly::raw::{Poly, PolyEngine, product, vanishing};

pub struct Multiplicity<E: PolyEngine> {
    engine: E,
    width: usize,
    derivatives: Derivatives,
    jets: Hermite<E>,
}

impl<E: PolyEngine> Multiplicity<E> {
    pub fn new(engine: &E, code: &Definition) -> Result<Self, Error> {
        let points = prepare(engine, engine.import(&code.points), 1)?;
        Ok(Self {
            engine: engine.clone(),
            width: code.width,
            derivatives: code.derivatives.unwrap_or_default(),
            jets: Hermite::new(engine, points, code.width),
        })
    }

    /// Ordinary derivatives differ from Hasse's by a factor for each order.
    fn rescale(&self, symbols: &mut [E::Element], factors: &[E::Element]) {
        if self.derivatives == Derivatives::Ordinary {
            for block in symbols.chunks_mut(self.width) {
                self.engine.mul_assign(block, factors);
            }
        }
    }
}

impl<E: PolyEngine> Encoder<E> for Multiplicity<E> {
    fn encode(&self, polynomial: &[E::Element]) -> Elements<E> {
        let mut symbols = self.jets.evaluate(&self.engine, polynomial);
        self.rescale(&mut symbols, self.jets.factorials().values());
        symbols
    }

    fn interpolate(&self, mut symbols: Elements<E>) -> Poly<E> {
        self.rescale(&mut symbols, self.jets.factorials().inverses());
        Poly::new(self.jets.interpolate(&self.engine, &symbols))
    }

    fn modulus(&self, blocks: &[usize], width: usize) -> Poly<E> {
        let (engine, points) = (&self.engine, self.jets.points());
        if blocks.len() == points.points().len() {
            return Poly::new(product::pow(engine, points.vanishing(engine), width));
        }
        let simple = vanishing::with_roots(engine, &select(points.points(), blocks, 1));
        Poly::new(product::pow(engine, &simple, width))
    }

    fn roots(&self) -> Option<&[E::Element]> {
        Some(self.jets.points().points())
    }

    fn restrict(&self, blocks: &[usize]) -> Box<dyn Encoder<E>> {
        let points = subset(&self.engine, self.jets.points(), blocks, 1);
        let jets = Hermite::new(&self.engine, points, self.width);
        Box::new(Self { engine: self.engine.clone(), jets, ..*self })
    }

    fn operator(&self) -> Option<Operator<E::Element>> {
        Some(Operator::Derivative)
    }
}
