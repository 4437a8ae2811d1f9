//! Guruswami and Sudan's interpolation where the roots of the moduli are known, as an interpolant
//! basis with re-encoding (Kötter and Vardy).
//!
//! Let A be the word's interpolant, and G the product of the moduli. `Q = sum Q_j y^j` vanishes on the
//! word with multiplicity r when `sum C(j, i) Q_j A^(j - i) / G^(r - i)` has no pole, for each i below r.
//!
//! **Re-encoding.** Split G into `V W`, where V has degree at most k, and let `A = V B + I`. Then I is
//! a message, and the word less its codeword is zero modulo V. There the conditions only say that
//! `Q_j = V^(r - j) q_j` for j below r. For the other j let `Q_j = q_j`. What is left is that
//! `sum C(j, i) q_j V^max(j - r, 0) B^(j - i) / W^(r - i)` has no pole.

use crate::algebra::multiplicities::{poles, short_rows};
use crate::job::word_job::Job;
use crate::plan::methods::johnson::Johnson;
use crate::types::error::Error;
use crate::types::progress::{Reporter, Stage};
use alloc::{vec, vec::Vec};
use fieldpoly::raw::taylor::Factorials;
use fieldpoly::raw::{Poly, Ring};
use polylattice::raw::interpolant::{Column, Fractions, Poles, spare_terms};

/// An equation for the close messages less one fixed message.
pub struct Reencoded {
    /// The coefficients of Q in y.
    pub q: Vec<Poly>,
    pub offset: Poly,
}

/// The shortest Q, for a code that knows the roots of its moduli.
pub fn interpolate(
    job: &Job<'_>,
    parameters: Johnson,
    reporter: &mut Reporter<'_>,
) -> Result<Reencoded, Error> {
    let (ring, shape, layers) = (job.ring, &job.plan.shape, job.layers());
    let Johnson { multiplicity, y_degree } = parameters;
    let (max_degree, weight) = (parameters.degree_bound(shape) as usize, shape.dimension - 1);
    let y_degree = y_degree.min(max_degree.checked_div(weight).unwrap_or(y_degree));

    let mut kept = poles(job, &layers[0].blocks);
    let reencoded = kept.split_last(shape.dimension / kept.orders[0]);
    let v = reencoded.denominator(ring);
    let (b, offset) = layers[0].interpolant.div_rem(ring, &v);

    let mut v_powers = vec![Poly::one(ring)];
    for exponent in 0..multiplicity.max(y_degree.saturating_sub(multiplicity)) {
        v_powers.push(v_powers[exponent].mul(ring, &v));
    }
    let below: Vec<_> = (0..=y_degree).map(|j| &v_powers[multiplicity.saturating_sub(j)]).collect();
    let above: Vec<_> = (0..=y_degree).map(|j| &v_powers[j.saturating_sub(multiplicity)]).collect();
    let shift = (0..=y_degree).map(|j| (j * weight + below[j].len() - 1) as i64).collect();

    let mut problem =
        PoleConditions { ring, multiplicity, shift, columns: Vec::new(), conditions: 0 };
    problem.push_layer(&kept, b, &above, reporter)?;
    // Further candidates are not zero modulo V, so nothing divides out of their conditions.
    for layer in &layers[1..] {
        let word = layer.interpolant.clone().sub(ring, &offset);
        problem.push_layer(&poles(job, &layer.blocks), word, &below, reporter)?;
    }

    let short = short_rows(ring, problem.columns, problem.shift, max_degree, reporter)?;
    let shortest = short.iter(ring).next().expect("Minkowski's bound gives a short Q");
    let q = shortest.iter().zip(below).map(|(q, factor)| q.mul(ring, factor)).collect();
    Ok(Reencoded { q, offset })
}

/// The conditions on the `q_j`.
struct PoleConditions<'a> {
    ring: &'a Ring,
    multiplicity: usize,
    shift: Vec<i64>,
    columns: Vec<Column>,
    conditions: usize,
}

impl PoleConditions<'_> {
    /// Adds the columns `C(j, i) factors[j] word^(j - i) / M^(r - i)`, where M has these `poles`.
    fn push_layer(
        &mut self,
        poles: &Poles,
        word: Poly,
        factors: &[&Poly],
        reporter: &mut Reporter<'_>,
    ) -> Result<(), Error> {
        if poles.is_empty() {
            return Ok(());
        }
        let (ring, r, rows) = (self.ring, self.multiplicity, factors.len());
        let modulus = poles.denominator(ring);
        let degree = modulus.len() - 1;
        let before_last = self.conditions + degree * (r * (r + 1) / 2 - 1);
        let longest_factor = factors[0].len().max(factors[rows - 1].len());
        let terms = r * degree + spare_terms(&self.shift, before_last) + longest_factor;

        // Entry d is `word^d / M^(r - i)`, for each i in turn.
        let (word, highest) = (word.remainder(ring, &modulus), poles.raised(r).denominator(ring));
        let mut powers = powers_over(ring, &word, &highest, rows, terms, reporter)?;
        let factorials = Factorials::new(ring, rows);
        for i in 0..r.min(rows) {
            reporter.start(Stage::Interpolate)?;
            let terms = (r - i) * degree + spare_terms(&self.shift, self.conditions);
            let mut entries = Poly::zeros(i);
            for (power, j) in powers.iter_mut().zip(i..rows) {
                if i > 0 {
                    *power = power.times(ring, &modulus, power.terms - degree);
                }
                let factor = factors[j].clone().scale(ring, &factorials.binomial(ring, j, i));
                entries.extend(power.times(ring, &factor, terms).entries);
            }
            let fractions = Fractions { terms, entries };
            self.columns.push(Column { poles: poles.raised(r - i), fractions });
            self.conditions += (r - i) * degree;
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
