//! The equations `Q(x, f, f') = 0` of a Reed-Solomon word, as an interpolant basis.
//!
//! At each point `(a, b)`, `Q(a + T, b + T z + T^2 E, z)` must be zero modulo `T^m` for all z and E.
//!
//! **The conditions.** Write Q as `sum q_ij (y - b)^i z^j`. Those with one sum `d = i + j` have
//! conditions of their own. With l the least i among them, the coefficients of the powers of E vanish
//! when, for each depth e, `sum_i C(i - l, e) q_ij / T^(m - i - e)` has no pole. That starts at
//! `i = l + e`, so the conditions are triangular, and none is redundant.
//!
//! **Re-encoding.** Subtract the message through k points, and let V vanish on those. There y and V
//! have order one, and `W = V z - V' y` has order two. So the products of V, y, z and W of order m are
//! a basis for those points, and only the others are left to the solver.

use super::interpolants::{points_of, poles, raised, short_rows};
use super::lattice::Layer;
use crate::error::Error;
use crate::plan::hidden::{Condition, Hidden};
use crate::progress::{Reporter, Stage};
use crate::task::Task;
use alloc::{vec, vec::Vec};
use fieldpoly::raw::dense::derivative;
use fieldpoly::raw::grid::{Factor, WHOLE};
use fieldpoly::raw::resultant::Bivariate;
use fieldpoly::raw::taylor::Factorials;
use fieldpoly::raw::{Poly, PolyEngine};
use polylattice::raw::interpolant::{
    Column, Fractions, Interpolants, Pole, PowerSums, denominator, multiply, spare_terms,
};

/// A polynomial in `(x, y, z)`, by its coefficients in z. The last is not zero.
pub type Trivariate<E> = Vec<Bivariate<E>>;

/// Independent equations, each of which holds for every close message less the `offset`.
pub struct Equations<E: PolyEngine> {
    pub offset: Poly<E>,
    monomials: Vec<(usize, usize)>,
    basis: Basis<E>,
    /// The equations, as combinations of the basis.
    short: Interpolants<E>,
}

/// All the short equations, for a code on these `points`.
#[inline(never)]
pub fn interpolate<E: PolyEngine>(
    task: &Task<'_, E>,
    points: &[E::Element],
    layers: &[Layer<E>],
    hidden: Hidden,
    reporter: &mut Reporter<'_>,
) -> Result<Equations<E>, Error> {
    let (engine, dimension) = (task.engine, task.plan.shape.dimension);
    let max_degree = hidden.multiplicity * task.plan.agreement - 1;
    let monomials: Vec<_> = hidden.monomials().collect();

    let mut kept = poles(task, points, &layers[0].blocks);
    let v = denominator(engine, &kept.split_off(kept.len() - dimension));
    let offset = layers[0].interpolant.remainder(engine, &v);
    let basis = Basis::new(engine, &v, hidden.multiplicity, &monomials, max_degree);

    let mut problem = Problem { engine, hidden, monomials, basis, columns: Vec::new() };
    for (depth, layer) in layers.iter().enumerate() {
        if depth > 0 {
            kept = poles(task, points, &layer.blocks);
        }
        problem.push_layer(&kept, &layer.interpolant.clone().sub(engine, &offset), reporter)?;
    }
    let Problem { monomials, basis, columns, .. } = problem;
    let short = short_rows(engine, columns, basis.degrees.clone(), max_degree, reporter)?;
    Ok(Equations { offset, monomials, basis, short })
}

impl<E: PolyEngine> Equations<E> {
    pub fn count(&self) -> usize {
        self.short.count()
    }

    /// The sum of the equations, shortest first, times these `weights`, which are not all zero.
    #[inline(never)]
    pub fn combination(&self, engine: &E, weights: Vec<Poly<E>>) -> Trivariate<E> {
        let row = self.short.combination(engine, weights);
        let entries =
            engine.matrix_product(&mut Factor::row(&row), &mut self.basis.factor(), WHOLE);
        let mut q: Trivariate<E> = Vec::new();
        for (entry, &(i, j)) in entries.into_iter().zip(&self.monomials) {
            if !entry.is_empty() {
                q.resize(q.len().max(j + 1), Vec::new());
                q[j].resize(i, Poly::ZERO);
                q[j].push(Poly::new(entry));
            }
        }
        q
    }
}

/// A reduced basis for the re-encoded points, without the rows that are too long already.
struct Basis<E: PolyEngine> {
    /// Row by row, with a column for each monomial.
    entries: Vec<Poly<E>>,
    columns: usize,
    /// The weighted degree of each row.
    degrees: Vec<i64>,
}

