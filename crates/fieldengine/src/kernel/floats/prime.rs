//! Residues modulo a transform prime q, as integers of either sign in doubles.
//!
//! A residue is *reduced* if it is at most (q + 1) / 2 in absolute value. All bounds are on absolute
//! values, and use that q is below 2^50 - 2^29.

use super::sum::{ExactSum, rounded_product, rounder};
use crate::kernel::backend::{FloatVector, Floats};
use crate::kernel::product_sums::ProductSums;

/// The most products of reduced residues in one sum. They add up to at most 2 (q + 1)^2, which is
/// below 2^101 - 2^80, and each leaves at most 2^49 in the low part.
pub const MAX_TERMS: usize = 8;
const PRODUCTS: f64 = rounder(50);

#[derive(Clone, Copy)]
pub struct FloatPrime {
    prime: f64,
    pub inverse: f64,
}

impl FloatPrime {
    pub fn new(prime: u64) -> Self {
        Self { prime: prime as f64, inverse: 1.0 / prime as f64 }
    }

    /// The residue of at most q / 2 for one from 0 to q.
    pub fn balanced(self, residue: u64) -> f64 {
        let residue = residue as f64;
        if 2.0 * residue > self.prime { residue - self.prime } else { residue }
    }

    /// A residue of at most q / 2 + u |x|, for an integer x of at most 2^51 (q - 1). So it is reduced
    /// if x is at most 8q.
    ///
    /// The quotient k is within 1/2 of x times the rounded inverse, and that is within u |x| / q of x / q.
    /// Then x - kq is an integer within the bound, and so it is exact.
    #[inline(always)]
    pub fn reduce<V: Floats>(self, x: V) -> V {
        self.less_multiple(x, x)
    }

    /// A residue from 0 to q as a fixed factor: the w of at most q / 2, and w / q.
    pub fn prepare(self, residue: u64) -> [f64; 2] {
        let factor = self.balanced(residue);
        [factor, factor / self.prime]
    }

    /// A residue of `x w` that is at most q / 2 + |x| / 16, for |x| ≤ 4q and a [prepared](Self::prepare) w.
    ///
    /// The quotient k is below 2^51, and within 1/2 + u |x w| / q of `x w / q`, which gives the bound. The
    /// rounded product loses at most q / 4, so both that loss and the product less kq are exact.
    #[inline(always)]
    pub fn mul<V: Floats>(self, x: V, [w, ratio]: [V; 2]) -> V {
        let (quotient, rounded) = (rounded_product(x, ratio), x.mul_floats(w));
        let lost = x.fused_less(w, rounded);
        quotient.fused_negative(x.splat_float(self.prime), rounded).add_floats(lost)
    }

    /// A sum for [`MAX_TERMS`] products, which starts at a residue of at most q.
    #[inline(always)]
    pub fn start_sum<V: Floats>(self, first: V) -> ExactSum<V> {
        ExactSum::new(PRODUCTS, first)
    }

    /// A residue of such a sum S that is at most q.
    ///
    /// The quotient comes from S rounded, which is a second relative error. So S - kq is at most
    /// q / 2 + u (2 + u) (2 (q + 1)^2 + q), which is below q. The low part is at most 5 2^50, so taking
    /// kq from the other part is exact.
    #[inline(always)]
    pub fn finish_sum<V: Floats>(self, sum: ExactSum<V>) -> V {
        let rounded = sum.rounded(PRODUCTS);
        self.less_multiple(rounded, rounded.add_floats(sum.low)).add_floats(sum.low)
    }

    /// `x` less the multiple of q that is nearest to `target`, but for rounding.
    #[inline(always)]
    fn less_multiple<V: Floats>(self, x: V, target: V) -> V {
        rounded_product(target, x.splat_float(self.inverse))
            .fused_negative(x.splat_float(self.prime), x)
    }
}

/// The factors are reduced, and a sum is at most q.
impl<V: FloatVector> ProductSums<V> for FloatPrime {
    type Residue = u64;
    const IN_FLOATS: bool = true;

    #[inline(always)]
    fn sums<const N: usize>(
        self,
        zeros: [V; N],
        terms: usize,
        factors: impl Fn(usize) -> ([V; N], [V; N]),
    ) -> [V; N] {
        let (mut total, mut term) = (zeros, 0);
        while term < terms {
            let (mut sum, end) = (self.start_sum(total), terms.min(term.saturating_add(MAX_TERMS)));
            while term < end {
                let (a, b) = factors(term);
                sum.add_product(a, b);
                term += 1;
            }
            total = self.finish_sum(sum);
        }
        total
    }
}
