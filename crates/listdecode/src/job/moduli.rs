//! The product of all the blocks' moduli, which most words of a code share.

use crate::types::limits::Limits;
use alloc::{boxed::Box, vec::Vec};
use codes::runtime::Code;
use fieldengine::heartbeat::paced;
use fieldpoly::raw::division::Divisor;
use fieldpoly::raw::{AsSlice, Poly, Ring, Vector, product};
use once_cell::race::OnceBox;

/// That product, in the forms that steps have asked for.
pub struct Moduli {
    whole: OnceBox<Monic>,
    /// For each order: with so many symbols cut from each block, and ready for division.
    cut: Vec<OnceBox<Divisor>>,
}

/// A monic polynomial. On a whole coset that of a code is a binomial, and so takes no memory.
pub struct Monic {
    pub degree: usize,
    /// The terms below the leading one.
    lower: Poly,
}

impl Moduli {
    pub fn new(width: usize) -> Self {
        let cut = (0..width.min(Limits::ROWS_CEILING)).map(|_| OnceBox::new()).collect();
        Self { whole: OnceBox::new(), cut }
    }

    pub fn whole(&self, code: &Code) -> &Monic {
        self.whole.get_or_init(|| {
            let blocks = Vec::from_iter(paced(0..code.blocks()));
            let polynomial = code.encoder().modulus(&blocks, code.width());
            let degree = polynomial.len() - 1;
            Box::new(Monic { degree, lower: polynomial.truncated(degree) })
        })
    }

    /// The product for this `order`, which the first caller's `build` makes.
    pub fn cut_to_order(&self, order: usize, build: impl FnOnce() -> Divisor) -> &Divisor {
        self.cut[order].get_or_init(|| Box::new(build()))
    }
}

impl Monic {
    /// Up to `len` coefficients from the top down, and at least one, less trailing zeros.
    pub fn leading_terms(&self, ring: &Ring, len: usize) -> Vector {
        let lower = self.lower.leading_terms(ring, self.degree as i64 - 1, len.saturating_sub(1));
        Vector::concat(&[ring.one().as_slice(), lower.as_slice()])
    }

    /// Subtracts from `terms` as many coefficients of its product with `factor`, from degree `start` on.
    pub fn subtract_multiple(
        &self,
        ring: &Ring,
        terms: &mut Vector,
        factor: &Vector,
        start: usize,
    ) {
        let end = start + terms.len();
        let lower = self.lower.low(end).trimmed();
        ring.sub_assign(&mut *terms, product::middle(ring, factor, lower, start..end));
        if end > self.degree {
            let shifted = factor.low(end - self.degree).high(start.saturating_sub(self.degree));
            let first = self.degree.saturating_sub(start);
            ring.sub_assign(terms.part_mut(first..first + shifted.len()), shifted);
        }
    }
}
