//! Folded codes: the modulus of a block is the product of `x - gamma^i a` over its fold.

use super::interface::{Encoder, Expansions, Images, Operator, Quotients};
use crate::definition::Definition;
use crate::error::Error;
use crate::selection::{prepare, subset};
use alloc::{boxed::Box, sync::Arc, vec, vec::Vec};
use fieldengine::parallel;
use fieldpoly::raw::butterflies::reversed_powers;
use fieldpoly::raw::division::Divisor;
use fieldpoly::raw::erasures::{ErasureProblem, Erasures};
use fieldpoly::raw::grid::{self, Factor};
use fieldpoly::raw::points::PointSet;
use fieldpoly::raw::{AsSlice, Poly, Ring, Scalar, Slice, TransformDomain, Vector, vanishing};
use once_cell::race::OnceBox;

/// More than two series are expanded side by side only while their transforms are this small together.
const FRACTION_BYTES: usize = 8 << 20;

pub struct Folded {
    ring: Ring,
    width: usize,
    gamma: Scalar,
    is_bit_reversed: bool,
    /// Those of all the folds.
    points: Arc<PointSet>,
    /// For each order, the residue weights of its modulus.
    weights: Vec<OnceBox<Vector>>,
}

impl Folded {
    pub fn new(ring: &Ring, code: &Definition) -> Result<Self, Error> {
        let gamma = ring.import_one(code.gamma.as_ref().expect("a folded code has a gamma"));
        let fold = if code.is_bit_reversed {
            reversed_powers(ring, &gamma, code.width)
        } else {
            ring.powers(ring.one(), &gamma, code.width)
        };
        let starts = ring.import(code.points());
        let mut folds = ring.zeros(code.blocks * code.width);
        for (block, out) in folds.part_mut(..).chunks(code.width).enumerate() {
            ring.add_scaled(out, &fold, starts.at(block));
        }
        let points = prepare(ring, folds, code.width)?.into();
        Ok(Self {
            ring: ring.clone(),
            width: code.width,
            gamma,
            is_bit_reversed: code.is_bit_reversed,
            points,
            weights: no_weights(code.width),
        })
    }

    /// That of each dilation up to this `order` over the modulus, which depends only on its top terms.
    fn polynomial_parts(&self, numerator: Slice<'_>, modulus: &Divisor, order: usize) -> Vec<Poly> {
        let ring = &self.ring;
        let mut descending = vec![numerator.high(modulus.degree()).reversed()];
        let len = descending[0].len();
        let lowest = ring.pow(&self.gamma, modulus.degree());
        let powers = ring.powers(&lowest, &self.gamma, len).reversed();
        for power in 0..order {
            let mut next = descending[power].clone();
            ring.mul_assign(&mut next, &powers);
            descending.push(next);
        }
        let mut reciprocal = Factor::single(modulus.reciprocal(len));
        let products =
            grid::product(ring, &mut Factor::column(&descending), &mut reciprocal, 0..len);
        products
            .into_iter()
            .map(|product| Poly::new(product).reciprocal(ring, len as i64 - 1))
            .collect()
    }
}

impl Encoder for Folded {
    fn encode(&self, polynomial: Slice<'_>) -> Vector {
        self.points.evaluate(&self.ring, polynomial)
    }

    fn interpolate(&self, symbols: Vector) -> Poly {
        Poly::new(self.points.interpolate(&self.ring, symbols))
    }

    fn modulus(&self, blocks: &[usize], width: usize) -> Poly {
        let (ring, points) = (&self.ring, self.points.points());
        if blocks.len() * width == points.len() {
            return Poly::new(self.points.owned_vanishing(ring));
        }
        let fold =
            vanishing::with_roots(ring, ring.powers(ring.one(), &self.gamma, width).as_slice());
        let starts = points.gather(blocks.iter().map(|block| block * self.width));
        Poly::new(vanishing::with_scaled_roots(ring, fold.as_slice(), starts.as_slice()))
    }

    fn erasures(&self, erased: &[usize], dimension: usize) -> Option<Erasures> {
        let locator = &|| self.modulus(erased, self.width).into_coefficients();
        let problem = ErasureProblem { width: 1, dimension, locator, multipliers: None };
        Erasures::new(&self.ring, &self.points, &problem)
    }

    fn roots(&self) -> Option<Slice<'_>> {
        Some(self.points.points())
    }

    fn restrict(&self, blocks: &[usize]) -> Box<dyn Encoder> {
        let points = subset(&self.ring, &self.points, blocks, self.width).into();
        Box::new(Self {
            ring: self.ring.clone(),
            points,
            weights: no_weights(self.width),
            width: self.width,
            gamma: self.gamma.clone(),
            is_bit_reversed: self.is_bit_reversed,
        })
    }

    fn operator(&self) -> Option<Operator<'_>> {
        (!self.is_bit_reversed).then_some(Operator::Dilation(&self.gamma))
    }

    fn quotients(&self, order: usize) -> Option<Box<dyn Quotients + '_>> {
        let (domain, weights) = (self.points.transform_domain()?, self.weights.get(order)?);
        Some(Box::new(ByResidues { code: self, order, domain, weights }))
    }
}

/// On a transform's domain the series come from residues, so only the short polynomial parts need
/// the reciprocal.
struct ByResidues<'a> {
    code: &'a Folded,
    order: usize,
    domain: TransformDomain<'a>,
    weights: &'a OnceBox<Vector>,
}

impl Quotients for ByResidues<'_> {
    fn precision(&self, _full: usize) -> usize {
        self.code.points.points().len() / self.code.width * self.order
    }

    fn expand(&self, &Images { numerator, modulus, terms }: &Images<'_>) -> Expansions {
        let (ring, order, domain) = (&self.code.ring, self.order, &self.domain);
        let weights = || Box::new(domain.residue_weights(ring, modulus.polynomial()));
        let weights = self.weights.get_or_init(weights).as_slice();
        let work = ring.tuning().transforms_work(2 * (order + 1), weights.len());
        let quotients = self.code.polynomial_parts(numerator, modulus, order);
        // This thread goes on to use the series, so it should be the one that gets their memory back.
        let mut series: Vec<_> = (0..=order).map(|_| ring.with_capacity(terms)).collect();
        let bytes = weights.len().saturating_mul(ring.tuning().bytes);
        let run = series.len().div_ceil((FRACTION_BYTES / bytes).max(2));
        parallel::for_chunks(work, &mut series, run, |index, series| {
            for (series, power) in series.iter_mut().zip(index * run..) {
                let factor = ring.pow(&self.code.gamma, power);
                series.extend(domain.fraction(ring, numerator, &factor, weights, terms));
            }
        });
        Expansions { quotients, series }
    }
}

fn no_weights<T>(width: usize) -> Vec<OnceBox<T>> {
    /// Past this order the series are a negligible part of a decode.
    const MAX_ORDER: usize = 64;
    (0..width.min(MAX_ORDER)).map(|_| OnceBox::new()).collect()
}
