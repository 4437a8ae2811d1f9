//! Guruswami and Wang's linear-algebraic decoder for folded Reed-Solomon codes, in quadratic time.
//!
//! It interpolates by Kötter's algorithm, one point at a time, and solves the triangular system by substitution.

use std::iter::successors;

use ark_ff::Field;

use super::{dot, multiply_by_linear, subtract_multiple, trim};

/// A decoder for one folded code.
pub struct GuruswamiWang<'a, F> {
    /// The first point of each block.
    pub points: &'a [F],
    /// The ratio between the points of a block.
    pub gamma: F,
    /// The number of symbols in a block.
    pub width: usize,
    /// The number of coefficients in a message.
    pub dimension: usize,
    /// The highest power of gamma in the equation.
    pub order: usize,
}

/// The equation Q~ + sum Q_j f(gamma^j x) = 0, as (Q~, Q_0, .., Q_m).
struct Equation<F> {
    polynomials: Vec<Vec<F>>,
    weighted_degree: usize,
}

impl<F: Field> GuruswamiWang<'_, F> {
    /// The only message that can be close to `received`.
    ///
    /// `None` if the equation leaves a free parameter, which random errors all but never do. The baseline is spared
    /// the pruning that this would need, and the final comparison with the word.
    pub fn decode(&self, received: &[F]) -> Option<Vec<F>> {
        self.solve(&self.interpolate(received))
    }

    fn interpolate(&self, received: &[F]) -> Equation<F> {
        let size = self.order + 2;
        let unit = |index: usize| Equation {
            polynomials: (0..size)
                .map(|column| if column == index { vec![F::ONE] } else { vec![] })
                .collect(),
            weighted_degree: if index == 0 { 0 } else { self.dimension - 1 },
        };
        let mut basis: Vec<Equation<F>> = (0..size).map(unit).collect();
        for (&first, block) in self.points.iter().zip(received.chunks(self.width)) {
            for (point, window) in geometric(first, self.gamma).zip(block.windows(self.order + 1)) {
                impose(&mut basis, point, window);
            }
        }
        basis
            .into_iter()
            .min_by_key(|equation| equation.weighted_degree)
            .expect("the basis is not empty")
    }

    fn solve(&self, equation: &Equation<F>) -> Option<Vec<F>> {
        let (constant, coefficients) = equation.polynomials.split_first()?;
        let mut residual = constant.clone();
        residual.resize(self.dimension, F::ZERO);
        let mut message = Vec::with_capacity(self.dimension);
        for (degree, gamma_power) in geometric(F::ONE, self.gamma).take(self.dimension).enumerate()
        {
            let terms = || coefficients.iter().zip(geometric(F::ONE, gamma_power));
            let diagonal: F = terms().filter_map(|(q, scale)| Some(*q.first()? * scale)).sum();
            let unknown = -residual[degree] * diagonal.inverse()?;
            for (q, scale) in terms() {
                subtract_multiple(
                    &mut residual,
                    -unknown * scale,
                    degree,
                    &q[..q.len().min(self.dimension - degree)],
                );
            }
            message.push(unknown);
        }
        trim(&mut message);
        Some(message)
    }
}

/// Kötter's step: makes every equation hold at `point` for the values in `window`, raising only the lowest degree.
fn impose<F: Field>(basis: &mut Vec<Equation<F>>, point: F, window: &[F]) {
    let longest =
        basis.iter().flat_map(|equation| &equation.polynomials).map(Vec::len).max().unwrap_or(0);
    let powers: Vec<F> = geometric(F::ONE, point).take(longest).collect();
    let discrepancy = |equation: &Equation<F>| {
        let values: Vec<F> = equation.polynomials.iter().map(|q| dot(q, &powers)).collect();
        values[0] + dot(&values[1..], window)
    };
    let mut discrepancies: Vec<F> = basis.iter().map(discrepancy).collect();
    let failing = (0..basis.len()).filter(|&index| !discrepancies[index].is_zero());
    let Some(lowest) = failing.min_by_key(|&index| basis[index].weighted_degree) else { return };

    let mut pivot = basis.remove(lowest);
    let inverse =
        discrepancies.remove(lowest).inverse().expect("the pivot's discrepancy is not zero");
    for (equation, discrepancy) in
        basis.iter_mut().zip(discrepancies).filter(|(_, value)| !value.is_zero())
    {
        for (target, source) in equation.polynomials.iter_mut().zip(&pivot.polynomials) {
            subtract_multiple(target, discrepancy * inverse, 0, source);
        }
    }
    for polynomial in pivot.polynomials.iter_mut().filter(|polynomial| !polynomial.is_empty()) {
        multiply_by_linear(polynomial, point);
    }
    pivot.weighted_degree += 1;
    basis.insert(lowest, pivot);
}

fn geometric<F: Field>(first: F, ratio: F) -> impl Iterator<Item = F> {
    successors(Some(first), move |term| Some(*term * ratio))
}

#[cfg(test)]
mod tests {
    use ark_poly::Polynomial;
    use testkit::{Goldilocks, random_poly, rng};

    use super::*;
    use crate::workload::{capacity_radius, random_points};

    #[test]
    fn corrects_errors_past_the_johnson_radius() {
        let (blocks, width, dimension, order) = (32, 16, 128, 3);
        let (points, gamma) = (random_points::<Goldilocks>(blocks), Goldilocks::from(7));
        let message = random_poly::<Goldilocks>(&mut rng(1), dimension);
        let all_points = points.iter().flat_map(|&first| geometric(first, gamma).take(width));
        let mut word: Vec<_> = all_points.map(|point| message.evaluate(&point)).collect();

        let errors = capacity_radius(blocks, width, dimension, order);
        assert!(2 * errors > blocks);
        word[..errors * width].copy_from_slice(&random_poly(&mut rng(2), errors * width));
        let decoder = GuruswamiWang { points: &points, gamma, width, dimension, order };
        assert_eq!(decoder.decode(&word), Some(message.coeffs));
    }
}
