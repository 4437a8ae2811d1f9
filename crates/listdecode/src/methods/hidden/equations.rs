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

use crate::algebra::multiplicities::{points_of, poles, short_rows};
use crate::job::word_job::Job;
use crate::plan::monomials::{Condition, Hidden};
use crate::types::error::Error;
use crate::types::progress::{Reporter, Stage};
use alloc::{vec, vec::Vec};
use fieldpoly::raw::dense::derivative;
use fieldpoly::raw::grid::{self, Factor, WHOLE};
use fieldpoly::raw::resultant::Bivariate;
use fieldpoly::raw::taylor::Factorials;
use fieldpoly::raw::{AsSlice, Poly, Ring};
use polylattice::raw::interpolant::{
    Column, Fractions, Interpolants, Poles, PowerSums, multiply, spare_terms,
};

/// A polynomial in `(x, y, z)`, by its coefficients in z. The last is not zero.
pub type Trivariate = Vec<Bivariate>;

/// Independent equations, each of which holds for every close message less the `offset`.
pub struct Equations {
    pub offset: Poly,
    monomials: Vec<(usize, usize)>,
    basis: ReencodedBasis,
    /// The equations, as combinations of the basis.
    short: Interpolants,
}

/// All the short equations.
pub fn interpolate(
    job: &Job<'_>,
    hidden: Hidden,
    reporter: &mut Reporter<'_>,
) -> Result<Equations, Error> {
    let (ring, dimension, layers) = (job.ring, job.plan.shape.dimension, job.layers());
    let max_degree = hidden.multiplicity * job.plan.agreement - 1;
    let monomials: Vec<_> = hidden.monomials().collect();

    let mut kept = poles(job, &layers[0].blocks);
    let v = kept.split_last(dimension).denominator(ring);
    let offset = layers[0].interpolant.remainder(ring, &v);
    let basis = ReencodedBasis::new(ring, &v, hidden.multiplicity, &monomials, max_degree);

    let mut problem = CurveConditions { ring, hidden, monomials, basis, columns: Vec::new() };
    for (depth, layer) in layers.iter().enumerate() {
        if depth > 0 {
            kept = poles(job, &layer.blocks);
        }
        problem.push_layer(&kept, &layer.interpolant.clone().sub(ring, &offset), reporter)?;
    }
    let CurveConditions { monomials, basis, columns, .. } = problem;
    let short = short_rows(ring, columns, basis.degrees.clone(), max_degree, reporter)?;
    Ok(Equations { offset, monomials, basis, short })
}

impl Equations {
    pub fn count(&self) -> usize {
        self.short.count()
    }

    /// The sum of the equations, shortest first, times these `weights`, which are not all zero.
    pub fn combination(&self, ring: &Ring, weights: Vec<Poly>) -> Trivariate {
        let row = self.short.combination(ring, weights);
        let entries = grid::product(ring, &mut Factor::row(&row), &mut self.basis.factor(), WHOLE);
        let mut q: Trivariate = Vec::new();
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
struct ReencodedBasis {
    /// Row by row, with a column for each monomial.
    entries: Vec<Poly>,
    columns: usize,
    /// The weighted degree of each row.
    degrees: Vec<i64>,
}

impl ReencodedBasis {
    /// The row for `y^i z^j` is `V^s y^i z^(j - l) W^l`, where `i + 2 l + s` reaches the multiplicity.
    fn new(
        ring: &Ring,
        v: &Poly,
        multiplicity: usize,
        monomials: &[(usize, usize)],
        max_degree: usize,
    ) -> Self {
        let (dimension, columns) = (v.len() - 1, monomials.len());
        let minus_slope = Poly::new(derivative(ring, v.as_slice())).neg(ring);
        let (mut v_powers, mut slope_powers) = (vec![Poly::one(ring)], vec![Poly::one(ring)]);
        for exponent in 0..multiplicity {
            v_powers.push(v_powers[exponent].mul(ring, v));
            slope_powers.push(slope_powers[exponent].mul(ring, &minus_slope));
        }
        let factorials = Factorials::new(ring, multiplicity + 1);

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
                let product = v_powers[s + l - swaps].mul(ring, &slope_powers[swaps]);
                row[index - swaps] = product.scale(ring, &factorials.binomial(ring, l, swaps));
            }
            entries.append(&mut row);
            degrees.push(degree as i64);
        }
        Self { entries, columns, degrees }
    }

    fn factor(&self) -> Factor<'_> {
        Factor::of(self.degrees.len(), self.columns, &self.entries)
    }
}

/// The conditions on combinations of the basis.
struct CurveConditions<'a> {
    ring: &'a Ring,
    hidden: Hidden,
    monomials: Vec<(usize, usize)>,
    basis: ReencodedBasis,
    columns: Vec<Column>,
}

impl CurveConditions<'_> {
    /// Adds a column for each condition, at these `poles` with the values of `word`.
    fn push_layer(
        &mut self,
        poles: &Poles,
        word: &Poly,
        reporter: &mut Reporter<'_>,
    ) -> Result<(), Error> {
        let (ring, hidden, shift) = (self.ring, self.hidden, &self.basis.degrees);
        if poles.is_empty() || shift.is_empty() {
            return Ok(());
        }
        let mut basis = self.basis.factor();
        let mut before: usize = self.columns.iter().map(Column::conditions).sum();
        let mut lengths = Vec::new();
        for condition in hidden.conditions() {
            let own = condition.order * poles.points.len();
            lengths.push(own + spare_terms(shift, before) + basis.longest());
            before += own;
        }

        let points = points_of(ring, poles);
        let values = points.evaluate(ring, word.as_slice());
        let (m, longest) = (hidden.multiplicity, lengths.iter().copied().max().unwrap_or(0));
        let sums =
            PowerSums::new(ring, &points, values.as_slice(), hidden.total_degree, m, longest);
        let factorials = Factorials::new(ring, hidden.total_degree + 1);
        for (condition, terms) in hidden.conditions().zip(lengths) {
            reporter.start(Stage::Interpolate)?;
            let Condition { degree, least_power, depth, order } = condition;
            let mut entries = Poly::zeros(self.monomials.len());
            for (entry, &(power, j)) in entries.iter_mut().zip(&self.monomials) {
                // `y^power z^j` adds `C(power, i) b^(power - i)` to `q_ij`.
                let Some(i) = degree.checked_sub(j) else { continue };
                if (least_power + depth..=power).contains(&i) && i + depth < m {
                    let factor = ring.mul(
                        &factorials.binomial(ring, i - least_power, depth),
                        &factorials.binomial(ring, power, i),
                    );
                    *entry = sums.entry(ring, &factor, power - i, m - i - depth, terms);
                }
            }
            let mut column =
                [Column { poles: poles.raised(order), fractions: Fractions { terms, entries } }];
            multiply(ring, &mut basis, &mut column);
            self.columns.extend(column);
        }
        Ok(())
    }
}
