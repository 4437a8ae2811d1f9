//! Multiplicity codes: the modulus of a block is `(x - a)^width`.

use super::interface::{Encoder, Expansions, Images, Operator, Quotients};
use crate::definition::Definition;
use crate::error::Error;
use crate::family::Derivatives;
use crate::selection::{prepare, subset};
use alloc::{boxed::Box, vec};
use fieldpoly::raw::hermite::Hermite;
use fieldpoly::raw::{AsSlice, Poly, Ring, Scalar, Slice, Vector, dense, product, vanishing};

pub struct Multiplicity {
    ring: Ring,
    width: usize,
    derivatives: Derivatives,
    jets: Hermite,
}

impl Multiplicity {
    pub fn new(ring: &Ring, code: &Definition) -> Result<Self, Error> {
        let points = prepare(ring, ring.import(code.points()), 1)?;
        Ok(Self {
            ring: ring.clone(),
            width: code.width,
            derivatives: code.derivatives.unwrap_or_default(),
            jets: Hermite::new(ring, points, code.width),
        })
    }

    /// The c for which the points are the roots of `x^n - c`, if there is one.
    fn binomial_constant(&self) -> Option<Scalar> {
        let vanishing = self.jets.points().vanishing(&self.ring);
        let middle = vanishing.part(1..vanishing.len() - 1);
        middle.is_zero().then(|| self.ring.neg(&vanishing.get(0)))
    }

    /// Ordinary derivatives differ from Hasse's by a factor for each order.
    fn rescale(&self, symbols: &mut Vector, factors: Slice<'_>) {
        if self.derivatives == Derivatives::Ordinary {
            for block in symbols.part_mut(..).chunks(self.width) {
                self.ring.mul_assign(block, factors);
            }
        }
    }
}

impl Encoder for Multiplicity {
    fn encode(&self, polynomial: Slice<'_>) -> Vector {
        let mut symbols = self.jets.evaluate(&self.ring, polynomial);
        self.rescale(&mut symbols, self.jets.factorials().values());
        symbols
    }

    fn interpolate(&self, mut symbols: Vector) -> Poly {
        self.rescale(&mut symbols, self.jets.factorials().inverses());
        Poly::new(self.jets.interpolate(&self.ring, symbols.as_slice()))
    }

    fn modulus(&self, blocks: &[usize], width: usize) -> Poly {
        let (ring, points) = (&self.ring, self.jets.points());
        if blocks.len() == points.points().len() {
            return Poly::new(product::pow(ring, points.vanishing(ring), width));
        }
        let simple = vanishing::with_roots(ring, points.points().select(blocks, 1).as_slice());
        Poly::new(product::pow(ring, simple.as_slice(), width))
    }

    fn roots(&self) -> Option<Slice<'_>> {
        Some(self.jets.points().points())
    }

    fn restrict(&self, blocks: &[usize]) -> Box<dyn Encoder> {
        let points = subset(&self.ring, self.jets.points(), blocks, 1);
        let jets = Hermite::new(&self.ring, points, self.width);
        Box::new(Self { ring: self.ring.clone(), jets, ..*self })
    }

    fn operator(&self) -> Option<Operator<'_>> {
        Some(Operator::Derivative)
    }

    fn quotients(&self, order: usize) -> Option<Box<dyn Quotients + '_>> {
        Some(Box::new(ByRecurrence { code: self, order, constant: self.binomial_constant()? }))
    }
}

/// For `G = V^w` and `F = A / G`, the next fraction is `F' + w F V' / V`. On a whole coset V is
/// `x^n - constant`, and that takes linear time.
struct ByRecurrence<'a> {
    code: &'a Multiplicity,
    order: usize,
    constant: Scalar,
}

impl Quotients for ByRecurrence<'_> {
    fn precision(&self, full: usize) -> usize {
        full
    }

    fn expand(&self, &Images { numerator, modulus, terms }: &Images<'_>) -> Expansions {
        let (ring, order) = (&self.code.ring, self.order);
        let blocks = self.code.jets.points().points().len();
        // Place t of fraction j holds the coefficient of `x^(whole - 1 - j - t)`.
        let whole = blocks * order;
        let mut descending = dense::padded(ring, numerator, 0, blocks * self.code.width);
        descending.reverse();
        let len = whole + terms;
        let mut fraction = product::truncated(ring, &descending, modulus.reciprocal(len), len);
        let minus_exponents = ring.integers(&ring.neg(&ring.integer(whole - 1)), len + order);
        let factors = [ring.minus_one(), &ring.integer(modulus.degree())];

        let mut quotients = vec![Poly::new(fraction.part(..whole).reversed())];
        let mut series = vec![fraction.part(whole..).to_vector()];
        for power in 1..=order {
            let mut divided = fraction.clone();
            for start in (blocks..len).step_by(blocks) {
                let (done, rest) = divided.part_mut(..len.min(start + blocks)).split_at(start);
                ring.add_scaled(rest, done.as_slice().part(start - blocks..), &self.constant);
            }
            ring.mul_assign(&mut fraction, minus_exponents.part(power - 1..));
            ring.combine(&mut fraction, &divided, factors);
            quotients.push(Poly::new(fraction.part(..whole - power).reversed()));
            series.push(fraction.part(whole - power..).low(terms).to_vector());
        }
        Expansions { quotients, series }
    }
}
