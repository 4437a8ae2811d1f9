//! Eliminating z from two polynomials in `(x, y, z)`, modulo a power of x.
//!
//! Let A and B have the degrees n ≥ m in z. Bézout's construction gives n combinations of them whose
//! degree in z is below n. The determinant of their coefficients is the resultant, up to its sign.
//!
//! Coefficients in `(x, y)` are multiplied as polynomials in one variable (Kronecker), and the
//! determinant takes no division (Bird). So nothing is evaluated, and a field of two elements will do.

use super::grid::{self, Factor, WHOLE};
use super::poly::Poly;
use alloc::vec::Vec;
use core::mem::{replace, take};
use fieldengine::ring::Ring;

/// A polynomial in `(x, y)`, by its coefficients in y.
pub type Bivariate = Vec<Poly>;

/// The resultant in z modulo `x^precision`, up to its sign, of two polynomials that are given by
/// their coefficients in z. Each has at least one, and the last counts as leading even if it is zero.
pub fn resultant(ring: &Ring, a: &[Bivariate], b: &[Bivariate], precision: usize) -> Bivariate {
    let packing = Kronecker { ring, precision };
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let matrix = bezout_matrix(&packing, &packing.pack(a), &packing.pack(b));
    packing.unpack(&determinant(&packing, &matrix, a.len() - 1))
}

/// Polynomials in `(x, y)` modulo `x^precision`, with `x^(2 precision)` in the place of y.
struct Kronecker<'a> {
    ring: &'a Ring,
    precision: usize,
}

impl Kronecker<'_> {
    fn pack(&self, polynomials: &[Bivariate]) -> Vec<Poly> {
        let mut all = Vec::with_capacity(polynomials.len());
        for polynomial in polynomials {
            let mut packed = self.ring.zeros(2 * self.precision * polynomial.len());
            for (mut run, coefficient) in
                packed.part_mut(..).chunks(2 * self.precision).zip(polynomial)
            {
                run.copy_from(coefficient.low(self.precision));
            }
            all.push(Poly::new(packed));
        }
        all
    }

    fn unpack(&self, packed: &Poly) -> Bivariate {
        packed.chunks(2 * self.precision).map(Poly::from_slice).collect()
    }

    fn product(&self, left: &mut Factor<'_>, right: &mut Factor<'_>) -> Vec<Poly> {
        let mut entries = Vec::new();
        for mut entry in grid::product(self.ring, left, right, WHOLE) {
            for mut overflow in entry.part_mut(..).chunks(self.precision).skip(1).step_by(2) {
                overflow.set_zero();
            }
            entries.push(Poly::new(entry));
        }
        entries
    }
}

/// With `C = z^(n - m) B`, each of the first m rows is z times the one before, plus the next leading
/// coefficient of A times C, less that of C times A. The others are `z^i B`.
fn bezout_matrix(packing: &Kronecker<'_>, a: &[Poly], b: &[Poly]) -> Vec<Poly> {
    let (ring, n, m) = (packing.ring, a.len() - 1, b.len() - 1);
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
            leading.extend([a[n - row].clone(), b[m - row].clone().neg(ring)]);
        }
        let both = [&b_times_power(n - m), &a[..n]].concat();
        matrix = packing.product(&mut Factor::of(m, 2, &leading), &mut Factor::of(2, n, &both));
    }
    for index in (n..m * n).filter(|index| index % n > 0) {
        let entry = take(&mut matrix[index]);
        matrix[index] = entry.add(ring, &matrix[index - n - 1]);
    }
    for power in 0..n - m {
        matrix.extend(b_times_power(power));
    }
    matrix
}

/// The determinant, up to its sign. Each step keeps what is above the diagonal, puts on the diagonal
/// the opposite of the sum of the later entries there, and multiplies by the matrix. That clears a row.
fn determinant(packing: &Kronecker<'_>, matrix: &[Poly], size: usize) -> Poly {
    let ring = packing.ring;
    let (mut current, mut factor) = (matrix.to_vec(), Factor::of(size, size, matrix));
    for rows in (1..size).rev() {
        let mut trace = Poly::ZERO;
        for row in (0..=rows).rev() {
            let entries = &mut current[row * size..][..=row];
            let next = trace.clone().sub(ring, &entries[row]);
            entries.fill(Poly::ZERO);
            entries[row] = replace(&mut trace, next);
        }
        current =
            packing.product(&mut Factor::of(rows, size, &current[..rows * size]), &mut factor);
    }
    current.into_iter().next().unwrap_or_else(|| Poly::one(ring))
}
