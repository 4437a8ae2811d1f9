//! Multiplicity codes: the modulus of a block is `(x - a)^width`.

use super::interface::{Encoder, Expansions, Fractions, Operator};
use super::selection::{prepare, select, subset};
use crate::definition::Definition;
use crate::error::Error;
use crate::family::Derivatives;
use alloc::{boxed::Box, vec::Vec};
use fieldengine::internal::Elements;
use fieldpoly::raw::hermite::Hermite;
use fieldpoly::raw::{Poly, PolyEngine, dense, product, vanishing};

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

    /// The c for which the points are the roots of `x^n - c`, if there is one.
    fn binomial_constant(&self) -> Option<E::Element> {
        let [constant, middle @ .., _] = self.jets.points().vanishing(&self.engine) else {
            return None;
        };
        dense::valuation::<E>(middle).is_none().then(|| self.engine.neg(*constant))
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

    fn fraction_precision(&self, _order: usize, full: usize) -> Option<usize> {
        self.binomial_constant().map(|_| full)
    }

    /// For `G = V^w` and `F = A / G`, the next fraction is `F' + w F V' / V`. On a whole coset V is
    /// `x^n - c`, and that takes linear time.
    fn fractions(&self, fractions: &Fractions<'_, E>) -> Option<Expansions<E>> {
        let Fractions { numerator, modulus, order, terms } = *fractions;
        let (engine, constant) = (&self.engine, self.binomial_constant()?);
        let blocks = self.jets.points().points().len();
        // Place t of fraction j holds the coefficient of `x^(whole - 1 - j - t)`.
        let whole = blocks * order;
        let mut descending = dense::resized::<E>(numerator.to_vec(), blocks * self.width);
        descending.reverse();
        let len = whole + terms;
        let mut fraction = product::truncated(engine, &descending, modulus.reciprocal(len), len);
        let minus_exponents =
            dense::integers(engine, engine.neg(engine.integer(whole as u64 - 1)), len + order);
        let factors = [engine.neg(engine.one()), engine.integer(modulus.degree() as u64)];

        let quotient = |descending: &[E::Element]| Poly::new(dense::reversed(descending));
        let mut quotients = Vec::from([quotient(&fraction[..whole])]);
        let mut series = Vec::from([fraction[whole..].to_vec()]);
        for power in 1..=order {
            let mut divided = fraction.clone();
            for start in (blocks..len).step_by(blocks) {
                let (done, rest) = divided[..len.min(start + blocks)].split_at_mut(start);
                engine.add_scaled(rest, &done[start - blocks..], constant);
            }
            engine.mul_assign(&mut fraction, &minus_exponents[power - 1..]);
            engine.combine(&mut fraction, &divided, factors);
            quotients.push(quotient(&fraction[..whole - power]));
            series.push(fraction[whole - power..][..terms].to_vec());
        }
        Some(Expansions { quotients, series })
    }
}
