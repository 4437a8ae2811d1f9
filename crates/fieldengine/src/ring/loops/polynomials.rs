//! The quadratic base cases of polynomial arithmetic. Coefficients go from the constant term up.

use crate::interface::engine::Engine;
use crate::wiped::Wiped;
use alloc::vec;
use num_bigint::BigUint;

/// Horner's rule at all the `points` side by side. `values` starts as zeros.
pub fn evaluate<E: Engine>(
    engine: &E,
    values: &mut [E::Element],
    polynomial: &[E::Element],
    points: &[E::Element],
) {
    if let ([value], &[point]) = (&mut *values, points) {
        for &coefficient in polynomial.iter().rev() {
            *value = engine.add(engine.mul(*value, point), coefficient);
        }
        return;
    }
    let mut coefficients = Wiped::from(&*values);
    for &coefficient in polynomial.iter().rev() {
        coefficients.fill(coefficient);
        engine.mul_add(values, points, &coefficients);
    }
}

/// Writes the product of `x - root` over `zeros`, from its leading coefficient down.
pub fn with_roots<E: Engine>(engine: &E, zeros: &mut [E::Element], roots: &[E::Element]) {
    zeros[0] = engine.one();
    let mut previous = zeros.to_vec();
    for (degree, &root) in roots.iter().enumerate() {
        previous[..=degree].copy_from_slice(&zeros[..=degree]);
        engine.add_scaled(&mut zeros[1..=degree + 1], &previous, engine.neg(root));
    }
}

/// Synthetic division by all the `x - point` side by side.
pub fn cofactor_rows<E: Engine>(
    engine: &E,
    rows: &mut [E::Element],
    vanishing: &[E::Element],
    points: &[E::Element],
) {
    let mut running = vec![E::ZERO; points.len()];
    for degree in (0..points.len()).rev() {
        let row = &mut rows[degree * points.len()..][..points.len()];
        row.fill(vanishing[degree + 1]);
        engine.mul_add(&mut running, points, row);
        row.copy_from_slice(&running);
    }
}

/// `f(x + offset)`, by repeated synthetic division.
pub fn taylor_shift<E: Engine>(engine: &E, f: &mut [E::Element], offset: E::Element) {
    for settled in 0..f.len() {
        for index in (settled + 1..f.len()).rev() {
            f[index - 1] = engine.add(f[index - 1], engine.mul(f[index], offset));
        }
    }
}

/// Writes `(x + constant)^exponent` modulo a `monic` polynomial of degree 2 or more over `power`,
/// which has as many zeros.
pub fn power_modulo<E: Engine>(
    engine: &E,
    power: &mut [E::Element],
    constant: E::Element,
    exponent: &BigUint,
    monic: &[E::Element],
) {
    let degree = power.len();
    let add_product = |sum: &mut E::Element, a, b| *sum = engine.add(*sum, engine.mul(a, b));
    let mut square = vec![E::ZERO; 2 * degree];
    power[0] = engine.one();
    for bit in (0..exponent.bits()).rev() {
        square.fill(E::ZERO);
        for (i, &coefficient) in power.iter().enumerate() {
            add_product(&mut square[2 * i], coefficient, coefficient);
            let double = engine.add(coefficient, coefficient);
            for j in i + 1..degree {
                add_product(&mut square[i + j], double, power[j]);
            }
        }
        if exponent.bit(bit) {
            let mut lower = E::ZERO;
            for term in &mut square {
                add_product(&mut lower, *term, constant);
                core::mem::swap(term, &mut lower);
            }
        }
        for start in (0..degree - usize::from(!exponent.bit(bit))).rev() {
            let factor = engine.neg(square[start + degree]);
            for (sum, &coefficient) in square[start..].iter_mut().zip(&monic[..degree]) {
                add_product(sum, factor, coefficient);
            }
        }
        power.copy_from_slice(&square[..degree]);
    }
}

/// Forward substitution: see [`Ring::substitute`](crate::ring::Ring::substitute).
pub fn substitute<E: Engine>(
    engine: &E,
    terms: &mut [E::Element],
    pivots: &[E::Element],
    effects: &[E::Element],
    [rows, step]: [usize; 2],
) {
    for row in 0..rows {
        if let Some(&pivot) = pivots.get(row) {
            terms[row] = engine.mul(terms[row], pivot);
        }
        let (value, effect) = (terms[row], &effects[row * step..]);
        let reach = effect.len().min(terms.len() - row - 1);
        engine.add_scaled(&mut terms[row + 1..][..reach], effect, value);
    }
}
