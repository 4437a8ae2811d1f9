//! Reed-Solomon codes: the modulus of a block is `x - a`.

use super::interface::Encoder;
use crate::definition::Definition;
use crate::error::Error;
use crate::selection::{prepare, subset};
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use fieldpoly::raw::erasures::{ErasureProblem, Erasures};
use fieldpoly::raw::points::PointSet;
use fieldpoly::raw::{AsSlice, Poly, Ring, Slice, Vector, vanishing};

pub struct ReedSolomon {
    ring: Ring,
    points: Arc<PointSet>,
    multipliers: Option<Multipliers>,
}

struct Multipliers {
    factors: Vector,
    inverses: Vector,
}

impl ReedSolomon {
    pub fn new(ring: &Ring, code: &Definition) -> Result<Self, Error> {
        let multipliers = code.multipliers().map(|bytes| {
            let factors = ring.import(bytes);
            let mut inverses = factors.clone();
            ring.invert_all(&mut inverses);
            Multipliers { factors, inverses }
        });
        let points = prepare(ring, ring.import(code.points()), 1)?.into();
        Ok(Self { ring: ring.clone(), points, multipliers })
    }
}

impl Encoder for ReedSolomon {
    fn encode(&self, polynomial: Slice<'_>) -> Vector {
        let mut symbols = self.points.evaluate(&self.ring, polynomial);
        if let Some(multipliers) = &self.multipliers {
            self.ring.mul_assign(&mut symbols, &multipliers.factors);
        }
        symbols
    }

    fn encode_each(&self, polynomials: &[Slice<'_>]) -> Vec<Vector> {
        let mut words = self.points.evaluate_each(&self.ring, polynomials);
        if let Some(multipliers) = &self.multipliers {
            words.iter_mut().for_each(|word| self.ring.mul_assign(word, &multipliers.factors));
        }
        words
    }

    fn interpolate(&self, mut symbols: Vector) -> Poly {
        if let Some(multipliers) = &self.multipliers {
            self.ring.mul_assign(&mut symbols, &multipliers.inverses);
        }
        Poly::new(self.points.interpolate(&self.ring, symbols))
    }

    fn modulus(&self, blocks: &[usize], _width: usize) -> Poly {
        if blocks.len() == self.points.points().len() {
            return Poly::from_slice(self.points.vanishing(&self.ring));
        }
        Poly::new(vanishing::with_roots(
            &self.ring,
            self.points.points().select(blocks, 1).as_slice(),
        ))
    }

    fn erasures(&self, erased: &[usize], dimension: usize) -> Option<Erasures> {
        let locator = &|| self.modulus(erased, 1).into_coefficients();
        let multipliers = self.multipliers.as_ref().map(|all| all.inverses.as_slice());
        let problem = ErasureProblem { width: 1, dimension, locator, multipliers };
        Erasures::new(&self.ring, &self.points, &problem)
    }

    fn roots(&self) -> Option<Slice<'_>> {
        Some(self.points.points())
    }

    fn restrict(&self, blocks: &[usize]) -> Box<dyn Encoder> {
        let multipliers = self.multipliers.as_ref().map(|all| Multipliers {
            factors: all.factors.as_slice().select(blocks, 1),
            inverses: all.inverses.as_slice().select(blocks, 1),
        });
        let points = subset(&self.ring, &self.points, blocks, 1).into();
        Box::new(Self { ring: self.ring.clone(), points, multipliers })
    }
}
