//! The paper's FuncSolveQ: `b + sum Q_j f(gamma^j x) = 0`, on an engine's own elements.
//!
//! Replacing x by `gamma^j x` scales the coefficient of `x^u` by `gamma^(j u)`. So the equation is a
//! triangular system for the coefficients of f (the paper's FuncRSolveQ), whose diagonal is a
//! polynomial in `gamma^u` of degree at most the order m. While u stays below the order of gamma,
//! that has at most m roots.

use alloc::{vec, vec::Vec};
use fieldpoly::raw::grid::{Factor, WHOLE};
use fieldpoly::raw::space::Space;
use fieldpoly::raw::triangular::{Scaling, Solutions, Triangular};
use fieldpoly::raw::{Poly, PolyEngine, product};

/// An equation for f.
pub struct Equation<'a, E: PolyEngine> {
    gamma: E::Element,
    /// b.
    constant: &'a Poly<E>,
    /// `Q_0` to `Q_m`, of which the last is not zero.
    coefficients: &'a [Poly<E>],
}

/// `f(x), f(gamma x), f(gamma^2 x), ..`, each computed when it is asked for.
pub fn dilations<E: PolyEngine>(
    engine: &E,
    gamma: E::Element,
    f: Poly<E>,
) -> impl Iterator<Item = Poly<E>> {
    let mut dilation = f.into_coefficients();
    let powers = engine.powers(engine.one(), gamma, dilation.len());
    (0..).map(move |order: usize| {
        if order > 0 {
            engine.mul_assign(&mut dilation, &powers);
        }
        Poly::from_slice(&dilation)
    })
}

impl<'a, E: PolyEngine> Equation<'a, E> {
    /// For a nonzero gamma, b, and the `Q_j`, of which any may be zero.
    pub fn new(gamma: E::Element, constant: &'a Poly<E>, coefficients: &'a [Poly<E>]) -> Self {
        let count = coefficients.iter().rposition(|q| !q.is_zero()).map_or(0, |order| order + 1);
        Self { gamma, constant, coefficients: &coefficients[..count] }
    }

    /// Exactly the solutions with `dimension` coefficients.
    pub fn polynomial_solutions(&self, engine: &E, dimension: usize, limit: usize) -> Solutions<E> {
        let enclosing = self.series_solutions(engine, dimension, limit)?;
        Ok(enclosing.and_then(|space| self.solutions_within(engine, space)))
    }

    /// The series modulo `x^precision` that satisfy every coefficient of the equation that involves
    /// no later term: a space of dimension at most m, which holds all solutions of that length.
    #[inline(never)]
    pub fn series_solutions(&self, engine: &E, precision: usize, limit: usize) -> Solutions<E> {
        // The common power of x in the `Q_j` is divided out.
        let lowest = self.coefficients.iter().filter_map(Poly::valuation).min();
        let common = lowest.unwrap_or(self.constant.len());
        if self.constant.valuation().is_some_and(|degree| degree < common) {
            return Ok(None);
        }
        let divided = |q: &Poly<E>| q.shifted(-(common as i64), precision).into_coefficients();
        let system = Triangular {
            constant: divided(self.constant),
            coefficients: self.coefficients.iter().map(divided).collect(),
            scaling: Scaling {
                ratios: engine.powers(engine.one(), self.gamma, precision),
                starts: vec![0; self.coefficients.len()],
            },
            precision,
        };
        engine.solve_triangular(system, limit)
    }

    /// The solutions that lie in a space of polynomials.
    #[inline(never)]
    pub fn solutions_within(&self, engine: &E, space: Space<E>) -> Option<Space<E>> {
        let mut coefficients = Factor::row(self.coefficients);
        space.solutions_of(engine, self.constant, &mut |f| {
            let images = dilations(engine, self.gamma, Poly::from_slice(f));
            let images: Vec<_> = images.take(self.coefficients.len()).collect();
            product::inner(engine, &mut coefficients, &mut Factor::column(&images), WHOLE)
        })
    }
}