impl<E: PolyEngine> Basis<E> {
    /// The row for `y^i z^j` is `V^s y^i z^(j - l) W^l`, where `i + 2 l + s` reaches the multiplicity.
    #[inline(never)]
    fn new(
        engine: &E,
        v: &Poly<E>,
        multiplicity: usize,
        monomials: &[(usize, usize)],
        max_degree: usize,
    ) -> Self {
        let (dimension, columns) = (v.len() - 1, monomials.len());
        let minus_slope = Poly::new(derivative(engine, v)).neg(engine);
        let (mut v_powers, mut slope_powers) = (vec![Poly::one(engine)], vec![Poly::one(engine)]);
        for exponent in 0..multiplicity {
            v_powers.push(v_powers[exponent].mul(engine, v));
            slope_powers.push(slope_powers[exponent].mul(engine, &minus_slope));
        }
        let factorials = Factorials::new(engine, multiplicity + 1);

        let (mut entries, mut degrees) = (Vec::new(), Vec::new());
        for (index, &(i, j)) in monomials.iter().enumerate() {
            let missing = multiplicity.saturating_sub(i);
            let l = j.min(missing.div_ceil(2));
            let s = missing.saturating_sub(2 * l);
            let degree = (s + l) * dimension + (i + j) * (dimension - 1) - j;
            if degree > max_degree {
                continue;
            }
            let mut row = Poly::zeros(columns);
            // Each factor of W that gives y in the place of z moves one monomial back.
            for swaps in 0..=l {
                let product = v_powers[s + l - swaps].mul(engine, &slope_powers[swaps]);
                row[index - swaps] = product.scale(engine, factorials.binomial(engine, l, swaps));
            }
            entries.append(&mut row);
            degrees.push(degree as i64);
        }
        Self { entries, columns, degrees }
    }

    fn factor(&self) -> Factor<'_, E> {
        Factor::of(self.degrees.len(), self.columns, &self.entries)
    }
}

/// The conditions on combinations of the basis.
struct Problem<'a, E: PolyEngine> {
    engine: &'a E,
    hidden: Hidden,
    monomials: Vec<(usize, usize)>,
    basis: Basis<E>,
    columns: Vec<Column<E>>,
}

impl<E: PolyEngine> Problem<'_, E> {
    /// Adds a column for each condition, at these `poles` with the values of `word`.
    #[inline(never)]
    fn push_layer(
        &mut self,
        poles: &[Pole<E::Element>],
        word: &Poly<E>,
        reporter: &mut Reporter<'_>,
    ) -> Result<(), Error> {
        let (engine, hidden, shift) = (self.engine, self.hidden, &self.basis.degrees);
        if poles.is_empty() || shift.is_empty() {
            return Ok(());
        }
        let mut basis = self.basis.factor();
        let mut before: usize = self.columns.iter().map(Column::conditions).sum();
        let mut lengths = Vec::new();
        for condition in hidden.conditions() {
            let own = condition.order * poles.len();
            lengths.push(own + spare_terms(shift, before) + basis.longest());
            before += own;
        }

        let points = points_of(engine, poles);
        let values = points.evaluate(engine, word);
        let (m, longest) = (hidden.multiplicity, lengths.iter().copied().max().unwrap_or(0));
        let sums = PowerSums::new(engine, &points, &values, hidden.total_degree, m, longest);
        let factorials = Factorials::new(engine, hidden.total_degree + 1);
        for (condition, terms) in hidden.conditions().zip(lengths) {
            reporter.start(Stage::Interpolate)?;
            let Condition { degree, least_power, depth, order } = condition;
            let mut entries = Poly::zeros(self.monomials.len());
            for (entry, &(power, j)) in entries.iter_mut().zip(&self.monomials) {
                // `y^power z^j` adds `C(power, i) b^(power - i)` to `q_ij`.
                let Some(i) = degree.checked_sub(j) else { continue };
                if (least_power + depth..=power).contains(&i) && i + depth < m {
                    let factor = engine.mul(
                        factorials.binomial(engine, i - least_power, depth),
                        factorials.binomial(engine, power, i),
                    );
                    *entry = sums.entry(engine, factor, power - i, m - i - depth, terms);
                }
            }
            let mut column =
                [Column { poles: raised(poles, order), fractions: Fractions { terms, entries } }];
            multiply(engine, &mut basis, &mut column);
            self.columns.extend(column);
        }
        Ok(())
    }
}
