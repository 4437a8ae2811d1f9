//! Reconstruction as a careful caller writes it with arkworks: it detects liars, but names none.

use ark_ff::{Field, batch_inversion};

use super::dot;

/// The secrets, if all the vector `shares` at these `points` lie on polynomials that the first
/// `threshold` of them fix. It computes Lagrange weights once. Each secret then takes one inner
/// product, and one more for each spare share.
pub fn checked_secrets<F: Field>(
    points: &[F],
    shares: &[&[F]],
    threshold: usize,
) -> Option<Vec<F>> {
    let (basis, spare) = points.split_at(threshold);
    let mut slopes: Vec<F> = basis.iter().map(|&point| product_without(basis, point)).collect();
    batch_inversion(&mut slopes);
    let weights_at = |at: F| {
        let mut weights: Vec<F> = basis.iter().map(|&point| at - point).collect();
        let vanishing: F = weights.iter().product();
        batch_inversion(&mut weights);
        weights.iter_mut().zip(&slopes).for_each(|(weight, slope)| *weight *= vanishing * slope);
        weights
    };
    let for_secret = weights_at(F::ZERO);
    let for_spare: Vec<_> = spare.iter().map(|&point| weights_at(point)).collect();

    let (mut secrets, mut column) = (Vec::with_capacity(shares[0].len()), Vec::new());
    for index in 0..shares[0].len() {
        column.clear();
        column.extend(shares[..threshold].iter().map(|share| share[index]));
        for (weights, share) in for_spare.iter().zip(&shares[threshold..]) {
            if dot(weights, &column) != share[index] {
                return None;
            }
        }
        secrets.push(dot(&for_secret, &column));
    }
    Some(secrets)
}

fn product_without<F: Field>(points: &[F], own: F) -> F {
    points.iter().filter(|&&point| point != own).map(|&point| own - point).product()
}
