//! The paper's SolveQ: `b + sum Q_j f^(j) = 0`, on the elements of a ring.
//!
//! The operator `x^j (d/dx)^j` scales the coefficient of `x^u` by the falling factorial
//! `u (u - 1) .. (u - j + 1)`. So the equation is a triangular system for the coefficients of f
//! (the paper's SolveQ†), whose diagonal is a polynomial in u of degree at most the order m.
//! While u stays below the characteristic, that has at most m roots.

use alloc::vec::Vec;
use fieldpoly::raw::grid::{Factor, WHOLE};
use fieldpoly::raw::space::Space;
use fieldpoly::raw::triangular::{self, Scaling, Solutions, Triangular};
use fieldpoly::raw::{AsSlice, Poly, Ring, product};

/// The terms of an equation for f.
pub struct Terms<'a> {
    /// b.
    constant: &'a Poly,
    /// `Q_0` to `Q_m`, of which the last is not zero.
    coefficients: &'a [Poly],
}

/// `f, f', f'', ..`, each computed when it is asked for.
pub fn derivatives(ring: &Ring, f: Poly) -> impl Iterator<Item = Poly> {
    let mut derivative = f.into_coefficients();
    let exponents = ring.integers(ring.one(), derivative.len());
    (0..).map(move |order: usize| {
        if order > 0 && !derivative.is_empty() {
            derivative.drop_first(1);
            ring.mul_assign(&mut derivative, &exponents);
        }
        Poly::from_slice(derivative.as_slice())
    })
}

impl<'a> Terms<'a> {
    /// For b and the `Q_j`, of which any may be zero.
    pub fn new(constant: &'a Poly, coefficients: &'a [Poly]) -> Self {
        let count = coefficients.iter().rposition(|q| !q.is_zero()).map_or(0, |order| order + 1);
        Self { constant, coefficients: &coefficients[..count] }
    }

    /// Exactly the solutions with `dimension` coefficients.
    pub fn polynomial_solutions(&self, ring: &Ring, dimension: usize, limit: usize) -> Solutions {
        let enclosing = self.enclosing_space(ring, dimension, limit)?;
        Ok(enclosing.and_then(|space| self.solutions_within(ring, space)))
    }

    /// A space of dimension at most m that holds all solutions with `dimension` coefficients, from
    /// as many coefficients of the equation.
    ///
    /// At `x = 0` the equation typically has m free parameters, each of which costs a solve. At
    /// infinity it typically has none, so this solves for the reversed f, from the top down.
    pub fn enclosing_space(&self, ring: &Ring, dimension: usize, limit: usize) -> Solutions {
        let Some(excess) = self.excess() else {
            return self.series_solutions(ring, dimension, limit);
        };
        let top = excess + dimension as i64 - 1;
        if self.constant.degree().is_some_and(|degree| degree as i64 > top) {
            return Ok(None);
        }
        let descending =
            |q: &Poly, degree| q.leading_terms(ring, degree, dimension).into_coefficients();
        let system = Triangular {
            constant: descending(self.constant, top),
            coefficients: self.terms().map(|(j, q)| descending(q, excess + j)).collect(),
            scaling: self.falling_factorials_from_top(ring, dimension),
            precision: dimension,
        };
        let Some(mut space) = triangular::solve(ring, system, limit)? else { return Ok(None) };
        space.offset.reverse();
        for direction in &mut space.directions {
            direction.reverse();
        }
        Ok(Some(space))
    }

    /// The series modulo `x^precision` that satisfy every coefficient of the equation that involves
    /// no later term.
    pub fn series_solutions(&self, ring: &Ring, precision: usize, limit: usize) -> Solutions {
        // Each term is `x^(-j) Q_j` times `x^j f^(j)`. Their common power of x is divided out.
        let lowest = self.terms().filter_map(|(j, q)| Some(q.valuation()? as i64 - j)).min();
        let common = lowest.unwrap_or(self.constant.len() as i64);
        if self.constant.valuation().is_some_and(|degree| (degree as i64) < common) {
            return Ok(None);
        }
        let divided =
            |q: &Poly, j: i64| q.shifted(ring, -j - common, precision).into_coefficients();
        let system = Triangular {
            constant: divided(self.constant, 0),
            coefficients: self.terms().map(|(j, q)| divided(q, j)).collect(),
            scaling: self.falling_factorials(ring, precision),
            precision,
        };
        triangular::solve(ring, system, limit)
    }

    /// The solutions that lie in a space of polynomials.
    pub fn solutions_within(&self, ring: &Ring, space: Space) -> Option<Space> {
        let mut coefficients = Factor::row(self.coefficients);
        space.solutions_of(ring, self.constant.as_slice(), &mut |f| {
            let images = derivatives(ring, Poly::from_slice(f)).take(self.coefficients.len());
            let images: Vec<_> = images.collect();
            product::inner(ring, &mut coefficients, &mut Factor::column(&images), WHOLE)
        })
    }

    /// The most by which a term raises the degree of f; `None` if there is no term.
    fn excess(&self) -> Option<i64> {
        self.terms().filter_map(|(j, q)| Some(q.degree()? as i64 - j)).max()
    }

    /// Each j with its `Q_j`.
    fn terms(&self) -> impl Iterator<Item = (i64, &Poly)> {
        (0..).zip(self.coefficients)
    }

    /// From one order j to the next, the falling factorial of u gains the factor `u - j`.
    fn falling_factorials(&self, ring: &Ring, terms: usize) -> Scaling {
        let count = self.coefficients.len();
        let ratios = ring.integers(&ring.neg(&ring.integer(count)), count + terms);
        Scaling { ratios, starts: (0..count).map(|j| count - j).collect() }
    }

    /// The same at `terms - 1 - u`.
    fn falling_factorials_from_top(&self, ring: &Ring, terms: usize) -> Scaling {
        let mut ratios = self.falling_factorials(ring, terms).ratios;
        ratios.reverse();
        Scaling { ratios, starts: (0..self.coefficients.len()).collect() }
    }
}
