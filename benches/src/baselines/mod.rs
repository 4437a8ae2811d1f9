//! Classical quadratic decoders on arkworks' field arithmetic, as a careful user would write them.
//!
//! They share no arithmetic with the libraries. A polynomial is a vector of coefficients, constant term first.

mod gao;
mod guruswami_wang;
mod lagrange;
mod vandermonde;

use ark_ff::Field;

pub use gao::Gao;
pub use guruswami_wang::GuruswamiWang;
pub use lagrange::checked_secrets;
pub use vandermonde::StoredVandermonde;

/// The inner product, in groups that arkworks can sum before it reduces.
fn dot<F: Field>(left: &[F], right: &[F]) -> F {
    let length = left.len().min(right.len());
    let ((left, left_tail), (right, right_tail)) =
        (left[..length].as_chunks::<4>(), right[..length].as_chunks::<4>());
    let groups: F = left.iter().zip(right).map(|(a, b)| F::sum_of_products(a, b)).sum();
    groups + left_tail.iter().zip(right_tail).map(|(a, b)| *a * b).sum::<F>()
}

/// Subtracts `factor * x^shift * source`.
fn subtract_multiple<F: Field>(target: &mut Vec<F>, factor: F, shift: usize, source: &[F]) {
    target.resize(target.len().max(shift + source.len()), F::ZERO);
    for (entry, term) in target[shift..].iter_mut().zip(source) {
        *entry -= factor * term;
    }
}

/// Multiplies by `x - root`.
fn multiply_by_linear<F: Field>(polynomial: &mut Vec<F>, root: F) {
    let mut below = F::ZERO;
    for coefficient in polynomial.iter_mut() {
        (*coefficient, below) = (below - root * *coefficient, *coefficient);
    }
    polynomial.push(below);
}

fn trim<F: Field>(polynomial: &mut Vec<F>) {
    while polynomial.last() == Some(&F::ZERO) {
        polynomial.pop();
    }
}
