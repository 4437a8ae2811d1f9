//! The conditions that `Q = sum q_j factor_j y^j` vanishes on a word with given multiplicities.
//!
//! Let A be the word's interpolant, and `M_i` the product of the blocks' moduli, each raised to its multiplicity less i. Then
//! `sum C(j, i) q_j factor_j A^(j - i) / M_i` has no pole, for each i.

use crate::types::error::Error;
use crate::types::progress::{Reporter, Stage};
use alloc::{vec, vec::Vec};
use fieldpoly::raw::taylor::Factorials;
use fieldpoly::raw::{Poly, Ring};
use polylattice::raw::interpolant::{Column, Fractions, Poles, spare_terms};

/// The conditions on the `q_j`.
pub struct PoleConditions<'a> {
    ring: &'a Ring,
    pub shift: Vec<i64>,
    pub columns: Vec<Column>,
    conditions: usize,
}

/// `M_i`, and `M_i / M_(i + 1)`.
pub struct PoleLevel<'a> {
    pub poles: Poles,
    pub step: &'a Poly,
}

impl<'a> PoleConditions<'a> {
    pub fn new(ring: &'a Ring, shift: Vec<i64>) -> Self {
        Self { ring, shift, columns: Vec::new(), conditions: 0 }
    }

    /// Adds a column for each of the `levels`, none of which is empty.
    pub fn push_layer(
        &mut self,
        levels: Vec<PoleLevel<'_>>,
        word: &Poly,
        factors: &[&Poly],
        reporter: &mut Reporter<'_>,
    ) -> Result<(), Error> {
        let Some((first, (_, earlier))) = levels.first().zip(levels.split_last()) else {
            return Ok(());
        };
        let (ring, rows) = (self.ring, factors.len());
        let before_last =
            self.conditions + earlier.iter().map(|level| level.poles.degree()).sum::<usize>();
        let longest_factor = factors.iter().map(|factor| factor.len()).max().unwrap_or(0);
        let terms = first.poles.degree() + spare_terms(&self.shift, before_last) + longest_factor;

        // Entry d is `word^d / M_i`, for each i in turn.
        let (word, highest) = (word.remainder(ring, first.step), first.poles.denominator(ring));
        let mut powers = powers_over(ring, &word, &highest, rows, terms, reporter)?;
        let (factorials, mut last_step) = (Factorials::new(ring, rows), None::<&Poly>);
        for (i, PoleLevel { poles, step }) in levels.into_iter().enumerate().take(rows) {
            reporter.start(Stage::Interpolate)?;
            let terms = poles.degree() + spare_terms(&self.shift, self.conditions);
            let mut entries = Poly::zeros(i);
            for (power, j) in powers.iter_mut().zip(i..rows) {
                if let Some(step) = last_step {
                    *power = power.times(ring, step, power.terms + 1 - step.len());
                }
                let factor = factors[j].clone().scale(ring, &factorials.binomial(ring, j, i));
                entries.extend(power.times(ring, &factor, terms).entries);
            }
            (self.conditions, last_step) = (self.conditions + poles.degree(), Some(step));
            self.columns.push(Column { poles, fractions: Fractions { terms, entries } });
        }
        Ok(())
    }
}

/// At least so many `terms` of the fractional parts of `base^d / denominator`, for d below `count`.
fn powers_over(
    ring: &Ring,
    base: &Poly,
    denominator: &Poly,
    count: usize,
    terms: usize,
    reporter: &mut Reporter<'_>,
) -> Result<Vec<Fractions>, Error> {
    let (one, step) = (Poly::one(ring), base.degree().unwrap_or(0));
    let all_terms = terms + (count - 1) * step;
    let mut power = Fractions::new(ring, core::slice::from_ref(&one), denominator, all_terms);
    let mut powers = vec![power.times(ring, &one, terms)];
    for _ in 1..count {
        reporter.start(Stage::Interpolate)?;
        power = power.times(ring, base, power.terms - step);
        powers.push(power.times(ring, &one, terms));
    }
    Ok(powers)
}
