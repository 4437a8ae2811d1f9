//! The coefficients of many sharings, by matrices that are computed once.

use ark_ff::Field;

use super::{dot, multiply_by_linear};

/// The inverse of the Vandermonde matrix of the first points, and the powers of the others.
pub struct StoredVandermonde<F> {
    /// A row for each degree.
    inverse: Vec<Vec<F>>,
    /// A row for each spare point.
    powers: Vec<Vec<F>>,
}

impl<F: Field> StoredVandermonde<F> {
    /// For shares at these distinct points, of which the first `threshold` fix a polynomial.
    pub fn new(points: &[F], threshold: usize) -> Self {
        let (basis, spare) = points.split_at(threshold);
        let mut inverse = vec![Vec::new(); threshold];
        for &own in basis {
            let (mut cofactor, mut value) = (vec![F::ONE], F::ONE);
            for &other in basis.iter().filter(|&&other| other != own) {
                multiply_by_linear(&mut cofactor, other);
                value *= own - other;
            }
            inverse.iter_mut().zip(cofactor).for_each(|(row, term)| row.push(term / value));
        }
        let powers = |point: &F| (0..threshold as u64).map(|degree| point.pow([degree])).collect();
        Self { inverse, powers: spare.iter().map(powers).collect() }
    }

    /// A vector for each degree, if every spare share fits.
    pub fn coefficients(&self, shares: &[&[F]]) -> Option<Vec<Vec<F>>> {
        let (basis, spare) = shares.split_at(self.inverse.len());
        let mut by_degree =
            Vec::from_iter(basis.iter().map(|share| Vec::with_capacity(share.len())));
        let (mut column, mut polynomial) = (Vec::new(), Vec::new());
        for index in 0..shares[0].len() {
            column.clear();
            column.extend(basis.iter().map(|share| share[index]));
            polynomial.clear();
            polynomial.extend(self.inverse.iter().map(|row| dot(row, &column)));
            for (powers, share) in self.powers.iter().zip(spare) {
                if dot(powers, &polynomial) != share[index] {
                    return None;
                }
            }
            by_degree.iter_mut().zip(&polynomial).for_each(|(all, &term)| all.push(term));
        }
        Some(by_degree)
    }
}
