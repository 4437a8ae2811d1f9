//! Schoolbook arithmetic, the reference for the fast routines. Inputs may end in zeros.

use ark_ff::Field;
use ark_poly::univariate::DensePolynomial;

use crate::poly;

/// The product `a b`.
pub fn mul<F: Field>(a: &DensePolynomial<F>, b: &DensePolynomial<F>) -> DensePolynomial<F> {
    let mut product = vec![F::ZERO; a.len() + b.len()];
    for (i, &left) in a.iter().enumerate() {
        for (sum, &right) in product[i..].iter_mut().zip(b.iter()) {
            *sum += left * right;
        }
    }
    poly(product)
}

/// The quotient and remainder of `a` by `b`.
///
/// # Panics
///
/// If `b` is zero.
pub fn div_rem<F: Field>(
    a: &DensePolynomial<F>,
    b: &DensePolynomial<F>,
) -> (DensePolynomial<F>, DensePolynomial<F>) {
    let degree = b.iter().rposition(|c| !c.is_zero()).expect("the divisor is not zero");
    let leading_inverse = F::ONE / b[degree];
    let mut remainder = a.to_vec();
    let mut quotient = vec![F::ZERO; a.len().saturating_sub(degree)];
    for (i, term) in quotient.iter_mut().enumerate().rev() {
        *term = remainder[i + degree] * leading_inverse;
        for (rest, &coefficient) in remainder[i..].iter_mut().zip(b.iter()) {
            *rest -= *term * coefficient;
        }
    }
    (poly(quotient), poly(remainder))
}

/// The ordinary derivative of `a`, taken `order` times.
pub fn derivative<F: Field>(a: &DensePolynomial<F>, order: usize) -> DensePolynomial<F> {
    let falling_factorial =
        |power: usize| (0..order).map(|step| F::from((power - step) as u64)).product::<F>();
    poly((order..a.len()).map(|power| a[power] * falling_factorial(power)).collect())
}

/// The polynomial `a(factor x)`.
pub fn dilate<F: Field>(a: &DensePolynomial<F>, factor: F) -> DensePolynomial<F> {
    poly(a.iter().zip(0u64..).map(|(&c, power)| c * factor.pow([power])).collect())
}
