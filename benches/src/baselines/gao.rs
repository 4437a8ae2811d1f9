//! Gao's Reed-Solomon decoder, with plain Euclid and precomputed Lagrange weights.

use ark_ff::{Field, batch_inversion};

use super::{dot, multiply_by_linear, subtract_multiple, trim};

/// A decoder for one set of distinct points.
pub struct Gao<F> {
    points: Vec<F>,
    dimension: usize,
    vanishing: Vec<F>,
    /// For each point, the inverse of the product of its differences from the others.
    weights: Vec<F>,
}

impl<F: Field> Gao<F> {
    /// Does all the work that does not depend on the word.
    pub fn new(points: &[F], dimension: usize) -> Self {
        let mut vanishing = vec![F::ONE];
        for &point in points {
            multiply_by_linear(&mut vanishing, point);
        }
        let differences = |point: &F| {
            points.iter().filter(|other| *other != point).map(|other| *point - other).product()
        };
        let mut weights: Vec<F> = points.iter().map(differences).collect();
        batch_inversion(&mut weights);
        Self { points: points.to_vec(), dimension, vanishing, weights }
    }

    /// The message within half the distance of `received`, if there is one. It does not locate the errors.
    pub fn decode(&self, received: &[F]) -> Option<Vec<F>> {
        let (mut dividend, mut remainder) = (self.vanishing.clone(), self.interpolate(received));
        let (mut previous_locator, mut locator) = (Vec::new(), vec![F::ONE]);
        // Euclid stops at the first remainder of degree below (n + k) / 2.
        while 2 * remainder.len() >= self.points.len() + self.dimension + 2 {
            for (shift, &factor) in divide(&mut dividend, &remainder).iter().enumerate() {
                subtract_multiple(&mut previous_locator, factor, shift, &locator);
            }
            (dividend, remainder) = (remainder, dividend);
            (previous_locator, locator) = (locator, previous_locator);
        }
        let message = divide(&mut remainder, &locator);
        (remainder.is_empty() && message.len() <= self.dimension).then_some(message)
    }

    /// The interpolant is the vanishing polynomial times sum w y / (x - a), and that sum's expansion in 1/x has the
    /// coefficients sum w y a^j. This takes 1.5 n^2 products, where dividing out each x - a would take 2 n^2.
    fn interpolate(&self, values: &[F]) -> Vec<F> {
        let mut terms: Vec<F> =
            values.iter().zip(&self.weights).map(|(value, weight)| *value * weight).collect();
        let mut power_sums = Vec::with_capacity(terms.len());
        for _ in 0..terms.len() {
            power_sums.push(terms.iter().sum());
            terms.iter_mut().zip(&self.points).for_each(|(term, point)| *term *= point);
        }
        let mut interpolant =
            (1..=terms.len()).map(|start| dot(&self.vanishing[start..], &power_sums)).collect();
        trim(&mut interpolant);
        interpolant
    }
}

/// Long division by a non-zero divisor, with one inversion. Gives the quotient, and leaves the remainder in place.
fn divide<F: Field>(dividend: &mut Vec<F>, divisor: &[F]) -> Vec<F> {
    let (leading, lower) = divisor.split_last().expect("the divisor is not zero");
    let inverse = leading.inverse().expect("the divisor is trimmed");
    let mut quotient = vec![F::ZERO; dividend.len().saturating_sub(lower.len())];
    for shift in (0..quotient.len()).rev() {
        quotient[shift] = dividend[shift + lower.len()] * inverse;
        subtract_multiple(dividend, quotient[shift], shift, lower);
    }
    dividend.truncate(lower.len());
    trim(dividend);
    quotient
}

#[cfg(test)]
mod tests {
    use ark_poly::Polynomial;
    use testkit::{Goldilocks, random_poly, rng};

    use super::*;
    use crate::workload::counting_points;

    #[test]
    fn corrects_up_to_half_the_distance_and_no_further() {
        for (length, dimension) in [(16, 4), (17, 4), (16, 5), (9, 1)] {
            let points = counting_points::<Goldilocks>(length);
            let decoder = Gao::new(&points, dimension);
            let message = random_poly::<Goldilocks>(&mut rng(1), dimension);
            let mut word: Vec<_> = points.iter().map(|point| message.evaluate(point)).collect();
            for errors in 0..=(length - dimension) / 2 {
                assert_eq!(decoder.decode(&word), Some(message.coeffs.clone()));
                word[errors] *= Goldilocks::from(errors as u64 + 2);
            }
            assert_eq!(decoder.decode(&word), None);
        }
    }
}
