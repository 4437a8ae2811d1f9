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
use crate::algebra::pole_conditions::{PoleConditions, PoleLevel};
use crate::job::word_job::Job;
use crate::plan::methods::johnson::Johnson;
use crate::types::error::Error;
use crate::types::progress::Reporter;
use alloc::{vec, vec::Vec};
use fieldpoly::raw::Poly;
use polylattice::raw::interpolant::Poles;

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

    let mut problem = PoleConditions::new(ring, shift);
    let mut push_layer = |poles: Poles, word: Poly, factors: &[&Poly]| {
        let (step, count) =
            (&poles.denominator(ring), if poles.is_empty() { 0 } else { multiplicity });
        let levels = (0..count).map(|i| PoleLevel { poles: poles.raised(multiplicity - i), step });
        problem.push_layer(levels.collect(), &word, factors, reporter)
    };
    push_layer(kept, b, &above)?;
    // Further candidates are not zero modulo V, so nothing divides out of their conditions.
    for layer in &layers[1..] {
        push_layer(
            poles(job, &layer.blocks),
            layer.interpolant.clone().sub(ring, &offset),
            &below,
        )?;
    }

    let short = short_rows(ring, problem.columns, problem.shift, max_degree, reporter)?;
    let shortest = short.iter(ring).next().expect("Minkowski's bound gives a short Q");
    let q = shortest.iter().zip(below).map(|(q, factor)| q.mul(ring, factor)).collect();
    Ok(Reencoded { q, offset })
}
