//! The paper's FuncSolveQ: `b + sum Q_j f(gamma^j x) = 0`, on the elements of a ring.
//!
//! Replacing x by `gamma^j x` scales the coefficient of `x^u` by `gamma^(j u)`. So the equation is a
//! triangular system for the coefficients of f (the paper's FuncRSolveQ), whose diagonal is a
//! polynomial in `gamma^u` of degree at most the order m. While u stays below the order of gamma,
//! that has at most m roots.

use alloc::{vec, vec::Vec};
use fieldpoly::raw::grid::{Factor, WHOLE};
use fieldpoly::raw::space::Space;
use fieldpoly::raw::triangular::{self, Scaling, Solutions, Triangular};
use fieldpoly::raw::{AsSlice, Poly, Ring, Scalar, product};

/// The terms of an equation for f.
pub struct Terms<'a> {
    gamma: Scalar,
    /// b.
    constant: &'a Poly,
    /// `Q_0` to `Q_m`, of which the last is not zero.
    coefficients: &'a [Poly],
}

/// `f(x), f(gamma x), f(gamma^2 x), ..`, each computed when it is asked for.
pub fn dilations<'a>(
    ring: &'a Ring,
    gamma: &Scalar,
    f: Poly,
) -> impl Iterator<Item = Poly> + use<'a> {
    let mut dilation = f.into_coefficients();
    let powers = ring.powers(ring.one(), gamma, dilation.len());
    (0..).map(move |order: usize| {
        if order > 0 {
            ring.mul_assign(&mut dilation, &powers);
        }
        Poly::from_slice(dilation.as_slice())
    })
}

impl<'a> Terms<'a> {
    /// For a nonzero gamma, b, and the `Q_j`, of which any may be zero.
    pub fn new(gamma: Scalar, constant: &'a Poly, coefficients: &'a [Poly]) -> Self {
        let count = coefficients.iter().rposition(|q| !q.is_zero()).map_or(0, |order| order + 1);
        Self { gamma, constant, coefficients: &coefficients[..count] }
    }

    /// Exactly the solutions with `dimension` coefficients.
    pub fn polynomial_solutions(&self, ring: &Ring, dimension: usize, limit: usize) -> Solutions {
        let enclosing = self.series_solutions(ring, dimension, limit)?;
        Ok(enclosing.and_then(|space| self.solutions_within(ring, space)))
    }

    /// The series modulo `x^precision` that satisfy every coefficient of the equation that involves
    /// no later term: a space of dimension at most m, which holds all solutions of that length.
    pub fn series_solutions(&self, ring: &Ring, precision: usize, limit: usize) -> Solutions {
        // The common power of x in the `Q_j` is divided out.
        let lowest = self.coefficients.iter().filter_map(|q| q.valuation()).min();
        let common = lowest.unwrap_or(self.constant.len());
        if self.constant.valuation().is_some_and(|degree| degree < common) {
            return Ok(None);
        }
        let divided = |q: &Poly| q.shifted(ring, -(common as i64), precision).into_coefficients();
        let system = Triangular {
            constant: divided(self.constant),
            coefficients: self.coefficients.iter().map(divided).collect(),
            scaling: Scaling {
                ratios: ring.powers(ring.one(), &self.gamma, precision),
                starts: vec![0; self.coefficients.len()],
            },
            precision,
        };
        triangular::solve(ring, system, limit)
    }

    /// The solutions that lie in a space of polynomials.
    pub fn solutions_within(&self, ring: &Ring, space: Space) -> Option<Space> {
        let mut coefficients = Factor::row(self.coefficients);
        space.solutions_of(ring, self.constant.as_slice(), &mut |f| {
            let images = dilations(ring, &self.gamma, Poly::from_slice(f));
            let images: Vec<_> = images.take(self.coefficients.len()).collect();
            product::inner(ring, &mut coefficients, &mut Factor::column(&images), WHOLE)
        })
    }
}
