//! The base cases of polynomial arithmetic, which take quadratic time.

use super::arithmetic::Ring;
use super::scalar::Scalar;
use super::slice::Slice;
use super::slice_mut::AsSliceMut;
use super::vector::Vector;
use num_bigint::BigUint;

impl Ring {
    /// The value of a polynomial at one point.
    pub fn value_at(&self, polynomial: Slice<'_>, point: &Scalar) -> Scalar {
        self.scalar(|kernels, out| kernels.evaluate(out, polynomial.memory, point.memory()))
    }

    /// Its values at all the `points`.
    pub fn values_at(&self, polynomial: Slice<'_>, points: Slice<'_>) -> Vector {
        let mut values = self.zeros(points.len);
        self.kernels().evaluate(values.as_slice_mut().memory, polynomial.memory, points.memory);
        values
    }

    /// The product of `x - root`.
    pub fn with_roots(&self, roots: Slice<'_>) -> Vector {
        let mut product = self.zeros(roots.len + 1);
        self.kernels().with_roots(product.as_slice_mut().memory, roots.memory);
        product.reverse();
        product
    }

    /// Row u holds coefficient u of each `vanishing / (x - points[i])`. The points are its roots.
    pub fn cofactor_rows(&self, vanishing: Slice<'_>, points: Slice<'_>) -> Vector {
        let mut rows = self.zeros(points.len * points.len);
        self.kernels().cofactor_rows(rows.as_slice_mut().memory, vanishing.memory, points.memory);
        rows
    }

    /// Replaces f by `f(x + offset)`.
    pub fn taylor_shift(&self, f: &mut Vector, offset: &Scalar) {
        self.kernels().taylor_shift(f.as_slice_mut().memory, offset.memory());
    }

    /// `(x + constant)^exponent` modulo a `monic` polynomial of degree 2 or more, not trimmed.
    pub fn power_modulo(&self, constant: &Scalar, exponent: &BigUint, monic: Slice<'_>) -> Vector {
        let mut power = self.zeros(monic.len - 1);
        let out = power.as_slice_mut().memory;
        self.kernels().power_modulo(out, constant.memory(), exponent, monic.memory);
        power
    }

    /// Forward substitution on the first `rows` of the `terms`. Term i is multiplied by its pivot, if
    /// there is one. Then that times the `effects` from `i step` on is added to the later terms.
    #[inline]
    pub fn substitute(
        &self,
        mut terms: impl AsSliceMut,
        rows: usize,
        pivots: Slice<'_>,
        effects: Slice<'_>,
        step: usize,
    ) {
        let terms = terms.as_slice_mut().memory;
        self.kernels().substitute(terms, pivots.memory, effects.memory, [rows, step]);
    }
}
