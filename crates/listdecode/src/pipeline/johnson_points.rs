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

use super::interpolants::{poles, raised, short_rows};
use super::lattice::Layer;
use crate::error::Error;
use crate::progress::{Reporter, Stage};
use crate::task::Task;
use alloc::{vec, vec::Vec};
use fieldpoly::raw::division::div_rem;
use fieldpoly::raw::taylor::Factorials;
use fieldpoly::raw::{Poly, PolyEngine};
use polylattice::raw::interpolant::{Column, Fractions, Pole, denominator, spare_terms};

/// An equation for the close messages less one fixed message.
pub struct Reencoded<E: PolyEngine> {
    /// The coefficients of Q in y.
    pub q: Vec<Poly<E>>,
    pub offset: Poly<E>,
}

/// The shortest Q, for a code whose moduli have these `roots`.
#[inline(never)]
pub fn interpolate<E: PolyEngine>(
    task: &Task<'_, E>,
    roots: &[E::Element],
    layers: &[Layer<E>],
    multiplicity: usize,
    y_degree: usize,
    reporter: &mut Reporter<'_>,
) -> Result<Reencoded<E>, Error> {
    let (engine, shape) = (task.engine, &task.plan.shape);
    let (max_degree, weight) = (shape.degrees(task.plan.algorithm).0 as usize, shape.dimension - 1);
    let y_degree = y_degree.min(max_degree.checked_div(weight).unwrap_or(y_degree));

    let mut kept = poles(task, roots, &layers[0].blocks);
    let reencoded = kept.split_off(kept.len().saturating_sub(shape.dimension / kept[0].order));
    let v = denominator(engine, &reencoded);
    let (b, offset) = div_rem(engine, &layers[0].interpolant, &v);
    let offset = Poly::new(offset);

    let mut v_powers = vec![Poly::one(engine)];
    for exponent in 0..multiplicity.max(y_degree.saturating_sub(multiplicity)) {
        v_powers.push(v_powers[exponent].mul(engine, &v));
    }
    let below: Vec<_> = (0..=y_degree).map(|j| &v_powers[multiplicity.saturating_sub(j)]).collect();
    let above: Vec<_> = (0..=y_degree).map(|j| &v_powers[j.saturating_sub(multiplicity)]).collect();
    let shift = (0..=y_degree).map(|j| (j * weight + below[j].len() - 1) as i64).collect();

    let mut problem = Problem { engine, multiplicity, shift, columns: Vec::new(), conditions: 0 };
    problem.push_layer(&kept, Poly::new(b), &above, reporter)?;
    // Further candidates are not zero modulo V, so nothing divides out of their conditions.
    for layer in &layers[1..] {
        let word = layer.interpolant.clone().sub(engine, &offset);
        problem.push_layer(&poles(task, roots, &layer.blocks), word, &below, reporter)?;
    }

    let short = short_rows(engine, problem.columns, problem.shift, max_degree, reporter)?;
    let shortest = short.iter(engine).next().expect("Minkowski's bound gives a short Q");
    let q = shortest.iter().zip(below).map(|(q, factor)| q.mul(engine, factor)).collect();
    Ok(Reencoded { q, offset })
}

/// The conditions on the `q_j`.
struct Problem<'a, E: PolyEngine> {
    engine: &'a E,
    multiplicity: usize,
    shift: Vec<i64>,
    columns: Vec<Column<E>>,
    conditions: usize,
}

impl<E: PolyEngine> Problem<'_, E> {
    /// Adds the columns `C(j, i) factors[j] word^(j - i) / M^(r - i)`, where M has these `poles`.
    #[inline(never)]
    fn push_layer(
        &mut self,
        poles: &[Pole<E::Element>],
        word: Poly<E>,
        factors: &[&Poly<E>],
        reporter: &mut Reporter<'_>,
    ) -> Result<(), Error> {
        if poles.is_empty() {
            return Ok(());
        }
        let (engine, r, rows) = (self.engine, self.multiplicity, factors.len());
        let modulus = denominator(engine, poles);
        let degree = modulus.len() - 1;
        let before_last = self.conditions + degree * (r * (r + 1) / 2 - 1);
        let longest_factor = factors[0].len().max(factors[rows - 1].len());
        let terms = r * degree + spare_terms(&self.shift, before_last) + longest_factor;

        // Entry d is `word^d / M^(r - i)`, for each i in turn.
        let (word, highest) =
            (word.remainder(engine, &modulus), denominator(engine, &raised(poles, r)));
        let mut powers = powers_over(engine, &word, &highest, rows, terms, reporter)?;
        let factorials = Factorials::new(engine, rows);
        for i in 0..r.min(rows) {
            reporter.start(Stage::Interpolate)?;
            let terms = (r - i) * degree + spare_terms(&self.shift, self.conditions);
            let mut entries = Poly::zeros(i);
            for (power, j) in powers.iter_mut().zip(i..rows) {
                if i > 0 {
                    *power = power.times(engine, &modulus, power.terms - degree);
                }
                let factor = factors[j].clone().scale(engine, factorials.binomial(engine, j, i));
                entries.extend(power.times(engine, &factor, terms).entries);
            }
            let fractions = Fractions { terms, entries };
            self.columns.push(Column { poles: raised(poles, r - i), fractions });
            self.conditions += (r - i) * degree;
        }
        Ok(())
    }
}

/// At least so many `terms` of the fractional parts of `base^d / denominator`, for d below `count`.
#[inline(never)]
fn powers_over<E: PolyEngine>(
    engine: &E,
    base: &Poly<E>,
    denominator: &Poly<E>,
    count: usize,
    terms: usize,
    reporter: &mut Reporter<'_>,
) -> Result<Vec<Fractions<E>>, Error> {
    let (one, step) = (Poly::one(engine), base.degree().unwrap_or(0));
    let all_terms = terms + (count - 1) * step;
    let mut power = Fractions::new(engine, core::slice::from_ref(&one), denominator, all_terms);
    let mut powers = vec![power.times(engine, &one, terms)];
    for _ in 1..count {
        reporter.start(Stage::Interpolate)?;
        power = power.times(engine, base, power.terms - step);
        powers.push(power.times(engine, &one, terms));
    }
    Ok(powers)
}
