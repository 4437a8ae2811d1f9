//! Eliminating z from two polynomials in `(x, y, z)`, modulo a power of x.
//!
//! Let A and B have the degrees n ≥ m in z. Bézout's construction gives n combinations of them whose
//! degree in z is below n. The determinant of their coefficients is the resultant, up to its sign.
//!
//! Coefficients in `(x, y)` are multiplied as polynomials in one variable (Kronecker), and the
//! determinant takes no division (Bird). So nothing is evaluated, and a field of two elements will do.

use super::dense::{self, low};
use super::grid::{Factor, WHOLE};
use super::poly::Poly;
use super::poly_engine::PolyEngine;
use alloc::vec::Vec;

/// A polynomial in `(x, y)`, by its coefficients in y.
pub type Bivariate<E> = Vec<Poly<E>>;

/// The resultant in z modulo `x^precision`, up to its sign, of two polynomials that are given by
/// their coefficients in z. Each has at least one, and the last counts as leading even if it is zero.
pub fn resultant<E: PolyEngine>(
    engine: &E,
    a: &[Bivariate<E>],
    b: &[Bivariate<E>],
    precision: usize,
) -> Bivariate<E> {
    let ring = Ring { engine, precision };
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let matrix = bezout_matrix(&ring, &ring.pack(a), &ring.pack(b));
    ring.unpack(&determinant(&ring, &matrix, a.len() - 1))
}

/// Polynomials in `(x, y)` modulo `x^precision`, with `x^(2 precision)` in the place of y.
struct Ring<'a, E: PolyEngine> {
    engine: &'a E,
    precision: usize,
}

impl<E: PolyEngine> Ring<'_, E> {
    #[inline(never)]
    fn pack(&self, polynomials: &[Bivariate<E>]) -> Vec<Poly<E>> {
        let mut all = Vec::with_capacity(polynomials.len());
        for polynomial in polynomials {
            let mut packed = dense::zeros::<E>(2 * self.precision * polynomial.len());
            for (run, coefficient) in packed.chunks_mut(2 * self.precision).zip(polynomial) {
                let kept = low(coefficient, self.precision);
                run[..kept.len()].copy_from_slice(kept);
            }
            all.push(Poly::new(packed));
        }
        all
    }

    fn unpack(&self, packed: &Poly<E>) -> Bivariate<E> {
        packed.chunks(2 * self.precision).map(Poly::from_slice).collect()
    }

    fn product(&self, left: &mut Factor<'_, E>, right: &mut Factor<'_, E>) -> Vec<Poly<E>> {
        let mut entries = Vec::new();
        for mut entry in self.engine.matrix_product(left, right, WHOLE) {
            for overflow in entry.chunks_mut(self.precision).skip(1).step_by(2) {
                overflow.fill(E::ZERO);
            }
            entries.push(Poly::new(entry));
        }
        entries
    }
}

/// With `C = z^(n - m) B`, each of the first m rows is z times the one before, plus the next leading
/// coefficient of A times C, less that of C times A. The others are `z^i B`.
#[inline(never)]
fn bezout_matrix<E: PolyEngine>(ring: &Ring<'_, E>, a: &[Poly<E>], b: &[Poly<E>]) -> Vec<Poly<E>> {
    let (engine, n, m) = (ring.engine, a.len() - 1, b.len() - 1);
    let b_times_power = |power: usize| {
        let mut row = Poly::zeros(power);
        row.extend_from_slice(b);
        row.resize(n, Poly::ZERO);
        row
    };

    let mut matrix = Vec::with_capacity(n * n);
    if m > 0 {
        let mut leading = Vec::with_capacity(2 * m);
        for row in 0..m {
            leading.extend([a[n - row].clone(), b[m - row].clone().neg(engine)]);
        }
        let both = [&b_times_power(n - m), &a[..n]].concat();
        matrix = ring.product(&mut Factor::of(m, 2, &leading), &mut Factor::of(2, n, &both));
    }
    for index in (n..m * n).filter(|index| index % n > 0) {
        let entry = core::mem::take(&mut matrix[index]);
        matrix[index] = entry.add_scaled(engine, &matrix[index - n - 1], engine.one());
    }
    for power in 0..n - m {
        matrix.extend(b_times_power(power));
    }
    matrix
}

/// The determinant, up to its sign. Each step keeps what is above the diagonal, puts on the diagonal
/// the opposite of the sum of the later entries there, and multiplies by the matrix. That clears a row.
#[inline(never)]
fn determinant<E: PolyEngine>(ring: &Ring<'_, E>, matrix: &[Poly<E>], size: usize) -> Poly<E> {
    let engine = ring.engine;
    let (mut current, mut factor) = (matrix.to_vec(), Factor::of(size, size, matrix));
    for rows in (1..size).rev() {
        let mut trace = Vec::new();
        for row in (0..=rows).rev() {
            let entries = &mut current[row * size..][..=row];
            let next = dense::sub(engine, trace.clone(), &entries[row]);
            entries.fill(Poly::ZERO);
            entries[row] = Poly::new(core::mem::replace(&mut trace, next));
        }
        current = ring.product(&mut Factor::of(rows, size, &current[..rows * size]), &mut factor);
    }
    current.into_iter().next().unwrap_or_else(|| Poly::one(engine))
}
