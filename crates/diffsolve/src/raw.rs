//! The paper's SolveQ: `b + sum Q_j f^(j) = 0`, on an engine's own elements.
//!
//! The operator `x^j (d/dx)^j` scales the coefficient of `x^u` by the falling factorial
//! `u (u - 1) .. (u - j + 1)`. So the equation is a triangular system for the coefficients of f
//! (the paper's SolveQ†), whose diagonal is a polynomial in u of degree at most the order m.
//! While u stays below the characteristic, that has at most m roots.

use alloc::vec::Vec;
use fieldpoly::raw::grid::{Factor, WHOLE};
use fieldpoly::raw::space::Space;
use fieldpoly::raw::triangular::{Scaling, Solutions, Triangular};
use fieldpoly::raw::{Poly, PolyEngine, dense, product};

/// An equation for f.
pub struct Equation<'a, E: PolyEngine> {
    /// b.
    constant: &'a Poly<E>,
    /// `Q_0` to `Q_m`, of which the last is not zero.
    coefficients: &'a [Poly<E>],
}

/// `f, f', f'', ..`, each computed when it is asked for.
pub fn derivatives<E: PolyEngine>(engine: &E, f: Poly<E>) -> impl Iterator<Item = Poly<E>> {
    let mut derivative = f.into_coefficients();
    let exponents = dense::integers(engine, engine.one(), derivative.len());
    (0..).map(move |order: usize| {
        if order > 0 && !derivative.is_empty() {
            derivative.remove(0);
            engine.mul_assign(&mut derivative, &exponents);
        }
        Poly::from_slice(&derivative)
    })
}

impl<'a, E: PolyEngine> Equation<'a, E> {
    /// For b and the `Q_j`, of which any may be zero.
    pub fn new(constant: &'a Poly<E>, coefficients: &'a [Poly<E>]) -> Self {
        let count = coefficients.iter().rposition(|q| !q.is_zero()).map_or(0, |order| order + 1);
        Self { constant, coefficients: &coefficients[..count] }
    }

    /// Exactly the solutions with `dimension` coefficients.
    pub fn polynomial_solutions(&self, engine: &E, dimension: usize, limit: usize) -> Solutions<E> {
        let enclosing = self.enclosing_space(engine, dimension, limit)?;
        Ok(enclosing.and_then(|space| self.solutions_within(engine, space)))
    }

    /// A space of dimension at most m that holds all solutions with `dimension` coefficients, from
    /// as many coefficients of the equation.
    ///
    /// At `x = 0` the equation typically has m free parameters, each of which costs a solve. At
    /// infinity it typically has none, so this solves for the reversed f, from the top down.
    #[inline(never)]
    pub fn enclosing_space(&self, engine: &E, dimension: usize, limit: usize) -> Solutions<E> {
        let Some(excess) = self.excess() else {
            return self.series_solutions(engine, dimension, limit);
        };
        let top = excess + dimension as i64 - 1;
        if self.constant.degree().is_some_and(|degree| degree as i64 > top) {
            return Ok(None);
        }
        let descending =
            |q: &Poly<E>, degree| q.leading_terms(degree, dimension).into_coefficients();
        let system = Triangular {
            constant: descending(self.constant, top),
            coefficients: self.terms().map(|(j, q)| descending(q, excess + j)).collect(),
            scaling: self.falling_factorials_from_top(engine, dimension),
            precision: dimension,
        };
        let Some(mut space) = engine.solve_triangular(system, limit)? else { return Ok(None) };
        space.offset.reverse();
        for direction in &mut space.directions {
            direction.reverse();
        }
        Ok(Some(space))
    }

    /// The series modulo `x^precision` that satisfy every coefficient of the equation that involves
    /// no later term.
    #[inline(never)]
    pub fn series_solutions(&self, engine: &E, precision: usize, limit: usize) -> Solutions<E> {
        // Each term is `x^(-j) Q_j` times `x^j f^(j)`. Their common power of x is divided out.
        let lowest = self.terms().filter_map(|(j, q)| Some(q.valuation()? as i64 - j)).min();
        let common = lowest.unwrap_or(self.constant.len() as i64);
        if self.constant.valuation().is_some_and(|degree| (degree as i64) < common) {
            return Ok(None);
        }
        let divided = |q: &Poly<E>, j: i64| q.shifted(-j - common, precision).into_coefficients();
        let system = Triangular {
            constant: divided(self.constant, 0),
            coefficients: self.terms().map(|(j, q)| divided(q, j)).collect(),
            scaling: self.falling_factorials(engine, precision),
            precision,
        };
        engine.solve_triangular(system, limit)
    }

    /// The solutions that lie in a space of polynomials.
    #[inline(never)]
    pub fn solutions_within(&self, engine: &E, space: Space<E>) -> Option<Space<E>> {
        let mut coefficients = Factor::row(self.coefficients);
        space.solutions_of(engine, self.constant, &mut |f| {
            let images = derivatives(engine, Poly::from_slice(f)).take(self.coefficients.len());
            let images: Vec<_> = images.collect();
            product::inner(engine, &mut coefficients, &mut Factor::column(&images), WHOLE)
        })
    }

    /// The most by which a term raises the degree of f; `None` if there is no term.
    fn excess(&self) -> Option<i64> {
        self.terms().filter_map(|(j, q)| Some(q.degree()? as i64 - j)).max()
    }

    /// Each j with its `Q_j`.
    fn terms(&self) -> impl Iterator<Item = (i64, &Poly<E>)> {
        (0..).zip(self.coefficients)
    }

    /// From one order j to the next, the falling factorial of u gains the factor `u - j`.
    #[inline(never)]
    fn falling_factorials(&self, engine: &E, terms: usize) -> Scaling<E> {
        let count = self.coefficients.len();
        let ratios =
            dense::integers(engine, engine.neg(engine.integer(count as u64)), count + terms);
        Scaling { ratios, starts: (0..count).map(|j| count - j).collect() }
    }

    /// The same at `terms - 1 - u`.
    #[inline(never)]
    fn falling_factorials_from_top(&self, engine: &E, terms: usize) -> Scaling<E> {
        let mut ratios = self.falling_factorials(engine, terms).ratios;
        ratios.reverse();
        Scaling { ratios, starts: (0..self.coefficients.len()).collect() }
    }
}
