//! Decoding any ideal code to the Johnson radius.
//!
//! Let A be the word's interpolant, G the product of the blocks' moduli, and r the multiplicity.
//! `Q(x, y)` vanishes on the word when, for each i below r, its i-th Hasse derivative in y is zero
//! at `y = A` modulo `G^(r - i)`. Every close message is a root of each short such Q.

use super::{Job, Layer, Outcome};
use crate::progress::Reporter;
use crate::{Algorithm, Error, Guarantee, Stage};
use alloc::{vec, vec::Vec};
use fieldpoly::internal::{Elements, Engine};
use fieldpoly::raw::{bivariate, dense, division, division::Divisor, product, taylor::Factorials};
use polylattice::raw::congruence::Congruences;

impl<E: Engine> Job<'_, E> {
    pub(super) fn decode_johnson(
        &self,
        layers: Vec<Layer<E>>,
        multiplicity: usize,
        y_degree: usize,
        reporter: &mut Reporter<'_>,
    ) -> Result<Outcome<E>, Error> {
        let shape = &self.plan.shape;
        // A word with few errors needs no more than unique decoding, which costs far less.
        if shape.excludes_others(0, self.plan.errors())
            && shape.agreement(Algorithm::Unique) <= layers[0].blocks.len()
        {
            let candidate =
                reporter.preliminary(|reporter| self.unique_candidate(layers.clone(), reporter))?;
            if let Some(outcome) = candidate.and_then(|candidate| self.settle(candidate)) {
                return Ok(outcome);
            }
        }
        let q = self.interpolate_bivariate(&layers, multiplicity, y_degree, reporter)?;
        reporter.start(Stage::Solve)?;
        self.check(
            bivariate::root_candidates(self.engine, &q, shape.dimension),
            Guarantee::Exact,
            reporter,
        )
    }

    /// The coefficients in y of the shortest Q.
    fn interpolate_bivariate(
        &self,
        layers: &[Layer<E>],
        multiplicity: usize,
        y_degree: usize,
        reporter: &mut Reporter<'_>,
    ) -> Result<Vec<Elements<E>>, Error> {
        let (engine, shape) = (self.engine, &self.plan.shape);
        // `Q_0` is the remainder of the first congruence, so unknown j is `Q_(j + 1)`.
        let weights =
            (1..=y_degree).map(|power| power.saturating_mul(shape.dimension - 1)).collect();
        let mut lattice =
            Congruences::new(engine, weights, shape.degrees(self.plan.algorithm).0 as usize);
        let (y_degree, factorials) = (lattice.unknowns(), Factorials::new(engine, y_degree + 1));
        let longest = multiplicity * layers[0].blocks.len() * shape.width;
        let mut first_powers = Vec::new();
        for layer in layers {
            let base = self.encoder.modulus(engine, &layer.blocks, shape.width);
            let mut moduli = vec![base.clone()];
            (1..multiplicity)
                .for_each(|power| moduli.push(product::mul(engine, &moduli[power - 1], &base)));
            let interpolant = division::div_rem(engine, &layer.interpolant, &base).1;
            let mut powers = vec![vec![engine.one()]];
            for (derivative, modulus) in moduli.into_iter().rev().enumerate().take(y_degree + 1) {
                reporter.start(Stage::Interpolate)?;
                let modulus = Divisor::new(engine, modulus, lattice.precision(longest));
                if derivative > 0 {
                    let term = |power: usize| {
                        dense::scaled(
                            engine,
                            powers[power - derivative].clone(),
                            factorials.binomial(engine, power, derivative),
                        )
                    };
                    lattice.push(&modulus, derivative - 1, (derivative..=y_degree).map(term));
                    continue;
                }
                (0..y_degree).for_each(|power| {
                    powers.push(modulus.mul(engine, &powers[power], &interpolant))
                });
                // Subtracting the first layer's congruence takes `Q_0` out of the others.
                let term = |power: usize| {
                    dense::sub(
                        engine,
                        powers[power].clone(),
                        first_powers.get(power).map_or(&[], Vec::as_slice),
                    )
                };
                lattice.push(&modulus, 0, (1..=y_degree).map(term));
            }
            if first_powers.is_empty() {
                first_powers = powers;
            }
        }
        drop(first_powers);
        let (constant, mut q) = self
            .reduce(lattice, reporter)?
            .iter()
            .next()
            .expect("Minkowski's bound gives a short Q");
        q.insert(0, constant);
        Ok(q)
    }
}
